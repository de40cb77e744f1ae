package org.tenax.testkit.errors.real;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import org.tenax.Heap;
import org.tenax.HeapOptions;
import org.tenax.collections.Codecs;
import org.tenax.collections.PersistentHashMap;
import org.tenax.testkit.contract.support.Crew;

/** Puts values in one transaction until the Java heap is full, with more of it held elsewhere in each round. */
final class HugeTransaction {
    private static final int VALUE_BYTES = 64 << 10;
    private static final int MOST_ROOM = 3 << 20;

    private HugeTransaction() {}

    public static void main(String[] arguments) {
        Path directory = Child.start(arguments);
        int rounds = Child.rounds(arguments);
        for (String engine : Child.ENGINES) {
            Path file = directory.resolve(engine);
            HeapOptions options = HeapOptions.defaults().engine(engine);
            try (Heap heap = Heap.open(file, options)) {
                Map<Integer, byte[]> map = open(heap);
                for (int round = 0; round < rounds; round++) {
                    int key = -1 - round;
                    int room = MOST_ROOM / rounds * (rounds - round);
                    overfill(heap, map, room);
                    Crew.run(1, unused -> {
                        assertEquals(-1 - key, map.size(), engine);
                        map.put(key, new byte[1]);
                    });
                }
            }
            try (Heap heap = Heap.open(file, options)) {
                assertEquals(rounds, open(heap).size(), engine);
            }
        }
    }

    private static void overfill(Heap heap, Map<Integer, byte[]> map, int room) {
        byte[] value = new byte[VALUE_BYTES];
        Arrays.fill(value, (byte) 1);
        Ballast elsewhere = new Ballast();
        Ballast reserved = new Ballast();
        assertThrows(OutOfMemoryError.class, () -> {
            try {
                heap.run(tx -> {
                    reserved.add(room);
                    elsewhere.fill();
                    reserved.drop();
                    try {
                        for (int key = 0; ; key++) {
                            map.put(key, value);
                            elsewhere.add(VALUE_BYTES / 4); // An engine that writes in place needs little itself.
                        }
                    } finally {
                        elsewhere.fill(); // The abort finds no room at all.
                    }
                });
            } finally {
                elsewhere.drop();
            }
        });
    }

    private static Map<Integer, byte[]> open(Heap heap) {
        return PersistentHashMap.open(heap, "values", Codecs.INT, Codecs.BYTES);
    }
}
