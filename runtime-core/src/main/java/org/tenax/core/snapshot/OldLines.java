package org.tenax.core.snapshot;

/**
 * Where one writer saves lines before it changes them. The writer has each line to itself, from saving it until after
 * {@link #publish}.
 */
public interface OldLines {
    /** For an engine whose readers take locks instead. */
    OldLines NONE = new OldLines() {};

    /** Saves the line that holds an offset. Saving one twice does no harm. */
    default void save(long offset) {}

    /**
     * Saves a large range of whole pages that is about to be cleared, and may then be stored to.
     *
     * @param fresh whether it was free when the transaction began
     */
    default void saveCleared(long offset, long length, boolean fresh) {}

    /**
     * Numbers the transaction, once the data holds its outcome. An abort gets a number too, because a reader may have
     * loaded a word before it was put back. This allocates nothing.
     */
    default void publish(boolean committed) {}

    /** Returns the number of the newest commit. */
    default long newest() {
        return 0;
    }

    /** Says that all commits up to a number are durable, so that snapshots which wait for that may show them. */
    default void durable(long number) {}

    /** Says that the writer will run no more transactions. */
    default void retire() {}
}
