package org.tenax.testkit.contract;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.tenax.testkit.contract.Accesses.cell;
import static org.tenax.testkit.contract.Accesses.wordAt;
import static org.tenax.testkit.contract.Trial.assertRefused;

import java.nio.file.Files;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.junit.jupiter.api.function.Executable;
import org.tenax.Heap;
import org.tenax.ReadTransaction;
import org.tenax.Transaction;
import org.tenax.testkit.contract.support.Crew;

/** Calls at the wrong time or from the wrong thread throw {@link IllegalStateException} and change nothing. */
final class Misuse {
    private Misuse() {}

    @Clause
    static void heapCallsInsideATransaction(Trial trial) {
        Heap heap = trial.open();
        long cell = cell(heap);
        List<Executable> calls = List.of(
                heap::begin,
                heap::beginRead,
                heap::snapshot,
                heap::flush,
                () -> heap.backup(trial.file("copy")),
                heap::close);
        heap.run(tx -> {
            tx.putLong(cell, 2);
            assertAllRefused("inside a transaction", calls);
        });
        for (Reading way : Reading.values()) {
            way.read(heap, tx -> assertAllRefused("inside a transaction", calls));
        }
        try (Transaction tx = heap.begin()) {
            assertAllRefused("inside a transaction", calls);
            tx.putLong(cell, tx.getLong(cell) + 1);
            tx.commit();
        }
        assertEquals(3, wordAt(heap, cell));
        assertFalse(Files.exists(trial.file("copy")));
    }

    @Clause
    static void aWriteInsideRead(Trial trial) {
        Heap heap = trial.open();
        long cell = cell(heap);
        for (Reading way : Reading.values()) {
            way.read(heap, tx -> heap.call(inner -> assertAllRefused("read", writes(inner, cell))));
        }
        try (Transaction tx = heap.beginRead()) {
            assertAllRefused("read", writes(tx, cell));
            assertEquals(1, tx.getLong(cell));
        }
        heap.run(outer -> {
            heap.read(tx -> assertAllRefused("read", writes(outer, cell)));
            outer.putLong(cell + 8, 2);
        });
        assertUntouched(heap, cell);
        assertEquals(2, wordAt(heap, cell + 8));
    }

    @Clause
    static void commitOrAbortInsideABody(Trial trial) {
        Heap heap = trial.open();
        long cell = cell(heap);
        heap.run(tx -> {
            tx.putLong(cell, 2);
            assertAllRefused("body", List.of(tx::commit, tx::abort, tx::close));
        });
        assertEquals(2, wordAt(heap, cell));
        try (Transaction tx = heap.begin()) {
            tx.putLong(cell, 3);
            heap.call(inner -> assertAllRefused("body", List.of(inner::commit, inner::abort, tx::commit)));
        }
        assertEquals(2, wordAt(heap, cell));
    }

    @Clause
    static void aFinishedTransactionStaysFinished(Trial trial) {
        Heap heap = trial.open();
        long cell = cell(heap);
        Transaction committed = heap.begin();
        committed.commit();
        Transaction aborted = heap.begin();
        aborted.abort();
        Transaction closed = heap.begin();
        closed.close();
        for (Transaction finished : List.of(committed, aborted, closed, heap.<Transaction>call(tx -> tx))) {
            assertAllRefused("finished", everything(finished, cell));
            heap.run(next -> {
                next.putLong(cell + 8, next.getLong(cell + 8) + 1);
                assertAllRefused("finished", everything(finished, cell));
                finished.close();
            });
        }
        assertUntouched(heap, cell);
        assertEquals(4, wordAt(heap, cell + 8));
    }

