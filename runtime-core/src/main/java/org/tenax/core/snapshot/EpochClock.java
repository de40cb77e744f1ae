package org.tenax.core.snapshot;

import java.util.concurrent.atomic.AtomicLongArray;

/**
 * Numbers the commits of writers that must share no cache line. All commits between two snapshots get the same number,
 * so the clock changes only when readers and writers alternate.
 *
 * <p>The clock is odd while commits take its value, and even once a reader has closed that epoch. The next commit opens
 * another. A commit reads the clock only after it has made all its changes, and while it still holds its locks. So
 * the commits up to an even value are complete, and include all that they depend on.
 *
 * <p>A commit may read the clock and then stall before its stamps show the number. It therefore says in its
 * {@link Status} that it is drawing one, and fixes the number there by compare-and-set. A reader that meets its pending
 * stamps takes the number from the status, or draws one for it. Either way all readers agree, and none waits. Wei et
 * al. use the same helping in "Constant-Time Snapshots with Applications to Concurrent Data Structures" (PPoPP 2021).
 */
final class EpochClock implements CommitClock {
    private static final int MARGIN = 8;

    /** One writer's progress: PENDING while it runs, a negative value of its own while it draws, then its number. */
    static final class Status {
        private final AtomicLongArray word = new AtomicLongArray(2 * MARGIN + 2);

        Status() {
            word.set(MARGIN, LineIndex.PENDING);
        }
    }

    private final AtomicLongArray clock = new AtomicLongArray(2 * MARGIN + 1);

    EpochClock(long first) {
        clock.set(MARGIN, first + (first & 1));
    }

    @Override
    public void number(LineSaver saver, boolean committed) {
        AtomicLongArray status = saver.status.word;
        long drawing = status.getPlain(MARGIN + 1) - 1; // Never the same twice, so that no late helper succeeds.
        status.setPlain(MARGIN + 1, drawing);
        status.set(MARGIN, drawing); // The fence makes the changes precede the look at the clock.
        saver.stamp(draw(status, drawing));
        status.setRelease(MARGIN, LineIndex.PENDING);
    }

    @Override
    public long newest() {
        return clock.get(MARGIN);
    }

    @Override
    public void durable(long number) {}

    @Override
    public long visible() {
        return advanceTo(0);
    }

    @Override
    public long numberOf(LineSaver saver) {
        long status = saver.status.word.get(MARGIN);
        if (status < 0) {
            status = draw(saver.status.word, status);
        }
        return status < 0 ? LineIndex.PENDING : status; // Still negative, it is that of a later transaction.
    }

    private long draw(AtomicLongArray status, long drawing) {
        long number = advanceTo(1);
        long found = status.compareAndExchange(MARGIN, drawing, number);
        return found == drawing ? number : found;
    }

    /** Returns the clock's value if it has this parity, and otherwise makes sure that it reaches the next. */
    private long advanceTo(int parity) {
        long now = clock.get(MARGIN);
        if ((now & 1) == parity) {
            return now;
        }
        clock.compareAndSet(MARGIN, now, now + 1);
        return now + 1;
    }
}
