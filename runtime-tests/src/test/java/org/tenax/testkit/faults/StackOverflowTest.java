package org.tenax.testkit.faults;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.tenax.Heap;
import org.tenax.HeapOptions;
import org.tenax.Transaction;
import org.tenax.testkit.contract.support.Crew;

/** A body that recurses without end overflows inside the library, because its frames are the deepest. */
class StackOverflowTest {
    private static final long STACK_BYTES = 256 << 10;

    @ParameterizedTest
    @MethodSource(Setups.ENGINES)
    void theTransactionAbortsAndTheHeapGoesOn(HeapOptions options) throws Exception {
        Heap heap = new Disk().open(options);
        long cell = heap.call(tx -> tx.allocate(8));
        for (int round = 0; round < 3; round++) {
            overflow(heap, cell, tx -> readDeeper(tx, cell));
            overflow(heap, cell, tx -> writeDeeper(tx, cell));
            overflow(heap, cell, tx -> joinDeeper(heap, cell));
            overflow(heap, cell, StackOverflowTest::allocateDeeper);
        }
        Crew.run(1, unused -> assertEquals(3, Setups.post(heap, 3)));
        heap.close();
    }

    private static void overflow(Heap heap, long cell, Consumer<Transaction> body) throws Exception {
        FutureTask<Long> task = new FutureTask<>(() -> {
            assertThrows(StackOverflowError.class, () -> heap.run(body));
            assertFalse(heap.inTransaction());
            try (Transaction tx = heap.begin()) {
                return tx.getLong(cell);
            }
        });
        Thread thread = new Thread(null, task, "deep", STACK_BYTES);
        thread.setDaemon(true);
        thread.start();
        assertEquals(0, task.get(4, TimeUnit.MINUTES));
    }

    private static long readDeeper(Transaction tx, long cell) {
        return tx.getLong(cell) + readDeeper(tx, cell);
    }

    private static void writeDeeper(Transaction tx, long cell) {
        tx.putLong(cell, tx.getLong(cell) + 1);
        writeDeeper(tx, cell);
    }

    private static void allocateDeeper(Transaction tx) {
        tx.free(tx.allocate(24));
        allocateDeeper(tx);
    }

    private static void joinDeeper(Heap heap, long cell) {
        heap.run(tx -> {
            tx.putLong(cell, 1);
            joinDeeper(heap, cell);
        });
    }
}
