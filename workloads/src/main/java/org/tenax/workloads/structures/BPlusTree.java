package org.tenax.workloads.structures;

import static org.tenax.workloads.structures.NodeShape.COUNT;
import static org.tenax.workloads.structures.NodeShape.NEXT;
import static org.tenax.workloads.structures.NodeShape.count;
import static org.tenax.workloads.structures.NodeShape.floor;
import static org.tenax.workloads.structures.NodeShape.key;

import java.util.function.IntToLongFunction;
import java.util.function.LongConsumer;
import java.util.stream.IntStream;
import org.tenax.Heap;
import org.tenax.ReadTransaction;
import org.tenax.Transaction;
import org.tenax.workloads.support.Batches;
import org.tenax.workloads.support.Expect;
import org.tenax.workloads.support.Idioms;
import org.tenax.workloads.support.Rng;

/**
 * A B+tree with sorted nodes, laid out by {@link NodeShape}. The header holds the root and its level; leaves are level
 * 0. Inserts split full nodes on the way down. Removals borrow from or merge with a sibling on the way up.
 *
 * <p>An inner node's first key repeats the bound that its parent has for it. So entries move between siblings in the
 * same way on every level.
 */
public final class BPlusTree implements Table {
    /** The fewest entries that a node must have room for. */
    public static final int MIN_CAPACITY = 4;

    private static final int ROOT = 0;
    private static final int LEVEL = 8;
    private static final int MAX_LEVEL = 40;

    private final int nodeBytes;
    private final NodeShape leaf;
    private final NodeShape inner;

    public BPlusTree(int nodeBytes, int valueBytes, int mostEntries) {
        this.nodeBytes = nodeBytes;
        leaf = NodeShape.fitting(nodeBytes, valueBytes == 4 ? 4 : Idioms.padded(valueBytes), mostEntries);
        inner = NodeShape.fitting(nodeBytes, Long.BYTES, mostEntries);
    }

    /** Returns an index of rows, with the 256-byte nodes that in-memory databases use. */
    public static Table ofRows(int rowBytes) {
        return new Boxed(new BPlusTree(256, Long.BYTES, Integer.MAX_VALUE), rowBytes);
    }

    /** Returns the number of entries in a full leaf. */
    public int leafCapacity() {
        return leaf.capacity();
    }

    private NodeShape shape(long level) {
        return level == 0 ? leaf : inner;
    }

    private long child(ReadTransaction tx, long node, int index) {
        return tx.getLong(inner.slot(node, index));
    }

    @Override
    public int bytesPerKey() {
        double perLeaf = (leaf.least() + leaf.capacity()) / 2.0;
        double fanOut = (inner.least() + inner.capacity()) / 2.0;
        return (int) Math.round(nodeBytes / perLeaf * fanOut / (fanOut - 1));
    }

    @Override
    public long create(Transaction tx, long keyRange) {
        return header(tx, tx.allocate(nodeBytes), 0);
    }

    private static long header(Transaction tx, long root, long level) {
        long header = tx.allocate(Idioms.LINE);
        setRoot(tx, header, root, level);
        return header;
    }

    private static void setRoot(Transaction tx, long header, long root, long level) {
        tx.putLong(header + ROOT, root);
        tx.putLong(header + LEVEL, level);
    }

    @Override
    public long find(ReadTransaction tx, long header, long key) {
        long node = tx.getLong(header + ROOT);
        for (long level = tx.getLong(header + LEVEL); level > 0; level--) {
            node = child(tx, node, floor(tx, node, 1, key));
        }
        int index = indexOf(tx, node, key);
        return index < 0 ? 0 : leaf.slot(node, index);
    }

    private static int indexOf(ReadTransaction tx, long node, long key) {
        int index = floor(tx, node, 0, key);
        return index >= 0 && tx.getLong(key(node, index)) == key ? index : -1;
    }

    @Override
    public long insert(Transaction tx, long header, long key) {
        long node = tx.getLong(header + ROOT);
        long level = tx.getLong(header + LEVEL);
        if (count(tx, node) == shape(level).capacity()) {
            long root = tx.allocate(nodeBytes);
            tx.putLong(inner.insert(tx, root, 0, 0), node);
            setRoot(tx, header, root, ++level);
            node = root;
        }
        for (; level > 0; level--) {
            int index = floor(tx, node, 1, key);
            long child = child(tx, node, index);
            NodeShape shape = shape(level - 1);
            if (count(tx, child) == shape.capacity()) {
                long right = split(tx, shape, child);
                long bound = tx.getLong(key(right, 0));
                tx.putLong(inner.insert(tx, node, index + 1, bound), right);
                child = key < bound ? child : right;
            }
            node = child;
        }
        return leaf.insert(tx, node, floor(tx, node, 0, key) + 1, key);
    }

