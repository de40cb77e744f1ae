package org.tenax.testkit.contract;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.tenax.testkit.contract.Accesses.cell;
import static org.tenax.testkit.contract.Accesses.wordAt;

import java.util.ArrayList;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.stream.LongStream;
import org.tenax.Heap;
import org.tenax.Transaction;
import org.tenax.testkit.contract.support.Crew;

/** The actions of {@link Transaction#afterCommit} run once for a commit, and never for anything else. */
final class AfterCommitActions {
    private AfterCommitActions() {}

    @Clause
    static void actionsRunOnceInOrderOutsideTheTransaction(Trial trial) {
        trial.atEachLevel(trial.options(), heap -> {
            long cell = cell(heap);
            List<Object> ran = new ArrayList<>();
            heap.run(tx -> {
                tx.afterCommit(() -> ran.add(Thread.currentThread()));
                heap.run(joined -> joined.afterCommit(() -> ran.add(heap.inTransaction())));
                tx.putLong(cell, 2);
                tx.afterCommit(() -> ran.add(wordAt(heap, cell)));
                // Another writer can go on, so the locks are released.
                tx.afterCommit(() -> Crew.run(1, unused -> heap.run(other -> other.putLong(cell, 3))));
                tx.afterCommit(() -> ran.add(wordAt(heap, cell)));
                assertEquals(List.of(), ran);
            });
            heap.run(tx -> tx.putLong(cell, 4));
            assertEquals(List.of(Thread.currentThread(), false, 2L, 3L), ran);
        });
    }

    @Clause
    static void anActionMayCommitWithActionsOfItsOwn(Trial trial) {
        Heap heap = trial.open();
        long cell = cell(heap);
        List<String> ran = new ArrayList<>();
        try (Transaction tx = heap.begin()) {
            tx.afterCommit(() -> heap.run(next -> {
                next.putLong(cell, 2);
                next.afterCommit(() -> ran.add("inner"));
            }));
            tx.afterCommit(() -> ran.add("outer"));
            tx.commit();
            assertEquals(List.of("inner", "outer"), ran);
        }
        assertEquals(2, ran.size());
        assertEquals(2, wordAt(heap, cell));
    }

    @Clause
    static void anAbortDropsThem(Trial trial) {
        Heap heap = trial.open();
        long cell = cell(heap);
        List<String> ran = new ArrayList<>();
        try (Transaction tx = heap.begin()) {
            tx.afterCommit(() -> ran.add("aborted"));
            tx.abort();
        }
        try (Transaction tx = heap.begin()) {
            tx.afterCommit(() -> ran.add("closed"));
        }
        assertThrows(
                ArithmeticException.class,
                () -> heap.run(tx -> {
                    tx.afterCommit(() -> ran.add("thrown"));
                    throw new ArithmeticException();
                }));
        heap.run(tx -> {
            tx.putLong(cell, 2);
            tx.afterCommit(() -> ran.add("committed"));
        });
        assertEquals(List.of("committed"), ran);
    }

    /** Under an engine with concurrent writers, the nap makes attempts lose. */
    @Clause
    static void aLostAttemptDropsThem(Trial trial) {
        Heap heap = trial.openFastest(trial.options());
        long cell = cell(heap);
        Queue<Long> counts = new ConcurrentLinkedQueue<>();
        int rounds = trial.scaled(40);
        Crew.run(3, thread -> {
            for (int i = 0; i < rounds; i++) {
                heap.run(tx -> {
                    long count = tx.getLong(cell);
                    tx.afterCommit(() -> counts.add(count));
                    Concurrency.nap();
                    tx.putLong(cell, count + 1);
                });
            }
        });
        assertEquals(
                LongStream.rangeClosed(1, 3L * rounds).boxed().toList(),
                counts.stream().sorted().toList());
    }

    @Clause
    static void aThrowFromOneStopsNeitherTheCommitNorTheOthers(Trial trial) {
        Heap heap = trial.open();
        long cell = cell(heap);
        List<String> ran = new ArrayList<>();
        long result = heap.call(tx -> {
            tx.putLong(cell, 2);
            tx.afterCommit(() -> {
                ran.add("throwing");
                throw new Expected();
            });
            tx.afterCommit(() -> ran.add("next"));
            return 7L;
        });
        assertEquals(7, result);
        assertEquals(List.of("throwing", "next"), ran);
        assertEquals(2, wordAt(heap, cell));
        assertTrue(heap.stats().failure().isEmpty());
    }

    /** It is logged, so it has no stack trace. */
    private static final class Expected extends RuntimeException {
        private static final long serialVersionUID = 1L;

        Expected() {
            super("The engine contract throws this on purpose.", null, false, false);
        }
    }
}
