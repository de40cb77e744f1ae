package org.tenax.core.heap;

/** What a session has done. Its owner alone counts. */
final class TransactionCounts {
    long commits;
    long aborts;
    long conflicts;

    void add(TransactionCounts other) {
        commits += other.commits;
        aborts += other.aborts;
        conflicts += other.conflicts;
    }

    void moveTo(TransactionCounts other) {
        other.add(this);
        commits = 0;
        aborts = 0;
        conflicts = 0;
    }
}
