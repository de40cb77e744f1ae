package org.tenax.collections.store;

import java.util.Arrays;
import org.tenax.ReadTransaction;
import org.tenax.Transaction;

/** A copy of a tree node in key order, with room for two nodes' keys. Splits and merges work on these. */
final class NodeImage {
    /** A key whose head has yet to be taken. */
    private static final int NO_SKIP = -1;

    final int level;
    final long[] heads;
    final long[] references;
    final long[] children;
    int count;

    /** The skip that each head was taken with; keys that come from different nodes differ in it. */
    private final int[] skips;

    NodeImage(int level) {
        this.level = level;
        int room = 2 * Node.capacity(level) + 1;
        heads = new long[room];
        references = new long[room];
        skips = new int[room];
        children = new long[level == 0 ? 0 : room + 1];
    }

    static NodeImage of(ReadTransaction tx, long node) {
        NodeImage image = new NodeImage(Node.level(tx.getInt(node)));
        image.append(tx, node);
        return image;
    }

    /** Adds a node's keys and children at the end. Between two branches, first {@link #insert} their separator. */
    void append(ReadTransaction tx, long node) {
        byte[] bytes = BlockAccess.read(tx, node, level == 0 ? Node.LEAF_BYTES : Node.BRANCH_BYTES);
        int shape = (int) BlockAccess.word(bytes, 0);
        int added = Node.count(shape);
        if (Node.level(shape) != level || added > Node.capacity(level)) {
            throw BlockAccess.damaged("tree node", node);
        }
        for (int i = 0; i < added; i++) {
            int head = level == 0 ? Node.SLOTS + 16 * bytes[Node.RANKS + i] : Node.HEADS + 8 * i;
            heads[count + i] = BlockAccess.word(bytes, head);
            references[count + i] = BlockAccess.word(bytes, level == 0 ? head + 8 : Node.REFERENCES + 8 * i);
        }
        for (int i = 0; level > 0 && i <= added; i++) {
            children[count + i] = BlockAccess.word(bytes, Node.CHILDREN + 8 * i);
        }
        Arrays.fill(skips, count, count + added, Node.skip(shape));
        count += added;
    }

    /** Inserts a key and, in a branch, the child to its right. */
    void insert(int index, long reference, long child) {
        shift(index, index + 1);
        set(index, reference);
        if (level > 0) {
            children[index + 1] = child;
        }
    }

    void set(int index, long reference) {
        references[index] = reference;
        skips[index] = NO_SKIP;
    }

    /** Removes a key and, in a branch, the child to its right. */
    void remove(int index) {
        shift(index + 1, index);
    }

    /** Writes a range of the keys as a whole node that lies between two fences. */
    void store(Transaction tx, long node, int from, int to, KeyOrder order, long lowFence, long highFence) {
        int longest = 0;
        for (int i = from; i < to; i++) {
            longest = Math.max(longest, KeyOrder.length(references[i]));
        }
        int skip = order.skip(tx, lowFence, highFence, longest);
        int stored = to - from;
        byte[] bytes = new byte[level == 0 ? Node.SLOTS + 16 * stored : Node.BRANCH_BYTES];
        BlockAccess.setWord(bytes, 0, Integer.toUnsignedLong(Node.shape(level, stored, skip)));
        for (int i = 0; i < stored; i++) {
            long reference = references[from + i];
            long head = skips[from + i] == skip ? heads[from + i] : order.head(KeyOrder.key(tx, reference), skip);
            if (level == 0) {
                bytes[Node.RANKS + i] = (byte) i;
            }
            BlockAccess.setWord(bytes, level == 0 ? Node.SLOTS + 16 * i : Node.HEADS + 8 * i, head);
            BlockAccess.setWord(bytes, level == 0 ? Node.SLOTS + 16 * i + 8 : Node.REFERENCES + 8 * i, reference);
        }
        for (int i = 0; level > 0 && i <= stored; i++) {
            BlockAccess.setWord(bytes, Node.CHILDREN + 8 * i, children[from + i]);
        }
        BlockAccess.write(tx, node, bytes);
    }

    private void shift(int from, int to) {
        int moved = count - from;
        System.arraycopy(heads, from, heads, to, moved);
        System.arraycopy(references, from, references, to, moved);
        System.arraycopy(skips, from, skips, to, moved);
        if (level > 0) {
            System.arraycopy(children, from + 1, children, to + 1, moved);
        }
        count += to - from;
    }
}
