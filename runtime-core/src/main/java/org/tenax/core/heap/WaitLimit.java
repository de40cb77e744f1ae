package org.tenax.core.heap;

import java.lang.System.Logger.Level;
import java.util.Comparator;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.IntSupplier;
import org.jspecify.annotations.Nullable;
import org.tenax.HeapBusyException;
import org.tenax.core.host.Waiter;

/** Ends a wait for another transaction that has passed the limit, or without a limit, logs one that is long. */
final class WaitLimit implements Waiter.Supervisor {
    private static final long LONG_WAIT_NANOS = 5_000_000_000L;
    private static final long NO_LIMIT = -1;

    final Congestion congestion;

    private final OpenHeap heap;
    private final Sessions sessions;
    private final long limitNanos;

    /** When a waiter last looked for whom to report. That walks all sessions, so a crowd must not all do it. */
    private final AtomicLong lastLookNanos = new AtomicLong(System.nanoTime());

    WaitLimit(OpenHeap heap, Sessions sessions) {
        this.heap = heap;
        this.sessions = sessions;
        this.limitNanos = heap.volume()
                .options()
                .waitLimit()
                .map(TimeUnit.NANOSECONDS::convert)
                .orElse(NO_LIMIT);
        // A host that runs one thread at a time must see every sleep, so there nobody is held back.
        this.congestion = new Congestion(
                !heap.volume().host().mayBlock() ? 0 : limitNanos == NO_LIMIT ? Long.MAX_VALUE : limitNanos);
    }

    @Override
    public void checkOpen() {
        sessions.checkOpen();
    }

    @Override
    public void count(long beganNanos, int change) {
        congestion.count(beganNanos, change);
    }

    @Override
    public long remainingNanos(int waiter, IntSupplier holder, long waitedNanos) {
        if (waitedNanos > Waiter.LONGEST_SLEEP_NANOS) {
            sessions.lifetime.watch.wake(); // In case the holder is an orphan, and an error has put the watch to sleep.
        }
        if (limitNanos == NO_LIMIT) {
            if (waitedNanos > LONG_WAIT_NANOS) {
                report(waiter, holder, waitedNanos);
            }
            return Long.MAX_VALUE;
        }
        if (Thread.currentThread().isInterrupted()) {
            throw new HeapBusyException(
                    describe(find(waiter, holder), waitedNanos) + " The wait was interrupted.",
                    new InterruptedException());
        }
        if (waitedNanos >= limitNanos) {
            throw new HeapBusyException(
                    describe(find(waiter, holder), waitedNanos)
                            + " Try again later, make that transaction shorter, or raise" + " the waitLimit of "
                            + limitNanos / 1_000_000 + " ms.",
                    null);
        }
        return limitNanos - waitedNanos;
    }

    /** Logs once for each transaction that is waited for, however many wait. */
    private void report(int waiter, IntSupplier number, long waitedNanos) {
        long now = System.nanoTime();
        long last = lastLookNanos.get();
        if (now - last < Waiter.LONGEST_SLEEP_NANOS / 10 || !lastLookNanos.compareAndSet(last, now)) {
            return;
        }
        Session holder = find(waiter, number);
        Thread thread = holder == null ? null : holder.thread();
        if (holder == null || thread == null || !holder.markReported(now, LONG_WAIT_NANOS)) {
            return;
        }
        StringBuilder text = new StringBuilder(describe(holder, waitedNanos))
                .append(" It goes on waiting; HeapOptions.waitLimit would bound that. The holder is at:");
        for (StackTraceElement frame : thread.getStackTrace()) {
            text.append(System.lineSeparator()).append("\tat ").append(frame);
        }
        System.getLogger("org.tenax").log(Level.WARNING, text.toString());
    }

    /** Where the engine cannot name the holder, it takes the oldest other transaction. */
    private @Nullable Session find(int waiter, IntSupplier holder) {
        int number = holder.getAsInt();
        return sessions.claimed().stream()
                .filter(session -> session.number != waiter && session.isInEngine())
                .min(Comparator.<Session, Boolean>comparing(session -> session.number != number)
                        .thenComparing(session -> session.waiter.isWaiting())
                        .thenComparingLong(session -> session.claimedAtNanos))
                .orElse(null);
    }

    private String describe(@Nullable Session holder, long waitedNanos) {
        Thread thread = holder == null ? null : holder.thread();
        String whose = holder == null || thread == null
                ? "another thread"
                : nameOf(thread) + ", which has been open for "
                        + (System.nanoTime() - holder.claimedAtNanos) / 1_000_000 + " ms";
        return heap.name() + " is busy: " + nameOf(Thread.currentThread()) + " has waited " + waitedNanos / 1_000_000
                + " ms for a transaction of " + whose + ".";
    }

    private static String nameOf(Thread thread) {
        return thread.getName().isEmpty() ? thread.toString() : "the thread \"" + thread.getName() + "\"";
    }
}
