package org.tenax.release;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.io.OutputStream;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.UUID;
import java.util.zip.GZIPOutputStream;
import org.tenax.Heap;
import org.tenax.HeapOptions;
import org.tenax.Transaction;
import org.tenax.collections.Codecs;
import org.tenax.collections.PersistentCounter;
import org.tenax.collections.PersistentHashMap;
import org.tenax.collections.PersistentHashSet;
import org.tenax.collections.PersistentList;
import org.tenax.collections.PersistentQueue;
import org.tenax.collections.PersistentTreeMap;
import org.tenax.collections.PersistentTreeSet;

/**
 * What the stored heaps hold: every kind of collection, codec and block. Those files never change, so this may only
 * grow in ways that they still pass. For a new format version, run {@code Specimen DIRECTORY ENGINE...}. For
 * {@code small-caches}, run it again with {@code tenax.hw.set} shrinking the caches, so that recovery has data to undo.
 */
final class Specimen {
    private static final int ENTRIES = 200;
    private static final int LARGE = 40_000;

    enum Colour {
        RED,
        GREEN
    }

    record Scalars(boolean flag, byte tiny, short small, char letter, int number, float ratio, double exact) {}

    record Row(String text, Colour colour, Instant at, BigDecimal amount, List<Long> list, Scalars scalars) {}

    private record Contents(
            Map<Long, String> hashMap,
            Map<String, Row> treeMap,
            Set<UUID> hashSet,
            Set<Double> treeSet,
            List<Colour> list,
            Collection<Instant> queue) {
        static Contents in(Heap heap) {
            return new Contents(
                    PersistentHashMap.open(heap, "hash map", Codecs.LONG, Codecs.STRING),
                    PersistentTreeMap.open(heap, "tree map", Codecs.STRING, Codecs.record(Row.class)),
                    PersistentHashSet.open(heap, "hash set", Codecs.UUID),
                    PersistentTreeSet.open(heap, "tree set", Codecs.DOUBLE),
                    PersistentList.open(heap, "list", Codecs.enumOf(Colour.class)),
                    PersistentQueue.open(heap, "queue", Codecs.INSTANT));
        }

        void add(int i) {
            Instant at = Instant.ofEpochSecond(-1000 + 17L * i, i);
            Scalars scalars = new Scalars(i % 2 == 0, (byte) -i, (short) -i, (char) (i * 300), -i, i / 4f, -i / 8.0);
            Colour colour = Colour.values()[i % 3 % 2];
            hashMap.put(i - 50L, "välue \uD83D\uDE00 " + i);
            treeMap.put(
                    "a key with a long prefix " + i,
                    new Row(i % 5 == 0 ? null : "", colour, at, BigDecimal.valueOf(-i, 2), List.of(1L, -1L), scalars));
            hashSet.add(new UUID(i, -i));
            treeSet.add(50.5 - i);
            list.add(list.size() / 2, colour);
            queue.add(at);
        }
    }

    private Specimen() {}

    public static void main(String[] arguments) throws IOException {
        Path directory = Files.createDirectories(Path.of(arguments[0]));
        Path file = directory.resolve("specimen.heap");
        try (Heap heap = Heap.open(file)) {
            heap.run(tx -> fill(heap, tx));
        }
        compress(file, directory.resolve("closed.heap.gz"));
        byte[] closed = Files.readAllBytes(file);
        for (String engine : Arrays.copyOfRange(arguments, 1, arguments.length)) {
            Files.write(file, closed);
            crash(file, engine, directory.resolve("crashed-" + engine + ".heap.gz"));
        }
        Files.delete(file);
    }

    /** Checks a heap as {@link #main} stored it. */
    static void check(Heap heap, boolean crashed) {
        int entries = crashed ? ENTRIES + 3 : ENTRIES;
        Contents expected = new Contents(
                new HashMap<>(),
                new TreeMap<>(),
                new HashSet<>(),
                new TreeSet<>(),
                new ArrayList<>(),
                new ArrayList<>());
        for (int i = 0; i < entries; i++) {
            expected.add(i);
        }
        Contents found = Contents.in(heap);
        assertEquals(found.hashMap, expected.hashMap);
        assertEquals(expected.hashMap, found.hashMap);
        assertEquals(List.copyOf(expected.treeMap.entrySet()), List.copyOf(found.treeMap.entrySet()));
        assertEquals(expected.treeMap, found.treeMap);
        assertEquals(found.hashSet, expected.hashSet);
        assertEquals(List.copyOf(expected.treeSet), List.copyOf(found.treeSet));
        assertEquals(expected.list, found.list);
        assertEquals(expected.queue, List.copyOf(found.queue));
        assertEquals(entries, PersistentCounter.open(heap, "counter").get());
        assertArrayEquals(pattern(), bytes(heap).get(new byte[] {0, -1}));
        heap.read(tx -> {
            byte[] block = new byte[LARGE];
            tx.getBytes(tx.root("block"), block, 0, LARGE);
            assertArrayEquals(pattern(), block);
            assertEquals(Long.MIN_VALUE + 1, tx.root("namespace", "ünïcode"));
            return true;
        });
    }

    private static void fill(Heap heap, Transaction tx) {
        for (int i = 0; i < ENTRIES; i++) {
            add(heap, i);
        }
        bytes(heap).put(new byte[] {0, -1}, pattern());
        tx.setRoot("block", tx.allocate(LARGE));
        tx.putBytes(tx.root("block"), pattern(), 0, LARGE);
        tx.setRoot("namespace", "ünïcode", Long.MIN_VALUE + 1);
    }

    /** Commits three more entries, and copies the file in the midst of a transaction that overflows the cache. */
    private static void crash(Path file, String engine, Path target) throws IOException {
        try (Heap heap = Heap.open(file, HeapOptions.defaults().engine(engine).cacheSize(16 << 10))) {
            for (int i = ENTRIES; i < ENTRIES + 3; i++) {
                int index = i;
                heap.run(tx -> add(heap, index));
            }
            try (Transaction tx = heap.begin()) {
                for (int at = 0; at < LARGE; at += 4096) {
                    tx.putLong(tx.root("block") + at, -1);
                }
                compress(file, target);
            }
        }
    }

    private static void add(Heap heap, int i) {
        Contents.in(heap).add(i);
        PersistentCounter.open(heap, "counter").increment();
    }

    private static Map<byte[], byte[]> bytes(Heap heap) {
        return PersistentTreeMap.open(heap, "bytes", Codecs.BYTES, Codecs.BYTES);
    }

    private static byte[] pattern() {
        byte[] bytes = new byte[LARGE];
        for (int i = 0; i < LARGE; i++) {
            bytes[i] = (byte) (i % 251);
        }
        return bytes;
    }

    private static void compress(Path file, Path target) throws IOException {
        try (OutputStream out = new GZIPOutputStream(Files.newOutputStream(target))) {
            Files.copy(file, out);
        }
    }
}
