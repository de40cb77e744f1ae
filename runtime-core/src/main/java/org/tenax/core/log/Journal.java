package org.tenax.core.log;

import org.tenax.core.medium.Barrier;

/** One writer's way into the log. It serves one transaction at a time, which ends with release or discard. */
public interface Journal {
    /**
     * Appends a {@code PART} or {@code COMMIT} record and clears it. It waits while the log is full.
     *
     * @throws org.tenax.HeapFullException if the log must grow and cannot; the record is not appended
     */
    void append(LogRecord record, int kind);

    /** Makes the records so far durable before any later store to the data can be. */
    void order(Barrier barrier);

    /** Tells whether a throw came between a transaction's last record and its order, so that recovery may commit it. */
    boolean isInDoubt();

    /** Says that the transaction has made its last store. Its records stay until a checkpoint has covered them. */
    void release();

    /** Says that the data durably holds the transaction's outcome, and voids its records. This needs no new space. */
    void discard();

    /**
     * Waits until what the transaction wrote and saw is as durable as the heap promises. It is called without locks, so
     * that one sync can serve many.
     */
    void awaitDurable();

    /** Says that its writer has gone. */
    void retire();
}
