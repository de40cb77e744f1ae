package org.tenax.collections;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ConcurrentModificationException;
import java.util.Deque;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.tenax.Transaction;

class IterationTest extends HeapFixture {
    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void seesItsTransactionsOwnChanges(boolean sorted) {
        Map<Integer, Integer> map = filled(sorted, 50);
        heap.run(tx -> {
            int steps = 0;
            for (int value : map.values()) {
                assertEquals(steps++, value);
                map.replaceAll((key, old) -> old + 1);
            }
            assertEquals(50, steps);
        });
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void returnsNothingFromAnAbortedTransaction(boolean sorted) {
        Map<Integer, Integer> map = filled(sorted, 10);
        Iterator<Integer> values = map.values().iterator();
        try (Transaction tx = heap.begin()) {
            map.replaceAll((key, old) -> -1);
            assertEquals(-1, values.next());
            assertTrue(values.hasNext());
            tx.abort();
        }
        assertEquals(0, values.next());
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void readsAgainOnEnteringATransaction(boolean sorted) {
        Map<Integer, Integer> map = filled(sorted, 10);
        Iterator<Integer> values = map.values().iterator();
        assertEquals(0, values.next());
        elsewhere(() -> map.replaceAll((key, old) -> 1));
        assertEquals(1, (int) heap.read(tx -> values.next()));
        elsewhere(() -> map.replaceAll((key, old) -> 2));
        assertEquals(2, (int) heap.read(tx -> values.next()));
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void returnsEachLastingKeyOnceWhileOthersSplitAndMerge(boolean sorted) {
        Map<Integer, Integer> map = filled(sorted, 1000);
        Set<Integer> seen = new HashSet<>();
        int lasting = 0;
        for (int key : map.keySet()) {
            assertTrue(seen.add(key));
            if (key % 32 == 0 && ++lasting % 200 == 50) {
                boolean grow = map.size() == 1000;
                elsewhere(() -> IntStream.range(0, 32_000)
                        .filter(other -> other % 32 != 0)
                        .forEach(other -> map.compute(other, (k, v) -> grow ? 1 : null)));
            }
        }
        assertEquals(1000, lasting);
        assertSound();
    }

    @Test
    void keepsItsPromiseWhenTheCollectionEmpties() {
        Map<Integer, Integer> map = filled(true, 3);
        List<Integer> list = PersistentList.open(heap, "list", Codecs.INT);
        list.add(0);
        for (Iterator<Integer> each : List.of(map.keySet().iterator(), list.iterator()).stream()
                .filter(Iterator::hasNext)
                .toList()) {
            map.clear();
            list.clear();
            assertEquals(0, each.next());
            assertFalse(each.hasNext());
        }
    }

    @Test
    void neverRemovesAnElementThatTookAnothersPlace() {
        List<Integer> list = PersistentList.open(heap, "list", Codecs.INT);
        list.addAll(List.of(1, 2));
        Iterator<Integer> inList = list.iterator();
        inList.next();
        elsewhere(() -> list.add(0, 0));
        assertThrows(ConcurrentModificationException.class, inList::remove);

        Deque<Integer> queue = PersistentQueue.open(heap, "queue", Codecs.INT);
        Iterator<Integer> inQueue = queue.iterator();
        try (Transaction tx = heap.begin()) {
            queue.add(1);
            inQueue.next();
            tx.abort();
        }
        queue.add(2);
        inQueue.remove();
        assertEquals(List.of(2), List.copyOf(queue));
    }

    @Test
    void aParallelStreamStaysInItsTransaction() {
        Map<Integer, Integer> map = filled(true, 3000);
        heap.run(tx -> assertTrue(map.values().parallelStream().allMatch(value -> heap.inTransaction())));
        assertEquals(3000, map.keySet().parallelStream().distinct().count());
    }

    @Test
    void aSubListSurvivesAnAbort() {
        List<Integer> list = PersistentList.open(heap, "list", Codecs.INT);
        list.addAll(List.of(1, 2, 3, 4));
        List<Integer> middle = list.subList(1, 3);
        try (Transaction tx = heap.begin()) {
            middle.subList(0, 1).clear();
            assertEquals(List.of(3), middle);
            tx.abort();
        }
        assertEquals(List.of(2, 3), middle);
    }

    private Map<Integer, Integer> filled(boolean sorted, int size) {
        Map<Integer, Integer> map = sorted
                ? PersistentTreeMap.open(heap, "map", Codecs.INT, Codecs.INT)
                : PersistentHashMap.open(heap, "map", Codecs.INT, Codecs.INT);
        IntStream.range(0, size).forEach(i -> map.put(32 * i, 0));
        return map;
    }
}
