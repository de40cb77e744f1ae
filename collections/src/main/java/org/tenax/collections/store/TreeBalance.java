package org.tenax.collections.store;

import org.jspecify.annotations.Nullable;
import org.tenax.Transaction;

/**
 * The splits and merges of a B+tree, for one key. Both descend again from the top, this time keeping each node's
 * fences ({@code low} and {@code high}, 0 at the tree's edges), so that ordinary updates need not remember their path.
 *
 * <p>Leaves merge but never share out keys, since that would allocate a new separator. Only the top leaf stays empty,
 * and every branch has two children or more.
 */
final class TreeBalance {
    /** A leaf with fewer keys tries to merge. */
    static final int SPARSE_LEAF = Node.LEAF_KEYS * 9 / 20;

    /** The most keys in a merged leaf. The room left keeps it from splitting again at once. */
    private static final int MERGED_LEAF = Node.LEAF_KEYS * 9 / 10;

    private static final int SPARSE_BRANCH = Node.BRANCH_KEYS / 4;

    private final Transaction tx;
    private final KeyOrder order;
    private final long top;
    private final byte[] key;

    private record Split(long separator, long right) {}

    TreeBalance(Transaction tx, KeyOrder order, long top, byte[] key) {
        this.tx = tx;
        this.order = order;
        this.top = top;
        this.key = key;
    }

    /** Adds the key at a rank of its leaf, which is full. */
    void insert(int rank, long reference) {
        long root = tx.getLong(top);
        Split split = insert(root, 0, 0, rank, reference);
        if (split != null) {
            NodeImage image = new NodeImage(Node.level(tx.getInt(root)) + 1);
            image.children[0] = root;
            image.insert(0, split.separator(), split.right());
            long above = BlockAccess.allocate(tx, Node.BRANCH_BYTES);
            image.store(tx, above, 0, 1, order, 0, 0);
            tx.putLong(top, above);
        }
    }

    /** Merges the sparse nodes on the way to the key. */
    void shrink() {
        long root = tx.getLong(top);
        shrink(root, 0, 0);
        int shape = tx.getInt(root);
        if (Node.level(shape) > 0 && Node.count(shape) == 0) {
            tx.putLong(top, Node.child(tx, root, 0));
            tx.free(root);
        }
    }

    private @Nullable Split insert(long node, long low, long high, int rank, long reference) {
        int shape = tx.getInt(node);
        if (Node.level(shape) == 0) {
            return add(node, low, high, rank, reference, 0);
        }
        int index = route(node, shape);
        Split split = insert(
                Node.child(tx, node, index),
                Node.separator(tx, node, shape, index - 1, low),
                Node.separator(tx, node, shape, index, high),
                rank,
                reference);
        return split == null ? null : add(node, low, high, index, split.separator(), split.right());
    }

    private @Nullable Split add(long node, long low, long high, int index, long reference, long child) {
        NodeImage image = NodeImage.of(tx, node);
        image.insert(index, reference, child);
        if (image.count <= Node.capacity(image.level)) {
            image.store(tx, node, 0, image.count, order, low, high);
            return null;
        }
        boolean leaf = image.level == 0;
        // Keys that arrive in order leave full nodes behind them.
        int cut = image.count / 2;
        if (high == 0 && index == image.count - 1) {
            cut = leaf ? index : index - 1;
        } else if (low == 0 && index == 0) {
            cut = 1;
        }
        long separator = image.references[cut];
        if (leaf) {
            byte[] between = order.separator(KeyOrder.key(tx, image.references[cut - 1]), KeyOrder.key(tx, separator));
            separator = KeyOrder.reference(Cell.create(tx, between, BlockAccess.EMPTY), between.length, 0);
        }
        long right = BlockAccess.allocate(tx, leaf ? Node.LEAF_BYTES : Node.BRANCH_BYTES);
        image.store(tx, node, 0, cut, order, low, separator);
        image.store(tx, right, leaf ? cut : cut + 1, image.count, order, separator, high);
        return new Split(separator, right);
    }

    /** Returns whether the node has just lost a key and is sparse. */
    private boolean shrink(long node, long low, long high) {
        int shape = tx.getInt(node);
        if (Node.level(shape) == 0) {
            return true;
        }
        int index = route(node, shape);
        if (!shrink(
                Node.child(tx, node, index),
                Node.separator(tx, node, shape, index - 1, low),
                Node.separator(tx, node, shape, index, high))) {
            return false;
        }
        boolean withLeft = index == Node.count(shape) || (index > 0 && keys(node, index - 1) < keys(node, index + 1));
        int left = withLeft ? index - 1 : index;
        boolean leaves = Node.level(shape) == 1;
        if (leaves && keys(node, index) > 0 && keys(node, left) + keys(node, left + 1) > MERGED_LEAF) {
            return false;
        }
        NodeImage parent = NodeImage.of(tx, node);
        join(
                parent,
                left,
                Node.separator(tx, node, shape, left - 1, low),
                Node.separator(tx, node, shape, left + 1, high));
        parent.store(tx, node, 0, parent.count, order, low, high);
        return parent.count < SPARSE_BRANCH;
    }

    /** Makes one node of two neighbours, or evens out two branches that are too full for that. */
    private void join(NodeImage parent, int index, long low, long high) {
        long left = parent.children[index];
        long right = parent.children[index + 1];
        NodeImage both = NodeImage.of(tx, left);
        if (both.level == 0) {
            tx.free(KeyOrder.cell(parent.references[index]));
        } else {
            both.insert(both.count, parent.references[index], 0);
        }
        both.append(tx, right);
        if (both.count <= Node.capacity(both.level)) {
            both.store(tx, left, 0, both.count, order, low, high);
            tx.free(right);
            parent.remove(index);
        } else {
            int cut = both.count / 2;
            long separator = both.references[cut];
            both.store(tx, left, 0, cut, order, low, separator);
            both.store(tx, right, cut + 1, both.count, order, separator, high);
            parent.set(index, separator);
        }
    }

    private int route(long branch, int shape) {
        NodeReader reader = new NodeReader(tx, order);
        reader.read(branch, Node.level(shape));
        return reader.route(key);
    }

    private int keys(long branch, int index) {
        return Node.count(tx.getInt(Node.child(tx, branch, index)));
    }
}
