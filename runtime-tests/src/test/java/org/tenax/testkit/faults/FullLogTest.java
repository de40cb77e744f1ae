package org.tenax.testkit.faults;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.tenax.testkit.faults.Setups.SMALL;
import static org.tenax.testkit.faults.Setups.bytesAt;
import static org.tenax.testkit.faults.Setups.filled;

import java.util.Arrays;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.tenax.Durability;
import org.tenax.Heap;
import org.tenax.HeapOptions;
import org.tenax.Transaction;
import org.tenax.core.heap.Heaps;
import org.tenax.core.host.SystemHost;
import org.tenax.core.medium.Barrier;
import org.tenax.testkit.contract.support.Crew;

/** A full log makes writers wait, and grows only for a transaction that it cannot hold. */
class FullLogTest {
    private static final int LARGE = 200_000;

    private final Disk disk = new Disk();

    @Test
    void aWriterWaitsForAStalledCheckpoint() {
        int commits = 200;
        Semaphore stall = new Semaphore(0);
        AtomicInteger done = new AtomicInteger();
        AtomicReference<Thread> writer = new AtomicReference<>(Thread.currentThread());
        try (Heap heap = Heaps.open(disk, SystemHost.INSTANCE, SMALL.durability(Durability.DELAYED))) {
            long block = heap.call(tx -> tx.allocate(1024));
            disk.onBarrier = barrier -> stall.acquireUninterruptibly(barrier == Barrier.CHECKPOINT_DATA ? 1 : 0);
            Crew crew = Crew.start(1, unused -> {
                writer.set(Thread.currentThread());
                while (done.get() < commits) {
                    heap.run(tx -> tx.putBytes(block, filled(1024, done.get() + 1), 0, 1024));
                    done.incrementAndGet();
                }
            });
            try (crew) {
                Crew.await(() -> done.get() == commits || (stall.hasQueuedThreads() && waitsForRoom(writer.get())));
                long used = heap.stats().logUsedBytes();
                int stalledAt = done.get();
                stall.release(commits);
                assertTrue(stalledAt < 64, stalledAt + " commits of 1 KiB in a log of 64 KiB");
                assertTrue(used > 60 << 10 && used <= 64 << 10, used + " bytes used");
            }
            assertEquals(64 << 10, heap.stats().logBytes());
            assertArrayEquals(filled(1024, commits), bytesAt(heap, block, 1024));
        }
    }

    @ParameterizedTest
    @MethodSource(Setups.SCHEMES_AND_LEVELS)
    void aTransactionLargerThanTheLogIsAtomicAndGivesTheSpaceBack(HeapOptions options) {
        Heap heap = disk.open(options);
        long block = heap.call(tx -> tx.allocate(LARGE));
        long sizeBefore = disk.size();
        heap.run(tx -> tx.putBytes(block, filled(LARGE, 1), 0, LARGE));
        assertTrue(disk.size() <= sizeBefore, disk.size() + " bytes after a commit");
        try (Transaction tx = heap.begin()) {
            tx.putBytes(block, filled(LARGE, 2), 0, LARGE);
            assertArrayEquals(
                    filled(LARGE, 1), bytesAt(Disk.holding(disk.cached()).open(options), block, LARGE));
        }
        assertArrayEquals(filled(LARGE, 1), bytesAt(heap, block, LARGE));
        assertTrue(disk.size() <= sizeBefore, disk.size() + " bytes after an abort");
    }

    @ParameterizedTest
    @ValueSource(strings = {"undo", "undoredo"})
    void aNewBlockNeedsNoUndoDataHoweverManyFreesCameBefore(String engine) {
        try (Heap heap = disk.open(SMALL.engine(engine))) {
            long[] blocks = heap.call(
                    tx -> LongStream.range(0, 100).map(i -> tx.allocate(64)).toArray());
            heap.run(tx -> {
                Arrays.stream(blocks).skip(1).forEach(tx::free);
                tx.allocate(LARGE);
                assertTrue(heap.stats().logUsedBytes() < LARGE / 10);
            });
        }
    }

    private static boolean waitsForRoom(Thread thread) {
        return Arrays.stream(thread.getStackTrace())
                .anyMatch(frame -> frame.getMethodName().equals("makeRoom"));
    }
}
