package org.tenax.workloads.whisper;

import java.util.BitSet;
import java.util.List;
import org.tenax.Heap;
import org.tenax.ReadTransaction;
import org.tenax.Transaction;
import org.tenax.workloads.Context;
import org.tenax.workloads.settings.Key;
import org.tenax.workloads.settings.Settings;
import org.tenax.workloads.structures.BPlusTree;
import org.tenax.workloads.structures.Table;
import org.tenax.workloads.support.CommonKeys;
import org.tenax.workloads.support.Copies;
import org.tenax.workloads.support.Expect;
import org.tenax.workloads.support.Idioms;
import org.tenax.workloads.support.LastWrites;
import org.tenax.workloads.support.Program;
import org.tenax.workloads.support.Rng;
import org.tenax.workloads.support.Script;
import org.tenax.workloads.support.Step;
import org.tenax.workloads.support.Values;

/**
 * YCSB on a table with a B+tree index. A read takes a whole row, an update writes one field of an initial row, and an
 * insert adds a row. A row's key is a hash of its number, so inserts land all over the index.
 *
 * <pre>
 * row | number | field 0 | field 1 ... |
 * </pre>
 */
final class Ycsb implements Program {
    private static final Key FIELDS = Key.count("fields", 5, 1, 64, "Fields in a row, each a value.");
    private static final Key INSERT_SHARE = Key.share(
            "insertShare", "0", "Share of the transactions that insert; what neither reads nor inserts updates.");
    static final List<Key> KEYS = CommonKeys.randomAccess(FIELDS, INSERT_SHARE);

    private static final int DEFAULT_TRANSACTIONS = 40_000;

    private final Values values;
    private final Copies copies;
    private final Table table;
    private final Script script;
    private final int fields;
    private final double insertShare;
    private final int rows;
    private final int numbers;

    Ycsb(Settings settings) {
        values = new Values(settings);
        copies = new Copies(settings);
        fields = settings.count(FIELDS);
        insertShare = settings.real(INSERT_SHARE);
        double readShare = settings.real(Script.READ_SHARE);
        settings.require(
                readShare + insertShare <= 1 + 1e-9,
                "readShare " + readShare + " and insertShare " + insertShare + " add up to more than 1. Lower one.");
        table = BPlusTree.ofRows(Long.BYTES + fields * Idioms.padded(values.bytes()));
        rows = copies.items(table.bytesPerKey(), 1);
        script = new Script(settings, DEFAULT_TRANSACTIONS, rows, 1);
        numbers = copies.cells(((long) rows + (insertShare > 0 ? script.stamps() : 0)) * fields) / fields;
    }

    /** Returns a row's key: a hash in the high bits, and the number below, which makes it unique. */
    private static long key(int number) {
        return (Rng.mix(number) >>> 33 << 31) | number;
    }

    private long field(long row, int field) {
        return row + Long.BYTES + (long) field * Idioms.padded(values.bytes());
    }

    private boolean inserts(Step step) {
        return step.lot() >= 1 - insertShare;
    }

    private int insertedNumber(Step step, int operation) {
        return rows + step.stamp(operation) - 1;
    }

    /** Returns the field that an update writes, counted through all rows. */
    private int updatedCell(Step step, int operation) {
        return step.key(operation) * fields + Math.floorMod(Rng.mix(step.stamp(operation)), fields);
    }

    @Override
    public void setUp(Heap heap) {
        copies.build(copy -> table.load(heap, Long.MAX_VALUE, rows, Ycsb::key, this::fill));
    }

    private void fill(Transaction tx, long key, long row) {
        long number = key & Integer.MAX_VALUE;
        tx.putLong(row, number);
        for (int field = 0; field < fields; field++) {
            values.create(tx, field(row, field), number * fields + field, 0);
        }
    }

    @Override
    public void run(Heap heap, int thread, Context context) {
        long header = copies.address(copies.of(thread));
        script.perform(
                thread,
                context,
                step -> step.execute(heap, (tx, i) -> read(tx, header, step.key(i)), (tx, i) -> {
                    if (inserts(step)) {
                        long key = key(insertedNumber(step, i));
                        fill(tx, key, table.insert(tx, header, key));
                    } else {
                        int cell = updatedCell(step, i);
                        long row = table.find(tx, header, key(step.key(i)));
                        values.update(tx, field(row, cell % fields), cell, step.stamp(i));
                    }
                }));
    }

    private boolean read(ReadTransaction tx, long header, int number) {
        long row = table.find(tx, header, key(number));
        boolean whole = row != 0;
        for (int field = 0; whole && field < fields; field++) {
            whole = values.stamp(tx, field(row, field), (long) number * fields + field) != Values.TORN;
        }
        return whole;
    }

    @Override
    public void check(ReadTransaction tx) {
        BitSet due = new BitSet();
        script.replayWrites(step -> {
            if (inserts(step)) {
                step.forEach(i -> due.set(copies.of(step.thread()) * numbers + insertedNumber(step, i)));
            }
        });
        LastWrites last = new LastWrites(
                script,
                (step, i) -> inserts(step)
                        ? LastWrites.NONE
                        : copies.of(step.thread()) * numbers * fields + updatedCell(step, i));
        for (int copy = 0; copy < copies.count(); copy++) {
            int first = copy * numbers;
            due.set(first, first + rows);
            table.scan(tx, copies.address(copy), (key, row) -> {
                long number = tx.getLong(row);
                boolean known = number >= 0 && number < numbers && key((int) number) == key;
                Expect.that(known && due.get(first + (int) number), "row {} should not be there", number);
                due.clear(first + (int) number);
                for (int field = 0; field < fields; field++) {
                    int cell = (int) number * fields + field;
                    last.expect(first * fields + cell, values.stamp(tx, field(row, field), cell));
                }
            });
        }
        Expect.that(due.isEmpty(), "row {} is missing", due.nextSetBit(0) % numbers);
    }
}
