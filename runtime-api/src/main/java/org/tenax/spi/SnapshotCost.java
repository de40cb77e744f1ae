package org.tenax.spi;

/** Lets a heap tell the collections that they should not take a snapshot which the application has not asked for. */
public interface SnapshotCost {
    /** Tells whether a snapshot is a copy of all data, as it is on a simulated machine. */
    boolean snapshotCopiesTheHeap();
}
