package org.tenax.inplace;

import static org.tenax.core.medium.Words.LINE;
import static org.tenax.core.medium.Words.WORD;

import org.tenax.core.engine.Logging;
import org.tenax.core.engine.WriteSet;
import org.tenax.core.log.LogRecord;
import org.tenax.core.log.Store;
import org.tenax.core.medium.Barrier;
import org.tenax.core.medium.Ranges;
import org.tenax.core.medium.Words;
import org.tenax.core.snapshot.OldLines;

/**
 * What the schemes with undo data share: stores go straight to the data, and loads need no look-up.
 *
 * <p>Invariant: a word's old value is in the log, and ordered, before the word first changes. That is one barrier for
 * each store or bulk write that reaches new words. Words of a fresh block need no old value.
 */
public abstract class InPlaceLogging extends Logging {

    /** The old values. */
    protected final WriteSet writes = new WriteSet();
    /** The large fresh blocks. */
    protected final Ranges cleared = new Ranges();

    private final LogRecord record = new LogRecord();
    private boolean unordered;

    protected InPlaceLogging(Store store, int writer, OldLines oldLines) {
        super(store, writer, oldLines);
    }

    @Override
    public final long load(long offset) {
        return data.load(offset);
    }

    @Override
    public final void read(long offset, byte[] into, int position, int length) {
        data.read(offset, into, position, length);
    }

    @Override
    public final void store(long offset, long word) {
        if (data.load(offset) != word) {
            save(entry(offset), offset, !cleared.contains(offset));
            orderUndo();
            data.store(offset, word);
        }
    }

    @Override
    public final void write(long offset, byte[] from, int position, int length) {
        for (int done = 0; done < length; ) {
            long start = offset + done;
            int step = Words.within(start, length - done, LINE);
            boolean logged = !cleared.contains(start);
            for (int i = 0; i < step; i += WORD) {
                if (data.load(start + i) != Words.get(from, position + done + i)) {
                    save(entry(start), start + i, logged);
                }
            }
            done += step;
        }
        orderUndo();
        data.write(offset, from, position, length);
    }

    @Override
    public final void clear(long offset, long length, boolean fresh) {
        store.health().checkWritable();
        if (fresh && length > LARGE_RANGE) {
            cleared.add(offset, length);
            oldLines.saveCleared(offset, length, true);
        } else {
            for (long at = offset; at < offset + length; at += WORD) {
                int entry = entry(at);
                save(entry, at, !fresh);
                writes.markAllocated(entry, WriteSet.bit(at));
            }
            orderUndo();
        }
        store.clear(offset, length);
    }

    @Override
    public final boolean hasWrites() {
        return writes.size() > 0 || !cleared.isEmpty();
    }

    @Override
    protected final void restore() {
        writes.storeTo(data);
    }

    @Override
    public final void reset() {
        writes.clear();
        cleared.clear();
        record.clear();
        unordered = false;
    }

    /** Returns the set's entry for the line of an offset. A line is saved for the readers when it gets one. */
    private int entry(long offset) {
        int entry = writes.find(offset);
        if (entry == WriteSet.NONE) {
            entry = writes.entry(offset);
            oldLines.save(offset);
        }
        return entry;
    }

    private void save(int entry, long offset, boolean logged) {
        if ((writes.present(entry) & WriteSet.bit(offset)) == 0) {
            long old = data.load(offset);
            writes.put(entry, offset, old);
            if (logged) {
                if (record.isFull()) {
                    journal.append(record, LogRecord.PART);
                }
                record.add(LogRecord.UNDO, offset, old);
                unordered = true;
            }
        }
    }

    private void orderUndo() {
        if (unordered) {
            journal.append(record, LogRecord.PART);
            journal.order(Barrier.UNDO_RECORD);
            unordered = false;
        }
    }
}
