package org.tenax.collections;

import org.tenax.collections.store.BlockAccess;

/** Copies of some neighbouring entries. It holds no address, so it outlives its transaction safely. */
final class Batch {
    /** A batch ends early once it holds this many bytes. That bounds what a short scan copies in vain. */
    private static final int FULL_BYTES = 16 << 10;

    private final byte[][] keysAndValues;
    private int count;
    private long bytes;

    /** Whether nothing follows these entries. */
    boolean last;

    Batch(int capacity) {
        keysAndValues = new byte[2 * capacity][];
    }

    /** Takes {@link BlockAccess#EMPTY} for a value that is not wanted. */
    void add(byte[] key, byte[] value) {
        keysAndValues[2 * count] = key;
        keysAndValues[2 * count++ + 1] = value;
        bytes += (long) key.length + value.length;
    }

    boolean isFull() {
        return bytes >= FULL_BYTES;
    }

    int count() {
        return count;
    }

    byte[] key(int index) {
        return keysAndValues[2 * index];
    }

    byte[] value(int index) {
        return keysAndValues[2 * index + 1];
    }
}
