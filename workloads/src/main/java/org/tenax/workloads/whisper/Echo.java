package org.tenax.workloads.whisper;

import java.util.Arrays;
import java.util.List;
import org.tenax.Heap;
import org.tenax.ReadTransaction;
import org.tenax.Transaction;
import org.tenax.workloads.Context;
import org.tenax.workloads.settings.Key;
import org.tenax.workloads.settings.Settings;
import org.tenax.workloads.structures.HashTable;
import org.tenax.workloads.structures.Table;
import org.tenax.workloads.support.Batches;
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
 * Echo's master store: a hash table from string keys to their versions, newest first. A commit takes the next snapshot
 * number and adds a version for each of its puts; no value is overwritten. Even keys exist from the start.
 *
 * <pre>
 * store | table | latest snapshot |, a line each
 * entry | newest version | puts so far | key ... |        version | snapshot | older | value ... |
 * </pre>
 */
final class Echo implements Program {
    private static final Key KEY_BYTES = Key.size("keyBytes", "128", "8", "4K", "Size of a key.");
    private static final Key VERSIONS = Key.count("versions", 4, 1, 1024, "Versions kept of a key; older are freed.");
    static final List<Key> KEYS = CommonKeys.storing(Script.READ_SHARE, Script.ZIPF, KEY_BYTES, VERSIONS);

    private static final int TABLE = 0;
    private static final int LATEST = Idioms.LINE;
    private static final int NEWEST = 0;
    private static final int PUTS = 8;
    private static final int KEY = 16;
    private static final int SNAPSHOT = 0;
    private static final int OLDER = 8;
    private static final int VALUE = 16;

    private final Values values;
    private final Copies copies;
    private final Table table;
    private final Script script;
    private final int keyBytes;
    private final int versions;
    private final int itemBytes;
    private final int range;

    Echo(Settings settings) {
        values = new Values(settings);
        copies = new Copies(settings);
        keyBytes = settings.count(KEY_BYTES);
        versions = settings.count(VERSIONS);
        table = HashTable.fixed(KEY + keyBytes);
        itemBytes = table.bytesPerKey() + VALUE + values.bytes();
        range = copies.cells(2L * copies.items(itemBytes, 1));
        script = new Script(settings, Script.USUAL_TRANSACTIONS, range, 1);
    }

    /** Returns a key's text, which begins with its number in letters. */
    private byte[] text(int key) {
        byte[] text = Values.text(keyBytes, key);
        for (int i = 0; i < Long.BYTES; i++) {
            text[i] = (byte) ('a' + ((key >>> (4 * i)) & 15));
        }
        return text;
    }

    @Override
    public void setUp(Heap heap) {
        copies.build(copy -> {
            long store = Batches.allocate(heap, 2L * Idioms.LINE);
            heap.run(tx -> tx.putLong(store + TABLE, table.create(tx, range)));
            Batches.run(heap, range / 2, itemBytes, (tx, i) -> put(tx, store, 2 * i, 0, 0));
            return store;
        });
    }

    /** Returns a key's entry, or 0. The table is keyed by a 63-bit hash, and the text confirms the match. */
    private long find(ReadTransaction tx, long store, byte[] text) {
        long entry = table.find(tx, tx.getLong(store + TABLE), Rng.hash(text));
        return entry != 0 && Arrays.equals(text, Idioms.read(tx, entry + KEY, keyBytes)) ? entry : 0;
    }

    private void put(Transaction tx, long store, int key, int stamp, long snapshot) {
        byte[] text = text(key);
        long entry = find(tx, store, text);
        if (entry == 0) {
            entry = table.insert(tx, tx.getLong(store + TABLE), Rng.hash(text));
            Idioms.write(tx, entry + KEY, text);
        }
        long version = tx.allocate((long) VALUE + values.bytes());
        tx.putLong(version + SNAPSHOT, snapshot);
        tx.putLong(version + OLDER, tx.getLong(entry + NEWEST));
        values.create(tx, version + VALUE, key, stamp);
        tx.putLong(entry + NEWEST, version);
        if (Idioms.add(tx, entry + PUTS, 1) >= versions) {
            for (int kept = 1; kept < versions; kept++) {
                version = tx.getLong(version + OLDER);
            }
            tx.free(tx.getLong(version + OLDER));
            tx.putLong(version + OLDER, 0);
        }
    }

    private boolean get(ReadTransaction tx, long store, int key) {
        long entry = find(tx, store, text(key));
        return entry == 0 ? key % 2 == 1 : values.stamp(tx, tx.getLong(entry + NEWEST) + VALUE, key) != Values.TORN;
    }

    @Override
    public void run(Heap heap, int thread, Context context) {
        long store = copies.address(copies.of(thread));
        script.perform(thread, context, step -> {
            context.compute((long) step.operations() * keyBytes * Rng.HASH_INSTRUCTIONS);
            step.execute(heap, (tx, i) -> get(tx, store, step.key(i)), (tx, i) -> {
                long snapshot = i == 0 ? Idioms.add(tx, store + LATEST, 1) + 1 : tx.getLong(store + LATEST);
                put(tx, store, step.key(i), step.stamp(i), snapshot);
            });
        });
    }

    private int cell(Step step, int operation) {
        return copies.of(step.thread()) * range + step.key(operation);
    }

    @Override
    public void check(ReadTransaction tx) {
        long[] commits = new long[copies.count()];
        int[] puts = new int[copies.count() * range];
        Arrays.setAll(puts, cell -> 1 - cell % 2);
        script.replayWrites(step -> {
            commits[copies.of(step.thread())]++;
            step.forEach(i -> puts[cell(step, i)]++);
        });
        LastWrites last = new LastWrites(script, this::cell);
        long[] entries = {0};
        for (int copy = 0; copy < copies.count(); copy++) {
            long store = copies.address(copy);
            Expect.equal(commits[copy], tx.getLong(store + LATEST), "the latest snapshot");
            table.scan(tx, tx.getLong(store + TABLE), (hash, entry) -> entries[0]++);
            for (int key = 0; key < range; key++) {
                int cell = copy * range + key;
                long entry = find(tx, store, text(key));
                Expect.equal(puts[cell], entry == 0 ? 0 : tx.getLong(entry + PUTS), "the puts to key {}", key);
                if (entry != 0) {
                    long newest = tx.getLong(entry + NEWEST);
                    last.expect(cell, values.stamp(tx, newest + VALUE, key));
                    checkVersions(tx, key, newest, Math.min(versions, puts[cell]), commits[copy]);
                }
            }
        }
        Expect.equal(Arrays.stream(puts).filter(count -> count > 0).count(), entries[0], "the number of keys");
    }

    private void checkVersions(ReadTransaction tx, int key, long newest, int count, long latest) {
        long version = newest;
        long newer = latest;
        for (int i = 0; i < count; i++) {
            Expect.that(version != 0, "key {} lacks a version", key);
            long snapshot = tx.getLong(version + SNAPSHOT);
            long stamp = values.stamp(tx, version + VALUE, key);
            Expect.that(stamp != Values.TORN, "a version of key {} is torn", key);
            Expect.that(
                    snapshot <= newer && Long.signum(snapshot) == Long.signum(stamp),
                    "the versions of key {} are out of order",
                    key);
            newer = snapshot;
            version = tx.getLong(version + OLDER);
        }
        Expect.that(version == 0, "key {} has a version too many", key);
    }
}
