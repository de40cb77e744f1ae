package org.tenax.collections;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.NoSuchElementException;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.tenax.Durability;
import org.tenax.Snapshot;
import org.tenax.Transaction;

/** Handles inside {@link Snapshot#read} and {@link org.tenax.Heap#beginRead}. */
class SnapshotsTest extends HeapFixture {
    private static final List<Long> NUMBERS = LongStream.range(0, 300).boxed().toList();

    @ParameterizedTest
    @CsvSource({"hash,redo", "tree,undo", "list,undoredo", "queue,lock", "tree,stm", "hash,lock-undo"})
    void manyThreadsReadOneSnapshotWhileTheCollectionIsRewritten(String kind, String engine) {
        reopen(quick().engine(engine));
        Collection<Long> numbers = openLongs(kind);
        numbers.addAll(NUMBERS);
        try (Snapshot snapshot = heap.snapshot()) {
            CompletableFuture<Void> writer =
                    start(() -> LongStream.rangeClosed(1, 10).forEach(round -> {
                        numbers.clear();
                        NUMBERS.forEach(number -> numbers.add(1000 * round + number));
                    }));
            Runnable reader = () -> {
                for (boolean last = false; !last; ) {
                    last = writer.isDone();
                    assertEquals(NUMBERS, snapshot.read(tx -> sorted(numbers)));
                    assertEquals(List.of(), snapshot.read(tx -> PersistentCollections.verify(heap, "c")));
                }
            };
            Stream.of(start(reader), start(reader), start(reader), writer).forEach(CompletableFuture::join);
        }
        assertEquals(10_000, sorted(numbers).get(0));
    }

    @ParameterizedTest
    @MethodSource(ENGINES)
    void aReadTransactionKeepsItsStateAndRefusesWrites(String engine) {
        reopen(quick().engine(engine));
        Collection<Long> numbers = openLongs("tree");
        PersistentCounter counter = PersistentCounter.open(heap, "counter");
        numbers.addAll(NUMBERS);
        try (Transaction tx = heap.beginRead()) {
            elsewhere(() -> {
                numbers.clear();
                counter.increment();
            });
            assertEquals(NUMBERS, sorted(numbers));
            assertEquals(NUMBERS, sorted(openLongs("tree")));
            assertEquals(0, counter.get());
            assertTrue(tx.isActive());
            assertThrows(IllegalStateException.class, () -> numbers.add(-1L));
        }
        assertEquals(List.of(), sorted(numbers));
        assertEquals(1, counter.get());
    }

    /** The new collection lies in unused space, in that of a dropped one, or after the file has grown. */
    @ParameterizedTest
    @MethodSource(ENGINES)
    void aSnapshotFromBeforeTheCollectionRefusesItsHandle(String engine) {
        for (boolean checkAccess : new boolean[] {false, true}) {
            reopen(quick().engine(engine).checkAccess(checkAccess));
            for (String kind : List.of("hash", "tree", "list", "queue")) {
                try (Snapshot before = heap.snapshot()) {
                    if (kind.equals("queue")) {
                        heap.run(tx -> tx.allocate(heap.stats().fileBytes()));
                    }
                    Collection<Long> numbers = openLongs(kind);
                    numbers.addAll(NUMBERS);
                    assertRefused(() -> before.read(tx -> numbers.size()));
                    assertRefused(() -> before.read(tx -> numbers.contains(1L)));
                    assertRefused(() -> before.read(tx -> numbers.iterator().hasNext()));
                    assertThrows(IllegalStateException.class, () -> before.read(tx -> openLongs(kind)));
                    assertThrows(
                            NoSuchElementException.class,
                            () -> before.read(tx -> PersistentCollections.verify(heap, "c")));
                    assertEquals(Set.of(), before.read(tx -> PersistentCollections.names(heap)));
                    assertEquals(NUMBERS, sorted(numbers));
                }
                PersistentCollections.drop(heap, "c");
            }
        }
    }

    @ParameterizedTest
    @CsvSource({"hash,stm", "tree,lock", "list,undo", "queue,redo"})
    void aSnapshotFromBeforeADropHasTheOldCollectionAndNotItsSuccessor(String kind, String engine) {
        reopen(quick().engine(engine));
        Collection<Long> old = openLongs(kind);
        old.addAll(NUMBERS);
        try (Snapshot before = heap.snapshot()) {
            PersistentCollections.drop(heap, "c");
            Collection<Long> successor = openLongs(kind);
            NUMBERS.forEach(number -> successor.add(-number));

            Collection<Long> openedThere = before.read(tx -> openLongs(kind));
            for (Collection<Long> handle : List.of(old, openedThere)) {
                assertRefused(handle::size);
                assertEquals(NUMBERS, before.read(tx -> sorted(handle)));
                assertRefused(() -> handle.add(1L));
            }
            assertRefused(() -> before.read(tx -> successor.size()));
        }
        assertSound();
    }

    @ParameterizedTest
    @MethodSource(ENGINES)
    void aSnapshotInsideATransactionSeesNoneOfItsChanges(String engine) {
        reopen(quick().engine(engine));
        Map<Integer, Integer> map = PersistentHashMap.open(heap, "map", Codecs.INT, Codecs.INT);
        map.put(1, 1);
        try (Snapshot snapshot = heap.snapshot();
                Transaction outer = heap.begin()) {
            map.put(1, 2);
            Collection<Long> created = openLongs("tree");
            snapshot.read(tx -> {
                assertFalse(outer.isActive());
                assertEquals(1, map.get(1));
                return true;
            });
            assertRefused(() -> snapshot.read(tx -> created.size()));
            assertThrows(IllegalStateException.class, () -> snapshot.read(tx -> map.put(1, 3)));
            assertEquals(2, map.get(1));
            created.add(7L);
            outer.commit();
        }
        assertEquals(List.of(7L), sorted(openLongs("tree")));
    }

    /** The loser of the race finds a collection that may not be durable yet, and so in no snapshot. */
    @ParameterizedTest
    @ValueSource(strings = {"redo", "lock", "stm"})
    void threadsThatCreateTheSameCollectionUnderSyncCanAllReadIt(String engine) {
        reopen(quick().engine(engine).durability(Durability.SYNC));
        Runnable opener = () -> IntStream.range(0, 15)
                .forEach(name ->
                        assertEquals(0, PersistentCounter.open(heap, "c" + name).get()));
        Stream.of(start(opener), start(opener), start(opener)).forEach(CompletableFuture::join);
    }

    @Test
    void aCounterFromAfterTheSnapshotIsRefusedRatherThanZero() {
        try (Snapshot before = heap.snapshot()) {
            PersistentCounter counter = PersistentCounter.open(heap, "counter");
            assertRefused(() -> before.read(tx -> counter.get()));
        }
    }

    private static List<Long> sorted(Collection<Long> numbers) {
        return numbers.stream().sorted().toList();
    }

    private static void assertRefused(Executable use) {
        String message = assertThrows(IllegalStateException.class, use).getMessage();
        assertTrue(message.contains("was dropped") && message.contains("snapshot from before it"), message);
    }
}
