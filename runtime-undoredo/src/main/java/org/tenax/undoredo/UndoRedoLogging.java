package org.tenax.undoredo;

import org.tenax.core.engine.RedoWriter;
import org.tenax.core.log.Store;
import org.tenax.core.snapshot.OldLines;
import org.tenax.inplace.InPlaceLogging;

/**
 * Undo+redo logging: steal but no force. Old values let the data become durable before the commit, and new values let
 * it wait until after, so neither a commit nor an abort writes any data back.
 *
 * <p>Barriers per transaction: one for each store to new words, and one for the commit. On an ordinary file they merge
 * into one sync.
 *
 * <p>The scheme is that of "Steal but No Force" (HPCA 2018). As in MorLog (ISCA 2020), the old value is logged at a
 * word's first store and the new one only at the commit.
 */
final class UndoRedoLogging extends InPlaceLogging {
    private final RedoWriter redo;

    UndoRedoLogging(Store store, int writer, OldLines oldLines) {
        super(store, writer, oldLines);
        this.redo = new RedoWriter(data, journal, oldLines);
    }

    @Override
    protected void prepareCommit() {
        redo.commit(writes, cleared, true);
    }

    @Override
    protected void finishCommit() {
        journal.release();
    }

    /** Needs no record: recovery undoes it at its place in the log, and then redoes whatever came later. */
    @Override
    protected void logAbort() {
        journal.release();
    }
}
