package org.tenax.collections.store;

import java.util.Comparator;
import org.jspecify.annotations.Nullable;
import org.tenax.ReadTransaction;
import org.tenax.Transaction;

/**
 * A B+tree of {@link Node nodes}. Values stay in their cells, so a split moves none and an overwrite touches no node.
 * Leaves are not linked: a scan comes down from the top.
 */
public final class Tree implements Table {
    private final CollectionHeader header;
    private final long top;
    private final KeyOrder order;
    private final StripedCount size;

    /** Orders keys by the comparator, or as unsigned bytes if it is null. */
    public Tree(CollectionHeader header, @Nullable Comparator<byte[]> byClass) {
        this.header = header;
        top = header.address() + CollectionHeader.TOP;
        order = new KeyOrder(byClass);
        size = new StripedCount(header);
    }

    @Override
    public void create(Transaction tx) {
        tx.putLong(top, BlockAccess.allocate(tx, Node.LEAF_BYTES));
    }

    @Override
    public long size(ReadTransaction tx) {
        return size.sum(tx);
    }

    @Override
    public byte @Nullable [] get(ReadTransaction tx, byte[] key, boolean wantValue) {
        NodeReader leaf = new NodeReader(tx, order);
        int rank = leaf.descend(tx.getLong(top), key);
        return rank < 0 ? null : wantValue ? leaf.value(rank) : BlockAccess.EMPTY;
    }

    @Override
    public byte @Nullable [] put(Transaction tx, byte[] key, byte[] value, boolean wantOld) {
        NodeReader leaf = new NodeReader(tx, order);
        int rank = leaf.descend(tx.getLong(top), key);
        if (rank >= 0) {
            long link = leaf.address + leaf.slot(rank) + 8;
            long reference = leaf.reference(rank);
            byte[] old = wantOld ? leaf.value(rank) : BlockAccess.EMPTY;
            long cell = Cell.replace(tx, KeyOrder.cell(reference), value);
            if (cell != KeyOrder.cell(reference)) {
                tx.putLong(link, KeyOrder.reference(cell, KeyOrder.length(reference), value.length));
            }
            return old;
        }
        long reference = KeyOrder.reference(Cell.create(tx, key, value), key.length, value.length);
        if (leaf.count() < Node.LEAF_KEYS) {
            Node.insert(tx, leaf, ~rank, order.head(key, Node.skip(leaf.shape)), reference);
        } else {
            new TreeBalance(tx, order, top, key).insert(~rank, reference);
        }
        size.add(tx, 1);
        return null;
    }

    @Override
    public byte @Nullable [] remove(Transaction tx, byte[] key, boolean wantOld) {
        NodeReader leaf = new NodeReader(tx, order);
        int rank = leaf.descend(tx.getLong(top), key);
        if (rank < 0) {
            return null;
        }
        long cell = KeyOrder.cell(leaf.reference(rank));
        byte[] old = wantOld ? Cell.value(tx, cell) : BlockAccess.EMPTY;
        tx.free(cell);
        Node.delete(tx, leaf, rank);
        size.add(tx, -1);
        if (leaf.count() <= TreeBalance.SPARSE_LEAF) {
            new TreeBalance(tx, order, top, key).shrink();
        }
        return old;
    }

    @Override
    public int scan(ReadTransaction tx, byte @Nullable [] from, boolean inclusive, boolean descending, long[] cells) {
        long root = tx.getLong(top);
        Scan scan = new Scan(tx, new NodeReader(tx, order), inclusive, descending ? -1 : 1, cells);
        return scan.fill(root, Node.level(tx.getInt(root)), from, 0);
    }

    @Override
    public int compare(byte[] a, byte[] b) {
        return order.compare(a, b);
    }

    @Override
    public void clear(Transaction tx) {
        long root = tx.getLong(top);
        long spared = root;
        for (int level = Node.level(tx.getInt(root)); level > 0; level--) {
            spared = Node.child(tx, spared, 0);
        }
        free(tx, root, spared);
        tx.putInt(spared, Node.shape(0, 0, 0));
        tx.putLong(top, spared);
        size.clear(tx);
    }

    @Override
    public void destroy(Transaction tx) {
        free(tx, tx.getLong(top), 0);
    }

    @Override
    public void walk(ReadTransaction tx, Walk walk) {
        new TreeCheck(tx, walk, header.orderedByClass()).visit(tx.getLong(top), TreeCheck.ANY_LEVEL, null, null);
        walk.expectSize(header, size(tx));
    }

    private static void free(Transaction tx, long node, long spared) {
        NodeImage image = NodeImage.of(tx, node);
        for (int i = 0; i < image.count; i++) {
            tx.free(KeyOrder.cell(image.references[i]));
        }
        for (int i = 0; image.level > 0 && i <= image.count; i++) {
            if (Node.level(tx.getInt(image.children[i])) != image.level - 1) {
                throw BlockAccess.damaged("tree node", image.children[i]);
            }
            free(tx, image.children[i], spared);
        }
        if (node != spared) {
            tx.free(node);
        }
    }

    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    private record Scan(ReadTransaction tx, NodeReader reader, boolean inclusive, int step, long[] cells) {
        /** Adds a subtree's cells to the {@code filled} that the array has, and returns how many it has then. */
        int fill(long node, int level, byte @Nullable [] from, int filled) {
            reader.read(node, level);
            int last = level == 0 ? reader.count() - 1 : reader.count();
            int first;
            if (from == null) {
                first = step > 0 ? 0 : last;
            } else if (level == 0) {
                int rank = reader.search(from);
                first = rank >= 0 ? rank + (inclusive ? 0 : step) : ~rank - (step > 0 ? 0 : 1);
            } else {
                first = reader.route(from);
            }
            int count = filled;
            for (int i = first; i >= 0 && i <= last && count < cells.length; i += step) {
                if (level == 0) {
                    cells[count++] = reader.reference(i);
                } else {
                    count = fill(Node.child(tx, node, i), level - 1, i == first ? from : null, count);
                }
            }
            return count;
        }
    }
}
