package org.tenax.testkit.faults;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.tenax.testkit.faults.Setups.SMALL;
import static org.tenax.testkit.faults.Setups.assertRefused;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.tenax.Heap;
import org.tenax.HeapFullException;
import org.tenax.HeapOptions;
import org.tenax.testkit.contract.support.Crew;

/** A heap at its size limit. */
class FullHeapTest extends WithFiles {
    private static final int MAX_SIZE = 4 << 20;

    @ParameterizedTest
    @MethodSource(Setups.ENGINES)
    void freesThousandsOfBlocksAtOnceAndTheSpaceServesAnotherSize(HeapOptions options) {
        try (Heap heap = Heap.open(file, options.maxSize(MAX_SIZE).logSize(4096))) {
            List<Long> blocks = fill(heap, 512);
            assertTrue(blocks.size() > 7000, blocks.size() + " blocks");
            assertTrue(file.toFile().length() <= MAX_SIZE, file.toFile().length() + " bytes");
            assertRefused(HeapFullException.class, () -> heap.run(tx -> tx.allocate(512)), file, "maxSize");

            Collections.shuffle(blocks, new Random(1));
            heap.run(tx -> blocks.forEach(tx::free));
            assertEquals(0, heap.stats().allocatedBytes());
            assertTrue(file.toFile().length() <= MAX_SIZE, file.toFile().length() + " bytes");
            heap.run(tx -> tx.allocate(blocks.size() * 512L));
        }
    }

    @ParameterizedTest
    @MethodSource(Setups.ISOLATIONS)
    void isFullOnlyWhenEveryThreadsSpaceIsUsed(HeapOptions options) {
        try (Heap heap = Heap.open(file, options.maxSize(1 << 20))) {
            List<Long> alone = fill(heap, 2048);
            heap.run(tx -> alone.forEach(tx::free));
            List<Long> together = Collections.synchronizedList(new ArrayList<>());
            Crew.run(4, thread -> together.addAll(fill(heap, 2048)));
            together.addAll(fill(heap, 2048));
            assertEquals(
                    alone.stream().sorted().toList(), together.stream().sorted().toList());
        }
    }

    @Test
    void aRefusedRootLeavesTheTransactionIntact() {
        try (Heap heap = Heap.open(file, SMALL.maxSize(512 << 10))) {
            List<String> names = new ArrayList<>();
            heap.run(tx -> assertThrows(HeapFullException.class, () -> {
                while (true) {
                    tx.setRoot("root " + names.size(), 1);
                    names.add("root " + names.size());
                }
            }));
            assertEquals(names.stream().sorted().toList(), heap.read(tx -> List.copyOf(tx.rootNames(""))));
            heap.run(tx -> {
                tx.setRoot(names.get(0), 0);
                tx.setRoot("another", 1);
            });
        }
    }

    @Test
    void aHeapAlreadyPastTheLimitOpensAndFrees() {
        long block;
        try (Heap heap = Heap.open(file, SMALL)) {
            block = heap.call(tx -> tx.allocate(MAX_SIZE));
        }
        try (Heap heap = Heap.open(file, SMALL.maxSize(512 << 10))) {
            assertThrows(HeapFullException.class, () -> heap.run(tx -> tx.allocate(MAX_SIZE)));
            heap.run(tx -> tx.free(block));
            assertEquals(block, (long) heap.call(tx -> tx.allocate(MAX_SIZE)));
        }
    }

    private static List<Long> fill(Heap heap, int size) {
        List<Long> blocks = new ArrayList<>();
        for (int batch : new int[] {16, 1}) {
            assertThrows(HeapFullException.class, () -> {
                while (true) {
                    blocks.addAll(heap.call(tx -> LongStream.range(0, batch)
                            .mapToObj(unused -> tx.allocate(size))
                            .toList()));
                }
            });
        }
        return blocks;
    }
}
