package org.tenax.undo;

import static org.tenax.core.medium.Words.LINE;

import java.io.UncheckedIOException;
import org.tenax.core.log.Store;
import org.tenax.core.medium.Barrier;
import org.tenax.core.snapshot.OldLines;
import org.tenax.inplace.InPlaceLogging;

/**
 * Undo logging: steal and force. The log holds only old values, so a transaction ends by making its data durable and
 * then voiding its records. An abort ends the same way, once the old values are back.
 *
 * <p>Barriers per transaction: one for each store to new words, one for the data, and one for the last record. On an
 * ordinary file the first kind merge into one sync, which makes three.
 *
 * <p>"Persistence and Synchronization: Friends or Foes?" gives the scheme in its Table I.
 */
final class UndoLogging extends InPlaceLogging {
    UndoLogging(Store store, int writer, OldLines oldLines) {
        super(store, writer, oldLines);
    }

    @Override
    protected void prepareCommit() {
        store.health().checkWritable();
        try {
            forceData();
        } catch (UncheckedIOException e) {
            throw store.health().fail(e);
        }
    }

    @Override
    protected void finishCommit() {
        journal.discard();
    }

    @Override
    protected void logAbort() {
        prepareCommit();
        finishCommit();
    }

    private void forceData() {
        for (int range = 0; range < cleared.size(); range++) {
            store.writeBack(cleared.offset(range), cleared.length(range));
        }
        for (int entry = 0, next; entry < writes.size(); entry = next) {
            next = entry + 1;
            while (next < writes.size() && writes.line(next) == writes.line(next - 1) + LINE) {
                next++;
            }
            store.writeBack(writes.line(entry), (long) (next - entry) * LINE);
        }
        store.syncData(Barrier.FORCE_DATA);
    }
}
