package org.tenax.workloads.structures;

import java.util.function.LongConsumer;
import org.tenax.ReadTransaction;
import org.tenax.Transaction;
import org.tenax.workloads.support.Expect;
import org.tenax.workloads.support.Idioms;
import org.tenax.workloads.support.Rng;

/**
 * An undirected graph in adjacency lists, seen as a table of its edges.
 *
 * <pre>
 * header | vertices | their number |     vertex | first arc | degree |     arc | to | next | value ... |
 * </pre>
 *
 * An edge is an arc in the list of each end; only the arc of the end that owns it has the value. Every vertex owns
 * {@code degree} possible edges, which keys number. They lead to random vertices in separate stretches of the half
 * circle ahead of it, so no two keys name the same edge.
 */
public final class EdgeTable implements Table {
    private static final int VERTICES = 0;
    private static final int ORDER = 8;
    private static final int FIRST = 0;
    private static final int DEGREE = 8;
    private static final int VERTEX_BYTES = 16;
    private static final int TO = 0;
    private static final int NEXT = 8;
    private static final int VALUE = 16;

    private final int degree;
    private final int ownerArcBytes;

    public EdgeTable(int degree, int valueBytes) {
        this.degree = degree;
        ownerArcBytes = VALUE + Idioms.padded(valueBytes);
    }

    @Override
    public int bytesPerKey() {
        return ownerArcBytes + VALUE + 2 * VERTEX_BYTES / degree;
    }

    @Override
    public long create(Transaction tx, long keyRange) {
        long order = Math.max(keyRange / degree + 1, 2L * degree + 1);
        long header = tx.allocate(Idioms.LINE);
        tx.putLong(header + VERTICES, Idioms.allocateLines(tx, order * VERTEX_BYTES));
        tx.putLong(header + ORDER, order);
        return header;
    }

    private long stretch(long order) {
        return (order - 1) / 2 / degree;
    }

    private long farEnd(long key, long order) {
        long stretch = stretch(order);
        return (key / degree + 1 + key % degree * stretch + (Rng.mix(key) >>> 1) % stretch) % order;
    }

    private static long vertex(ReadTransaction tx, long header, long number) {
        return tx.getLong(header + VERTICES) + number * VERTEX_BYTES;
    }

    /** Returns the address of the pointer to an arc, or 0. */
    private static long linkTo(ReadTransaction tx, long vertex, long to) {
        long link = vertex + FIRST;
        for (long arc = tx.getLong(link); arc != 0; arc = tx.getLong(link)) {
            if (tx.getLong(arc + TO) == to) {
                return link;
            }
            link = arc + NEXT;
        }
        return 0;
    }

    @Override
    public long find(ReadTransaction tx, long header, long key) {
        long link = linkTo(tx, vertex(tx, header, key / degree), farEnd(key, tx.getLong(header + ORDER)));
        return link == 0 ? 0 : tx.getLong(link) + VALUE;
    }

    @Override
    public long insert(Transaction tx, long header, long key) {
        long far = farEnd(key, tx.getLong(header + ORDER));
        addArc(tx, vertex(tx, header, far), key / degree, VALUE);
        return addArc(tx, vertex(tx, header, key / degree), far, ownerArcBytes) + VALUE;
    }

    private static long addArc(Transaction tx, long vertex, long to, int bytes) {
        long arc = tx.allocate(bytes);
        tx.putLong(arc + TO, to);
        tx.putLong(arc + NEXT, tx.getLong(vertex + FIRST));
        tx.putLong(vertex + FIRST, arc);
        Idioms.add(tx, vertex + DEGREE, 1);
        return arc;
    }

    @Override
    public boolean remove(Transaction tx, long header, long key, LongConsumer last) {
        long far = farEnd(key, tx.getLong(header + ORDER));
        long owner = vertex(tx, header, key / degree);
        long link = linkTo(tx, owner, far);
        if (link == 0) {
            return false;
        }
        last.accept(tx.getLong(link) + VALUE);
        removeArc(tx, owner, link);
        long other = vertex(tx, header, far);
        removeArc(tx, other, linkTo(tx, other, key / degree));
        return true;
    }

    private static void removeArc(Transaction tx, long vertex, long link) {
        long arc = tx.getLong(link);
        tx.putLong(link, tx.getLong(arc + NEXT));
        Idioms.add(tx, vertex + DEGREE, -1);
        tx.free(arc);
    }

    @Override
    public void scan(ReadTransaction tx, long header, Visitor visitor) {
        long order = tx.getLong(header + ORDER);
        Expect.that(stretch(order) > 0, "the graph has {} vertices", order);
        long unmatched = 0;
        for (long from = 0; from < order; from++) {
            long vertex = vertex(tx, header, from);
            long arcs = 0;
            for (long arc = tx.getLong(vertex + FIRST); arc != 0; arc = tx.getLong(arc + NEXT)) {
                Expect.that(++arcs < order, "the list of vertex {} has no end", from);
                long to = tx.getLong(arc + TO);
                long ahead = Math.floorMod(to - from, order);
                if (ahead <= (order - 1) / 2) {
                    long key = from * degree + (ahead - 1) / stretch(order);
                    Expect.that(farEnd(key, order) == to, "vertex {} has an edge that nobody added", from);
                    visitor.visit(key, arc + VALUE);
                    unmatched += Rng.mix(from, to);
                } else {
                    unmatched -= Rng.mix(to, from);
                }
            }
            Expect.equal(arcs, tx.getLong(vertex + DEGREE), "the degree of vertex {}", from);
        }
        Expect.that(unmatched == 0, "among {} vertices, an edge is known at only one end", order);
    }
}
