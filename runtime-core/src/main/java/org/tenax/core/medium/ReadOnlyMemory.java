package org.tenax.core.medium;

/** Data that can only be loaded from. */
public interface ReadOnlyMemory extends Memory {
    @Override
    default void store(long offset, long word) {
        throw new IllegalStateException("A snapshot cannot be written.");
    }

    @Override
    default void write(long offset, byte[] from, int position, int length) {
        store(offset, 0);
    }
}
