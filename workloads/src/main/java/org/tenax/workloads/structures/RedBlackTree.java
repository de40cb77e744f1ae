package org.tenax.workloads.structures;

import java.util.function.LongConsumer;
import org.tenax.ReadTransaction;
import org.tenax.Transaction;
import org.tenax.workloads.support.Expect;
import org.tenax.workloads.support.Idioms;

/**
 * A red-black tree with parent pointers and no sentinel, which every writer would touch.
 *
 * <pre>
 * header | root |        node | key | left | right | parent | red | value ... |
 * </pre>
 *
 * A <i>side</i> is the offset of a child pointer, so each mirrored pair of cases is written once.
 */
public final class RedBlackTree implements Table {
    private static final int KEY = 0;
    private static final int LEFT = 8;
    private static final int RIGHT = 16;
    private static final int PARENT = 24;
    private static final int RED = 32;
    private static final int VALUE = 40;
    private static final int MAX_DEPTH = 128;

    private final int nodeBytes;

    public RedBlackTree(int valueBytes) {
        nodeBytes = VALUE + Idioms.padded(valueBytes);
    }

    @Override
    public int bytesPerKey() {
        return nodeBytes;
    }

    @Override
    public long create(Transaction tx, long keyRange) {
        return tx.allocate(Idioms.LINE);
    }

    @Override
    public long find(ReadTransaction tx, long header, long key) {
        long node = tx.getLong(header);
        while (node != 0) {
            long here = tx.getLong(node + KEY);
            if (here == key) {
                return node + VALUE;
            }
            node = tx.getLong(node + (key < here ? LEFT : RIGHT));
        }
        return 0;
    }

    @Override
    public long insert(Transaction tx, long header, long key) {
        long parent = 0;
        long link = header;
        for (long at = tx.getLong(link); at != 0; at = tx.getLong(link)) {
            parent = at;
            link = at + (key < tx.getLong(at + KEY) ? LEFT : RIGHT);
        }
        long node = tx.allocate(nodeBytes);
        tx.putLong(node + KEY, key);
        tx.putLong(node + PARENT, parent);
        tx.putLong(link, node);
        if (parent != 0) {
            paint(tx, node, true);
            repairRed(tx, header, node, parent);
        }
        return node + VALUE;
    }

    /** Restores the rule that no red node has a red parent. */
    private static void repairRed(Transaction tx, long header, long node, long parent) {
        while (red(tx, parent)) {
            long grand = tx.getLong(parent + PARENT);
            int side = sideOf(tx, grand, parent);
            long uncle = tx.getLong(grand + other(side));
            if (!red(tx, uncle)) {
                if (sideOf(tx, parent, node) != side) {
                    parent = rotate(tx, header, parent, side);
                }
                paint(tx, parent, false);
                paint(tx, grand, true);
                rotate(tx, header, grand, other(side));
                return;
            }
            paint(tx, parent, false);
            paint(tx, uncle, false);
            node = grand;
            parent = tx.getLong(node + PARENT);
            if (parent != 0) {
                paint(tx, node, true);
            }
        }
    }

    @Override
    public boolean remove(Transaction tx, long header, long key, LongConsumer last) {
        long value = find(tx, header, key);
        if (value == 0) {
            return false;
        }
        last.accept(value);
        long node = value - VALUE;
        // The node that leaves its place has at most one child: the node itself, or else its successor.
        long leaving = node;
        long child = tx.getLong(node + RIGHT);
        long left = tx.getLong(node + LEFT);
        if (child == 0) {
            child = left;
        } else if (left != 0) {
            for (long at = child; at != 0; at = tx.getLong(at + LEFT)) {
                leaving = at;
            }
            child = tx.getLong(leaving + RIGHT);
        }
        boolean wasRed = red(tx, leaving);
        long parent = replace(tx, header, leaving, child);
        if (leaving != node) {
            replace(tx, header, node, leaving);
            attach(tx, leaving, LEFT, left);
            attach(tx, leaving, RIGHT, tx.getLong(node + RIGHT));
            paint(tx, leaving, red(tx, node));
            parent = parent == node ? leaving : parent;
        }
        if (!wasRed) {
            repairBlack(tx, header, child, parent);
        }
        tx.free(node);
        return true;
    }

