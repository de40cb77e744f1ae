package org.tenax.testkit.faults;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.tenax.testkit.faults.Setups.SMALL;
import static org.tenax.testkit.faults.Setups.assertRefused;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.tenax.Heap;
import org.tenax.HeapOptions;
import org.tenax.Transaction;
import org.tenax.testkit.contract.support.Crew;
import org.tenax.testkit.contract.support.Ledger;

/** The debug option that holds every access against the live blocks. */
class CheckAccessTest {
    private static final HeapOptions CHECKED = SMALL.checkAccess(true);

    private final Disk disk = new Disk();

    @ParameterizedTest
    @ValueSource(ints = {9, 100, 5000, 20_001})
    void anOverrunByOneByteIsReportedAndNotMade(int size) {
        try (Heap heap = disk.open(CHECKED)) {
            long block = heap.call(tx -> {
                long made = tx.allocate(size);
                tx.allocate(size);
                assertOverruns(tx, made, size);
                return made;
            });
            Crew.run(1, unused -> heap.run(tx -> assertOverruns(tx, block, size)));
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {64, 20_480})
    void aUseAfterFreeIsReportedUnlessTheFreeAborted(int size) {
        try (Heap heap = disk.open(CHECKED)) {
            heap.run(tx -> tx.allocate(size));
            long block = heap.call(tx -> tx.allocate(size));
            try (Transaction tx = heap.begin()) {
                tx.putLong(block, 1);
                tx.free(block);
                assertDead(() -> tx.getLong(block));
            }
            heap.run(tx -> tx.putLong(block + size - 8, 1));
            heap.run(tx -> tx.free(block));
            assertDead(() -> heap.read(tx -> tx.getByte(block + size - 1)));
            assertDead(() -> heap.run(tx -> tx.putLong(block, 1)));
        }
    }

    @Test
    void aBlockFromAnAbortedTransactionIsDead() {
        try (Heap heap = disk.open(CHECKED)) {
            long block;
            try (Transaction tx = heap.begin()) {
                block = tx.allocate(8);
                tx.putLong(block, 1);
            }
            assertDead(() -> heap.read(tx -> tx.getLong(block)));
        }
    }

    @Test
    void aReusedAddressIsHeldToItsNewSize() {
        try (Heap heap = disk.open(CHECKED)) {
            long block = heap.call(tx -> tx.allocate(97));
            for (int size : new int[] {104, 99}) {
                heap.run(tx -> {
                    tx.free(block);
                    assertEquals(block, tx.allocate(size));
                });
                heap.run(tx -> tx.putByte(block + size - 1, (byte) 0));
            }
            heap.run(tx -> assertOverruns(tx, block, 99));
        }
    }

    @Test
    void afterReopeningABlockIsHeldToItsRoundedSize() {
        long block;
        try (Heap heap = disk.open(SMALL)) {
            block = heap.call(tx -> tx.allocate(100));
            heap.run(tx -> tx.allocate(100));
            assertEquals(0, (long) heap.read(tx -> tx.getLong(block + 100)));
        }
        try (Heap heap = disk.open(CHECKED.readOnly(true))) {
            assertEquals(0, (long) heap.read(tx -> tx.getLong(block + 96)));
            assertRefused(IndexOutOfBoundsException.class, () -> heap.read(tx -> tx.getLong(block + 97)), "104 bytes");
        }
    }

    @ParameterizedTest
    @MethodSource(Setups.ISOLATIONS)
    void correctThreadsGetNoFalseReport(HeapOptions options) {
        try (Heap heap = disk.open(options.checkAccess(true).logSize(16 << 10))) {
            long slots = heap.call(tx -> tx.allocate(64));
            Crew.run(Ledger.WRITERS, thread -> {
                for (int i = 0; i < 150; i++) {
                    long slot = slots + (thread + i) % 4 * 16;
                    int size = 97 + (thread + i) % 7;
                    heap.run(tx -> {
                        if (tx.getLong(slot) != 0) {
                            assertEquals(1, tx.getByte(tx.getLong(slot) + tx.getLong(slot + 8) - 1));
                            tx.free(tx.getLong(slot));
                        }
                        tx.putLong(slot, tx.allocate(size));
                        tx.putLong(slot + 8, size);
                        tx.putByte(tx.getLong(slot) + size - 1, (byte) 1);
                    });
                }
            });
        }
    }

    private static void assertOverruns(Transaction tx, long block, int size) {
        String words = "overruns the block of " + size + " bytes at " + block;
        assertRefused(IndexOutOfBoundsException.class, () -> tx.getByte(block + size), words);
        assertRefused(IndexOutOfBoundsException.class, () -> tx.putLong(block + size - 7, -1), words);
        assertRefused(
                IndexOutOfBoundsException.class, () -> tx.getBytes(block, new byte[size + 1], 0, size + 1), words);
        assertEquals(0, tx.getLong(block + size - 8));
    }

    private static void assertDead(Executable access) {
        assertRefused(IndexOutOfBoundsException.class, access, "use after free");
    }
}
