package org.tenax.core.engine;

import org.tenax.core.log.Store;
import org.tenax.core.snapshot.OldLines;

/**
 * A way to log.
 *
 * @param writesInPlace whether stores reach the data before the commit
 * @param hasRedoData whether the log holds new values, so that a commit need not wait for the data
 */
public record LoggingScheme(boolean writesInPlace, boolean hasRedoData, Factory factory) {
    /** Makes the logging for the writer of a given number. */
    @FunctionalInterface
    public interface Factory {
        Logging create(Store store, int writer, OldLines oldLines);
    }
}
