package org.tenax.testkit;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.tenax.Durability;
import org.tenax.HeapOptions;

/** The shortest workloads for faults that the protocol once had. */
class FoundFaultsTest {
    private static final HeapOptions SMALL =
            HeapOptions.defaults().logSize(4096).cacheSize(16 << 10).maxSize(4 << 20);

    @ParameterizedTest
    @CsvSource({"undoredo, DISK", "undoredo, PERSISTENT_MEMORY", "lock-undoredo, DISK", "undo, DISK"})
    void aWordThatGetsItsOldValueBackDoesNotKeepTheOneBetween(String engine, Storage storage) {
        CrashExplorer.workload(heap -> heap.run(tx -> {
                    long block = tx.root("block");
                    tx.putLong(block, 666);
                    for (int page = 1; page < 8; page++) {
                        tx.putLong(block + page * 4096, page); // Pushes the first page out to the file.
                    }
                    tx.putLong(block, 0);
                }))
                .setup(heap -> heap.run(tx -> tx.setRoot("block", tx.allocate(8 * 4096))))
                .afterCrash(heap -> heap.run(tx -> tx.putLong(tx.root("block") + 8, 1)))
                .options(SMALL.engine(engine))
                .storage(storage)
                .images(300)
                .check(heap -> assertEquals(0, (long) heap.read(tx -> tx.getLong(tx.root("block")))));
    }

    @ParameterizedTest
    @EnumSource(names = {"DISK", "PERSISTENT_MEMORY"})
    void aHeapThatGrewWithoutWriteBackIsRefusedAfterAPowerCutAndNotTakenAsClosed(Storage storage) {
        CrashReport report = CrashExplorer.workload(heap -> heap.run(tx -> tx.setRoot("block", tx.allocate(300_000))))
                .options(SMALL.durability(Durability.PROCESS))
                .storage(storage)
                .images(300)
                .check(heap -> {});

        assertTrue(report.refusals() > 10, report.toString());
    }

    /** With next to no work, the syncs that fail are those of the header and of the one commit. */
    @Test
    void aHeapThatIsReopenedAfterAFailedSyncSurvivesAPowerCut() {
        for (long seed = 1; seed <= 30; seed++) {
            CrashExplorer.workload(heap -> heap.run(tx -> tx.setRoot("block", tx.allocate(8))))
                    .options(SMALL)
                    .seed(seed)
                    .images(6000)
                    .check(heap -> {});
        }
    }

    /** The sync of a new block's zeros fails, and after the restart the same pages are allocated again. */
    @ParameterizedTest
    @ValueSource(strings = {"undo", "redo"})
    void zerosThatOnlyTheKernelHasAreWrittenAgain(String engineAfterwards) {
        CrashExplorer.Action allocate = heap -> heap.run(tx -> tx.allocate(5 * 4096));
        for (long seed = 1; seed <= 15; seed++) {
            CrashExplorer.workload(allocate)
                    .setup(heap -> heap.run(tx -> {
                        long block = tx.allocate(5 * 4096);
                        tx.putLong(block, 666);
                        tx.free(block);
                    }))
                    .afterCrash(allocate)
                    .options(SMALL.engine("undo"))
                    .optionsAfterCrash(SMALL.engine(engineAfterwards))
                    .seed(seed)
                    .images(6000)
                    .check(heap -> {});
        }
    }
}
