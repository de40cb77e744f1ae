package org.tenax.testkit.contract;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.tenax.Heap;
import org.tenax.HeapOptions;
import org.tenax.core.alloc.Layout;

class LargeSizesTest {
    private static final int MEGABYTE = 1_000_000;
    private static final int MEGABYTES = 200;

    @TempDir
    Path directory;

    @Test
    void aTransactionOf200MegabytesCommitsAndTheLogShrinksAgain() {
        commitLarge("redo");
    }

    @Tag("soak")
    @ParameterizedTest
    @ValueSource(strings = {"undo", "undoredo", "lock-undoredo", "stm"})
    void soDoesOneUnderTheOtherEngines(String engine) {
        commitLarge(engine);
    }

    @Tag("soak")
    @Test
    void aHeapAndABlockPassFourGibibytes() {
        Path file = directory.resolve("huge.heap");
        long size = (1L << 32) + (64 << 20);
        long block;
        long small;
        try (Heap heap = Heap.open(file)) {
            block = heap.call(tx -> tx.allocate(size));
            small = heap.call(tx -> tx.allocate(8));
            assertTrue(small > 1L << 32 && heap.stats().fileBytes() > size);
            heap.run(tx -> tx.setRoot("small", small));
            for (long spot : spots()) {
                heap.run(tx -> tx.putBytes(spot - MEGABYTE / 2, chunk(spot), 0, MEGABYTE));
            }
        }
        try (Heap heap = Heap.open(file, HeapOptions.defaults().engine("undoredo"))) {
            assertEquals(size + 16, heap.stats().allocatedBytes());
            assertEquals(small, (long) heap.read(tx -> tx.root("small")));
            heap.run(tx -> tx.putLong(small, 7));
            for (long spot : spots()) {
                assertArrayEquals(chunk(spot), heap.read(tx -> Accesses.bytesOf(tx, spot - MEGABYTE / 2, MEGABYTE)));
            }
            heap.run(tx -> tx.free(block));
            assertEquals(7, Accesses.wordAt(heap, small));
            assertEquals(16, heap.stats().allocatedBytes());
        }
    }

    /** Returns the addresses at which an address, or its offset in the file, reaches 2^31 and 2^32. */
    private static long[] spots() {
        return new long[] {
            1L << 31,
            1L << 32,
            Layout.addressOf(Layout.pagesBefore(1L << 31)),
            Layout.addressOf(Layout.pagesBefore(1L << 32))
        };
    }

    private void commitLarge(String engine) {
        Path file = directory.resolve("large.heap");
        HeapOptions options = HeapOptions.defaults().engine(engine).logSize(4 << 20);
        long block;
        try (Heap heap = Heap.open(file, options)) {
            block = heap.call(tx -> tx.allocate((long) MEGABYTES * MEGABYTE));
            long before = file.toFile().length();
            heap.run(tx -> {
                for (long i = 0; i < MEGABYTES; i++) {
                    tx.putBytes(block + i * MEGABYTE, chunk(i), 0, MEGABYTE);
                }
            });
            assertTrue(heap.stats().logBytes() <= options.logSize());
            assertTrue(file.toFile().length() <= before + options.logSize());
        }
        try (Heap heap = Heap.open(file, options)) {
            for (long i = 0; i < MEGABYTES; i++) {
                long address = block + i * MEGABYTE;
                assertArrayEquals(chunk(i), heap.read(tx -> Accesses.bytesOf(tx, address, MEGABYTE)));
            }
        }
    }

    private static byte[] chunk(long seed) {
        byte[] bytes = new byte[MEGABYTE];
        new SplittableRandom(seed).nextBytes(bytes);
        return bytes;
    }
}
