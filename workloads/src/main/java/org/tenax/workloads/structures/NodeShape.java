package org.tenax.workloads.structures;

import org.tenax.ReadTransaction;
import org.tenax.Transaction;
import org.tenax.workloads.support.Idioms;

/**
 * The layout of a B+tree's leaves or of its inner nodes.
 *
 * <pre>
 * | count | next on this level | key 0 ... key capacity-1 | slot 0 ... slot capacity-1 |
 * </pre>
 *
 * A leaf's slots are values. An inner node's are children, each with the lower bound of its keys beside it.
 */
record NodeShape(int capacity, int slotBytes) {
    static final int COUNT = 0;
    static final int NEXT = 8;
    private static final int KEYS = 16;

    static NodeShape fitting(int nodeBytes, int slotBytes, int most) {
        return new NodeShape(Math.min(most, (nodeBytes - KEYS) / (Long.BYTES + slotBytes)), slotBytes);
    }

    static int count(ReadTransaction tx, long node) {
        return (int) tx.getLong(node + COUNT);
    }

    static long key(long node, int index) {
        return Idioms.word(node + KEYS, index);
    }

    /** Returns the index of the last key at most this one, looking from {@code first}; else {@code first - 1}. */
    static int floor(ReadTransaction tx, long node, int first, long key) {
        int low = first;
        int high = count(tx, node);
        while (low < high) {
            int middle = (low + high) >>> 1;
            if (tx.getLong(key(node, middle)) <= key) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return low - 1;
    }

    int least() {
        return capacity / 2;
    }

    long slot(long node, int index) {
        return key(node, capacity) + (long) index * slotBytes;
    }

    void copy(Transaction tx, long from, int fromIndex, long to, int toIndex, int entries) {
        Idioms.move(tx, key(from, fromIndex), key(to, toIndex), entries * Long.BYTES);
        Idioms.move(tx, slot(from, fromIndex), slot(to, toIndex), entries * slotBytes);
    }

    /** Makes room for an entry. */
    void open(Transaction tx, long node, int index) {
        int count = (int) Idioms.add(tx, node + COUNT, 1);
        copy(tx, node, index, node, index + 1, count - index);
    }

    /** Adds an entry and returns its slot. */
    long insert(Transaction tx, long node, int index, long key) {
        open(tx, node, index);
        tx.putLong(key(node, index), key);
        return slot(node, index);
    }

    void remove(Transaction tx, long node, int index) {
        int count = (int) Idioms.add(tx, node + COUNT, -1);
        copy(tx, node, index + 1, node, index, count - index - 1);
    }
}
