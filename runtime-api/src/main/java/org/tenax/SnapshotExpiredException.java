package org.tenax;

import org.jspecify.annotations.Nullable;

/**
 * The disk or {@link HeapOptions#snapshotLimit(long)} left no room for the old data that a snapshot or a long read
 * needs, so it was given up in favour of the writers. A new snapshot works.
 */
public class SnapshotExpiredException extends TenaxException {
    private static final long serialVersionUID = 1L;

    /** Creates one with a message and a cause. */
    public SnapshotExpiredException(String message, @Nullable Throwable cause) {
        super(message, cause);
    }
}
