package org.tenax.workloads.stamp;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import org.tenax.Heap;
import org.tenax.ReadTransaction;
import org.tenax.Transaction;
import org.tenax.workloads.Context;
import org.tenax.workloads.settings.Settings;
import org.tenax.workloads.support.Batches;
import org.tenax.workloads.support.Expect;
import org.tenax.workloads.support.Idioms;
import org.tenax.workloads.support.Program;

/**
 * K-means. In each round threads take chunks of points, and add each point to its nearest cluster in a transaction.
 * Between rounds thread 0 moves the centres.
 *
 * <pre>
 * state | next point | points moved | finished | trail |, a line each      cluster | count | sums ... |, whole lines
 * </pre>
 *
 * The trail is a hash of every round's sums, so a loss shows even if later rounds converge regardless.
 */
final class Kmeans implements Program {
    private static final int NEXT = 0;
    private static final int MOVED = Idioms.LINE;
    private static final int FINISHED = 2 * Idioms.LINE;
    private static final int TRAIL = 3 * Idioms.LINE;
    private static final int CENTRES = 4 * Idioms.LINE;
    private static final int SUMS = Integer.BYTES;

    private final KmeansInput input;
    private final int threads;
    private final int clusterBytes;
    private final int[] membership;
    private long state;
    private long clusters;

    Kmeans(Settings settings) {
        input = new KmeansInput(settings);
        threads = settings.threads();
        clusterBytes = (SUMS + input.dimensions * Float.BYTES + Idioms.LINE - 1) / Idioms.LINE * Idioms.LINE;
        membership = new int[input.points.length];
    }

    @Override
    public void setUp(Heap heap) {
        float[] centres = input.firstCentres();
        state = Batches.allocate(heap, CENTRES + (long) centres.length * Float.BYTES);
        clusters = Batches.allocate(heap, (long) input.clusters * clusterBytes);
        heap.run(tx -> startRound(tx, centres));
    }

    private void startRound(Transaction tx, float[] centres) {
        ByteBuffer bytes = ByteBuffer.allocate(centres.length * Float.BYTES).order(ByteOrder.LITTLE_ENDIAN);
        bytes.asFloatBuffer().put(centres);
        Idioms.write(tx, state + CENTRES, bytes.array());
        tx.putLong(state + NEXT, (long) threads * KmeansInput.CHUNK);
        tx.putLong(state + MOVED, 0);
    }

    private float[] centres(ReadTransaction tx) {
        float[] centres = new float[input.clusters * input.dimensions];
        byte[] bytes = Idioms.read(tx, state + CENTRES, centres.length * Float.BYTES);
        ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN).asFloatBuffer().get(centres);
        return centres;
    }

    private long cluster(int number) {
        return clusters + (long) number * clusterBytes;
    }

    private static long sum(long cluster, int dimension) {
        return cluster + SUMS + (long) dimension * Float.BYTES;
    }

    @Override
    public void run(Heap heap, int thread, Context context) {
        for (int round = 1; heap.read(tx -> tx.getLong(state + FINISHED) == 0); round++) {
            int done = round;
            int moved = assign(heap, thread, context, round == 1);
            heap.run(tx -> Idioms.add(tx, state + MOVED, moved));
            context.barrier();
            if (thread == 0) {
                heap.run(tx -> endRound(tx, done));
            }
            context.barrier();
        }
    }

    /** Assigns chunks of points until none is left, and returns how many changed cluster. */
    private int assign(Heap heap, int thread, Context context, boolean first) {
        float[] centres = heap.read(this::centres);
        int moved = 0;
        int start = thread * KmeansInput.CHUNK;
        while (start < membership.length) {
            for (int i = start; i < Math.min(start + KmeansInput.CHUNK, membership.length); i++) {
                float[] point = input.points[i];
                int nearest = input.nearest(point, centres);
                context.compute(input.nearestInstructions());
                moved += first || membership[i] != nearest ? 1 : 0;
                membership[i] = nearest;
                heap.run(tx -> include(tx, cluster(nearest), point));
            }
            start = heap.call(tx -> (int) Idioms.add(tx, state + NEXT, KmeansInput.CHUNK));
        }
        return moved;
    }

    private static void include(Transaction tx, long cluster, float[] point) {
        tx.putInt(cluster, tx.getInt(cluster) + 1);
        for (int d = 0; d < point.length; d++) {
            tx.putFloat(sum(cluster, d), tx.getFloat(sum(cluster, d)) + point[d]);
        }
    }

    private void endRound(Transaction tx, int roundsDone) {
        float[] centres = centres(tx);
        int[] counts = new int[input.clusters];
        float[] sums = new float[centres.length];
        for (int number = 0; number < counts.length; number++) {
            counts[number] = tx.getInt(cluster(number));
            for (int d = 0; d < input.dimensions; d++) {
                sums[number * input.dimensions + d] = tx.getFloat(sum(cluster(number), d));
            }
            Idioms.write(tx, cluster(number), new byte[SUMS + input.dimensions * Float.BYTES]);
        }
        long moved = tx.getLong(state + MOVED);
        tx.putLong(state + TRAIL, input.recentre(centres, counts, sums, tx.getLong(state + TRAIL) + moved));
        if (input.finished(roundsDone, moved)) {
            tx.putLong(state + FINISHED, 1);
        }
        startRound(tx, centres);
    }

    @Override
    public void check(ReadTransaction tx) {
        float[] centres = input.firstCentres();
        long trail = input.solve(centres);
        int differs = Arrays.mismatch(centres, centres(tx));
        Expect.that(differs < 0, "centre {} is not where a sequential run puts it", differs / input.dimensions);
        Expect.equal(trail, tx.getLong(state + TRAIL), "the hash of all rounds' sums");
    }
}
