package org.tenax.redo;

import static org.tenax.core.medium.Words.LINE;
import static org.tenax.core.medium.Words.PAGE;

import java.util.Arrays;
import org.tenax.core.engine.Logging;
import org.tenax.core.engine.RedoWriter;
import org.tenax.core.engine.WordList;
import org.tenax.core.engine.WriteSet;
import org.tenax.core.log.Store;
import org.tenax.core.medium.Ranges;
import org.tenax.core.medium.Words;
import org.tenax.core.snapshot.OldLines;

/**
 * Redo logging: no steal, no force. Stores wait in a write set, which loads consult. A commit logs the set and then
 * applies it; an abort just drops it.
 *
 * <p>Invariant: the data holds no value whose commit record is not ordered before it. One barrier per transaction.
 *
 * <p>"Persistence and Synchronization: Friends or Foes?" gives the scheme in its Table I. Here the data is left to
 * checkpoints instead of being written back at each commit.
 */
final class RedoLogging extends Logging {

    private final RedoWriter redo;
    /** The stores are in the list until one does not fit or a range is accessed, and in the set from then on. */
    private final WordList words = new WordList();

    private final WriteSet writes = new WriteSet();
    private boolean inSet;
    /** Large new blocks. They read as zero wherever the write set has nothing. */
    private final Ranges cleared = new Ranges();

    /** Whether one of them was not free when the transaction began. */
    private boolean clearedOwnFreed;

    RedoLogging(Store store, int writer, OldLines oldLines) {
        super(store, writer, oldLines);
        this.redo = new RedoWriter(data, journal, oldLines);
    }

    @Override
    public long load(long offset) {
        if (inSet) {
            return loadThroughSet(offset);
        }
        int index = words.find(offset);
        return index == WordList.NONE ? data.load(offset) : words.value(index);
    }

    private long loadThroughSet(long offset) {
        int entry = writes.find(offset);
        if (entry != WriteSet.NONE && (writes.present(entry) & WriteSet.bit(offset)) != 0) {
            return writes.get(entry, offset);
        }
        return cleared.contains(offset) ? 0 : data.load(offset);
    }

    @Override
    public void read(long offset, byte[] into, int position, int length) {
        data.read(offset, into, position, length);
        if (!hasWrites()) {
            return;
        }
        useSet();
        for (int done = 0, step; !cleared.isEmpty() && done < length; done += step) {
            step = Words.within(offset + done, length - done, PAGE);
            if (cleared.contains(offset + done)) {
                Arrays.fill(into, position + done, position + done + step, (byte) 0);
            }
        }
        for (int done = 0, step; writes.size() > 0 && done < length; done += step) {
            step = Words.within(offset + done, length - done, LINE);
            int entry = writes.find(offset + done);
            if (entry != WriteSet.NONE) {
                writes.overlay(entry, offset + done, into, position + done, step);
            }
        }
    }

    @Override
    public void store(long offset, long word) {
        if (inSet || !words.tryPut(offset, word)) {
            useSet();
            writes.put(writes.entry(offset), offset, word);
        }
    }

    @Override
    public void write(long offset, byte[] from, int position, int length) {
        useSet();
        for (int done = 0, step; done < length; done += step) {
            step = Words.within(offset + done, length - done, LINE);
            writes.put(writes.entry(offset + done), offset + done, from, position + done, step);
        }
    }

    @Override
    public void clear(long offset, long length, boolean fresh) {
        useSet();
        if (length > LARGE_RANGE) {
            clearedOwnFreed |= !fresh;
            cleared.add(offset, length);
            forget(offset, length);
            return;
        }
        for (int done = 0, step; done < length; done += step) {
            step = Words.within(offset + done, length - done, LINE);
            int entry = writes.entry(offset + done);
            writes.putZeros(entry, offset + done, step);
            writes.markAllocated(entry, WriteSet.bits(offset + done, step));
        }
    }

    @Override
    public boolean hasWrites() {
        return inSet || words.size() > 0;
    }

    @Override
    protected void prepareCommit() {
        if (!inSet) {
            redo.commit(words);
            return;
        }
        for (int range = 0; range < cleared.size(); range++) {
            oldLines.saveCleared(cleared.offset(range), cleared.length(range), !clearedOwnFreed);
        }
        redo.commit(writes, cleared, false);
    }

    @Override
    protected void finishCommit() {
        if (inSet) {
            for (int range = 0; range < cleared.size(); range++) {
                store.clear(cleared.offset(range), cleared.length(range));
            }
            writes.storeTo(data);
        } else {
            words.storeTo(data);
        }
        journal.release();
    }

    @Override
    protected void restore() {}

    /** A commit that ran out of log may have left records. */
    @Override
    protected void logAbort() {
        journal.release();
    }

    @Override
    public void reset() {
        words.clear();
        if (inSet) {
            writes.clear();
            cleared.clear();
            clearedOwnFreed = false;
            inSet = false;
        }
    }

    /** Drops the earlier stores to whole lines, by whichever walk is shorter. */
    private void forget(long offset, long length) {
        if (writes.size() < length / LINE) {
            for (int entry = 0; entry < writes.size(); entry++) {
                if (writes.line(entry) >= offset && writes.line(entry) < offset + length) {
                    writes.remove(entry, WriteSet.WHOLE_LINE);
                }
            }
            return;
        }
        for (long line = offset; line < offset + length; line += LINE) {
            int entry = writes.find(line);
            if (entry != WriteSet.NONE) {
                writes.remove(entry, WriteSet.WHOLE_LINE);
            }
        }
    }

    private void useSet() {
        if (!inSet) {
            inSet = true;
            words.moveTo(writes);
        }
    }
}