    private long split(Transaction tx, NodeShape shape, long left) {
        long right = tx.allocate(nodeBytes);
        int kept = shape.capacity() - shape.least();
        shape.copy(tx, left, kept, right, 0, shape.least());
        tx.putLong(right + COUNT, shape.least());
        tx.putLong(right + NEXT, tx.getLong(left + NEXT));
        tx.putLong(left + COUNT, kept);
        tx.putLong(left + NEXT, right);
        return right;
    }

    @Override
    public boolean remove(Transaction tx, long header, long key, LongConsumer last) {
        long root = tx.getLong(header + ROOT);
        long level = tx.getLong(header + LEVEL);
        boolean removed = removeBelow(tx, root, level, key, last);
        if (removed && level > 0 && count(tx, root) == 1) {
            setRoot(tx, header, child(tx, root, 0), level - 1);
            tx.free(root);
        }
        return removed;
    }

    private boolean removeBelow(Transaction tx, long node, long level, long key, LongConsumer last) {
        if (level == 0) {
            int index = indexOf(tx, node, key);
            if (index >= 0) {
                last.accept(leaf.slot(node, index));
                leaf.remove(tx, node, index);
            }
            return index >= 0;
        }
        int index = floor(tx, node, 1, key);
        long child = child(tx, node, index);
        boolean removed = removeBelow(tx, child, level - 1, key, last);
        if (removed && count(tx, child) < shape(level - 1).least()) {
            rebalance(tx, shape(level - 1), node, Math.max(1, index));
        }
        return removed;
    }

    /** Mends a child and its left sibling, of which one is an entry short. */
    private void rebalance(Transaction tx, NodeShape shape, long parent, int index) {
        long left = child(tx, parent, index - 1);
        long right = child(tx, parent, index);
        int leftCount = count(tx, left);
        int rightCount = count(tx, right);
        if (leftCount + rightCount < 2 * shape.least()) {
            shape.copy(tx, right, 0, left, leftCount, rightCount);
            tx.putLong(left + COUNT, (long) leftCount + rightCount);
            tx.putLong(left + NEXT, tx.getLong(right + NEXT));
            inner.remove(tx, parent, index);
            tx.free(right);
            return;
        }
        if (leftCount < rightCount) {
            shape.copy(tx, right, 0, left, leftCount, 1);
            tx.putLong(left + COUNT, leftCount + 1L);
            shape.remove(tx, right, 0);
        } else {
            shape.open(tx, right, 0);
            shape.copy(tx, left, leftCount - 1, right, 0, 1);
            tx.putLong(left + COUNT, leftCount - 1L);
        }
        tx.putLong(key(parent, index), tx.getLong(key(right, 0)));
    }

    /** Builds level by level. Nodes are between half full and full, as after long use. */
    @Override
    public long load(Heap heap, long keyRange, int count, IntToLongFunction keys, Filler filler) {
        long[] sorted = IntStream.range(0, count).mapToLong(keys).sorted().toArray();
        long[] nodes = loadLevel(heap, leaf, count, (tx, i, node, index) -> {
            tx.putLong(key(node, index), sorted[i]);
            filler.fill(tx, sorted[i], leaf.slot(node, index));
        });
        int level = 0;
        for (; nodes.length > 1; level++) {
            long[] children = nodes;
            nodes = loadLevel(heap, inner, children.length, (tx, i, node, index) -> {
                tx.putLong(key(node, index), i == 0 ? 0 : tx.getLong(key(children[i], 0)));
                tx.putLong(inner.slot(node, index), children[i]);
            });
        }
        long root = nodes[0];
        long rootLevel = level;
        return heap.call(tx -> header(tx, root, rootLevel));
    }

    private interface EntryWriter {
        void write(Transaction tx, int entry, long node, int index);
    }

    private long[] loadLevel(Heap heap, NodeShape shape, int entries, EntryWriter writer) {
        Rng rng = new Rng(entries, 0);
        IntStream.Builder cuts = IntStream.builder().add(0);
        int done = 0;
        while (entries - done > shape.capacity()) {
            done += Math.min(rng.between(shape.least(), shape.capacity()), entries - done - shape.least());
            cuts.add(done);
        }
        int[] starts = cuts.add(entries).build().toArray();
        long[] nodes = new long[starts.length - 1];
        Batches.run(heap, nodes.length, nodeBytes, (tx, n) -> {
            nodes[n] = tx.allocate(nodeBytes);
            tx.putLong(nodes[n] + COUNT, (long) starts[n + 1] - starts[n]);
            for (int i = starts[n]; i < starts[n + 1]; i++) {
                writer.write(tx, i, nodes[n], i - starts[n]);
            }
            if (n > 0) {
                tx.putLong(nodes[n - 1] + NEXT, nodes[n]);
            }
        });
        return nodes;
    }

    @Override
    public void scan(ReadTransaction tx, long header, Visitor visitor) {
        long level = tx.getLong(header + LEVEL);
        Expect.that(level >= 0 && level <= MAX_LEVEL, "the B+tree's root has level {}", level);
        new BPlusTreeScan(tx, leaf, inner, (int) level, visitor).run(tx.getLong(header + ROOT));
    }
}
