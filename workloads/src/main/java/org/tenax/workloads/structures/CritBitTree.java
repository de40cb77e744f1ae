package org.tenax.workloads.structures;

import java.util.function.LongConsumer;
import org.tenax.ReadTransaction;
import org.tenax.Transaction;
import org.tenax.workloads.support.Expect;
import org.tenax.workloads.support.Idioms;

/**
 * A crit-bit tree of 8-byte values: each node tests the highest bit in which the keys below it differ.
 *
 * <pre>
 * entry | key | value |  or  | BRANCH | node |        node | bit | entry for 0 | entry for 1 |
 * </pre>
 *
 * The header is an entry.
 */
public final class CritBitTree implements Table {
    private static final int KEY = 0;
    private static final int SLOT = 8;
    private static final int ENTRY_BYTES = 16;
    private static final int BIT = 0;
    private static final int ENTRIES = 8;
    private static final int NODE_BYTES = ENTRIES + 2 * ENTRY_BYTES;
    private static final long BRANCH = -1;
    private static final long EMPTY = -2;

    @Override
    public int bytesPerKey() {
        return NODE_BYTES;
    }

    @Override
    public long create(Transaction tx, long keyRange) {
        long header = tx.allocate(Idioms.LINE);
        tx.putLong(header + KEY, EMPTY);
        return header;
    }

    private static long entry(long node, long side) {
        return node + ENTRIES + side * ENTRY_BYTES;
    }

    /** Follows a key past all nodes that test a bit above the given one. */
    private static long descend(ReadTransaction tx, long header, long key, int above) {
        long entry = header;
        while (tx.getLong(entry + KEY) == BRANCH) {
            long node = tx.getLong(entry + SLOT);
            long bit = tx.getLong(node + BIT);
            if (bit <= above) {
                break;
            }
            entry = entry(node, (key >>> bit) & 1);
        }
        return entry;
    }

    @Override
    public long find(ReadTransaction tx, long header, long key) {
        long entry = descend(tx, header, key, -1);
        return tx.getLong(entry + KEY) == key ? entry + SLOT : 0;
    }

    @Override
    public long insert(Transaction tx, long header, long key) {
        long closest = tx.getLong(descend(tx, header, key, -1) + KEY);
        long fresh = header;
        if (closest != EMPTY) {
            int bit = 63 - Long.numberOfLeadingZeros(closest ^ key);
            long side = (key >>> bit) & 1;
            long displaced = descend(tx, header, key, bit);
            long node = tx.allocate(NODE_BYTES);
            tx.putLong(node + BIT, bit);
            Idioms.move(tx, displaced, entry(node, 1 - side), ENTRY_BYTES);
            tx.putLong(displaced + KEY, BRANCH);
            tx.putLong(displaced + SLOT, node);
            fresh = entry(node, side);
        }
        tx.putLong(fresh + KEY, key);
        return fresh + SLOT;
    }

    @Override
    public boolean remove(Transaction tx, long header, long key, LongConsumer last) {
        long above = 0;
        long node = 0;
        long side = 0;
        long entry = header;
        while (tx.getLong(entry + KEY) == BRANCH) {
            above = entry;
            node = tx.getLong(entry + SLOT);
            side = (key >>> tx.getLong(node + BIT)) & 1;
            entry = entry(node, side);
        }
        if (tx.getLong(entry + KEY) != key) {
            return false;
        }
        last.accept(entry + SLOT);
        if (node == 0) {
            tx.putLong(header + KEY, EMPTY);
        } else {
            Idioms.move(tx, entry(node, 1 - side), above, ENTRY_BYTES);
            tx.free(node);
        }
        return true;
    }

    @Override
    public void scan(ReadTransaction tx, long header, Visitor visitor) {
        if (tx.getLong(header + KEY) != EMPTY) {
            anyKeyBelow(tx, header, Long.SIZE - 1, visitor);
        }
    }

    private static long anyKeyBelow(ReadTransaction tx, long entry, long parentBit, Visitor visitor) {
        long key = tx.getLong(entry + KEY);
        if (key != BRANCH) {
            visitor.visit(key, entry + SLOT);
            return key;
        }
        long node = tx.getLong(entry + SLOT);
        long bit = tx.getLong(node + BIT);
        Expect.that(bit >= 0 && bit < parentBit, "the node at {} tests a bit out of order", node);
        long zero = anyKeyBelow(tx, entry(node, 0), bit, visitor);
        long one = anyKeyBelow(tx, entry(node, 1), bit, visitor);
        Expect.that((zero ^ one) >>> bit == 1 && zero < one, "the node at {} does not test its critical bit", node);
        return zero;
    }
}
