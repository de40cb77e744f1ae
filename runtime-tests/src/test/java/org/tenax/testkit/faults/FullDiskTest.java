package org.tenax.testkit.faults;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.tenax.testkit.faults.Setups.SMALL;
import static org.tenax.testkit.faults.Setups.assertRefused;
import static org.tenax.testkit.faults.Setups.bytesAt;
import static org.tenax.testkit.faults.Setups.filled;
import static org.tenax.testkit.faults.Setups.post;
import static org.tenax.testkit.faults.Setups.posts;

import java.util.concurrent.atomic.AtomicLongArray;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.tenax.Heap;
import org.tenax.HeapFullException;
import org.tenax.HeapOptions;
import org.tenax.Transaction;
import org.tenax.core.heap.Heaps;
import org.tenax.core.host.SystemHost;
import org.tenax.testkit.contract.support.Crew;
import org.tenax.testkit.contract.support.Ledger;

/** A disk that fills at a chosen moment. {@link SmallFileSystemTest} has the real thing. */
class FullDiskTest {
    private static final int LARGER_THAN_THE_LOG = 200_000;

    private final Disk disk = new Disk();

    @ParameterizedTest
    @ValueSource(longs = {0, 40, 4096, 300_000})
    void creationIsRefusedAndWorksOnceThereIsRoom(long room) {
        disk.room = room;
        assertRefused(HeapFullException.class, () -> disk.open(SMALL), Disk.NAME);
        assertTrue(disk.closed);
        try (Heap heap = Disk.holding(disk.cached()).open(SMALL)) {
            assertEquals(3, post(heap, 3));
        }
    }

    @ParameterizedTest
    @MethodSource(Setups.SCHEMES_AND_LEVELS)
    void refusedGrowthLeavesTheTransactionIntact(HeapOptions options) {
        Heap heap = disk.open(options);
        disk.room = disk.size();
        heap.run(tx -> {
            post(heap, 2);
            assertRefused(HeapFullException.class, () -> tx.allocate(400_000), "400000", "No space");
            post(heap, 1);
        });
        try (Heap reopened = reopenStillFull(options)) {
            assertEquals(3, posts(reopened));
        }
        disk.room += 600_000;
        heap.run(tx -> tx.free(tx.allocate(400_000)));
        assertEquals(3, Ledger.in(heap).auditAndDrop()[0]);
    }

    @ParameterizedTest
    @MethodSource(Setups.SCHEMES_AND_LEVELS)
    void growthTakesTheLastOfTheRoom(HeapOptions options) {
        Heap heap = disk.open(options);
        disk.room = 900_000;
        assertThrows(HeapFullException.class, () -> {
            while (true) {
                heap.run(tx -> tx.allocate(20_000));
            }
        });
        // A transaction that has logged needs room for the log's move, too.
        assertTrue(disk.room - disk.size() < 20_000 + options.logSize(), "left: " + (disk.room - disk.size()));
    }

    @ParameterizedTest
    @MethodSource(Setups.SCHEMES_AND_LEVELS)
    void aTransactionThatTheLogCannotHoldAborts(HeapOptions options) {
        Heap heap = disk.open(options);
        long block = heap.call(tx -> tx.allocate(LARGER_THAN_THE_LOG));
        heap.run(tx -> tx.putBytes(block, filled(1000, 1), 0, 1000));
        byte[] before = bytesAt(heap, block, LARGER_THAN_THE_LOG);
        disk.room = disk.size();
        assertRefused(HeapFullException.class, () -> heap.run(tx -> overwrite(tx, block)), "log", "No space");
        assertArrayEquals(before, bytesAt(heap, block, LARGER_THAN_THE_LOG));
        post(heap, 1);
        try (Heap reopened = reopenStillFull(options)) {
            assertArrayEquals(before, bytesAt(reopened, block, LARGER_THAN_THE_LOG));
            assertEquals(1, posts(reopened));
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"undo", "undoredo", "lock-undo", "lock-undoredo"})
    void aStoreThatTheLogCannotHoldDoomsItsTransaction(String engine) {
        try (Heap heap = disk.open(SMALL.engine(engine))) {
            long block = heap.call(tx -> tx.allocate(LARGER_THAN_THE_LOG));
            disk.room = disk.size();
            try (Transaction tx = heap.begin()) {
                assertRefused(HeapFullException.class, () -> overwrite(tx, block), "abort");
                assertRefused(IllegalStateException.class, tx::commit, "can only abort", "No space");
            }
            assertArrayEquals(new byte[LARGER_THAN_THE_LOG], bytesAt(heap, block, LARGER_THAN_THE_LOG));
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"redo", "undo", "undoredo"})
    void checkpointsAndCloseNeedNoRoom(String engine) {
        HeapOptions options = SMALL.engine(engine).logSize(128 << 20);
        ManualHost host = new ManualHost();
        Heap heap = Heaps.open(disk, host, options);
        long block = heap.call(tx -> tx.allocate(8192));
        disk.room = disk.size();
        for (int round = 1; round <= 100; round++) {
            byte[] bytes = filled(8192, round);
            heap.run(tx -> tx.putBytes(block, bytes, 0, bytes.length));
            if (round > 50) {
                host.runBackground();
            }
        }
        assertTrue(heap.stats().checkpoints() > 1 && disk.refusedGrowths > 1);
        heap.close();
        try (Heap reopened = reopenStillFull(options)) {
            assertArrayEquals(filled(8192, 100), bytesAt(reopened, block, 8192));
        }
    }

    @ParameterizedTest
    @MethodSource(Setups.ENGINES)
    void writersThatMeetAFullDiskLoseNoCommit(HeapOptions options) {
        HeapOptions tinyLog = options.logSize(16 << 10);
        Heap heap = Heaps.open(disk, SystemHost.INSTANCE, tinyLog);
        Ledger ledger = Ledger.in(heap);
        disk.room = disk.size();
        AtomicLongArray acknowledged = new AtomicLongArray(Ledger.WRITERS);
        Crew.run(Ledger.WRITERS, writer -> {
            assertThrows(HeapFullException.class, () -> {
                while (true) {
                    acknowledged.set(writer, heap.call(tx -> ledger.post(writer)));
                }
            });
        });
        heap.close();
        try (Heap reopened = reopenStillFull(tinyLog)) {
            long[] found = Ledger.in(reopened).auditAndDrop();
            for (int writer = 0; writer < found.length; writer++) {
                assertEquals(acknowledged.get(writer), found[writer]);
            }
        }
    }

    private static void overwrite(Transaction tx, long block) {
        tx.putBytes(block, filled(LARGER_THAN_THE_LOG, 2), 0, LARGER_THAN_THE_LOG);
    }

    private Heap reopenStillFull(HeapOptions options) {
        Disk again = Disk.holding(disk.cached());
        again.room = 0;
        return again.open(options);
    }
}
