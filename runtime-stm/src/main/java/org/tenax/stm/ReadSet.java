package org.tenax.stm;

import org.tenax.core.contention.StripeList;

/**
 * Keeps all that one transaction reads consistent, whether it will commit or not.
 *
 * <p>A commit takes effect at the moment it has all its locks, and draws its version after that. The set's moment
 * is the transaction's start, or the start of its last validation.
 *
 * <p>Invariant: every version that the worker knows took effect before the set's moment, and every stripe read
 * still had a known version, and no lock, after that moment. So a stripe with a known version may be read at once. For
 * any other, the worker reads that lane's clock, validates, and knows the clock from then on.
 *
 * <p>A commit that overwrites a stripe already read draws a version that the worker cannot know without a validation
 * failing first. So the read set needs no versions, only stripes.
 */
final class ReadSet {
    /** As in {@link StripeList}. */
    private static final int MARGIN = 8;

    private final StripeVersions versions;
    private final CommitLocks locks;
    private final long[] known = new long[StripeVersions.LANES + 2 * MARGIN];
    private final StripeList read = new StripeList();

    ReadSet(StripeVersions versions, CommitLocks locks) {
        this.versions = versions;
        this.locks = locks;
    }

    /** Returns the stripe's version, once it is one that the worker knows. */
    long admit(int stripe) {
        long word = versions.get(stripe);
        return !StripeVersions.isLock(word) && knows(word) ? word : extendTo(stripe);
    }

    /** Adds the stripe to the read set if it still has the version admitted, and tells whether it has. */
    boolean confirm(int stripe, long version) {
        if (versions.get(stripe) != version) {
            return false;
        }
        if (read.size() == 0 || read.get(read.size() - 1) != stripe) {
            read.add(stripe);
        }
        return true;
    }

    /** Loses the conflict if a stripe has changed since it was read. */
    void validate() {
        for (int i = 0; i < read.size(); i++) {
            int stripe = read.get(i);
            if (!knows(locks.awaitVersion(stripe))) {
                throw locks.lose(stripe);
            }
        }
    }

    /** Tells whether the worker has locked every stripe that it has read. */
    boolean isLocked() {
        for (int i = 0; i < read.size(); i++) {
            if (!locks.holds(read.get(i))) {
                return false;
            }
        }
        return true;
    }

    /** Notes a version of a commit that is over. No read follows in this transaction. */
    void learnBetweenTransactions(long version) {
        known[MARGIN + StripeVersions.lane(version)] = version;
    }

    void clear() {
        read.clear();
    }

    private boolean knows(long version) {
        return version <= known[MARGIN + StripeVersions.lane(version)];
    }

    private long extendTo(int stripe) {
        long version = locks.awaitVersion(stripe);
        if (!knows(version)) {
            // The clock, not just this version: a scan of old data then validates once for each lane.
            long latest = versions.latest(StripeVersions.lane(version));
            validate();
            known[MARGIN + StripeVersions.lane(version)] = latest;
        }
        return version;
    }
}
