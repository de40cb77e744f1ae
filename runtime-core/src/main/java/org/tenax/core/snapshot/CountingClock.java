package org.tenax.core.snapshot;

import java.util.concurrent.atomic.AtomicLongArray;
import org.jspecify.annotations.Nullable;
import org.tenax.core.host.Health;
import org.tenax.core.host.Mutex;

/**
 * Gives each transaction the next number. A number becomes visible once all its stamps are written and, if commits
 * wait for a sync, once it is durable. So a pending stamp is in no snapshot.
 *
 * <p>It serves concurrent writers that share the log anyway, and a single writer. That one needs no atomic
 * instruction, and stamps its lines with the next number at once.
 */
final class CountingClock implements CommitClock {
    private static final Mutex.Section<CountingClock, LineSaver> COUNT =
            (clock, saver, committed, unused) -> clock.count(saver, committed != 0);

    /** The words change at each commit, so they have a cache line to themselves. */
    private static final int NEWEST = 8;

    private static final int VISIBLE = NEWEST + 1;
    private static final int LAST_COMMIT = NEWEST + 2;

    private final AtomicLongArray words = new AtomicLongArray(LAST_COMMIT + 9);
    private final @Nullable Mutex lock;
    private final Health health;
    private final boolean awaitsSync;

    /** The error that left a commit with the next number on part of its lines. That number must never be visible. */
    private @Nullable Throwable cutOffBy;

    /** Creates one with a lock for concurrent writers, or none for a single one. */
    CountingClock(long first, @Nullable Mutex lock, Health health, boolean awaitsSync) {
        this.lock = lock;
        this.health = health;
        this.awaitsSync = awaitsSync;
        words.set(NEWEST, first);
        words.set(VISIBLE, first);
    }

    @Override
    public void number(LineSaver saver, boolean committed) {
        if (lock == null) {
            advance(words.getPlain(NEWEST) + 1, committed);
        } else {
            lock.call(COUNT, this, saver, committed ? 1 : 0, 0);
        }
    }

    @Override
    public long upcoming() {
        return lock == null ? words.getPlain(NEWEST) + 1 : LineIndex.PENDING;
    }

    @Override
    public long newest() {
        return words.getAcquire(NEWEST);
    }

    @Override
    public void durable(long number) {
        for (long visible; awaitsSync && (visible = visible()) < number; ) {
            words.compareAndSet(VISIBLE, visible, number);
        }
    }

    @Override
    public void skipAborts() {
        long newest = newest(); // First, so that every commit up to it shows below.
        if (visible() >= words.get(LAST_COMMIT)) {
            durable(newest);
        }
    }

    @Override
    public long visible() {
        return words.get(VISIBLE);
    }

    @Override
    public long numberOf(LineSaver saver) {
        return LineIndex.PENDING;
    }

    private long count(LineSaver saver, boolean committed) {
        if (cutOffBy != null) {
            health.poisonData(cutOffBy);
            health.checkReadable();
        }
        long number = words.getPlain(NEWEST) + 1;
        try {
            saver.stamp(number);
            advance(number, committed);
        } catch (RuntimeException | Error e) {
            cutOffBy = committed ? e : null;
            throw e;
        }
        return 0;
    }

    private void advance(long number, boolean committed) {
        if (committed && awaitsSync) {
            words.setPlain(LAST_COMMIT, number);
        }
        words.setRelease(NEWEST, number);
        if (!awaitsSync) {
            words.setRelease(VISIBLE, number);
        }
    }
}
