package org.tenax.testkit.contract;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.tenax.testkit.contract.Trial.assertRefused;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.stream.Stream;
import org.tenax.Heap;
import org.tenax.Snapshot;
import org.tenax.SnapshotExpiredException;
import org.tenax.testkit.contract.support.Crew;
import org.tenax.testkit.contract.support.Ledger;

/** The old data that snapshots need: how much is kept, where it goes, and who gives way when there is no room. */
final class KeptData {
    private static final int KIB = 1 << 10;

    /** A writer's newest old lines are in a buffer of its own, which comes on top of the limit. */
    private static final int WRITER_BUFFER = 320 * KIB;

    private KeptData() {}

    /** A copy for each commit would be 2 MiB. The short reads between the commits must leave nothing either. */
    @Clause(softwareOnly = true)
    static void growsWithTheDataChangedAndNotWithTheCommits(Trial trial) {
        trial.atEachLevel(trial.options(), heap -> {
            Sheet sheet = Sheet.in(heap, 512 * KIB, 1);
            Sheet hot = sheet.part(0, 8 * KIB);
            try (Snapshot snapshot = heap.snapshot()) {
                for (int edition = 2; edition < 258; edition++) {
                    hot.rewrite(heap, edition);
                    if (edition > 128) {
                        assertEquals(edition, Reading.inTurn(edition).read(heap, hot.part(0, 64)::edition));
                    }
                }
                awaitKept(heap, hot.bytes(), sheet.bytes() / 2);
                sheet.rewrite(heap, 2);
                awaitKept(heap, sheet.bytes(), 3L * sheet.bytes());
                assertEquals(1, snapshot.read(sheet::edition));
            }
            awaitKept(heap, 0, 0);
        });
    }

    @Clause(softwareOnly = true)
    static void spillsToAFileThatGoesWithTheHeap(Trial trial) throws IOException {
        Heap heap = trial.openFastest(Ledger.cramped(trial.options()).snapshotMemory(0));
        Sheet sheet = Sheet.in(heap, 512 * KIB, 1);
        try (Snapshot snapshot = heap.snapshot()) {
            Crew reader = Crew.repeat(1, unused -> assertEquals(1, snapshot.read(sheet::edition)));
            try (reader) {
                sheet.rewrite(heap, 2);
                reader.awaitRounds(2);
            }
            awaitKept(heap, sheet.bytes(), 3L * sheet.bytes());
        }
        heap.run(tx -> tx.free(sheet.address()));
        HeldStates.takeAndClose(trial, heap, 32);
        heap.close();
        try (Stream<Path> files = Files.list(trial.file().resolveSibling("."))) {
            assertEquals(
                    List.of(trial.file().getFileName()),
                    files.map(Path::getFileName).toList());
        }
    }

    /** The older snapshot needs far more than the limit in the end, and the newer one far less. */
    @Clause(softwareOnly = true)
    static void atTheLimitTheOldestSnapshotFailsAndNoWriter(Trial trial) {
        trial.atEachLevel(trial.options().snapshotLimit(256 * KIB).snapshotMemory(64 * KIB), heap -> {
            Sheet sheet = Sheet.in(heap, 512 * KIB, 1);
            int step = 16 * KIB;
            Snapshot oldest = heap.snapshot();
            for (int from = 0; from < sheet.bytes(); from += step) {
                Sheet part = sheet.part(from, step);
                try (Snapshot newer = heap.snapshot()) {
                    part.rewrite(heap, 2);
                    assertEquals(1, newer.read(part::edition));
                }
                if (from < 4 * step) {
                    assertEquals(1, oldest.read(part::edition));
                }
                assertTrue(
                        heap.stats().snapshotBytes() <= 256 * KIB + WRITER_BUFFER,
                        () -> heap.stats().toString());
            }
            assertRefused(SnapshotExpiredException.class, "snapshotLimit", () -> oldest.read(sheet::edition));
            awaitKept(heap, 0, WRITER_BUFFER);
            oldest.close();
            assertEquals(2, heap.read(sheet::edition));
            assertTrue(heap.stats().failure().isEmpty());
        });
    }

    /** Its old lines are given to others while it runs, so it must fail rather than show them. */
    @Clause(softwareOnly = true)
    static void aReadThatOutlivesTheLimitFailsInsteadOfSeeingNewData(Trial trial) {
        Heap heap = trial.openFastest(trial.options().snapshotLimit(128 * KIB));
        Sheet sheet = Sheet.in(heap, 384 * KIB, 1);
        for (Reading way : Reading.values()) {
            long before = heap.read(sheet::edition);
            assertThrows(
                    SnapshotExpiredException.class,
                    () -> way.read(heap, tx -> {
                        Crew writer = Crew.start(1, unused -> sheet.rewrite(heap, before + 1));
                        try (writer) {
                            while (writer.isWorking()) {
                                assertEquals(before, sheet.edition(tx));
                            }
                        }
                        return sheet.edition(tx);
                    }));
        }
        assertEquals(4, heap.read(sheet::edition));
    }

    @Clause
    static void theStatisticsShowAForgottenSnapshot(Trial trial) {
        long start = System.nanoTime();
        Heap heap = trial.open();
        assertEquals(0, heap.stats().snapshots());
        assertEquals(Duration.ZERO, heap.stats().oldestSnapshotAge());
        assertEquals(0, heap.stats().snapshotBytes());
        Snapshot forgotten = heap.snapshot();
        Crew.await(() -> heap.stats().oldestSnapshotAge().toMillis() >= 20);
        try (Snapshot newer = heap.snapshot()) {
            assertTrue(newer.commitNumber() >= forgotten.commitNumber());
            assertEquals(2, heap.stats().snapshots());
            Duration age = heap.stats().oldestSnapshotAge();
            assertTrue(
                    age.toMillis() >= 20 && age.minusMillis(20).toNanos() <= System.nanoTime() - start, age::toString);
        }
        forgotten.close();
        assertEquals(0, heap.stats().snapshots());
        assertEquals(Duration.ZERO, heap.stats().oldestSnapshotAge());
    }

    @Clause(softwareOnly = true)
    static void theStatisticsCountAReadAsASnapshot(Trial trial) {
        Heap heap = trial.open();
        for (Reading way : List.of(Reading.READ, Reading.BEGIN_READ)) {
            assertEquals(1, (int) way.read(heap, tx -> {
                Crew.await(() -> heap.stats().oldestSnapshotAge().toMillis() >= 20);
                assertEquals(Duration.ZERO, heap.stats().oldestTransactionAge());
                return heap.stats().snapshots();
            }));
            assertEquals(0, heap.stats().snapshots());
        }
    }

    /** Old data may be let go in the background. */
    private static void awaitKept(Heap heap, long least, long most) {
        Crew.await(() -> heap.stats().snapshotBytes() <= most);
        long kept = heap.stats().snapshotBytes();
        assertTrue(kept >= least, "Only " + kept + " bytes are kept, though " + least + " have changed.");
    }
}
