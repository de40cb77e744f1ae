package org.tenax.collections;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.Executor;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.tenax.Durability;
import org.tenax.Heap;
import org.tenax.HeapBusyException;

/** Readers and writers of collections do not wait for each other. Each test would hang if one did. */
class NoWaitingTest extends HeapFixture {
    private static final int KEYS = 200;

    @ParameterizedTest
    @MethodSource(ENGINES)
    void anOpenReadHoldsUpNoPutNoGetAndNoBackup(String engine) {
        reopen(quick().engine(engine));
        Map<Integer, Integer> first = filled("first");
        Map<Integer, Integer> second = filled("second");
        Map<Integer, Integer> third = filled("third");
        Path copy = directory.resolve("copy.heap");
        heap.read(tx -> {
            assertEquals(1, first.get(0));
            elsewhere(() -> second.put(0, 2));
            elsewhere(() -> assertEquals(1, third.get(0)));
            elsewhere(() -> heap.backup(copy));
            assertEquals(1, second.get(0));
            return true;
        });
        try (Heap backup = Heap.open(copy, quick())) {
            assertEquals(2, open(backup, "second").get(0));
        }
    }

    @ParameterizedTest
    @MethodSource(ENGINES)
    void aReportRunsOnceWhileItsEntriesAreRewritten(String engine) {
        reopen(quick().engine(engine));
        Map<Integer, Integer> map = filled("map");
        AtomicInteger runs = new AtomicInteger();
        int total = heap.read(tx -> {
            runs.incrementAndGet();
            int sum = 0;
            for (int value : map.values()) {
                sum += value;
                if (sum % 50 == 1) {
                    elsewhere(() -> map.replaceAll((key, old) -> old + 1));
                }
            }
            return sum;
        });
        assertEquals(List.of(1, KEYS, 5), List.of(runs.get(), total, map.get(0)));
    }

    @ParameterizedTest
    @MethodSource(ENGINES)
    void anExportOutlastsChangesAndADrop(String engine) {
        reopen(quick().engine(engine));
        Map<Integer, Integer> map = filled("map");
        List<Map<String, Object>> entries = new ArrayList<>();
        PersistentCollections.export(heap, "map", entry -> {
            entries.add(entry);
            if (entries.size() == 1) {
                elsewhere(() -> map.replaceAll((key, old) -> 2));
            } else if (entries.size() == KEYS / 2) {
                elsewhere(() -> {
                    PersistentCollections.drop(heap, "map");
                    filled("in its space").replaceAll((key, old) -> 3);
                });
            }
        });
        assertEquals(
                IntStream.range(0, KEYS)
                        .mapToObj(key -> Map.of("key", (long) key, "value", 1L))
                        .toList(),
                entries);
    }

    @ParameterizedTest
    @MethodSource(ENGINES)
    void readsPassAnOpenSyncTransactionAndSeeItOnceItHasReturned(String engine) {
        reopen(quick().engine(engine).durability(Durability.SYNC));
        Map<Integer, Integer> written = filled("written");
        Map<Integer, Integer> other = filled("other");
        heap.run(tx -> {
            written.clear();
            elsewhere(() -> {
                assertEquals(1, other.get(0));
                assertEquals(other, written);
                assertEquals(
                        KEYS, written.values().stream().mapToInt(value -> value).sum());
                assertEquals(List.of(), PersistentCollections.verify(heap, "written"));
            });
        });
        elsewhere(() -> assertEquals(Map.of(), written));
    }

    /** A parallel stream inside a transaction does this: its workers put, while the transaction waits for them. */
    @ParameterizedTest
    @ValueSource(strings = {"redo", "undo", "undoredo", "lock"})
    void aPutThatWaitsForItsOwnCallerNamesItUnderAWaitLimit(String engine) {
        reopen(quick().engine(engine).waitLimit(Duration.ofMillis(20)));
        Map<Integer, Integer> map = filled("map");
        heap.run(tx -> {
            map.put(0, 2);
            Throwable failure = assertThrows(CompletionException.class, () -> elsewhere(() -> map.put(0, 3)));
            String message = assertInstanceOf(HeapBusyException.class, failure.getCause())
                    .getMessage();
            assertTrue(message.contains(Thread.currentThread().getName()), message);
        });
        assertEquals(2, map.get(0));
    }

    @Test
    void tenThousandVirtualThreadsEachMergeTheirKey() throws ReflectiveOperationException {
        assumeTrue(Runtime.version().feature() >= 21, "Virtual threads need Java 21.");
        Executor virtual = (Executor)
                Executors.class.getMethod("newVirtualThreadPerTaskExecutor").invoke(null);
        reopen(quick().engine("lock").durability(Durability.SYNC));
        Map<Integer, Integer> map = PersistentHashMap.open(heap, "map", Codecs.INT, Codecs.INT);
        CompletableFuture<Void> go = new CompletableFuture<>();
        CompletableFuture<?>[] merges = IntStream.range(0, 10_000)
                .mapToObj(key -> go.thenRunAsync(() -> map.merge(key, 1, Integer::sum), virtual))
                .toArray(CompletableFuture<?>[]::new);
        go.complete(null);
        CompletableFuture.allOf(merges).orTimeout(2, TimeUnit.MINUTES).join();
        assertEquals(10_000, map.values().stream().filter(count -> count == 1).count());
        assertSound();
    }

    private Map<Integer, Integer> filled(String name) {
        Map<Integer, Integer> map = open(heap, name);
        heap.run(tx -> IntStream.range(0, KEYS).forEach(key -> map.put(key, 1)));
        return map;
    }

    private static Map<Integer, Integer> open(Heap in, String name) {
        return PersistentTreeMap.open(in, name, Codecs.INT, Codecs.INT);
    }
}