    @Clause
    static void aFinishedReadStaysFinished(Trial trial) {
        Heap heap = trial.open();
        long cell = cell(heap);
        for (Consumer<Transaction> end :
                List.<Consumer<Transaction>>of(Transaction::commit, Transaction::abort, Transaction::close)) {
            Transaction tx = heap.beginRead();
            assertTrue(heap.inTransaction());
            end.accept(tx);
            assertFalse(heap.inTransaction());
            assertAllRefused("finished", everything(tx, cell));
        }
        for (Reading way : Reading.values()) {
            ReadTransaction finished = way.read(heap, tx -> tx);
            assertFalse(finished.isActive());
            way.read(heap, next -> assertAllRefused("finished", List.of(() -> finished.getLong(cell))));
        }
        assertUntouched(heap, cell);
    }

    @Clause
    static void aReadBelongsToItsThread(Trial trial) {
        Heap heap = trial.open();
        long cell = cell(heap);
        for (Reading way : Reading.values()) {
            long word = way.read(heap, tx -> {
                Crew.run(1, unused -> assertAllRefused("thread", List.of(() -> tx.getLong(cell))));
                return tx.getLong(cell);
            });
            assertEquals(1, word);
        }
    }

    @Clause
    static void aTransactionBelongsToItsThread(Trial trial) {
        Heap heap = trial.open();
        long cell = cell(heap);
        try (Transaction tx = heap.begin()) {
            tx.putLong(cell + 8, 2);
            Crew.run(1, unused -> {
                assertFalse(heap.inTransaction());
                assertAllRefused("thread", everything(tx, cell));
                assertThrows(IllegalStateException.class, tx::close);
            });
            tx.commit();
        }
        assertUntouched(heap, cell);
        assertEquals(2, wordAt(heap, cell + 8));
    }

    @Clause
    static void aClosedHeap(Trial trial) {
        Heap heap = trial.open();
        long cell = cell(heap);
        heap.close();
        heap.close();
        assertAllRefused(
                "closed",
                List.of(
                        heap::begin,
                        heap::beginRead,
                        heap::snapshot,
                        heap::flush,
                        heap::stats,
                        () -> heap.run(tx -> {}),
                        () -> wordAt(heap, cell),
                        () -> heap.backup(trial.file("copy"))));
        assertUntouched(trial.open(), cell);
    }

    @Clause
    static void aWriteToAHeapOpenedReadOnly(Trial trial) {
        Heap writable = trial.open();
        long cell = cell(writable);
        writable.close();
        Heap heap = trial.open(trial.file(), trial.options().readOnly(true));
        heap.run(tx -> assertAllRefused("read-only", writes(tx, cell)));
        assertUntouched(heap, cell);
    }

    private static List<Executable> writes(Transaction tx, long cell) {
        return List.of(
                () -> tx.putByte(cell, (byte) 5),
                () -> tx.putShort(cell, (short) 5),
                () -> tx.putInt(cell, 5),
                () -> tx.putLong(cell, 5),
                () -> tx.putFloat(cell, 5),
                () -> tx.putDouble(cell, 5),
                () -> tx.putBytes(cell, new byte[8], 0, 8),
                () -> tx.allocate(8),
                () -> tx.free(cell),
                () -> tx.setRoot("root", cell));
    }

    private static List<Executable> everything(Transaction tx, long cell) {
        Stream<Executable> others = Stream.of(
                () -> tx.getByte(cell),
                () -> tx.getLong(cell),
                () -> tx.getBytes(cell, new byte[8], 0, 8),
                () -> tx.root("root"),
                () -> tx.rootNames(""),
                () -> tx.afterCommit(() -> {}),
                tx::commit,
                tx::abort);
        return Stream.concat(writes(tx, cell).stream(), others).toList();
    }

    /** Returns how many there were, so that it can be a whole body of {@code read}. */
    private static int assertAllRefused(String words, List<Executable> calls) {
        calls.forEach(call -> assertRefused(IllegalStateException.class, words, call));
        return calls.size();
    }

    private static void assertUntouched(Heap heap, long cell) {
        assertEquals(1, wordAt(heap, cell));
        assertEquals(0, (long) heap.read(tx -> tx.root("root")));
        assertEquals(64, heap.stats().allocatedBytes());
    }
}
