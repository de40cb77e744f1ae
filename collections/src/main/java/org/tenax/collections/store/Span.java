package org.tenax.collections.store;

import org.tenax.ReadTransaction;
import org.tenax.Transaction;

/**
 * A node of a {@link Sequence}, 512 bytes.
 *
 * <pre>
 *          0  byte level (0 in a leaf), byte count
 * leaf     8  63 items: a cell
 * branch   8  31 items: a child, and its weight: the number of cells under it
 * </pre>
 */
record Span(long address, int level, int count) {
    static final int BYTES = 512;

    static Span read(ReadTransaction tx, long address) {
        int shape = tx.getInt(address);
        Span span = new Span(address, shape & 0xFF, shape >>> 8);
        if (span.count > span.capacity()) {
            throw BlockAccess.damaged("list node", address);
        }
        return span;
    }

    static Span create(Transaction tx, int level) {
        return new Span(BlockAccess.allocate(tx, BYTES), level, 0).resize(tx, 0);
    }

    int capacity() {
        return (BYTES - 8) / itemBytes();
    }

    /** Returns the address of an item. */
    long item(int index) {
        return address + 8 + (long) itemBytes() * index;
    }

    Span child(ReadTransaction tx, int index) {
        Span child = read(tx, tx.getLong(item(index)));
        if (index >= count || child.level != level - 1) {
            throw BlockAccess.damaged("list node", address);
        }
        return child;
    }

    long weight(ReadTransaction tx, int index) {
        return level == 0 ? 1 : tx.getLong(item(index) + 8);
    }

    void addWeight(Transaction tx, int index, long delta) {
        tx.putLong(item(index) + 8, weight(tx, index) + delta);
    }

    long totalWeight(ReadTransaction tx) {
        long total = 0;
        for (int i = 0; i < count; i++) {
            total += weight(tx, i);
        }
        return total;
    }

    /** Adds an item to a node that has room. Like each change, it returns the node as it is afterwards. */
    Span insert(Transaction tx, int index, long block, long weight) {
        BlockAccess.move(tx, item(index), item(index + 1), itemBytes() * (count - index));
        tx.putLong(item(index), block);
        if (level > 0) {
            tx.putLong(item(index) + 8, weight);
        }
        return resize(tx, count + 1);
    }

    Span delete(Transaction tx, int index) {
        BlockAccess.move(tx, item(index + 1), item(index), itemBytes() * (count - index - 1));
        return resize(tx, count - 1);
    }

    /** Copies another node's items from an index on to the end of this one. */
    Span append(Transaction tx, Span other, int from) {
        BlockAccess.move(tx, other.item(from), item(count), itemBytes() * (other.count - from));
        return resize(tx, count + other.count - from);
    }

    Span resize(Transaction tx, int newCount) {
        tx.putInt(address, level | newCount << 8);
        return new Span(address, level, newCount);
    }

    private int itemBytes() {
        return level == 0 ? 8 : 16;
    }
}
