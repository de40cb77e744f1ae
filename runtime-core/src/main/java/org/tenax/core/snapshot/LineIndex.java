package org.tenax.core.snapshot;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.util.Arrays;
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

    private static final int PAGE_SLOTS = 1 << 16;
    private static final int PIECE_SHIFT = 10;
    private static final int PIECE_WORDS = 1 << PIECE_SHIFT;
    private static final VarHandle PIECES = MethodHandles.arrayElementVarHandle(long[][].class);

    /** Stands in for each piece that no writer has touched, so that readers need not ask. */
    private static final long[] UNTOUCHED = new long[PIECE_WORDS];

    /** On the Java heap, since every load looks here. They go when the heap is idle. */
    private final long[][] pieces;

    private final int shift;
    private final int mask;

    private LineIndex(int unitBytes, int slots) {
        this.pieces = new long[2 * slots / PIECE_WORDS][];
        clear();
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
        return load(word(offset));
    }

    long head(long offset) {
        return load(word(offset) + 1);
    }

    /** Returns the array that holds an offset's slot, for its writer. */
    long[] piece(long offset) {
        long[] piece = pieces[word(offset) >>> PIECE_SHIFT];
        return piece != UNTOUCHED ? piece : create(word(offset) >>> PIECE_SHIFT);
    }

    /** Returns where in that array the slot's stamp lies. Its head follows. */
    int position(long offset) {
        return word(offset) & (PIECE_WORDS - 1);
    }

    /** Sets all stamps to 0. No writer is at work, and no reader's number is below any stamp. */
    void clear() {
        Arrays.fill(pieces, UNTOUCHED);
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

    private long load(int word) {
        long value = pieces[word >>> PIECE_SHIFT][word & (PIECE_WORDS - 1)];
        VarHandle.acquireFence();
        return value;
    }

    private long[] create(int number) {
        PIECES.compareAndSet(pieces, number, UNTOUCHED, new long[PIECE_WORDS]);
        return (long[]) PIECES.getAcquire(pieces, number);
    }

    private int word(long offset) {
        return 2 * ((int) (offset >>> shift) & mask);
    }
}
