package org.tenax.hw.runtime;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.util.Arrays;
import java.util.Objects;
import java.util.function.IntSupplier;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.tenax.ConflictException;
import org.tenax.Heap;
import org.tenax.HeapOptions;
import org.tenax.Transaction;
import org.tenax.core.alloc.Layout;
import org.tenax.core.engine.Engine;
import org.tenax.core.engine.Worker;
import org.tenax.core.heap.Heaps;
import org.tenax.core.host.SystemHost;
import org.tenax.core.host.Waiter;
import org.tenax.hw.Runs;
import org.tenax.hw.support.MachineProperties;

/** A new block reads as zero, although the machine zeroes it late, or only where it sees old data. */
class NewBlocksTest {
    private static Heap open(RamMedium file, String engine) {
        return Heaps.open(file, SystemHost.INSTANCE, HeapOptions.defaults().engine(engine));
    }

    /** Under the HTM, the block of 2 KB overflows to the fallback while its zeros are stored. */
    @ParameterizedTest
    @CsvSource({"hw-fwb, 64", "hw-loc, 2048", "hw-htm-undo, 2048", "hw-htm-redo, 2048", "hw-htm-redo, 32768"})
    void aReusedBlockIsZeroWhereItWasNotWrittenAlsoAfterAnAbortAndACrash(String engine, int size) {
        RamMedium file = new RamMedium();
        byte[] old = new byte[size];
        Arrays.fill(old, (byte) -1);
        byte[] expected = new byte[size];
        expected[11] = 5;
        try (MachineProperties properties = new MachineProperties(Runs.TINY);
                Heap heap = open(file, engine)) {
            long block = heap.call(tx -> tx.allocate(size));
            heap.run(tx -> tx.putBytes(block, old, 0, size));
            try (Transaction tx = heap.begin()) {
                tx.free(block);
                assertEquals(block, tx.allocate(size));
            }
            assertArrayEquals(old, heap.call(tx -> bytes(tx, block, size)));
            heap.run(tx -> tx.free(block));
            heap.run(tx -> {
                assertEquals(block, tx.allocate(size));
                tx.putByte(block + 11, (byte) 5);
                assertArrayEquals(Arrays.copyOf(expected, 64), bytes(tx, block, 64));
            });
            try (Heap crashed = open(file.copy(), engine)) {
                assertArrayEquals(expected, crashed.call(tx -> bytes(tx, block, size)));
            }
        }
    }

    @Test
    void theSearchOfALargeBlockDoesNotTrustZerosThatMayBeTakenBack() {
        try (MachineProperties properties = new MachineProperties(Runs.TINY);
                Heap heap = open(new RamMedium(), "hw-htm-undo")) {
            long address = heap.call(tx -> tx.allocate(64 << 10));
            heap.run(tx -> tx.putLong(address + 128, 7));
            long block = Layout.offsetOf(address);
            Engine engine = Objects.requireNonNull(Heaps.engineOf(heap));
            Worker loser = engine.newWorker(1, waiter(1));
            Worker other = engine.newWorker(2, waiter(2));
            loser.begin(false, 0);
            loser.load(block + 64);
            other.begin(false, 0);
            for (int way = 1; way <= 8; way++) {
                other.load(block + 64 + 512 * way); // Evicts the first one's line, and then overflows to the lock.
            }
            other.store(block + 128, 0);
            assertThrows(ConflictException.class, () -> loser.clear(block, 32 << 10, true));
            other.rollBack();
            loser.rollBack();
            assertEquals(7, (long) heap.read(tx -> tx.getLong(address + 128)));
        }
    }

    private static Waiter waiter(int number) {
        return new Waiter(number, SystemHost.INSTANCE, new Waiter.Supervisor() {
            @Override
            public void checkOpen() {}

            @Override
            public long remainingNanos(int waiter, IntSupplier holder, long waitedNanos) {
                return Long.MAX_VALUE;
            }
        });
    }

    private static byte[] bytes(Transaction tx, long block, int size) {
        byte[] bytes = new byte[size];
        tx.getBytes(block, bytes, 0, size);
        return bytes;
    }
}
