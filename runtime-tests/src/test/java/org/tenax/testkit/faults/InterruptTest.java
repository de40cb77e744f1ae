package org.tenax.testkit.faults;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.tenax.testkit.faults.Setups.SMALL;
import static org.tenax.testkit.faults.Setups.crashAfter;
import static org.tenax.testkit.faults.Setups.post;
import static org.tenax.testkit.faults.Setups.posts;

import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.tenax.Heap;
import org.tenax.HeapOptions;
import org.tenax.testkit.contract.support.Crew;
import org.tenax.testkit.contract.support.Ledger;

/** An interrupt closes a {@code FileChannel} that its thread is using, and with it would go the heap and its lock. */
class InterruptTest extends WithFiles {
    @ParameterizedTest
    @MethodSource(Setups.SCHEMES_AND_LEVELS)
    void everyCallWorksOnAnInterruptedThreadAndKeepsItsFlag(HeapOptions options) {
        Crew.run(1, unused -> {
            Thread.currentThread().interrupt();
            crashAfter(file, options, heap -> post(heap, 10));
            try (Heap heap = Heap.open(file, options.cacheSize(8 << 20))) {
                heap.run(tx -> tx.putBytes(tx.allocate(2 << 20), Setups.filled(2 << 20, 1), 0, 2 << 20));
                post(heap, 10);
                heap.flush();
                heap.backup(directory.file("copy"));
            }
            try (Heap copy = Heap.open(directory.file("copy"), options.readOnly(true))) {
                assertEquals(20, posts(copy));
            }
            assertTrue(Thread.interrupted());
        });
    }

    @ParameterizedTest
    @MethodSource(Setups.ISOLATIONS)
    void aThreadThatWaitsForOthersKeepsItsFlag(HeapOptions options) {
        try (Heap heap = Heap.open(file, options)) {
            Ledger ledger = Ledger.in(heap);
            Crew.run(Ledger.WRITERS, writer -> {
                for (int i = 0; i < 20; i++) {
                    if (writer % 2 == 0) {
                        Thread.currentThread().interrupt();
                    }
                    ledger.post(writer);
                    ledger.audit();
                    assertEquals(writer % 2 == 0, Thread.interrupted());
                }
            });
        }
    }

    @Test
    void aStormOfInterruptsHarmsNobodyAndTheFileStaysLocked() throws IOException {
        try (Heap heap = Heap.open(file, SMALL)) {
            Ledger ledger = Ledger.in(heap);
            AtomicInteger finished = new AtomicInteger();
            Crew crew = Crew.start(3, writer -> {
                try {
                    for (int i = 1; i <= 20; i++) {
                        assertEquals(i, ledger.post(writer));
                        heap.run(tx -> tx.allocate(100_000));
                        if (writer == 0 && i % 5 == 0) {
                            heap.backup(directory.file("copy"));
                            Files.delete(directory.file("copy"));
                        }
                        Thread.interrupted();
                    }
                } finally {
                    finished.incrementAndGet();
                }
            });
            try (crew) {
                Crew.await(() -> {
                    crew.interrupt(0);
                    crew.interrupt(1);
                    Thread.getAllStackTraces().keySet().stream()
                            .filter(thread -> thread.getName().endsWith(file.toString()))
                            .forEach(Thread::interrupt);
                    return finished.get() == 3;
                });
            }
            assertEquals(List.of("locked"), Visitor.visit(List.of(), file, "lock"));
            assertEquals(20, posts(heap));
        }
    }
}
