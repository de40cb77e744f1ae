package org.tenax;

import java.time.Duration;
import java.util.Optional;

/**
 * A heap's figures at one moment. Counts start at zero when the heap is opened.
 *
 * <p>Applications do not implement this interface; later releases may add methods.
 */
public interface HeapStats {
    /** Returns the total size of the live blocks, each as the allocator rounded it up. */
    long allocatedBytes();

    /** Returns the length of the file. */
    long fileBytes();

    /** Returns how much of the file is log. */
    long logBytes();

    /** Returns how much of the log awaits a checkpoint. */
    long logUsedBytes();

    /** Returns the memory held by private pages, which {@link HeapOptions#cacheSize(long)} bounds. */
    long cacheBytes();

    /** Returns the number of committed transactions, not counting those of {@link Heap#read}. */
    long commits();

    /** Returns the number of aborted transactions, counting each attempt that lost a conflict. */
    long aborts();

    /** Returns how many of the aborts were lost conflicts. */
    long conflicts();

    /** Returns how often the log was made durable. One sync can serve many commits. */
    long syncs();

    /** Returns the number of checkpoints. */
    long checkpoints();

    /** Tells whether the heap had not been closed, so that opening it ran recovery. */
    boolean recovered();

    /** Returns the number of committed transactions that recovery replayed from the log. */
    long replayedTransactions();

    /** Returns the number of transactions that recovery found without a commit and rolled back. */
    long rolledBackTransactions();

    /** Returns the failure that stopped the heap from taking commits, if there was one. */
    Optional<Throwable> failure();

    /** Returns the number of threads that are asleep, waiting for another thread's transaction. */
    int waitingWriters();

    /** Returns for how long the oldest transaction that may write has been open, to about 10 ms, or zero. */
    Duration oldestTransactionAge();

    /** Returns the number of open snapshots, counting each read under way as one. */
    int snapshots();

    /** Returns for how long the oldest of these has been open, to about 10 ms, or zero. */
    Duration oldestSnapshotAge();

    /** Returns the bytes of old data kept for them, in memory and on disk. */
    long snapshotBytes();
}
