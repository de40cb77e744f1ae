package org.tenax.core.medium;

import java.nio.ByteBuffer;
import java.util.function.LongPredicate;

/**
 * A heap's file as the runtime sees it. Any thread may call it. A failure of the device is an
 * {@link java.io.UncheckedIOException}.
 */
public interface Medium extends Memory, AutoCloseable {
    /** What barriers cost, which decides how the log uses them. */
    enum Kind {
        /** A barrier waits for a disk. The runtime keeps data in private pages, and syncs many commits at once. */
        DISK,
        /** Lines must be written back. Both barriers are one fence, which waits for the calling thread's lines. */
        PERSISTENT_MEMORY,
        /** Stores are durable in the order in which other threads see them. */
        PERSISTENT_CACHES
    }

    /** Returns the name by which messages call the file. */
    String name();

    Kind kind();

    long size();

    /**
     * Sets the length, which is durable after {@link #syncAll}. New bytes are zero and their space is reserved.
     *
     * @throws org.tenax.HeapFullException if there is no room; the length stays as it was
     */
    void resize(long bytes);

    /**
     * Reserves the space of any holes, durably. No byte changes.
     *
     * @throws org.tenax.HeapFullException if there is no room
     */
    default void fillHoles() {}

    /** Like {@link #write}, for bytes that will be synced soon. A file takes them without a page fault. */
    default void transfer(long offset, byte[] from, int position, int length) {
        write(offset, from, position, length);
    }

    /** Like {@link #read}, for bytes that are needed once. A file gives them without a page fault. */
    default void fetch(long offset, byte[] into, int position, int length) {
        read(offset, into, position, length);
    }

    /** Sends a range on its way to the device, whichever thread stored it. */
    void writeBack(long offset, long length);

    /** Makes what this thread wrote back durable before any later store can be. */
    void order(Barrier barrier);

    /** Makes what this thread wrote back durable. */
    void sync(Barrier barrier);

    /** Makes every byte and the length durable. */
    void syncAll(Barrier barrier);

    /** Returns memory outside the Java heap for private pages. */
    default ByteBuffer scratch(int bytes) {
        return ByteBuffer.allocateDirect(bytes);
    }

    /** Returns a new source of temporary space, for old data that does not fit the memory set aside for it. */
    default Spill spill() {
        return ByteBuffer::allocateDirect;
    }

    /**
     * Sets what {@link #resize} asks before it gives up. That is told how many bytes are missing, and answers
     * whether it has freed them by releasing a spill.
     */
    default void onFullDisk(LongPredicate freeSpace) {}

    /** Says that the file has proved to be a heap, so that it may be marked as this process's. */
    default void own() {}

    /** Releases the file. No access may follow, or be under way. */
    @Override
    void close();
}
