package org.tenax.lock;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.Phaser;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.locks.LockSupport;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.ValueSource;
import org.tenax.ConflictException;
import org.tenax.Durability;
import org.tenax.Heap;
import org.tenax.HeapOptions;
import org.tenax.Transaction;

@ParameterizedClass
@ValueSource(strings = {"lock", "lock-undo", "lock-undoredo"})
@Timeout(value = 60, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class TwoPhaseLockingTest {
    private final ExecutorService threads = Executors.newCachedThreadPool();

    @Parameter
    String engine;

    @TempDir
    Path directory;

    private Heap heap;
    private long x;
    private long y;

    @BeforeEach
    void open() {
        heap = Heap.open(
                directory.resolve("test.heap"),
                HeapOptions.defaults().engine(engine).durability(Durability.PROCESS));
        x = heap.call(tx -> tx.allocate(1024));
        y = x + 64;
    }

    @AfterEach
    void close() {
        threads.shutdown();
        heap.close();
    }

    @Test
    void onlyTheEngineWithoutRedoDataRefusesDelayed() {
        HeapOptions delayed = HeapOptions.defaults().engine(engine).durability(Durability.DELAYED);
        boolean refused = false;
        try {
            Heap.open(directory.resolve("delayed.heap"), delayed).close();
        } catch (IllegalArgumentException e) {
            refused = true;
        }
        assertEquals(engine.equals("lock-undo"), refused);
    }

    @Test
    void aCycleOfThreeIsBrokenAndItsVictimRetried() throws Exception {
        Phaser allHoldOne = once(3);
        List<Callable<Object>> cycle = new ArrayList<>();
        for (int i = 0; i < 3; i++) {
            long first = x + 64 * i;
            long second = x + 64 * ((i + 1) % 3);
            cycle.add(Executors.callable(() -> heap.run(tx -> {
                increment(tx, first);
                allHoldOne.arriveAndAwaitAdvance();
                increment(tx, second);
            })));
        }
        for (Future<Object> done : threads.invokeAll(cycle)) {
            done.get();
        }
        assertEquals(List.of(2L, 2L, 2L), List.of(valueAt(x), valueAt(y), valueAt(y + 64)));
        assertTrue(heap.stats().conflicts() > 0);
    }

    @Test
    void aDeadlockOfBegunTransactionsIsAConflict() throws Exception {
        Phaser bothRead = once(2);
        Callable<Long> upgrade = () -> {
            try (Transaction tx = heap.begin()) {
                long value = tx.getLong(x);
                bothRead.arriveAndAwaitAdvance();
                tx.putLong(x, value + 1);
                tx.commit();
                return 1L;
            } catch (ConflictException e) {
                return 0L;
            }
        };
        List<Future<Long>> commits = threads.invokeAll(List.of(upgrade, upgrade));
        assertEquals(commits.get(0).get() + commits.get(1).get(), valueAt(x));
        assertTrue(valueAt(x) < 2);
    }

    @Test
    void aBegunTransactionGivesUpOnAnIdleHolder() throws Exception {
        try (Transaction holder = heap.begin()) {
            holder.putLong(x, 1);
            holder.getLong(y);
            threads.submit(() -> {
                        assertThrows(ConflictException.class, () -> heap.begin().getLong(x));
                        assertThrows(ConflictException.class, () -> heap.begin().putLong(y, 1));
                    })
                    .get();
            holder.commit();
        }
        assertEquals(1, valueAt(x));
    }

    @Test
    void aRetryWaitsForAnIdleHolderWithoutItsOtherLocks() throws Exception {
        Future<?> waiter;
        try (Transaction idle = heap.begin()) {
            idle.getLong(x);
            waiter = threads.submit(() -> heap.run(tx -> {
                increment(tx, y);
                increment(tx, x);
            }));
            awaitConflict();
            threads.submit(() -> heap.run(tx -> tx.putLong(y, tx.getLong(y) + tx.getLong(x) + 10)))
                    .get();
            assertFalse(waiter.isDone());
            idle.putLong(x, 5);
            idle.commit();
        }
        waiter.get();
        assertEquals(List.of(6L, 11L), List.of(valueAt(x), valueAt(y)));
        assertTrue(heap.stats().conflicts() <= 3);
    }

    @Test
    void readersGetPastAWriterThatWaitsForAnIdleReader() throws Exception {
        Future<?> writer;
        try (Transaction idle = heap.begin()) {
            idle.getLong(x);
            writer = threads.submit(() -> heap.run(tx -> tx.putLong(x, 1)));
            threads.submit(() -> {
                        // The first conflict is the writer's, the second that of a read which met its claim.
                        while (heap.stats().conflicts() < 2) {
                            assertEquals(0, (long) heap.call(tx -> tx.getLong(x)));
                        }
                    })
                    .get();
        }
        writer.get();
        assertEquals(1, valueAt(x));
    }

    @Test
    void aWriterGetsPastReadersThatAlwaysOverlap() throws Exception {
        AtomicBoolean stop = new AtomicBoolean();
        Phaser reading = once(5);
        List<Future<?>> readers = new ArrayList<>();
        for (int i = 0; i < 4; i++) {
            long nanos = 9_000_000 + i * 1_700_000;
            readers.add(threads.submit(() -> {
                while (!stop.get()) {
                    heap.call(tx -> {
                        long value = tx.getLong(x);
                        reading.arriveAndAwaitAdvance();
                        LockSupport.parkNanos(nanos);
                        return value;
                    });
                }
            }));
        }
        reading.arriveAndAwaitAdvance();
        heap.run(tx -> increment(tx, x));
        stop.set(true);
        for (Future<?> reader : readers) {
            reader.get();
        }
        assertEquals(1, valueAt(x));
    }

    @Test
    void aBlockIsNotReusedUnderItsReader() throws Exception {
        long block = heap.call(tx -> tx.allocate(64 << 10));
        heap.run(tx -> tx.putLong(block + 8192, 7));
        Future<Long> reused;
        try (Transaction reader = heap.begin()) {
            assertEquals(7, reader.getLong(block + 8192));
            reused = threads.submit(() -> {
                heap.run(tx -> tx.free(block));
                return heap.call(tx -> tx.allocate(64 << 10));
            });
            awaitConflict();
            assertEquals(7, reader.getLong(block + 8192));
        }
        assertEquals(block, reused.get());
        assertEquals(0, valueAt(block + 8192));
    }

    /** Returns a barrier that stays open once all have met, so that a retry passes it. */
    private static Phaser once(int parties) {
        return new Phaser(parties) {
            @Override
            protected boolean onAdvance(int phase, int registered) {
                return true;
            }
        };
    }

    private void awaitConflict() {
        while (heap.stats().conflicts() == 0) {
            LockSupport.parkNanos(1_000_000);
        }
    }

    private static void increment(Transaction tx, long address) {
        tx.putLong(address, tx.getLong(address) + 1);
    }

    private long valueAt(long address) {
        return heap.read(tx -> tx.getLong(address));
    }
}
