package org.tenax.core.engine;

import static org.tenax.core.medium.Words.LINE;
import static org.tenax.core.medium.Words.WORD;

import org.tenax.core.log.Journal;
import org.tenax.core.log.LogRecord;
import org.tenax.core.medium.Barrier;
import org.tenax.core.medium.Memory;
import org.tenax.core.medium.Ranges;
import org.tenax.core.medium.Words;
import org.tenax.core.snapshot.OldLines;

/**
 * Logs a transaction's new values and its commit, in one record where they fit. The record's checksum stands in for a
 * separate commit mark, and only each word's newest value is logged.
 *
 * <p>A held-back store that changes nothing is dropped, except in a block that this transaction allocated. What free
 * space durably holds is unknown, because writes to fresh blocks have no undo data.
 */
public final class RedoWriter {
    private static final int SHORTEST_RUN = 3;

    private final byte[] copy = new byte[LINE];
    private final Memory data;
    private final Journal journal;
    private final OldLines oldLines;
    private final LogRecord record = new LogRecord();
    private boolean spilled;

    /** Creates one that also saves the lines which held-back stores are about to change. */
    public RedoWriter(Memory data, Journal journal, OldLines oldLines) {
        this.oldLines = oldLines;
        this.data = data;
        this.journal = journal;
    }

    /**
     * Appends and orders the records.
     *
     * @param inPlace whether the new values are in the data and the old ones in the set. Otherwise it is the reverse,
     *     and unchanged words are removed from the set.
     */
    public void commit(WriteSet writes, Ranges cleared, boolean inPlace) {
        record.clear();
        spilled = false;
        for (int range = 0; range < cleared.size(); range++) {
            addZeros(cleared.offset(range), cleared.length(range));
        }
        for (int entry = 0; entry < writes.size(); entry++) {
            makeRoom();
            int kept = cleared.contains(writes.line(entry)) ? WriteSet.WHOLE_LINE : writes.allocated(entry);
            addLine(writes, entry, kept, inPlace);
            if (!inPlace && writes.present(entry) != 0) {
                oldLines.save(writes.line(entry));
            }
        }
        if (inPlace || spilled || !record.isEmpty()) {
            journal.append(record, LogRecord.COMMIT);
            journal.order(Barrier.COMMIT_RECORD);
        }
    }

    /** Likewise for new values that are held back in a list. */
    public void commit(WordList words) {
        record.clear();
        for (int index = 0; index != words.size(); ) {
            long offset = words.offset(index);
            long word = words.value(index);
            if (data.load(offset) == word) {
                words.remove(index);
            } else {
                oldLines.save(offset);
                record.add(LogRecord.REDO, offset, word);
                index++;
            }
        }
        if (!record.isEmpty()) {
            journal.append(record, LogRecord.COMMIT);
            journal.order(Barrier.COMMIT_RECORD);
        }
    }

    private void addLine(WriteSet writes, int entry, int kept, boolean inPlace) {
        long line = writes.line(entry);
        int present = writes.present(entry);
        if ((present & kept) == WriteSet.WHOLE_LINE && becomesZero(writes, entry, inPlace)) {
            record.addZeros(line, LINE / WORD);
            return;
        }
        boolean copied = copyRun(line, inPlace ? present : present & ~kept);
        for (int rest = present; rest != 0; rest &= rest - 1) {
            int bit = rest & -rest;
            long offset = line + (long) Integer.numberOfTrailingZeros(rest) * WORD;
            long held = writes.get(entry, offset);
            if (inPlace) {
                // Even if it has its old value again: one that it had in between may have reached the file.
                record.add(LogRecord.REDO, offset, inData(offset, copied));
            } else if ((kept & bit) != 0 || inData(offset, copied) != held) {
                record.add(LogRecord.REDO, offset, held);
            } else {
                writes.remove(entry, bit);
            }
        }
    }

    /** Copies these words of a line from the data, if they are one run that is long enough to repay it. */
    private boolean copyRun(long line, int words) {
        int first = Integer.numberOfTrailingZeros(words);
        int count = Integer.bitCount(words);
        if (count < SHORTEST_RUN || words >>> first != (1 << count) - 1) {
            return false;
        }
        data.read(line + (long) first * WORD, copy, first * WORD, count * WORD);
        return true;
    }

    private long inData(long offset, boolean copied) {
        return copied ? Words.get(copy, (int) offset & (LINE - 1)) : data.load(offset);
    }

    private boolean becomesZero(WriteSet writes, int entry, boolean inPlace) {
        for (long offset = writes.line(entry), end = offset + LINE; offset < end; offset += WORD) {
            if ((inPlace ? data.load(offset) : writes.get(entry, offset)) != 0) {
                return false;
            }
        }
        return true;
    }

    private void addZeros(long offset, long length) {
        for (long at = offset, end = offset + length; at < end; ) {
            int words = (int) Math.min((end - at) / WORD, LogRecord.MAX_ENTRY_WORDS);
            makeRoom();
            record.addZeros(at, words);
            at += (long) words * WORD;
        }
    }

    private void makeRoom() {
        if (record.isFull()) {
            spilled = true;
            journal.append(record, LogRecord.PART);
        }
    }
}
