package org.tenax.workloads.micro;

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
import org.tenax.workloads.support.LastWrites;
import org.tenax.workloads.support.Program;
import org.tenax.workloads.support.Script;
import org.tenax.workloads.support.Values;

/**
 * Appends to an array or updates it. Appends start again at the front once it is full, so the footprint holds for any
 * number of transactions.
 *
 * <pre>
 * | appends so far, in a line of its own | entry 0 | entry 1 ... |
 * </pre>
 */
final class Vector implements Program {
    private static final Key OPERATION = Key.choice(
            "operation", List.of("append", "update"), "append writes the next entry; update writes a random one.");
    static final List<Key> KEYS = CommonKeys.randomAccess(OPERATION);

    private final Values values;
    private final Copies copies;
    private final ValueArray shape;
    private final Script script;
    private final boolean appends;

    Vector(Settings settings) {
        values = new Values(settings);
        copies = new Copies(settings);
        shape = ValueArray.of(values, copies);
        script = new Script(settings, Script.USUAL_TRANSACTIONS, shape.length(), 1);
        appends = settings.is(OPERATION, "append");
        settings.require(!(appends && values.wordOnly()), "write=word changes values in place. Set operation=update.");
        settings.require(
                !appends || settings.real(Script.ZIPF) == 0 || settings.real(Script.READ_SHARE) > 0,
                "appends choose no key, so zipf has no effect. Set operation=update.");
    }

    private long entry(long vector, long index) {
        return shape.at(vector + Idioms.LINE, index);
    }

    private long stamp(ReadTransaction tx, long vector, long index) {
        return values.stamp(tx, entry(vector, index), index);
    }

    @Override
    public void setUp(Heap heap) {
        copies.build(copy -> {
            long vector = Batches.allocate(heap, Idioms.LINE + shape.bytes());
            Batches.run(heap, shape.length(), shape.stride(), (tx, i) -> values.create(tx, entry(vector, i), i, 0));
            return vector;
        });
    }

    @Override
    public void run(Heap heap, int thread, Context context) {
        long vector = copies.address(copies.of(thread));
        script.perform(
                thread,
                context,
                step -> step.execute(
                        heap,
                        (tx, i) -> stamp(tx, vector, step.key(i)) != Values.TORN,
                        (tx, i) -> write(tx, vector, step.key(i), step.stamp(i))));
    }

    private void write(Transaction tx, long vector, int key, int stamp) {
        long index = appends ? Idioms.add(tx, vector, 1) % shape.length() : key;
        values.update(tx, entry(vector, index), index, stamp);
    }

    @Override
    public void check(ReadTransaction tx) {
        if (appends) {
            for (int copy = 0; copy < copies.count(); copy++) {
                checkAppends(tx, copy);
            }
            return;
        }
        LastWrites last = new LastWrites(script, (step, i) -> copies.of(step.thread()) * shape.length() + step.key(i));
        for (int cell = 0; cell < copies.count() * shape.length(); cell++) {
            last.expect(cell, stamp(tx, copies.address(cell / shape.length()), cell % shape.length()));
        }
    }

    private void checkAppends(ReadTransaction tx, int copy) {
        Arrivals arrivals = new Arrivals(script);
        script.replayWrites(step -> {
            if (copies.of(step.thread()) == copy) {
                step.forEach(i -> arrivals.add(step.stamp(i)));
            }
        });
        long vector = copies.address(copy);
        Expect.equal(arrivals.count(), tx.getLong(vector), "the number of appends");
        for (int back = 1; back <= shape.length(); back++) {
            int index = Math.floorMod(arrivals.count() - back, shape.length());
            if (back <= arrivals.count()) {
                arrivals.expectPrevious(stamp(tx, vector, index), index);
            } else {
                Expect.that(stamp(tx, vector, index) == 0, "entry {}, past the last append, has changed", index);
            }
        }
    }
}
