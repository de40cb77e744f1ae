package org.tenax.stm;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.util.concurrent.CountDownLatch;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.tenax.ConflictException;
import org.tenax.ReadTransaction;
import org.tenax.Transaction;

class StmTest extends Fixture {
    @BeforeEach
    void openHeap() {
        open("stm");
    }

    @Test
    void aLostUpdateIsAConflict() {
        Transaction tx = heap.begin();
        add(tx, 0, 1);
        incrementElsewhere(0);
        assertThrows(ConflictException.class, tx::commit);
        assertEquals(1, valueOf(0));
    }

    @Test
    void writeSkewIsAConflict() {
        Transaction tx = heap.begin();
        tx.putLong(line(1), tx.getLong(line(0)) + 1);
        elsewhere(() -> heap.run(other -> other.putLong(line(0), other.getLong(line(1)) + 1)));
        assertThrows(ConflictException.class, tx::commit);
        assertEquals(0, valueOf(1));
    }

    @Test
    void aDoomedTransactionLosesBeforeItSeesAnImpossibleState() {
        Transaction tx = heap.begin();
        tx.getLong(line(0));
        incrementElsewhere(0, 1);
        assertThrows(ConflictException.class, () -> tx.getLong(line(1)));
    }

    @Test
    void aBulkReadIsValidatedToo() {
        Transaction tx = heap.begin();
        tx.getBytes(line(0) + 60, new byte[8], 0, 8);
        incrementElsewhere(1, 5);
        assertThrows(ConflictException.class, () -> tx.getBytes(line(4), new byte[65], 0, 65));
    }

    @Test
    void aChangeSeenThroughAThirdWorkerIsNoticed() {
        Transaction tx = heap.begin();
        tx.getLong(line(0));
        elsewhere(() -> heap.run(third -> {
            incrementElsewhere(0);
            third.putLong(line(1), third.getLong(line(0)));
        }));
        assertThrows(ConflictException.class, () -> tx.getLong(line(1)));
    }

    @Test
    void aSnapshotMovesOnWhileItsReadsStand() {
        try (Transaction tx = heap.begin()) {
            add(tx, 0, 1);
            incrementElsewhere(1);
            assertEquals(1, tx.getLong(line(1)));
            tx.commit();
        }
        assertEquals(0, heap.stats().conflicts());
    }

    @Test
    void aReaderHoldsUpNoWriterAndKeepsItsSnapshot() {
        long seen = heap.call(tx -> {
            long first = tx.getLong(line(0));
            incrementElsewhere(0);
            return first + tx.getLong(line(1));
        });
        assertEquals(0, seen);
        assertEquals(0, heap.stats().conflicts());
    }

    @Test
    void aReusedBlockIsNotSeenByItsOldReader() {
        long block = heap.call(tx -> tx.allocate(64 << 10));
        heap.run(tx -> tx.putLong(block + 8192, 7));
        Transaction tx = heap.begin();
        assertEquals(7, tx.getLong(block + 8192));
        elsewhere(() -> {
            heap.run(other -> other.free(block));
            assertEquals(block, (long) heap.call(other -> other.allocate(64 << 10)));
        });
        assertThrows(ConflictException.class, () -> tx.getLong(block + 8192));
    }

    @Test
    void anEarlyReadSurvivesTheDroppingOfRepeats() {
        Transaction tx = heap.begin();
        tx.getLong(line(0));
        for (int i = 0; i < 100_000; i++) {
            add(tx, 1 + i % 3, 1);
        }
        incrementElsewhere(0);
        assertThrows(ConflictException.class, tx::commit);
    }

    @Test
    void priorityRefusesAWriterOfWhatItRead() {
        readWithPriority(tx -> elsewhere(() -> {
            Transaction other = heap.begin();
            add(other, 0, 1);
            assertThrows(ConflictException.class, other::commit);
        }));
        assertEquals(Priority.PRIORITY_ATTEMPT, valueOf(0));
    }

    @Test
    void aWriterWaitsOutPriorityWithoutRetrying() {
        CountDownLatch wrote = new CountDownLatch(1);
        AtomicInteger attempts = new AtomicInteger();
        Future<?>[] writer = new Future<?>[1];
        readWithPriority(tx -> {
            writer[0] = start(() -> heap.run(other -> {
                attempts.incrementAndGet();
                add(other, 0, 1);
                wrote.countDown();
            }));
            await(wrote);
            for (int i = 0; i < 50; i++) {
                incrementElsewhere(5);
            }
        });
        finish(writer[0]);
        assertEquals(Priority.PRIORITY_ATTEMPT + 1, valueOf(0));
        assertEquals(2, attempts.get(), 1);
    }

    @Test
    void idlePriorityLeavesPriorityToOthers() {
        AtomicInteger attempts = new AtomicInteger();
        readWithPriority(idle -> elsewhere(() -> heap.run(tx -> {
            add(tx, 1, 100);
            if (attempts.getAndIncrement() < Priority.PRIORITY_ATTEMPT) {
                incrementElsewhere(1);
            }
        })));
        assertEquals(100 + Priority.PRIORITY_ATTEMPT, valueOf(1));
    }

    /** Makes a reader of line 0 lose until it has priority, and goes on inside that attempt. */
    private void readWithPriority(Consumer<ReadTransaction> body) {
        AtomicInteger attempts = new AtomicInteger();
        heap.call(tx -> {
            tx.getLong(line(0));
            if (attempts.getAndIncrement() < Priority.PRIORITY_ATTEMPT) {
                incrementElsewhere(0);
            } else {
                body.accept(tx);
            }
            return tx.getLong(line(0));
        });
        assertEquals(Priority.PRIORITY_ATTEMPT + 1, attempts.get());
    }

    private void incrementElsewhere(int... lines) {
        elsewhere(() -> heap.run(tx -> {
            for (int index : lines) {
                add(tx, index, 1);
            }
        }));
    }
}
