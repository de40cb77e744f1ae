package org.tenax;

import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * One state of a heap, which stays readable while the heap changes. Any number of threads may read it at once.
 *
 * <pre>{@code
 * try (Snapshot snapshot = heap.snapshot()) {
 *     int orders = snapshot.read(tx -> orderList.size());
 *     long sold = snapshot.read(tx -> soldMap.get("tea"));   // from the same state
 * }
 * }</pre>
 *
 * <p>Until it is closed, the heap keeps one old copy of each 64-byte line that has changed since. A snapshot that is
 * never closed shows in {@link HeapStats#oldestSnapshotAge()}, and ends with the heap.
 *
 * <p>Applications do not implement this interface; later releases may add methods.
 */
public interface Snapshot extends AutoCloseable {
    /**
     * Returns the number of this state. A later snapshot has a higher number if there was a commit in between,
     * also after the heap has been reopened. The numbers are not consecutive.
     */
    long commitNumber();

    /**
     * Runs the body once, on this state. Collections and {@link Heap#read} join it. If the calling thread has a
     * transaction open, that one is set aside until the body returns.
     *
     * @throws SnapshotExpiredException if there was no room to keep what this snapshot needs
     * @throws IllegalStateException if the snapshot or its heap is closed
     */
    <T extends @Nullable Object> T read(Function<ReadTransaction, T> body);

    /** Lets go of the state. Bodies that are running may finish. Closing again does nothing. */
    @Override
    void close();
}
