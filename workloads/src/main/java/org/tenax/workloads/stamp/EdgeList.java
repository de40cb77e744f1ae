package org.tenax.workloads.stamp;

import java.util.Arrays;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.tenax.workloads.support.Rng;
import org.tenax.workloads.support.Shuffle;

/** SSCA2's generators. An edge is one number: 20 bits each for its start, its end and its weight. */
final class EdgeList {
    private static final int BITS = 20;
    private static final int MASK = (1 << BITS) - 1;
    private static final int MAX_PARALLEL = 3;
    private static final int RMAT_EDGES_PER_VERTEX = 8;

    private final int scale;
    private final Rng rng;
    private final Shuffle names;
    private final LongStream.Builder edges = LongStream.builder();

    private EdgeList(int scale, long seed) {
        this.scale = scale;
        rng = Rng.forInput(seed);
        names = new Shuffle(1 << scale, seed);
    }

    static long[] generate(int scale, boolean rmat, long seed) {
        EdgeList list = new EdgeList(scale, seed);
        if (rmat) {
            list.addRmat();
        } else {
            list.addCliques();
        }
        return list.edges.build().toArray();
    }

    /** Takes so many edges at random, and sorts them by their start. */
    static long[] sample(long[] edges, int count, long seed) {
        Shuffle order = new Shuffle(edges.length, seed);
        long[] sample =
                IntStream.range(0, count).mapToLong(i -> edges[order.at(i)]).toArray();
        Arrays.sort(sample);
        return sample;
    }

    /** Returns the edge of weight 0 between two vertices. */
    static long of(int start, int end) {
        return ((long) start << (2 * BITS)) | ((long) end << BITS);
    }

    static int start(long edge) {
        return (int) (edge >>> (2 * BITS));
    }

    static int end(long edge) {
        return (int) (edge >>> BITS) & MASK;
    }

    private void add(int start, int end, int copies) {
        for (int i = 0; i < copies; i++) {
            edges.add(of(names.at(start), names.at(end)) | rng.below(1 << scale));
        }
    }

    /** Makes cliques of random size, and links that get half as likely each time their distance doubles. */
    private void addCliques() {
        int vertices = 1 << scale;
        int first = 0;
        while (first < vertices) {
            int after = Math.min(vertices, first + rng.between(1, 1 << (scale / 3)));
            for (int u = first; u < after; u++) {
                for (int v = u + 1; v < after; v++) {
                    boolean forward = rng.chance(0.5);
                    add(forward ? u : v, forward ? v : u, rng.between(1, MAX_PARALLEL));
                }
                for (int distance = 1; distance < vertices; distance *= 2) {
                    int v = (u + distance) % vertices;
                    if ((v < first || v >= after) && rng.chance(1.0 / distance)) {
                        add(u, v, rng.between(1, MAX_PARALLEL));
                    }
                }
            }
            first = after;
        }
    }

    /** Makes a scale-free graph: each edge picks quadrants of the matrix with chances 0.55, 0.1, 0.1 and 0.25. */
    private void addRmat() {
        for (int i = 0; i < RMAT_EDGES_PER_VERTEX << scale; i++) {
            int start = 0;
            int end = 0;
            for (int bit = 0; bit < scale; bit++) {
                double lot = rng.unit();
                start = 2 * start + (lot >= 0.65 ? 1 : 0);
                end = 2 * end + ((lot >= 0.55 && lot < 0.65) || lot >= 0.75 ? 1 : 0);
            }
            add(start, end, 1);
        }
    }
}
