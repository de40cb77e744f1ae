package org.tenax.stm;

import java.lang.invoke.VarHandle;
import org.tenax.ConflictException;
import org.tenax.core.contention.StripeList;

/**
 * The locks that one worker holds while it commits, and its waits for those of others. No application code runs under
 * a lock.
 *
 * <p>Locks are taken in any order. A deadlock ends because a worker without priority soon gives up, and one with
 * priority gives up if it writes what an older one guards.
 */
final class CommitLocks {
    /** In place of a version: the data has not changed. */
    static final long UNCHANGED = -1;

    private static final int MARGIN = 8;
    private static final int TAKEN = MARGIN - 1;
    private static final int FIRST_CAPACITY = 16;
    private static final int KEPT_CAPACITY = 1 << 12;

    private final StripeVersions versions;
    private final Priority priority;
    private final StripeList written;
    private final int worker;
    /**
     * How many of the stripes written are taken, then each one's version before, or a lock if it is a repeat. The
     * margins are as in {@link StripeList}.
     */
    private long[] cells;

    private final long[] firstCells = new long[FIRST_CAPACITY + 2 * MARGIN];

    CommitLocks(StripeVersions versions, Priority priority, StripeList written, int worker) {
        this.versions = versions;
        this.priority = priority;
        this.written = written;
        this.worker = worker;
        this.cells = firstCells;
    }

    /** Locks all the stripes written, or loses. */
    void acquire() {
        if (cells.length < written.size() + 2 * MARGIN) {
            cells = new long[Math.max(written.size() + 2 * MARGIN, 2 * cells.length)];
        }
        priority.giveWay(written); // Even locks that are given back at once could starve a guarded reader.
        for (int place = 0; place < written.size(); place++) {
            cells[MARGIN + place] = lock(written.get(place), place);
            cells[TAKEN] = place + 1L;
            priority.endWait();
        }
        VarHandle.storeStoreFence(); // The locks must precede the stores to the data.
        priority.giveWay(written);
    }

    /**
     * Unlocks, with a new version for every stripe, or with the old ones for {@link #UNCHANGED}. After an error, a
     * second call goes on where the first stopped.
     */
    void release(long version) {
        for (int i = taken() - 1; i >= 0; i--) {
            long before = cells[MARGIN + i];
            if (!StripeVersions.isLock(before)) {
                versions.unlock(written.get(i), version == UNCHANGED ? before : version);
            }
            cells[TAKEN] = i;
        }
        if (cells.length > KEPT_CAPACITY) {
            cells = firstCells;
        }
    }

    boolean holds(int stripe) {
        return StripeVersions.isLockOf(worker, versions.get(stripe));
    }

    /** Returns the stripe's version once no other worker has it locked, or loses. */
    long awaitVersion(int stripe) {
        for (int round = 0; ; round = pause(stripe, round)) {
            long word = versions.get(stripe);
            if (!StripeVersions.isLock(word) || StripeVersions.isLockOf(worker, word)) {
                endWait(round);
                return StripeVersions.isLock(word) ? cells[MARGIN + StripeVersions.place(word)] : word;
            }
        }
    }

    /** Waits one round for a stripe and returns the next, or loses. */
    int pause(int stripe, int round) {
        if (taken() > 0) {
            priority.giveWay(written);
        }
        return priority.pause(stripe, round, taken() > 0);
    }

    /** Ends a wait that has reached this round. */
    void endWait(int round) {
        if (round != 0) {
            priority.endWait();
        }
    }

    ConflictException lose(int stripe) {
        return priority.lose(stripe);
    }

    private long lock(int stripe, int place) {
        for (int round = 0; ; round = pause(stripe, round)) {
            long word = versions.get(stripe);
            if (StripeVersions.isLock(word)
                    ? StripeVersions.isLockOf(worker, word)
                    : versions.tryLock(stripe, word, StripeVersions.lock(worker, place))) {
                return word;
            }
        }
    }

    private int taken() {
        return (int) cells[TAKEN];
    }
}
