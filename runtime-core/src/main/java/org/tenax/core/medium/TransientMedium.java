package org.tenax.core.medium;

/** A medium with no device behind it. Nothing becomes durable, so its barriers do nothing. */
public interface TransientMedium extends Medium {
    @Override
    default void writeBack(long offset, long length) {}

    @Override
    default void order(Barrier barrier) {}

    @Override
    default void sync(Barrier barrier) {}

    @Override
    default void syncAll(Barrier barrier) {}

    @Override
    default void close() {}
}
