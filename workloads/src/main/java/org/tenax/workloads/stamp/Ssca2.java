package org.tenax.workloads.stamp;

import java.util.Arrays;
import java.util.List;
import java.util.function.LongToIntFunction;
import org.tenax.Heap;
import org.tenax.ReadTransaction;
import org.tenax.Transaction;
import org.tenax.workloads.Context;
import org.tenax.workloads.settings.Key;
import org.tenax.workloads.settings.Settings;
import org.tenax.workloads.support.Batches;
import org.tenax.workloads.support.Expect;
import org.tenax.workloads.support.Idioms;
import org.tenax.workloads.support.Program;

/**
 * SSCA2's first kernel: turns a list of edges into adjacency arrays, outgoing and incoming. The list is sorted by start
 * vertex and cut into one stretch for each thread. A transaction adds one edge at both its ends.
 *
 * <p>STAMP's kernel does more outside its transactions, and that is declared: it passes over the list four times, and
 * looks for each edge's reverse among those that leave its end.
 */
final class Ssca2 implements Program {
    private static final int MIN_SCALE = 3;
    private static final int MAX_SCALE = 18;
    private static final Key SCALE = Key.count(
            "scale", 13, MIN_SCALE, MAX_SCALE, "The graph has 2^scale vertices; it grows if transactions need more.");
    private static final Key GRAPH = Key.choice(
            "graph", List.of("cliques", "rmat"), "Linked cliques as in STAMP, or the scale-free graph of SSCA 2.2.");
    static final List<Key> KEYS = List.of(SCALE, GRAPH);

    /** Two loads, a comparison and the loop, for each edge that a pass or a search goes by. */
    private static final int INSTRUCTIONS_PER_STEP = 6;

    private static final int PASSES = 4;

    private final int threads;
    private final int vertices;
    private final long[] edges;
    private final List<Adjacency> directions;
    private long input;

    Ssca2(Settings settings) {
        threads = settings.threads();
        boolean rmat = settings.is(GRAPH, "rmat");
        int wanted = settings.transactions(0);
        int scale = settings.count(SCALE);
        long[] all = EdgeList.generate(scale, rmat, settings.seed());
        while (all.length < wanted) {
            settings.require(
                    scale < MAX_SCALE && !settings.given(SCALE),
                    "scale " + scale + " has " + all.length + " edges, too few for " + wanted
                            + " transactions. Ask for fewer.");
            all = EdgeList.generate(++scale, rmat, settings.seed());
        }
        vertices = 1 << scale;
        edges = EdgeList.sample(all, settings.transactions(all.length), settings.seed());
        directions = List.of(new Adjacency(EdgeList::start), new Adjacency(EdgeList::end));
    }

    @Override
    public void setUp(Heap heap) {
        input = Batches.allocate(heap, (long) edges.length * Long.BYTES);
        Batches.run(heap, edges.length, Long.BYTES, (tx, i) -> tx.putLong(Idioms.word(input, i), edges[i]));
        directions.forEach(direction -> direction.setUp(heap));
    }

    @Override
    public void run(Heap heap, int thread, Context context) {
        long after = edges.length * (thread + 1L) / threads;
        for (long i = (long) edges.length * thread / threads; i < after; i++) {
            long address = Idioms.word(input, i);
            context.compute((long) INSTRUCTIONS_PER_STEP * (PASSES + searchSteps(edges[(int) i])));
            heap.run(tx -> {
                long edge = tx.getLong(address);
                directions.forEach(direction -> direction.add(tx, edge));
            });
        }
    }

    private int searchSteps(long edge) {
        int there = EdgeList.end(edge);
        int back = EdgeList.start(edge);
        int reverse = firstFrom(EdgeList.of(there, back));
        boolean found = reverse < firstFrom(EdgeList.of(there, back + 1));
        return (found ? reverse + 1 : firstFrom(EdgeList.of(there + 1, 0))) - firstFrom(EdgeList.of(there, 0));
    }

    /** Returns the number of edges that sort before one, give or take its copies. */
    private int firstFrom(long edge) {
        int at = Arrays.binarySearch(edges, edge);
        return at < 0 ? -at - 1 : at;
    }

    @Override
    public void check(ReadTransaction tx) {
        directions.forEach(direction -> direction.check(tx));
    }

    /** Three arrays: each vertex's degree so far, where its edges begin, and the edges. */
    private final class Adjacency {
        private final LongToIntFunction owner;
        private long degrees;
        private long offsets;
        private long lists;

        Adjacency(LongToIntFunction owner) {
            this.owner = owner;
        }

        private int[] starts() {
            int[] starts = new int[vertices + 1];
            for (long edge : edges) {
                starts[owner.applyAsInt(edge) + 1]++;
            }
            for (int vertex = 0; vertex < vertices; vertex++) {
                starts[vertex + 1] += starts[vertex];
            }
            return starts;
        }

        void setUp(Heap heap) {
            int[] starts = starts();
            degrees = Batches.allocate(heap, (long) vertices * Long.BYTES);
            offsets = Batches.allocate(heap, (long) vertices * Long.BYTES);
            lists = Batches.allocate(heap, (long) edges.length * Long.BYTES);
            Batches.run(heap, vertices, Long.BYTES, (tx, i) -> tx.putLong(Idioms.word(offsets, i), starts[i]));
        }

        void add(Transaction tx, long edge) {
            int vertex = owner.applyAsInt(edge);
            long place = tx.getLong(Idioms.word(offsets, vertex)) + Idioms.add(tx, Idioms.word(degrees, vertex), 1);
            tx.putLong(Idioms.word(lists, place), edge);
        }

        void check(ReadTransaction tx) {
            int[] starts = starts();
            long[] found = new long[edges.length];
            for (int vertex = 0; vertex < vertices; vertex++) {
                int degree = starts[vertex + 1] - starts[vertex];
                Expect.equal(degree, tx.getLong(Idioms.word(degrees, vertex)), "the degree of vertex {}", vertex);
                for (int i = starts[vertex]; i < starts[vertex + 1]; i++) {
                    found[i] = tx.getLong(Idioms.word(lists, i));
                    Expect.that(owner.applyAsInt(found[i]) == vertex, "vertex {} lists another's edge", vertex);
                }
            }
            Arrays.sort(found);
            int differs = Arrays.mismatch(edges, found);
            Expect.that(differs < 0, "edge {} of the input is not in the graph", differs);
        }
    }
}
