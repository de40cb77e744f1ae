package org.tenax.hw;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.tenax.Heap;
import org.tenax.HeapBusyException;
import org.tenax.HeapOptions;
import org.tenax.Transaction;
import org.tenax.hw.machine.Machine;
import org.tenax.hw.support.MachineProperties;

/** Threads of an ordinary program that wait behind transactions which are idle. */
@Timeout(value = 60, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class WaitingTest {
    private static final int BYTES = 8192;

    private final CompletableFuture<Void> resume = new CompletableFuture<>();
    private final List<Thread> idlers = new ArrayList<>();

    @TempDir
    Path directory;

    /** The idle transaction outgrows the HTM, and so holds its global lock. */
    @ParameterizedTest
    @ValueSource(strings = {"hw-fwb", "hw-htm-undo"})
    void closingDismissesAThreadThatWaitsForALock(String engine) throws InterruptedException {
        long block;
        try (MachineProperties properties = new MachineProperties(Runs.TINY)) {
            Heap heap = open(engine);
            block = heap.call(tx -> tx.allocate(BYTES));
            heap.run(tx -> tx.putLong(block, 7));
            idle(heap, tx -> tx.putBytes(block, new byte[BYTES], 0, BYTES));
            FutureTask<Long> waiter = waiting(heap, block);
            heap.close();
            assertDismissed(waiter);
            endIdlers();
        }
        try (Heap heap = open("redo")) {
            assertEquals(7, (long) heap.read(tx -> tx.getLong(block)));
            assertFalse(heap.stats().recovered());
        }
    }

    @Test
    void withEveryCoreTakenAFlushReturnsAndClosingDismissesTheNextTransaction() throws InterruptedException {
        Heap heap = open("hw-fwb");
        long block = heap.call(tx -> tx.allocate(8));
        for (int core = 1; core < Machine.MAX_CORES; core++) {
            idle(heap, tx -> tx.getLong(block));
        }
        FutureTask<Long> waiter = waiting(heap, block);
        heap.flush();
        heap.close();
        assertDismissed(waiter);
        endIdlers();
    }

    @ParameterizedTest
    @ValueSource(strings = {"hw-fwb", "hw-htm-undo"})
    void theWaitLimitEndsAWaitForALockOrASnapshotAndTheHeapGoesOn(String engine) throws InterruptedException {
        HeapOptions options = HeapOptions.defaults().engine(engine).waitLimit(Duration.ofMillis(50));
        try (MachineProperties properties = new MachineProperties(Runs.TINY);
                Heap heap = Heap.open(directory.resolve("heap"), options)) {
            long block = heap.call(tx -> tx.allocate(BYTES));
            idle(heap, tx -> tx.putBytes(block, new byte[BYTES], 0, BYTES));
            String message = assertThrows(HeapBusyException.class, () -> heap.run(tx -> tx.putLong(block, 1)))
                    .getMessage();
            assertTrue(message.contains(idlers.get(0).getName()), message);
            assertThrows(HeapBusyException.class, heap::snapshot);
            endIdlers();

            heap.run(tx -> tx.putLong(block, 7));
            assertEquals(7, (long) heap.snapshot().read(tx -> tx.getLong(block)));
        }
    }

    private Heap open(String engine) {
        return Heap.open(directory.resolve("heap"), HeapOptions.defaults().engine(engine));
    }

    private void idle(Heap heap, Consumer<Transaction> first) {
        CompletableFuture<Void> begun = new CompletableFuture<>();
        Thread thread = new Thread(() -> {
            try (Transaction tx = heap.begin()) {
                first.accept(tx);
                begun.complete(null);
                resume.join();
            }
        });
        idlers.add(thread);
        thread.start();
        begun.join();
    }

    private void endIdlers() throws InterruptedException {
        resume.complete(null);
        for (Thread thread : idlers) {
            thread.join();
        }
    }

    private static FutureTask<Long> waiting(Heap heap, long address) throws InterruptedException {
        FutureTask<Long> task = new FutureTask<>(() -> heap.read(tx -> tx.getLong(address)));
        Thread thread = new Thread(task);
        thread.start();
        while (thread.getState() != Thread.State.TIMED_WAITING) {
            assertFalse(task.isDone(), "It did not have to wait.");
            Thread.sleep(1);
        }
        return task;
    }

    private void assertDismissed(FutureTask<Long> waiter) {
        Throwable thrown = assertThrows(ExecutionException.class, waiter::get).getCause();
        assertEquals(
                directory.resolve("heap") + " is closed.",
                assertInstanceOf(IllegalStateException.class, thrown).getMessage());
    }
}
