package org.tenax.collections;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.tenax.Snapshot;
import org.tenax.Transaction;

/** Iterators that move between states, and the iterations that keep to one. */
class SnapshotIterationTest extends HeapFixture {
    private static final List<Long> NUMBERS = LongStream.range(0, 200).boxed().toList();

    record Item(String name) {}

    @ParameterizedTest
    @MethodSource(ENGINES)
    void anIteratorReadsTheStateThatItIsCarriedInto(String engine) {
        reopen(quick().engine(engine));
        Map<Integer, Integer> map = PersistentTreeMap.open(heap, "map", Codecs.INT, Codecs.INT);
        List<Integer> list = PersistentList.open(heap, "list", Codecs.INT);
        IntStream.range(0, 100).forEach(key -> map.put(key, 0));
        list.addAll(Collections.nCopies(100, 0));
        Consumer<Integer> setAll = value -> {
            map.replaceAll((key, old) -> value);
            list.replaceAll(old -> value);
        };
        List<Iterator<Integer>> iterators = List.of(map.values().iterator(), list.iterator());
        // Each step ends by reading ahead, so that the next one finds something stale.
        Consumer<Integer> expect = value -> iterators.forEach(values -> {
            assertEquals(value, values.next());
            assertTrue(values.hasNext());
        });

        try (Snapshot zeros = heap.snapshot()) {
            setAll.accept(1);
            try (Snapshot ones = heap.snapshot()) {
                setAll.accept(2);
                expect.accept(2);
                in(zeros, () -> expect.accept(0));
                in(ones, () -> {
                    expect.accept(1);
                    in(zeros, () -> expect.accept(0));
                    expect.accept(1);
                });
                elsewhere(() -> in(zeros, () -> expect.accept(0)));
                expect.accept(2);
                try (Transaction tx = heap.beginRead()) {
                    expect.accept(2);
                    in(ones, () -> expect.accept(1));
                    expect.accept(2);
                    tx.commit();
                }
                heap.run(tx -> {
                    setAll.accept(3);
                    expect.accept(3);
                    in(zeros, () -> expect.accept(0));
                    expect.accept(3);
                });
            }
        }
    }

    @Test
    void anIteratorFailsInASnapshotThatLacksItsCollectionAndGoesOnOutside() {
        try (Snapshot before = heap.snapshot()) {
            Collection<Long> numbers = openLongs("tree");
            numbers.addAll(NUMBERS);
            Iterator<Long> iterator = numbers.iterator();
            assertEquals(0, iterator.next());
            assertThrows(IllegalStateException.class, () -> before.read(tx -> iterator.next()));
            assertEquals(1, iterator.next());
        }
    }

    @Test
    void aPromisedValueDecodesInASnapshotFromBeforeItsClass() {
        record Priced(String name, long price) {}
        PersistentQueue.open(heap, "items", Codecs.record(Item.class));
        try (Snapshot before = heap.snapshot()) {
            Collection<Priced> items = PersistentQueue.open(heap, "items", Codecs.record(Priced.class));
            items.add(new Priced("tea", 3));
            Iterator<Priced> iterator = items.iterator();
            assertTrue(iterator.hasNext());
            assertEquals(new Priced("tea", 3), before.read(tx -> iterator.next()));
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"hash", "tree", "list", "queue"})
    void anActionThatChangesTheCollectionSeesItsChange(String kind) {
        Collection<Long> numbers = openLongs(kind);
        numbers.addAll(NUMBERS);
        List<Long> seen = new ArrayList<>();
        numbers.forEach(number -> {
            seen.add(number);
            numbers.retainAll(seen);
        });
        assertEquals(1, seen.size());
    }

    @ParameterizedTest
    @ValueSource(strings = {"hash", "tree", "list", "queue"})
    void forEachAndAStreamSeeOneStateWhileTheirActionsWriteElsewhere(String kind) {
        Collection<Long> copy = PersistentList.open(heap, "copy", Codecs.LONG);
        Collection<Long> numbers = openLongs(kind);
        List<Consumer<Consumer<Long>>> iterations = List.of(
                numbers::forEach,
                action -> numbers.stream().map(number -> number).forEach(action),
                action -> numbers.iterator().forEachRemaining(action));
        for (Consumer<Consumer<Long>> iteration : iterations) {
            numbers.clear();
            numbers.addAll(NUMBERS);
            List<Long> seen = new ArrayList<>();
            iteration.accept(number -> {
                if (seen.isEmpty()) {
                    elsewhere(numbers::clear);
                }
                seen.add(number);
                copy.add(number);
            });
            assertEquals(NUMBERS, seen.stream().sorted().toList());
            assertEquals(seen, List.copyOf(copy));
            copy.clear();
        }
    }

    @Test
    void aThrowFromTheActionEndsTheSnapshotAndLeavesTheIteratorUsable() {
        Collection<Long> numbers = openLongs("tree");
        numbers.addAll(NUMBERS);
        Iterator<Long> iterator = numbers.iterator();
        assertThrows(
                ArithmeticException.class,
                () -> iterator.forEachRemaining(number -> {
                    elsewhere(() -> numbers.remove(1L));
                    throw new ArithmeticException();
                }));
        assertEquals(0, heap.stats().snapshots());
        assertEquals(2, iterator.next());
    }

    @ParameterizedTest
    @ValueSource(strings = {"hash", "tree", "list", "queue"})
    void theActionMayRemoveThroughItsIterator(String kind) {
        Collection<Long> numbers = openLongs(kind);
        numbers.addAll(NUMBERS);
        Iterator<Long> iterator = numbers.iterator();
        iterator.forEachRemaining(number -> {
            if (number % 2 == 1) {
                iterator.remove();
            }
        });
        assertFalse(iterator.hasNext());
        assertEquals(
                NUMBERS.stream().filter(number -> number % 2 == 0).toList(),
                numbers.stream().sorted().toList());
    }

    private static void in(Snapshot snapshot, Runnable body) {
        snapshot.read(tx -> {
            body.run();
            return true;
        });
    }
}
