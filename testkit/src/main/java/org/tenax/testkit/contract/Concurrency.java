package org.tenax.testkit.contract;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.tenax.testkit.contract.Accesses.cell;
import static org.tenax.testkit.contract.Accesses.wordAt;

import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.locks.LockSupport;
import org.tenax.ConflictException;
import org.tenax.Durability;
import org.tenax.Heap;
import org.tenax.ReadTransaction;
import org.tenax.Transaction;
import org.tenax.testkit.contract.support.Crew;
import org.tenax.testkit.contract.support.Ledger;

/** Threads that share a heap. Nothing here needs two writers to overlap, so it holds for every engine. */
final class Concurrency {
    /** Past a line, so that the words of a row are locked or tracked one by one. */
    private static final long STRIDE = 264;

    private static final int ROW = 16;
    private static final long NAP_NANOS = 20_000;

    private Concurrency() {}

    /** Lets other threads in. A yield would cost a whole time slice on a busy machine. */
    static void nap() {
        LockSupport.parkNanos(NAP_NANOS);
    }

    /** Writers set a whole row to one value. No body may see a mixed row, even one that then loses a conflict. */
    @Clause
    static void noBodySeesAnImpossibleState(Trial trial) {
        Heap heap = trial.openFastest(trial.options());
        long row = heap.call(tx -> tx.allocate(ROW * STRIDE));
        AtomicReference<String> seen = new AtomicReference<>("");
        Crew writers = Crew.repeat(2, writer -> {
            try (Transaction tx = heap.begin()) {
                long value = System.nanoTime() & Long.MAX_VALUE;
                boolean aborts = value % 7 == 0;
                for (int word = 0; word < ROW; word++) {
                    tx.putLong(row + (writer == 0 ? word : ROW - 1 - word) * STRIDE, aborts ? -1 : value);
                }
                if (!aborts) {
                    tx.commit();
                }
            } catch (ConflictException lost) {
                nap();
            }
        });
        try (writers) {
            Crew.run(2, reader -> {
                for (int i = 0; i < trial.scaled(64); i++) {
                    writers.awaitRounds(1);
                    if (reader == 0) {
                        heap.read(tx -> inspect(tx, row, seen));
                    } else {
                        heap.run(tx -> tx.putLong(row + 8, inspect(tx, row, seen)));
                    }
                }
            });
        }
        assertEquals("", seen.get());
    }

    @Clause
    static void writesToNeighbouringBytesAllCount(Trial trial) {
        Heap heap = trial.openFastest(trial.options());
        long word = cell(heap) + 8;
        int rounds = trial.scaled(120);
        Crew.run(8, thread -> {
            for (int i = 0; i < rounds; i++) {
                heap.run(tx -> {
                    tx.putByte(word + thread, (byte) (tx.getByte(word + thread) + 1));
                    if (thread % 4 == 0) {
                        nap();
                    }
                });
            }
        });
        assertEquals(0x0101_0101_0101_0101L * rounds, wordAt(heap, word));
    }

    @Clause
    static void aLongTransactionFinishesAmongShortOnes(Trial trial) {
        Heap heap = trial.openFastest(trial.options());
        long row = heap.call(tx -> tx.allocate(ROW * STRIDE));
        AtomicLong turns = new AtomicLong();
        Crew shortOnes = Crew.repeat(3, thread -> {
            long word = row + turns.incrementAndGet() % ROW * STRIDE;
            heap.run(tx -> tx.putLong(word, tx.getLong(word) + 1));
        });
        int rounds = 4;
        try (shortOnes) {
            for (int round = 0; round < rounds; round++) {
                shortOnes.awaitRounds(ROW);
                heap.run(tx -> {
                    for (long word = row; word < row + ROW * STRIDE; word += STRIDE) {
                        tx.putLong(word, tx.getLong(word) + 1);
                        nap();
                    }
                });
                assertTrue(heap.read(tx -> slowSum(tx, row)) >= (round + 1L) * ROW);
            }
        }
        assertEquals(turns.get() + (long) rounds * ROW, (long) heap.read(tx -> slowSum(tx, row)));
    }

    @Clause
    static void sixWritersAllocateAndFreeBesideAReader(Trial trial) {
        for (Durability level : trial.subject.levels()) {
            Heap heap = trial.open(
                    trial.file(level.name()), Ledger.cramped(trial.options().durability(level)));
            Ledger ledger = Ledger.in(heap);
            int posts = trial.scaled(40);
            Crew reader = Crew.repeat(1, unused -> {
                ledger.audit();
                nap();
            });
            try (reader) {
                Crew.run(Ledger.WRITERS, writer -> {
                    for (int i = 1; i <= posts; i++) {
                        assertEquals(i, ledger.post(writer));
                    }
                });
            }
            ledger.auditAndDrop();
        }
    }

    @Clause
    static void aThreadThatEndsInsideATransactionBlocksNobody(Trial trial) {
        Heap heap = trial.open();
        long cell = cell(heap);
        Crew.run(1, unused -> heap.begin().putLong(cell, 5));
        heap.run(tx -> tx.putLong(cell, tx.getLong(cell) + 1));
        assertEquals(2, wordAt(heap, cell));
    }

    /** Notes a fault instead of throwing, because a throw from a body that lost a conflict is not passed on. */
    private static long inspect(ReadTransaction tx, long row, AtomicReference<String> seen) {
        long first = tx.getLong(row + ROW / 2 * STRIDE);
        nap();
        for (int word = 0; word < ROW; word++) {
            long value = tx.getLong(row + word * STRIDE);
            if (value != first || value < 0) {
                seen.set("A body saw " + first + " and then " + value + " in word " + word + ".");
            }
        }
        return first;
    }

    private static long slowSum(ReadTransaction tx, long row) {
        long sum = 0;
        for (int word = 0; word < ROW; word++) {
            sum += tx.getLong(row + word * STRIDE);
            nap();
        }
        return sum;
    }
}