    /** Gives back the black node that all paths through {@code node}, which may be null, have lost. */
    private static void repairBlack(Transaction tx, long header, long node, long parent) {
        while (parent != 0 && !red(tx, node)) {
            int side = sideOf(tx, parent, node);
            int far = other(side);
            long sibling = tx.getLong(parent + far);
            if (red(tx, sibling)) {
                paint(tx, sibling, false);
                paint(tx, parent, true);
                rotate(tx, header, parent, side);
                sibling = tx.getLong(parent + far);
            }
            if (!red(tx, tx.getLong(sibling + far))) {
                paint(tx, sibling, true);
                if (!red(tx, tx.getLong(sibling + side))) {
                    node = parent;
                    parent = tx.getLong(node + PARENT);
                    continue;
                }
                sibling = rotate(tx, header, sibling, far);
            }
            paint(tx, sibling, red(tx, parent));
            paint(tx, parent, false);
            paint(tx, tx.getLong(sibling + far), false);
            rotate(tx, header, parent, side);
            return;
        }
        if (red(tx, node)) {
            paint(tx, node, false);
        }
    }

    /** Moves a node down to the given side, and returns the child that takes its place. */
    private static long rotate(Transaction tx, long header, long node, int side) {
        long riser = tx.getLong(node + other(side));
        attach(tx, node, other(side), tx.getLong(riser + side));
        replace(tx, header, node, riser);
        attach(tx, riser, side, node);
        return riser;
    }

    /** Hangs {@code heir} where {@code node} hangs, and returns the parent there. */
    private static long replace(Transaction tx, long header, long node, long heir) {
        long parent = tx.getLong(node + PARENT);
        tx.putLong(parent == 0 ? header : parent + sideOf(tx, parent, node), heir);
        if (heir != 0) {
            tx.putLong(heir + PARENT, parent);
        }
        return parent;
    }

    private static void attach(Transaction tx, long parent, int side, long child) {
        tx.putLong(parent + side, child);
        if (child != 0) {
            tx.putLong(child + PARENT, parent);
        }
    }

    private static int sideOf(ReadTransaction tx, long parent, long child) {
        return tx.getLong(parent + LEFT) == child ? LEFT : RIGHT;
    }

    private static int other(int side) {
        return LEFT + RIGHT - side;
    }

    private static boolean red(ReadTransaction tx, long node) {
        return node != 0 && tx.getLong(node + RED) != 0;
    }

    private static void paint(Transaction tx, long node, boolean red) {
        tx.putLong(node + RED, red ? 1 : 0);
    }

    @Override
    public void scan(ReadTransaction tx, long header, Visitor visitor) {
        long root = tx.getLong(header);
        Expect.that(!red(tx, root), "the root at {} is red", root);
        new Scan(tx, visitor).blackHeight(root, 0, -1, Long.MAX_VALUE, 0);
    }

    private record Scan(ReadTransaction tx, Visitor visitor) {
        long blackHeight(long node, long parent, long above, long below, int depth) {
            if (node == 0) {
                return 0;
            }
            long key = tx.getLong(node + KEY);
            long red = tx.getLong(node + RED);
            Expect.that(key > above && key < below && depth < MAX_DEPTH, "key {} is out of order", key);
            Expect.equal(parent, tx.getLong(node + PARENT), "the parent of key {}", key);
            Expect.that(red == 0 || (red == 1 && !red(tx, parent)), "key {} has the wrong colour", key);
            long height = blackHeight(tx.getLong(node + LEFT), node, above, key, depth + 1);
            visitor.visit(key, node + VALUE);
            long right = blackHeight(tx.getLong(node + RIGHT), node, key, below, depth + 1);
            Expect.equal(height, right, "the black height to the right of key {}", key);
            return height + 1 - red;
        }
    }
}
