package org.tenax.testkit.contract;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.tenax.testkit.contract.Accesses.cell;
import static org.tenax.testkit.contract.Accesses.wordAt;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import org.tenax.Heap;
import org.tenax.HeapBusyException;
import org.tenax.Transaction;
import org.tenax.testkit.contract.support.Crew;

/** A writer that waits for another shows in the statistics, and {@code waitLimit} ends its wait. */
final class Waiting {
    private static final String HOLDER = "the-holder";

    private Waiting() {}

    @Clause(softwareOnly = true)
    static void aWaitPastTheLimitNamesTheHolder(Trial trial) {
        Duration limit = Duration.ofMillis(30);
        Heap heap = trial.openFastest(trial.options().waitLimit(limit));
        long cell = cell(heap);
        List<HeapBusyException> refusals = new ArrayList<>();
        AtomicInteger commits = new AtomicInteger();
        Thread.currentThread().setName(HOLDER);
        heap.run(tx -> {
            increment(tx, cell);
            // An optimistic engine lets the rival win until this body has lost often enough to get priority.
            if (refusals.isEmpty()) {
                Crew.run(1, unused -> {
                    long start = System.nanoTime();
                    try {
                        heap.run(rival -> increment(rival, cell));
                        commits.incrementAndGet();
                    } catch (HeapBusyException busy) {
                        refusals.add(busy);
                        assertTrue(System.nanoTime() - start >= limit.toNanos(), "It gave up early.");
                        assertFalse(heap.inTransaction());
                    }
                });
            }
        });
        assertEquals(1, refusals.size());
        String message = String.valueOf(refusals.get(0).getMessage());
        assertTrue(message.matches("(?s).*" + HOLDER + ".*\\d+ m?s.*"), message);
        assertNull(refusals.get(0).getCause());
        assertGoesOn(heap, cell, 2 + commits.get());
    }

    @Clause(softwareOnly = true)
    static void anInterruptEndsAWaitThatHasALimit(Trial trial) {
        Heap heap = trial.openFastest(trial.options().waitLimit(Duration.ofHours(1)));
        long cell = cell(heap);
        List<HeapBusyException> refusals = new ArrayList<>();
        AtomicInteger commits = new AtomicInteger();
        Crew.Job rival = unused -> {
            try {
                heap.run(tx -> increment(tx, cell));
                commits.incrementAndGet();
            } catch (HeapBusyException busy) {
                refusals.add(busy);
                assertTrue(Thread.interrupted(), "The interrupt flag was cleared.");
            }
        };
        holdUntilARivalWaits(heap, cell, rival, waiter -> {
            waiter.interrupt(0);
            waiter.close();
        });
        assertEquals(1, refusals.size());
        assertInstanceOf(InterruptedException.class, refusals.get(0).getCause());
        assertGoesOn(heap, cell, 2 + commits.get());
    }

    @Clause(softwareOnly = true)
    static void aWaitWithoutALimitOutlastsAnInterruptAndShowsInTheStatistics(Trial trial) {
        Heap heap = trial.openFastest(trial.options());
        long cell = cell(heap);
        AtomicInteger commits = new AtomicInteger();
        AtomicBoolean interrupted = new AtomicBoolean();
        Crew.Job rival = unused -> {
            heap.run(tx -> increment(tx, cell));
            commits.incrementAndGet();
            interrupted.compareAndSet(false, Thread.interrupted());
        };
        holdUntilARivalWaits(heap, cell, rival, waiter -> {
            waiter.interrupt(0);
            Crew.await(() -> heap.stats().oldestTransactionAge().toMillis() >= 20);
            Crew.await(() -> heap.stats().waitingWriters() == 1);
            assertTrue(waiter.isWorking());
        });
        assertTrue(interrupted.get(), "The interrupt flag was cleared.");
        assertGoesOn(heap, cell, 2 + commits.get());
    }

    /**
     * Increments the cell, and starts a rival from inside each attempt until one has to wait. An optimistic engine lets
     * the first few win. Returns when all have ended.
     */
    private static void holdUntilARivalWaits(Heap heap, long cell, Crew.Job rival, Consumer<Crew> whileItWaits) {
        List<Crew> rivals = new ArrayList<>();
        AtomicBoolean waited = new AtomicBoolean();
        heap.run(tx -> {
            increment(tx, cell);
            if (!waited.get()) {
                Crew crew = Crew.start(1, rival);
                rivals.add(crew);
                Crew.await(() -> {
                    waited.set(heap.stats().waitingWriters() > 0);
                    return waited.get() || !crew.isWorking();
                });
                if (waited.get()) {
                    whileItWaits.accept(crew);
                }
            }
        });
        rivals.forEach(Crew::close);
        assertTrue(waited.get(), "No rival had to wait.");
    }

    private static void assertGoesOn(Heap heap, long cell, long count) {
        assertEquals(count, wordAt(heap, cell));
        Crew.run(1, unused -> heap.run(tx -> increment(tx, cell)));
        assertEquals(count + 1, wordAt(heap, cell));
        assertEquals(0, heap.stats().waitingWriters());
        assertEquals(Duration.ZERO, heap.stats().oldestTransactionAge());
        assertTrue(heap.stats().failure().isEmpty());
    }

    private static void increment(Transaction tx, long cell) {
        tx.putLong(cell, tx.getLong(cell) + 1);
    }
}
