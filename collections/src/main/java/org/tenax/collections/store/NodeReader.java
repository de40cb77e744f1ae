package org.tenax.collections.store;

import org.tenax.ReadTransaction;

/**
 * Searches one tree node after another, each in a copy. One bulk read costs less than the dozen small ones of a search,
 * and its cache misses overlap.
 */
final class NodeReader {
    private static final ThreadLocal<byte[]> COPIES = ThreadLocal.withInitial(() -> new byte[Node.LEAF_BYTES]);

    /** A whole leaf, or a branch up to its children. */
    final byte[] copy;

    long address;
    int shape;

    private final ReadTransaction tx;
    private final KeyOrder order;

    /** A thread's readers share one copy, unless the application's comparator could start another in mid-search. */
    NodeReader(ReadTransaction tx, KeyOrder order) {
        this.tx = tx;
        this.order = order;
        copy = order.byClass() == null ? COPIES.get() : new byte[Node.LEAF_BYTES];
    }

    /** Moves to a node. Levels that fall by one keep a damaged pointer from making a descent endless. */
    void read(long node, int level) {
        tx.getBytes(node, copy, 0, level == 0 ? Node.LEAF_BYTES : Node.CHILDREN);
        address = node;
        shape = (int) BlockAccess.word(copy, 0);
        if (Node.level(shape) != level || count() > Node.capacity(level)) {
            throw BlockAccess.damaged("tree node", node);
        }
    }

    /** Moves to a key's leaf, and returns what {@link #search} does. */
    int descend(long root, byte[] key) {
        long node = root;
        for (int level = Node.level(tx.getInt(root)); level > 0; level--) {
            read(node, level);
            node = Node.child(tx, node, route(key));
        }
        read(node, 0);
        return search(key);
    }

    int count() {
        return Node.count(shape);
    }

    /** Returns the index of the branch's child that a key belongs to. */
    int route(byte[] key) {
        int skip = Node.skip(shape);
        long head = order.head(key, skip);
        int low = countBelow(head, true);
        for (int high = low == count() || head(low, true) != head ? low : count(); low < high; ) {
            int middle = (low + high) >>> 1;
            if (head(middle, true) != head
                    || order.breakTie(tx, key, Node.separator(tx, address, shape, middle, 0), skip) < 0) {
                high = middle;
            } else {
                low = middle + 1;
            }
        }
        return low;
    }

    /** Returns a key's rank in the leaf, or the complement of the rank it would get. */
    int search(byte[] key) {
        int skip = Node.skip(shape);
        long head = order.head(key, skip);
        int low = countBelow(head, false);
        int high = low + 1 < count() && head(low + 1, false) == head ? count() : Math.min(low + 1, count());
        while (low < high) {
            int middle = (low + high) >>> 1;
            int tie = head(middle, false) == head ? order.breakTie(tx, key, reference(middle), skip) : -1;
            if (tie == 0) {
                return middle;
            }
            high = tie < 0 ? middle : high;
            low = tie < 0 ? low : middle + 1;
        }
        return ~low;
    }

    /** Counts the heads below one, without a branch that depends on them: half of those would be mispredicted. */
    private int countBelow(long head, boolean branch) {
        int first = 0;
        int length = count();
        for (; length > 1; length -= length >>> 1) {
            first += (length >>> 1) & isBelow(head(first + (length >>> 1) - 1, branch), head);
        }
        return length == 0 ? 0 : first - isBelow(head(first, branch), head);
    }

    /** Returns -1 if the first is below the second as unsigned numbers, and else 0. */
    private static int isBelow(long a, long b) {
        return (int) (((~a & b) | ((~a | b) & (a - b))) >> 63);
    }

    private long head(int rank, boolean branch) {
        return BlockAccess.word(copy, branch ? Node.HEADS + 8 * rank : slot(rank));
    }

    /** Returns the offset in the leaf of a rank's head, which its reference follows. */
    int slot(int rank) {
        return Node.SLOTS + 16 * copy[Node.RANKS + rank];
    }

    long reference(int rank) {
        return BlockAccess.word(copy, slot(rank) + 8);
    }

    /** Copies the value of a rank. It uses up the copy of the leaf. */
    byte[] value(int rank) {
        long reference = reference(rank);
        int bytes = Cell.knownBytes(reference);
        if (bytes == 0) {
            return Cell.value(tx, KeyOrder.cell(reference));
        }
        tx.getBytes(KeyOrder.cell(reference), copy, 0, bytes);
        return Cell.part(copy, reference, true);
    }
}
