package org.tenax.workloads.structures;

import org.tenax.ReadTransaction;
import org.tenax.Transaction;
import org.tenax.workloads.support.Expect;
import org.tenax.workloads.support.Idioms;

/**
 * A bounded queue of words other than 0, in a circular array.
 *
 * <pre>
 * header | popped | pushed | capacity | array |
 * </pre>
 */
public final class WordQueue {
    private static final int POPPED = 0;
    private static final int PUSHED = 8;
    private static final int CAPACITY = 16;
    private static final int ARRAY = 24;

    private WordQueue() {}

    public static long create(Transaction tx, int capacity) {
        long ring = tx.allocate(Idioms.LINE);
        tx.putLong(ring + CAPACITY, capacity);
        tx.putLong(ring + ARRAY, Idioms.allocateLines(tx, (long) capacity * Long.BYTES));
        return ring;
    }

    /** Adds an item; the caller chose a capacity that is always enough. */
    public static void push(Transaction tx, long ring, long item) {
        tx.putLong(place(tx, ring, Idioms.add(tx, ring + PUSHED, 1)), item);
    }

    /** Takes the oldest item, or returns 0. */
    public static long pop(Transaction tx, long ring) {
        long popped = tx.getLong(ring + POPPED);
        if (popped == tx.getLong(ring + PUSHED)) {
            return 0;
        }
        tx.putLong(ring + POPPED, popped + 1);
        return tx.getLong(place(tx, ring, popped));
    }

    private static long place(ReadTransaction tx, long ring, long position) {
        return Idioms.word(tx.getLong(ring + ARRAY), position % tx.getLong(ring + CAPACITY));
    }

    /** Fails the check unless exactly so many items went in and came out. */
    public static void expectDrained(ReadTransaction tx, long ring, long items, String what) {
        Expect.equal(items, tx.getLong(ring + PUSHED), "the number of " + what + " queued");
        Expect.equal(items, tx.getLong(ring + POPPED), "the number of " + what + " taken");
    }
}
