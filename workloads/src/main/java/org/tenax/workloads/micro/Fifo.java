package org.tenax.workloads.micro;

import java.util.Arrays;
import java.util.List;
import org.tenax.Heap;
import org.tenax.ReadTransaction;
import org.tenax.Transaction;
import org.tenax.workloads.Context;
import org.tenax.workloads.settings.Key;
import org.tenax.workloads.settings.Settings;
import org.tenax.workloads.support.Arrivals;
import org.tenax.workloads.support.Batches;
import org.tenax.workloads.support.CommonKeys;
import org.tenax.workloads.support.Copies;
import org.tenax.workloads.support.Expect;
import org.tenax.workloads.support.Idioms;
import org.tenax.workloads.support.Program;
import org.tenax.workloads.support.Script;
import org.tenax.workloads.support.Step;
import org.tenax.workloads.support.Values;

/**
 * Adds to or takes from a linked queue, with equal chances.
 *
 * <pre>
 * header | head, in a line of its own | tail |        node | next | value ... |
 * </pre>
 *
 * A thread never takes more than it added plus its share of the initial items, so no schedule finds the queue empty.
 * The initial items have the stamps that follow the script's.
 */
final class Fifo implements Program {
    static final List<Key> KEYS = CommonKeys.storing();

    private static final int HEAD = 0;
    private static final int TAIL = Idioms.LINE;
    private static final int NEXT = 0;
    private static final int VALUE = 8;

    private final Values values;
    private final Copies copies;
    private final Script script;
    private final int nodeBytes;
    private final int items;

    Fifo(Settings settings) {
        values = new Values(settings);
        copies = new Copies(settings);
        script = new Script(settings, Script.USUAL_TRANSACTIONS, 2, 1);
        nodeBytes = VALUE + Idioms.padded(values.bytes());
        items = copies.items(nodeBytes, 0);
    }

    @Override
    public void setUp(Heap heap) {
        copies.build(copy -> {
            long queue = Batches.allocate(heap, 2L * Idioms.LINE);
            Batches.run(heap, items, nodeBytes, (tx, i) -> add(tx, queue, script.stamps() + 1L + i));
            return queue;
        });
    }

    private void add(Transaction tx, long queue, long stamp) {
        long node = tx.allocate(nodeBytes);
        values.create(tx, node + VALUE, 0, stamp);
        long tail = tx.getLong(queue + TAIL);
        tx.putLong(tail == 0 ? queue + HEAD : tail + NEXT, node);
        tx.putLong(queue + TAIL, node);
    }

    /** Takes the oldest item, and tells whether there was a whole one. */
    private boolean take(Transaction tx, long queue) {
        long node = tx.getLong(queue + HEAD);
        if (node == 0) {
            return false;
        }
        long stamp = values.stamp(tx, node + VALUE, 0);
        long next = tx.getLong(node + NEXT);
        tx.putLong(queue + HEAD, next);
        if (next == 0) {
            tx.putLong(queue + TAIL, 0);
        }
        tx.free(node);
        return stamp > 0;
    }

    /** Returns how many items each thread may take at first. */
    private int[] credits() {
        int[] credits = new int[script.threads()];
        Arrays.fill(credits, items / (script.threads() / copies.count()));
        return credits;
    }

    /** Decides which of a step's operations add, and books them. */
    private static boolean[] decide(Step step, int[] credits) {
        boolean[] adds = new boolean[step.operations()];
        step.forEach(i -> {
            adds[i] = step.key(i) == 1 || credits[step.thread()] == 0;
            credits[step.thread()] += adds[i] ? 1 : -1;
        });
        return adds;
    }

    @Override
    public void run(Heap heap, int thread, Context context) {
        long queue = copies.address(copies.of(thread));
        int[] credits = credits();
        script.perform(thread, context, step -> {
            boolean[] adds = decide(step, credits);
            boolean whole = heap.call(tx -> step.all(i -> {
                if (adds[i]) {
                    add(tx, queue, step.stamp(i));
                }
                return adds[i] || take(tx, queue);
            }));
            Expect.that(whole, "operation {} or one after it found no item, or a torn one", step.stamp(0));
        });
    }

    @Override
    public void check(ReadTransaction tx) {
        for (int copy = 0; copy < copies.count(); copy++) {
            check(tx, copy);
        }
    }

    private void check(ReadTransaction tx, int copy) {
        Arrivals arrivals = new Arrivals(script);
        int[] credits = credits();
        int[] taken = {0};
        script.replayWrites(step -> {
            if (copies.of(step.thread()) == copy) {
                boolean[] adds = decide(step, credits);
                for (int i = 0; i < adds.length; i++) {
                    if (adds[i]) {
                        arrivals.add(step.stamp(i));
                    } else {
                        taken[0]++;
                    }
                }
            }
        });
        long[] stamps = contents(tx, copies.address(copy), items + arrivals.count() - taken[0]);
        for (int i = stamps.length - 1; i >= 0; i--) {
            int position = taken[0] + i;
            if (position < items) {
                Expect.equal(script.stamps() + 1L + position, stamps[i], "the stamp of entry {}", i);
            } else {
                arrivals.expectPrevious(stamps[i], i);
            }
        }
    }

    private long[] contents(ReadTransaction tx, long queue, int length) {
        long[] stamps = new long[length];
        long last = 0;
        long node = tx.getLong(queue + HEAD);
        for (int i = 0; i < length; i++) {
            Expect.that(node != 0, "the queue has fewer than {} entries", length);
            stamps[i] = values.stamp(tx, node + VALUE, 0);
            last = node;
            node = tx.getLong(node + NEXT);
        }
        Expect.that(node == 0, "the queue has more than {} entries", length);
        Expect.equal(last, tx.getLong(queue + TAIL), "the queue's tail");
        return stamps;
    }
}
