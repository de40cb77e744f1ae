package org.tenax;

/**
 * Changes that take effect together or not at all. A transaction sees its own writes. A call that is refused for its
 * arguments, or because a new block or root finds no room, leaves what the transaction did before as it was.
 *
 * <p>A transaction larger than the log makes the log grow. If the disk is too full for that, any write or the commit
 * may throw {@link HeapFullException}, and the transaction can then only abort.
 *
 * <p>Applications do not implement this interface; later releases may add methods.
 */
public interface Transaction extends ReadTransaction, AutoCloseable {
    /**
     * Sets a root; 0 removes it.
     *
     * @throws IllegalArgumentException if the name is longer than 1,000 characters
     */
    default void setRoot(String name, long address) {
        setRoot("", name, address);
    }

    /**
     * Sets a root in a namespace; 0 removes it.
     *
     * @throws IllegalArgumentException if namespace and name together are longer than 1,000 characters
     */
    void setRoot(String namespace, String name, long address);

    /**
     * Allocates a zeroed block and returns its address: never 0, a multiple of 8, and a multiple of 64 if the size is.
     *
     * @throws IllegalArgumentException if the size is not positive
     * @throws HeapFullException if the heap's size limit or the disk leaves no room
     */
    long allocate(long bytes);

    /**
     * Frees a block.
     *
     * @throws IllegalArgumentException if no live block starts at the address
     */
    void free(long address);

    /** Writes one byte. */
    void putByte(long address, byte value);

    /** Writes two bytes. */
    void putShort(long address, short value);

    /** Writes four bytes. */
    void putInt(long address, int value);

    /** Writes eight bytes. */
    void putLong(long address, long value);

    /** Writes a float as four bytes. */
    default void putFloat(long address, float value) {
        putInt(address, Float.floatToRawIntBits(value));
    }

    /** Writes a double as eight bytes. */
    default void putDouble(long address, double value) {
        putLong(address, Double.doubleToRawLongBits(value));
    }

    /** Copies {@code length} bytes from the array, starting at {@code from[offset]}, to the heap. */
    void putBytes(long address, byte[] from, int offset, int length);

    /**
     * Has the calling thread run an action once this transaction has committed and is as durable as the heap promises,
     * before {@link #commit}, {@link Heap#run} or {@link Heap#call} returns. After an abort or a lost conflict the
     * action is dropped.
     *
     * <p>Actions run in the order given and outside the transaction, so they may start another. An exception from one
     * is logged, not thrown, because the commit stands, and the later actions still run.
     */
    void afterCommit(Runnable action);

    /**
     * Ends the transaction and makes its changes as durable as the heap's {@link Durability} says.
     *
     * @throws ConflictException if it lost to another transaction; it is aborted
     * @throws IllegalStateException if it is finished or doomed, or inside a body of {@link Heap#run}
     * @throws TenaxException if the disk fails; reopening the heap shows whether it committed
     */
    void commit();

    /**
     * Ends the transaction and drops its changes.
     *
     * @throws IllegalStateException if it is finished, or inside a body of {@link Heap#run}
     */
    void abort();

    /** Aborts the transaction unless it is finished. */
    @Override
    void close();
}
