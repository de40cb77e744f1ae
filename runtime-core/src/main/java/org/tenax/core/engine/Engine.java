package org.tenax.core.engine;

import org.jspecify.annotations.Nullable;
import org.tenax.core.host.Health;
import org.tenax.core.host.Waiter;
import org.tenax.core.medium.Memory;
import org.tenax.core.snapshot.VersionStore;

/** Transactions on the words of one open heap. */
public interface Engine {
    /** An engine's share of a heap's figures. */
    record Figures(long logUsedBytes, long cacheBytes, long syncs, long checkpoints) {}

    /** Returns a worker. No two that are in use have the same number, and the numbers below 64 are used first. */
    Worker newWorker(int number, Waiter waiter);

    /** Returns where snapshots come from, or null if reads are transactions of the engine. */
    default @Nullable VersionStore versions() {
        return null;
    }

    /** Returns the data outside any transaction, for loads only. It may show changes that are not committed. */
    Memory peek();

    /**
     * Makes the data end at this offset, durably, and updates the header. The new bytes are zero. One thread at a time
     * calls it, from inside a transaction.
     *
     * @throws org.tenax.HeapFullException if the disk has no room; nothing has changed
     */
    void grow(long dataEnd);

    /** Makes every earlier commit durable. */
    void flush();

    /** Returns whether the heap is poisoned. */
    Health health();

    Figures figures();

    /**
     * Makes everything durable and marks the heap as closed. No transaction is running; the medium stays open.
     * After an error it may be called again.
     */
    void close();
}
