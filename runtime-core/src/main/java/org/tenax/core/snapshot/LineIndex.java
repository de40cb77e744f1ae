package org.tenax.core.snapshot;

import java.nio.ByteBuffer;
import org.tenax.core.medium.WordTable;
import org.tenax.core.medium.Words;

/**
 * Leads from a line to its recent old lines. Each line belongs to a <em>slot</em> of two words, and a slot's records
 * form a chain, newest first.
 *
 * <pre>
 * stamp: | the number of the slot's newest record, PENDING, or 0 |
 * head:  | how many records the slot has had: 32 bits | the index of the newest: 32 bits |
 * </pre>
 *
 * <p>A writer must have a slot to itself. So with concurrent writers a slot is the unit of their locks, a stripe of
 * lines. With a single writer it covers whole pages, which gives readers less to look at.
 */
final class LineIndex {
    /** The stamp and number of a record whose transaction has not ended. It is above every snapshot's number. */
    static final long PENDING = Long.MAX_VALUE;

    /** Where a slot's head lies after its stamp. */
    static final int HEAD = Words.WORD;

    private static final int PAGE_SLOTS = 1 << 16;

    private final WordTable words;
    private final int shift;
    private final int mask;

    private LineIndex(int unitBytes, int slots) {
        this.words = new WordTable(2 * slots);
        this.shift = Integer.numberOfTrailingZeros(unitBytes);
        this.mask = slots - 1;
    }

    static LineIndex byPage() {
        return new LineIndex(Words.PAGE, PAGE_SLOTS);
    }

    static LineIndex byStripe(int stripes) {
        return new LineIndex(Words.LINE, stripes);
    }

    /** Returns how many consecutive bytes share a slot. */
    int unitBytes() {
        return 1 << shift;
    }

    long stamp(long offset) {
        return words.getAcquire(word(offset));
    }

    long head(long offset) {
        return words.getAcquire(word(offset) + 1);
    }

    /** Returns the memory of an offset's slot, for its writer. */
    ByteBuffer buffer(long offset) {
        return words.prepare(word(offset));
    }

    /** Returns where in that memory the slot's stamp lies. */
    int position(long offset) {
        return WordTable.position(word(offset));
    }

    /** Returns the head that puts a record in front of a chain. */
    static long headAfter(long previous, int record) {
        return (long) (sequence(previous) + 1) << Integer.SIZE | record;
    }

    static int record(long head) {
        return (int) head;
    }

    /** Orders two records of one slot that have the same number. It wraps around. */
    static int sequence(long head) {
        return (int) (head >>> Integer.SIZE);
    }

    private int word(long offset) {
        return 2 * ((int) (offset >>> shift) & mask);
    }
}
