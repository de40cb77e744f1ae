package org.tenax.stm;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.ValueSource;
import org.tenax.HeapOptions;

/** Each test starts with one commit to line 0 stuck in its sync. */
@ParameterizedClass
@ValueSource(strings = {"redo", "undoredo", "lock", "lock-undoredo", "stm"})
class GroupCommitTest extends Fixture {
    private static final int CROWD = 20;

    private final CountDownLatch stuck = new CountDownLatch(1);
    private final CountDownLatch diskAnswers = new CountDownLatch(1);
    private final AtomicInteger syncs = new AtomicInteger();

    @Parameter
    String engine;

    private volatile boolean watching;
    private Future<?> first;

    @BeforeEach
    void stallACommit() {
        use(WatchedMedium.open(file(), HeapOptions.defaults().engine(engine), call -> {
            if (watching && call.equals("writeBack")) {
                syncs.incrementAndGet();
                stuck.countDown();
                awaitTrue(() -> diskAnswers.getCount() == 0);
            }
        }));
        watching = true;
        first = start(() -> heap.run(tx -> add(tx, 0, 1)));
        await(stuck);
    }

    @AfterEach
    void freeTheDisk() {
        diskAnswers.countDown();
        finish(first);
    }

    @Test
    void othersOverwriteItMeanwhileAndShareTheNextSync() {
        long before = heap.stats().commits();
        List<Future<?>> crowd = startAll(CROWD, thread -> heap.run(tx -> add(tx, 0, 1)));
        awaitTrue(() -> heap.stats().commits() == before + CROWD);
        assertFalse(first.isDone() || crowd.stream().anyMatch(Future::isDone));

        diskAnswers.countDown();
        crowd.forEach(Fixture::finish);
        assertEquals(2, syncs.get());
        assertEquals(CROWD + 1, valueOf(0));
    }

    @Test
    void aReadReturnsAtOnceAndWithoutIt() {
        elsewhere(() -> assertEquals(0, valueOf(0)));
        assertFalse(first.isDone());
        diskAnswers.countDown();
        finish(first);
        assertEquals(1, valueOf(0));
    }

    @Test
    void aTransactionSeesItAtOnceButReturnsOnlyOnceItIsDurable() {
        Thread[] reader = new Thread[1];
        CountDownLatch seen = new CountDownLatch(1);
        Future<?> read = start(() -> {
            heap.call(tx -> {
                assertEquals(1, tx.getLong(line(0)));
                reader[0] = Thread.currentThread();
                seen.countDown();
                return null;
            });
            assertEquals(0, diskAnswers.getCount());
            assertEquals(1, valueOf(0));
        });
        await(seen);
        awaitTrue(() -> read.isDone() || reader[0].getState() == Thread.State.TIMED_WAITING);
        diskAnswers.countDown();
        finish(read);
        assertEquals(1, syncs.get());
    }

    @Test
    void anInterruptedCommitterWaitsOnAndKeepsItsFlag() {
        long before = heap.stats().commits();
        Future<?> second = start(() -> {
            Thread.currentThread().interrupt();
            heap.run(tx -> add(tx, 0, 1));
            assertEquals(0, diskAnswers.getCount());
            assertTrue(Thread.interrupted());
        });
        awaitTrue(() -> heap.stats().commits() == before + 1);
        diskAnswers.countDown();
        finish(second);
        assertEquals(2, valueOf(0));
    }
}
