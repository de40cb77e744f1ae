package org.tenax.collections.store;

import org.jspecify.annotations.Nullable;
import org.tenax.ReadTransaction;
import org.tenax.Transaction;

/**
 * Cells by index: a B-tree of {@link Span spans} whose branches count the cells under each child. Reading, inserting
 * and removing anywhere take logarithmic time. Only the top node may be empty. Callers check their indexes.
 */
public final class Sequence implements Structure {
    private final CollectionHeader header;
    private final long top;
    private final long size;

    /** Uses the sequence of a header. */
    public Sequence(CollectionHeader header) {
        this.header = header;
        top = header.address() + CollectionHeader.TOP;
        size = header.address() + CollectionHeader.FRONT;
    }

    @Override
    public void create(Transaction tx) {
        tx.putLong(top, Span.create(tx, 0).address());
    }

    @Override
    public long size(ReadTransaction tx) {
        return tx.getLong(size);
    }

    /** Returns the value at an index. */
    public byte[] get(ReadTransaction tx, long index) {
        return Cell.value(tx, tx.getLong(link(tx, index)));
    }

    /** Changes the value at an index. */
    public void set(Transaction tx, long index, byte[] value) {
        long link = link(tx, index);
        long cell = tx.getLong(link);
        long moved = Cell.replace(tx, cell, value);
        if (moved != cell) {
            tx.putLong(link, moved);
        }
    }

    /** Inserts a value before the one at an index, or at the end. */
    public void insert(Transaction tx, long index, byte[] value) {
        long total = size(tx);
        Span root = root(tx);
        Span right = insert(tx, root, total, index, Cell.create(tx, BlockAccess.EMPTY, value), index == total);
        if (right != null) {
            long moved = right.totalWeight(tx);
            Span above = Span.create(tx, root.level() + 1)
                    .insert(tx, 0, root.address(), total + 1 - moved)
                    .insert(tx, 1, right.address(), moved);
            tx.putLong(top, above.address());
        }
        tx.putLong(size, total + 1);
    }

    /** Removes the value at an index. */
    public void remove(Transaction tx, long index) {
        Span root = remove(tx, root(tx), index);
        while (root.level() > 0 && root.count() == 1) {
            Span only = root.child(tx, 0);
            tx.free(root.address());
            tx.putLong(top, only.address());
            root = only;
        }
        tx.putLong(size, size(tx) - 1);
    }

    @Override
    public void clear(Transaction tx) {
        Span root = root(tx);
        freeBelow(tx, root);
        new Span(root.address(), 0, 0).resize(tx, 0);
        tx.putLong(size, 0);
    }

    @Override
    public void destroy(Transaction tx) {
        clear(tx);
        tx.free(tx.getLong(top));
    }

    @Override
    public void walk(ReadTransaction tx, Walk walk) {
        visit(tx, walk, tx.getLong(top), null);
        walk.expectSize(header, size(tx));
    }

    private Span root(ReadTransaction tx) {
        return Span.read(tx, tx.getLong(top));
    }

    /** Returns the address of the item that points to an index's cell. */
    private long link(ReadTransaction tx, long index) {
        Span node = root(tx);
        long rest = index;
        while (node.level() > 0) {
            int i = 0;
            while (i < node.count() - 1 && rest >= node.weight(tx, i)) {
                rest -= node.weight(tx, i++);
            }
            node = node.child(tx, i);
        }
        if (rest >= node.count()) {
            throw BlockAccess.damaged("list node", node.address());
        }
        return node.item((int) rest);
    }

    /** Returns the node's new right neighbour if it had to split. */
    private static @Nullable Span insert(Transaction tx, Span node, long weight, long index, long cell, boolean last) {
        if (node.level() == 0) {
            return add(tx, node, (int) index, cell, 1, last);
        }
        // From the right, so that appending looks at one child.
        int i = node.count() - 1;
        long before = weight - node.weight(tx, i);
        while (i > 0 && index < before) {
            before -= node.weight(tx, --i);
        }
        Span right = insert(tx, node.child(tx, i), node.weight(tx, i), index - before, cell, last);
        long moved = right == null ? 0 : right.totalWeight(tx);
        node.addWeight(tx, i, 1 - moved);
        return right == null ? null : add(tx, node, i + 1, right.address(), moved, last);
    }

    private static @Nullable Span add(Transaction tx, Span node, int index, long block, long weight, boolean last) {
        if (node.count() < node.capacity()) {
            node.insert(tx, index, block, weight);
            return null;
        }
        int cut = last ? node.count() : node.count() / 2;
        Span right = Span.create(tx, node.level()).append(tx, node, cut);
        Span left = node.resize(tx, cut);
        if (index >= cut) {
            return right.insert(tx, index - cut, block, weight);
        }
        left.insert(tx, index, block, weight);
        return right;
    }

    private static Span remove(Transaction tx, Span node, long index) {
        if (node.level() == 0) {
            tx.free(tx.getLong(node.item((int) index)));
            return node.delete(tx, (int) index);
        }
        int i = 0;
        long rest = index;
        while (i < node.count() - 1 && rest >= node.weight(tx, i)) {
            rest -= node.weight(tx, i++);
        }
        Span child = remove(tx, node.child(tx, i), rest);
        node.addWeight(tx, i, -1);
        if (child.count() == 0) {
            tx.free(child.address());
            return node.delete(tx, i);
        }
        if (child.count() > child.capacity() / 4 || node.count() == 1) {
            return node;
        }
        int first = Math.max(0, i - 1);
        Span left = node.child(tx, first);
        Span right = node.child(tx, first + 1);
        if (left.count() + right.count() > child.capacity() * 3 / 4) {
            return node;
        }
        left.append(tx, right, 0);
        tx.free(right.address());
        node.addWeight(tx, first, node.weight(tx, first + 1));
        return node.delete(tx, first + 1);
    }

    private static void freeBelow(Transaction tx, Span node) {
        for (int i = 0; i < node.count(); i++) {
            if (node.level() > 0) {
                freeBelow(tx, node.child(tx, i));
            }
            tx.free(tx.getLong(node.item(i)));
        }
    }

    private static void visit(ReadTransaction tx, Walk walk, long address, @Nullable Span parent) {
        walk.enter("list node", address, () -> {
            Span node = Span.read(tx, address);
            if (parent != null && (node.level() != parent.level() - 1 || node.count() == 0)) {
                walk.problem(
                        "list node",
                        address,
                        "it has " + node.count() + " items on level " + node.level() + " under level "
                                + parent.level());
                return;
            }
            for (int i = 0; i < node.count(); i++) {
                long before = walk.cellCount();
                if (node.level() == 0) {
                    walk.cell(tx.getLong(node.item(i)), () -> {});
                } else {
                    visit(tx, walk, tx.getLong(node.item(i)), node);
                }
                long found = walk.cellCount() - before;
                if (found != node.weight(tx, i)) {
                    walk.problem(
                            "list node",
                            address,
                            "child " + i + " should hold " + node.weight(tx, i) + " elements, but holds " + found);
                }
            }
        });
    }
}
