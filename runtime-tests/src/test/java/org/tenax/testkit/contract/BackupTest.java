package org.tenax.testkit.contract;

import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.tenax.Durability;
import org.tenax.Heap;
import org.tenax.HeapOptions;
import org.tenax.testkit.contract.support.Crew;
import org.tenax.testkit.contract.support.Ledger;
import org.tenax.testkit.contract.support.Scratch;

class BackupTest {
    private static final int WRITERS = 3;

    @ParameterizedTest
    @CsvSource({"redo,SYNC", "undo,PROCESS", "lock-undoredo,DELAYED", "stm,PROCESS"})
    void aCopyMadeWhileWritersGoOnIsOneMomentOfTheHeap(String engine, Durability level) throws IOException {
        HeapOptions options =
                Ledger.cramped(HeapOptions.defaults().engine(engine).durability(level));
        try (Scratch scratch = Scratch.inMemory();
                Heap heap = Heap.open(scratch.file("test.heap"), options)) {
            Ledger ledger = Ledger.in(heap);
            heap.run(tx -> tx.free(tx.allocate(4 << 20)));
            Crew writers = Crew.repeat(WRITERS, writer -> {
                ledger.post(writer);
                Concurrency.nap();
            });
            try (writers) {
                for (int round = 0; round < 4; round++) {
                    writers.awaitRounds(20);
                    Path target = scratch.file("copy" + round);
                    long[] before = ledger.audit();
                    heap.backup(target);
                    assertBetween(before, target, ledger.audit());
                }
            }
        }
    }

    private static void assertBetween(long[] before, Path target, long[] after) {
        try (Heap copy = Heap.open(target)) {
            assertFalse(copy.stats().recovered());
            long[] found = Ledger.in(copy).auditAndDrop();
            for (int writer = 0; writer < WRITERS; writer++) {
                assertTrue(before[writer] <= found[writer] && found[writer] <= after[writer], Arrays.toString(found));
            }
        }
    }
}
