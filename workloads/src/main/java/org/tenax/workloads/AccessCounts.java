package org.tenax.workloads;

/**
 * What finished transactions did. Attempts that aborted, and the allocator's own accesses, are left out.
 *
 * @param transactions those that committed, and those of {@link org.tenax.Heap#read}
 * @param wordsRead the words that loads touched, each time they did
 * @param wordsWritten the words that stores touched, each time they did
 */
public record AccessCounts(long transactions, long wordsRead, long wordsWritten) {
    /** Returns the mean number of words read, or 0 without a transaction. */
    public double readsPerTransaction() {
        return (double) wordsRead / Math.max(1, transactions);
    }

    /** Returns the mean number of words written, or 0 without a transaction. */
    public double writesPerTransaction() {
        return (double) wordsWritten / Math.max(1, transactions);
    }
}
