package org.tenax.examples;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.tenax.Heap;
import org.tenax.HeapOptions;
import org.tenax.collections.Codecs;
import org.tenax.collections.PersistentCollections;
import org.tenax.collections.PersistentTreeMap;

/** A hardware engine may run the body of a read again, which must not repeat an action of the application. */
class HardwareSnapshotsTest {
    private static final int KEYS = 100;

    @ParameterizedTest
    @ValueSource(strings = {"hw-fwb", "hw-htm-redo", "hw-cchtm"})
    void anExportHandsOutOneStateOnceWhileItIsRewritten(String engine, @TempDir Path directory) {
        try (Heap heap =
                Heap.open(directory.resolve("heap"), HeapOptions.defaults().engine(engine))) {
            Map<Long, Long> map = PersistentTreeMap.open(heap, "map", Codecs.LONG, Codecs.LONG);
            LongStream.range(0, KEYS).forEach(key -> map.put(key, 0L));
            List<Object> seen = new ArrayList<>();
            Consumer<Object> action = value -> {
                seen.add(value);
                if (seen.size() == 10) {
                    CompletableFuture.runAsync(
                                    () -> LongStream.range(0, KEYS).forEach(key -> map.merge(key, 1L, Long::sum)))
                            .orTimeout(1, TimeUnit.MINUTES)
                            .join();
                }
            };

            PersistentCollections.export(heap, "map", entry -> action.accept(entry.get("value")));
            assertEquals(Collections.nCopies(KEYS, 0L), seen);
        }
    }

    @Test
    void forEachDoesNotCopyTheHeap(@TempDir Path directory) {
        try (Heap heap =
                Heap.open(directory.resolve("heap"), HeapOptions.defaults().engine("hw-fwb"))) {
            Map<Long, Long> map = PersistentTreeMap.open(heap, "map", Codecs.LONG, Codecs.LONG);
            map.put(1L, 1L);
            List<Integer> openSnapshots = new ArrayList<>();
            map.forEach((key, value) -> openSnapshots.add(heap.stats().snapshots()));
            assertEquals(List.of(0), openSnapshots);
        }
    }
}
