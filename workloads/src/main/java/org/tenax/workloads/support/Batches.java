package org.tenax.workloads.support;

import org.tenax.Heap;
import org.tenax.Transaction;

/** Cuts a set-up into transactions that are large enough to be quick, and small enough for an ordinary log. */
public final class Batches {
    private static final int BYTES = 256 << 10;

    /** The work for one index. */
    public interface Item {
        void accept(Transaction tx, int index);
    }

    private Batches() {}

    public static void run(Heap heap, int count, int bytesEach, Item item) {
        int perBatch = Math.max(1, BYTES / bytesEach);
        for (int start = 0; start < count; start += perBatch) {
            int from = start;
            int to = Math.min(count, start + perBatch);
            heap.run(tx -> {
                for (int i = from; i < to; i++) {
                    item.accept(tx, i);
                }
            });
        }
    }

    /** Allocates whole lines in a transaction of its own. */
    public static long allocate(Heap heap, long bytes) {
        return heap.call(tx -> Idioms.allocateLines(tx, bytes));
    }
}
