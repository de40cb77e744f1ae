package org.tenax.collections;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.tenax.HeapFullException;

/** Structures deep enough to split and merge on every level, large values, and full heaps. */
class SpaceTest extends HeapFixture {
    @ParameterizedTest
    @CsvSource({"hash, random", "tree, random", "tree, ascending", "tree, descending"})
    void aMapStaysCompactAndGivesAllSpaceBack(String kind, String order) {
        Map<Long, byte[]> map = map(kind);
        long empty = allocated();
        List<Long> keys =
                new ArrayList<>(LongStream.range(-30_000, 30_000).boxed().toList());
        switch (order) {
            case "random" -> Collections.shuffle(keys, new Random(1));
            case "descending" -> Collections.reverse(keys);
            default -> {}
        }
        keys.forEach(key -> map.put(key, new byte[100]));
        assertSound();
        assertTrue(allocated() < 1.3 * 108 * keys.size(), allocated() + " bytes");
        assertEquals(keys.size(), map.keySet().stream().distinct().count());

        keys.subList(0, 54_000).forEach(key -> assertEquals(100, map.remove(key).length));
        assertSound();
        assertTrue(allocated() < 2.0 * 108 * map.size(), allocated() + " bytes");
        map.keySet().removeIf(key -> true);
        assertSound();
        assertEquals(empty, allocated());
    }

    @ParameterizedTest
    @ValueSource(strings = {"hash", "tree"})
    void aMapStaysLevelWhileItsKeysAreReplaced(String kind) {
        Map<Long, byte[]> map = map(kind);
        Random added = new Random(3);
        Random removed = new Random(3);
        int size = 10_000;
        for (int step = 0; step < 12 * size; step++) {
            map.put(added.nextLong(), new byte[100]);
            if (step >= size) {
                assertEquals(100, map.remove(removed.nextLong()).length);
            }
        }
        assertSound();
        assertTrue(allocated() < 1.31 * 108 * size, allocated() + " bytes");
    }

    @ParameterizedTest
    @ValueSource(strings = {"hash", "tree", "list", "queue"})
    void clearingGivesAllSpaceBack(String kind) {
        Collection<Long> collection = openLongs(kind);
        long empty = allocated();
        collection.addAll(LongStream.range(0, 30_000).boxed().toList());
        collection.clear();
        assertEquals(empty, allocated());
        collection.add(7L);
        assertEquals(List.of(7L), List.copyOf(collection));
        assertSound();
    }

    @ParameterizedTest
    @ValueSource(strings = {"hash", "tree", "list", "queue"})
    void aFullHeapLosesNothingAndCanBeEmptied(String kind) {
        reopen(quick().maxSize(Math.max(1 << 20, heap.stats().fileBytes())));
        Collection<Long> collection = openLongs(kind);
        long empty = allocated();
        int[] added = {0};
        assertThrows(HeapFullException.class, () -> {
            while (collection.add((long) added[0])) {
                added[0]++;
            }
        });
        assertEquals(added[0], collection.size());
        assertSound();
        for (long element = 0; element < added[0]; element++) {
            assertTrue(collection.remove(element));
        }
        assertEquals(empty, allocated());
    }

    @ParameterizedTest
    @ValueSource(strings = {"hash", "tree"})
    void valuesRunFromEmptyToLarge(String kind) {
        Map<Long, byte[]> map = map(kind);
        long empty = allocated();
        Random random = new Random(2);
        for (int length : new int[] {0, 1, 4, 5, 0, (1 << 20) - 1, 1 << 20, (1 << 20) - 4, 64 << 20, 3}) {
            byte[] value = new byte[length];
            random.nextBytes(value);
            map.put(1L, value);
            assertArrayEquals(value, map.get(1L));
        }
        map.remove(1L);
        assertNull(map.get(1L));
        assertEquals(empty, allocated());
    }

    @Test
    void keysMayBeLongAndNearlyEqual() {
        Collection<String> tree = PersistentTreeSet.open(heap, "tree", Codecs.STRING);
        Collection<String> hash = PersistentHashSet.open(heap, "hash", Codecs.STRING);
        List<String> keys = new ArrayList<>();
        for (int i = 0; i < 200; i++) {
            keys.add("k".repeat(4060 + i % 70) + i);
        }
        keys.addAll(List.of("", "k".repeat(2047), "k".repeat(2048)));
        tree.addAll(keys);
        hash.addAll(keys);
        Collections.sort(keys);
        assertTrue(keys.equals(new ArrayList<>(tree)));
        assertTrue(tree.containsAll(keys) && hash.containsAll(keys));
        assertSound();
    }

    private Map<Long, byte[]> map(String kind) {
        return kind.equals("hash")
                ? PersistentHashMap.open(heap, "c", Codecs.LONG, Codecs.BYTES)
                : PersistentTreeMap.open(heap, "c", Codecs.LONG, Codecs.BYTES);
    }
}
