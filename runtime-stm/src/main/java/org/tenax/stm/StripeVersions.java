package org.tenax.stm;

import java.util.concurrent.atomic.AtomicLongArray;
import org.tenax.core.host.Waiter;
import org.tenax.core.medium.WordTable;

/**
 * One word for each stripe, and the lanes' clocks. No clock is common to all, so commits to separate data share no
 * cache line.
 *
 * <pre>
 * version: | 0 | count: 57 bits                    | lane: 6 bits |
 * lock:    | 1 | worker: 31 bits | place among its locks: 32 bits |
 * </pre>
 */
final class StripeVersions {
    static final int LANES = 64;

    private static final int CLOCK_STRIDE = 16;

    private final WordTable words;
    private final AtomicLongArray clocks = new AtomicLongArray((LANES + 2) * CLOCK_STRIDE);

    StripeVersions(int stripes) {
        this.words = new WordTable(stripes);
    }

    static boolean isLock(long word) {
        return word < 0;
    }

    static long lock(int worker, int place) {
        return Long.MIN_VALUE | (long) worker << Integer.SIZE | place;
    }

    static boolean isLockOf(int worker, long word) {
        return word >> Integer.SIZE == (worker | Integer.MIN_VALUE);
    }

    /** Returns the number of the worker whose lock a word is, or {@link Waiter#UNKNOWN} for a version. */
    static int holder(long word) {
        return isLock(word) ? (int) (word >> Integer.SIZE) & Integer.MAX_VALUE : Waiter.UNKNOWN;
    }

    static int place(long lock) {
        return (int) lock;
    }

    static int lane(long version) {
        return (int) version & (LANES - 1);
    }

    int stripes() {
        return words.length();
    }

    long get(int stripe) {
        return words.getVolatile(stripe);
    }

    boolean tryLock(int stripe, long version, long lock) {
        return words.compareAndSet(stripe, version, lock);
    }

    void unlock(int stripe, long version) {
        words.setRelease(stripe, version);
    }

    /** Returns the lane's latest version. Later ones are greater. */
    long latest(int lane) {
        return clocks.get((lane + 1) * CLOCK_STRIDE) + lane;
    }

    /** Returns a new version of the lane, for a commit that has all its locks. */
    long next(int lane) {
        return clocks.addAndGet((lane + 1) * CLOCK_STRIDE, LANES) + lane;
    }
}
