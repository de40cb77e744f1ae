package org.tenax.collections.store;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.tenax.ReadTransaction;

/**
 * The walk of a B+tree: levels fall by one, keys ascend between their fences, and heads and references match the keys.
 *
 * @param orderedByClass whether the keys' order is unknown here, and so goes unchecked
 */
record TreeCheck(ReadTransaction tx, Walk walk, boolean orderedByClass) {
    static final int ANY_LEVEL = -1;

    private static final KeyOrder BYTES = new KeyOrder(null);

    void visit(long node, int level, byte @Nullable [] low, byte @Nullable [] high) {
        walk.enter("tree node", node, () -> {
            int shape = tx.getInt(node);
            if (level != ANY_LEVEL && Node.level(shape) != level) {
                problem(node, "its level is " + Node.level(shape) + ", but its place says " + level);
            } else if (Node.count(shape) > Node.capacity(Node.level(shape))
                    || (Node.count(shape) == 0 && (level != ANY_LEVEL || Node.level(shape) > 0))) {
                problem(node, "it claims " + Node.count(shape) + " keys");
            } else if (Node.skip(shape) > (low == null || high == null ? 0 : Arrays.mismatch(low, high))) {
                problem(node, "it skips " + Node.skip(shape) + " bytes, which its keys need not share");
            } else if (Node.level(shape) > 0) {
                branch(node, Node.skip(shape), low, high);
            } else if (hasEachSlotOnce(node, Node.count(shape))) {
                leaf(node, Node.skip(shape), low, high);
            } else {
                problem(node, "its ranks do not name each slot once");
            }
        });
    }

    private void branch(long node, int skip, byte @Nullable [] low, byte @Nullable [] high) {
        NodeImage image = NodeImage.of(tx, node);
        byte[] previous = low;
        for (int i = 0; i < image.count; i++) {
            byte[] separator = key(node, image, i, skip, previous, high);
            visit(image.children[i], image.level - 1, previous, separator);
            previous = separator;
        }
        visit(image.children[image.count], image.level - 1, previous, high);
    }

    private void leaf(long node, int skip, byte @Nullable [] low, byte @Nullable [] high) {
        NodeImage image = NodeImage.of(tx, node);
        byte[][] previous = {low};
        for (int i = 0; i < image.count; i++) {
            int rank = i;
            walk.cell(
                    KeyOrder.cell(image.references[i]),
                    () -> previous[0] = key(node, image, rank, skip, previous[0], high));
        }
    }

    /** Checks a key and returns it. Only the first key of a leaf may equal what comes before it, its fence. */
    private byte[] key(long node, NodeImage image, int i, int skip, byte @Nullable [] before, byte @Nullable [] high) {
        long cell = KeyOrder.cell(image.references[i]);
        byte[] key = Cell.key(tx, cell);
        int least = image.level == 0 && i == 0 ? 0 : 1;
        if (image.references[i] != KeyOrder.reference(cell, key.length, Cell.valueLength(tx, cell))
                || image.heads[i] != (orderedByClass ? 0 : BYTES.head(key, skip))) {
            problem(node, "key " + i + " does not match its entry at address " + cell);
        } else if (!orderedByClass
                && ((before != null && BYTES.compare(key, before) < least)
                        || (high != null && BYTES.compare(key, high) >= 0))) {
            problem(node, "key " + i + " is out of order");
        }
        return key;
    }

    private boolean hasEachSlotOnce(long leaf, int count) {
        long seen = 0;
        for (byte slot : BlockAccess.read(tx, leaf + Node.RANKS, count)) {
            seen |= slot >= 0 && slot < count ? 1L << slot : 0;
        }
        return Long.bitCount(seen) == count;
    }

    private void problem(long node, String what) {
        walk.problem("tree node", node, what);
    }
}
