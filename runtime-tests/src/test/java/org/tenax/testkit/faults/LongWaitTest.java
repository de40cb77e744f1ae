package org.tenax.testkit.faults;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.tenax.testkit.faults.Setups.SMALL;
import static org.tenax.testkit.faults.Setups.assertRefused;

import java.time.Duration;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.CyclicBarrier;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.logging.Handler;
import java.util.logging.LogRecord;
import java.util.logging.Logger;
import org.junit.jupiter.api.Test;
import org.tenax.Heap;
import org.tenax.HeapBusyException;
import org.tenax.HeapOptions;
import org.tenax.Transaction;
import org.tenax.testkit.contract.support.Crew;

/** Waits that would never end by themselves. */
class LongWaitTest extends WithFiles {
    private static final HeapOptions LIMITED = SMALL.waitLimit(Duration.ofMillis(100));

    @Test
    void withoutALimitItIsLoggedOnceWithTheHoldersStack() {
        List<String> logged = new CopyOnWriteArrayList<>();
        Logger logger = Logger.getLogger("org.tenax");
        Handler handler = new Handler() {
            @Override
            public void publish(LogRecord record) {
                if (record.getMessage().startsWith(file + " is busy")) {
                    logged.add(record.getMessage());
                }
            }

            @Override
            public void flush() {}

            @Override
            public void close() {}
        };
        logger.addHandler(handler);
        logger.setUseParentHandlers(false);
        try (Heap heap = Heap.open(file, SMALL)) {
            Crew waiters = heap.call(tx -> {
                Crew started =
                        Crew.start(3, unused -> heap.run(other -> other.setRoot("count", other.root("count") + 1)));
                Crew.await(() -> !logged.isEmpty());
                long end = System.nanoTime() + 600_000_000;
                Crew.await(() -> System.nanoTime() - end > 0);
                return started;
            });
            waiters.close();
            assertEquals(3, (long) heap.read(tx -> tx.root("count")));
        } finally {
            logger.setUseParentHandlers(true);
            logger.removeHandler(handler);
        }
        assertEquals(1, logged.size());
        assertTrue(logged.get(0).contains(Thread.currentThread().getName()), logged.get(0));
        assertTrue(logged.get(0).contains("LongWaitTest.withoutALimitItIsLoggedOnce"), logged.get(0));
    }

    @Test
    void aBodyThatWaitsForAnotherThreadsWriteIsTold() {
        try (Heap heap = Heap.open(file, LIMITED)) {
            String holder = Thread.currentThread().getName();
            heap.run(tx -> Crew.run(
                    2,
                    unused -> assertRefused(HeapBusyException.class, () -> heap.run(other -> {}), holder, "open for")));
        }
    }

    @Test
    void twoHeapsNestedInOppositeOrdersDoNotHang() {
        try (Heap one = Heap.open(file, LIMITED);
                Heap other = Heap.open(directory.file("other.heap"), LIMITED)) {
            CyclicBarrier bothHoldOne = new CyclicBarrier(2);
            AtomicInteger refused = new AtomicInteger();
            Crew.run(2, thread -> {
                try (Transaction outer = (thread == 0 ? one : other).begin()) {
                    bothHoldOne.await();
                    (thread == 0 ? other : one).run(inner -> inner.setRoot("done", 1));
                    outer.commit();
                } catch (HeapBusyException e) {
                    refused.incrementAndGet();
                }
            });
            assertTrue(refused.get() > 0);
        }
    }

    @Test
    void aCrowdBehindAnIdleTransactionStopsNoOtherWriter() {
        try (Heap heap = Heap.open(file, SMALL.engine("lock"))) {
            long block = heap.call(tx -> tx.allocate(128));
            Crew crowd = heap.call(idle -> {
                idle.putLong(block, 1);
                Crew started = Crew.start(40, unused -> heap.run(tx -> tx.putLong(block, tx.getLong(block) + 1)));
                Crew.await(() -> heap.stats().waitingWriters() == 40);
                Crew.run(1, unused -> Setups.post(heap, 200));
                return started;
            });
            crowd.close();
            assertEquals(41, (long) heap.read(tx -> tx.getLong(block)));
        }
    }
}
