package org.tenax.testkit.contract;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.tenax.testkit.contract.Accesses.cell;

import java.nio.file.Path;
import org.tenax.Durability;
import org.tenax.Heap;
import org.tenax.Snapshot;

/** A snapshot with more commits has a higher number. {@link Kills} and {@link Histories} hold the numbers to it too. */
final class Numbering {
    private Numbering() {}

    static long numberOf(Heap heap) {
        try (Snapshot snapshot = heap.snapshot()) {
            return snapshot.commitNumber();
        }
    }

    @Clause
    static void riseWithEachCommitAndAcrossReopening(Trial trial) {
        Heap heap = trial.open();
        long number = numberOf(heap);
        long cell = cell(heap);
        for (Durability level : trial.subject.levels()) {
            // No snapshot of the old open has the last commit, so only the file can tell that there was one.
            heap.close();
            heap = trial.open(trial.file(), trial.options().durability(level));
            for (int i = 0; i < 4; i++) {
                number = assertAbove(number, heap);
                heap.run(tx -> tx.putLong(cell, tx.getLong(cell) + 1));
            }
        }
        assertAbove(number, heap);
    }

    @Clause
    static void aSnapshotKeepsItsNumber(Trial trial) {
        Heap heap = trial.open();
        try (Snapshot snapshot = heap.snapshot()) {
            long number = snapshot.commitNumber();
            cell(heap);
            assertAbove(number, heap);
            assertEquals(number, snapshot.commitNumber());
        }
    }

    @Clause
    static void aHeapOpenedReadOnlyHasSnapshotsAndNumbers(Trial trial) {
        Heap writable = trial.open();
        long before = numberOf(writable);
        Sheet sheet = Sheet.in(writable, 64, 1);
        writable.close();
        Path file = trial.file();
        long number;
        try (Heap heap = Heap.open(file, trial.options().readOnly(true))) {
            number = assertAbove(before, heap);
            for (Reading way : Reading.values()) {
                assertEquals(1, way.read(heap, sheet::edition));
            }
        }
        Heap reopened = trial.open();
        sheet.rewrite(reopened, 2);
        assertAbove(number, reopened);
    }

    private static long assertAbove(long earlier, Heap heap) {
        long number = numberOf(heap);
        assertTrue(number > earlier, "The number " + number + " is not above " + earlier + " after a commit.");
        return number;
    }
}
