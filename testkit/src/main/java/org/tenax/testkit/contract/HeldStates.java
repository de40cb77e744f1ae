package org.tenax.testkit.contract;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.tenax.testkit.contract.Accesses.cell;
import static org.tenax.testkit.contract.Accesses.wordAt;
import static org.tenax.testkit.contract.Trial.assertRefused;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.tenax.Heap;
import org.tenax.Snapshot;
import org.tenax.Transaction;
import org.tenax.core.alloc.Layout;
import org.tenax.testkit.contract.support.Crew;
import org.tenax.testkit.contract.support.Ledger;

/** A {@link Snapshot} keeps its state until it is closed, whatever becomes of the heap. */
final class HeldStates {
    private HeldStates() {}

    @Clause
    static void manyThreadsReadOneWhileTheHeapIsRewrittenAndGrows(Trial trial) {
        trial.atEachLevel(Ledger.cramped(trial.options()), heap -> {
            Sheet sheet = Sheet.in(heap, trial.subject.simulated() ? 4 << 10 : 160 << 10, 1);
            heap.run(tx -> tx.setRoot("old", sheet.address()));
            long fileBytes = heap.stats().fileBytes();
            try (Snapshot snapshot = heap.snapshot()) {
                Crew readers = Crew.repeat(3, unused -> {
                    assertEquals(1, snapshot.read(sheet::edition));
                    assertEquals(Set.of("old"), snapshot.read(tx -> tx.rootNames("")));
                    Concurrency.nap();
                });
                try (readers) {
                    for (int edition = 2; edition <= 3; edition++) {
                        readers.awaitRounds(3);
                        sheet.rewrite(heap, edition);
                        String name = "new" + edition;
                        heap.run(tx -> {
                            tx.setRoot("old", 0);
                            tx.setRoot(name, tx.allocate(trial.subject.simulated() ? 140 << 10 : 1 << 20));
                        });
                    }
                    readers.awaitRounds(6);
                }
            }
            assertTrue(heap.stats().fileBytes() > fileBytes, "The heap did not grow.");
            assertEquals(3, heap.read(sheet::edition));
        });
    }

    @Clause
    static void manyOfDifferentAgesAreClosedInAnyOrder(Trial trial) {
        trial.atEachLevel(Ledger.cramped(trial.options()), heap -> takeAndClose(trial, heap, trial.scaled(40)));
    }

    /** Snapshots come and go while two writers save lines, so old lines are kept, freed and reused under readers. */
    @Clause(softwareOnly = true)
    static void manyComeAndGoBesideWriters(Trial trial) {
        trial.atEachLevel(Ledger.cramped(trial.options()).snapshotMemory(64 << 10), heap -> {
            List<Sheet> sheets = IntStream.range(0, 16)
                    .mapToObj(i -> Sheet.in(heap, 6000, 0))
                    .toList();
            Crew writers = Crew.repeat(2, writer -> {
                for (Sheet sheet : sheets.subList(8 * writer, 8 * writer + 8)) {
                    heap.run(tx -> sheet.write(tx, sheet.part(0, Long.BYTES).edition(tx) + 1));
                }
                Concurrency.nap();
            });
            try (writers) {
                Crew.run(2, reader -> {
                    SplittableRandom random = new SplittableRandom(2 * trial.seed + reader);
                    Snapshot[] open = new Snapshot[3];
                    List<List<Long>> editions = new ArrayList<>(Collections.nCopies(open.length, List.of()));
                    for (int round = 0; round < trial.scaled(16); round++) {
                        int place = random.nextInt(open.length);
                        writers.awaitRounds(random.nextInt(2));
                        if (open[place] != null) {
                            assertEquals(editions.get(place), editionsIn(open[place], sheets));
                            open[place].close();
                        }
                        open[place] = heap.snapshot();
                        editions.set(place, editionsIn(open[place], sheets));
                    }
                });
            }
        });
    }

    /** Beyond 64 at once, a transaction's buffers are made for it alone, and its old lines must outlive them. */
    @Clause(softwareOnly = true)
    static void aCrowdOfReadsEachKeepsItsOwnState(Trial trial) {
        Heap heap = trial.openFastest(trial.options());
        Sheet sheet = Sheet.in(heap, 1024, 0);
        int crowd = 72;
        int editions = 3 * crowd;
        AtomicInteger reading = new AtomicInteger();
        CountDownLatch written = new CountDownLatch(1);
        List<Crew> readers = new ArrayList<>();
        try {
            for (int edition = 0; edition < editions; edition++) {
                long expected = edition;
                if (edition < crowd) {
                    readers.add(Crew.start(1, unused -> {
                        try (Transaction tx = heap.beginRead()) {
                            reading.incrementAndGet();
                            written.await();
                            assertEquals(expected, sheet.edition(tx));
                        }
                    }));
                    Crew.await(() -> reading.get() == readers.size());
                }
                sheet.rewrite(heap, edition + 1);
            }
        } finally {
            written.countDown();
        }
        readers.forEach(Crew::close);
        assertEquals(editions, heap.read(sheet::edition));
    }

    /** Concurrent engines track lines that lie 32 MiB apart in the file as one. */
    @Clause(softwareOnly = true)
    static void linesThatAreTrackedAsOneKeepTheirOwnPast(Trial trial) {
        Heap heap = trial.openFastest(trial.options());
        long block = heap.call(tx -> tx.allocate(32 << 20));
        long distance = (31 << 20) + (32 << 10);
        assertEquals(32 << 20, Layout.offsetOf(block + distance) - Layout.offsetOf(block));
        List<Sheet> sheets = List.of(new Sheet(block, 4096), new Sheet(block + distance, 4096));
        sheets.forEach(sheet -> sheet.rewrite(heap, 1));
        try (Snapshot first = heap.snapshot()) {
            sheets.get(0).rewrite(heap, 2);
            try (Snapshot second = heap.snapshot()) {
                for (int edition = 3; edition < 24; edition++) {
                    assertEquals(List.of(1L, 1L), editionsIn(first, sheets));
                    assertEquals(List.of(2L, 1L), editionsIn(second, sheets));
                    long next = edition;
                    heap.run(tx -> sheets.subList((int) next % 2, 2).forEach(sheet -> sheet.write(tx, next)));
                }
            }
        }
    }

    /** Takes and closes snapshots at random between posts to a ledger. Each is audited now and then, and at its end. */
    static void takeAndClose(Trial trial, Heap heap, int rounds) {
        record Taken(Snapshot snapshot, String posts) {
            void audit(Ledger ledger) {
                assertEquals(posts, snapshot.read(tx -> Arrays.toString(ledger.audit())));
            }
        }
        SplittableRandom random = new SplittableRandom(trial.seed);
        Ledger ledger = Ledger.in(heap);
        long[] posts = new long[Ledger.WRITERS];
        List<Taken> open = new ArrayList<>();
        for (int round = 0; round < rounds || !open.isEmpty(); round++) {
            if (round < rounds) {
                open.add(new Taken(heap.snapshot(), Arrays.toString(posts)));
            }
            for (int i = random.nextInt(3); i > 0; i--) {
                int writer = random.nextInt(2);
                posts[writer] = ledger.post(writer);
            }
            open.get(random.nextInt(open.size())).audit(ledger);
            if (round >= rounds || random.nextBoolean()) {
                Taken taken = open.remove(random.nextInt(open.size()));
                taken.audit(ledger);
                taken.snapshot().close();
            }
        }
        assertArrayEquals(posts, ledger.auditAndDrop());
    }

    /** A new block has no undo data, and is cleared without being read. An abort must not lose its past either. */
    @Clause
    static void spaceIsFreedAndReusedUnderOne(Trial trial) {
        trial.atEachLevel(trial.options(), heap -> {
            for (int bytes : new int[] {24, 1000, trial.subject.simulated() ? 20 << 10 : 200 << 10}) {
                Sheet old = Sheet.in(heap, bytes, 1);
                try (Snapshot snapshot = heap.snapshot()) {
                    heap.run(tx -> tx.free(old.address()));
                    try (Transaction aborted = heap.begin()) {
                        assertTrue(Sheet.in(aborted, bytes, 2).overlaps(old), "The space was not reused.");
                    }
                    assertEquals(1, snapshot.read(old::edition));
                    Sheet next = new Sheet(heap.call(tx -> tx.allocate(bytes)), bytes);
                    assertTrue(next.overlaps(old), "The space was not reused.");
                    assertEquals(1, snapshot.read(old::edition));
                    heap.run(tx -> next.write(tx, 3));
                    assertEquals(1, snapshot.read(old::edition));
                    assertEquals(3, heap.read(next::edition));
                    heap.run(tx -> tx.free(next.address()));
                }
            }
        });
    }

    @Clause
    static void accessesAreCheckedAgainstItsOwnBlocks(Trial trial) {
        Heap heap = trial.open(trial.file(), trial.options().checkAccess(true));
        long freed = cell(heap);
        try (Snapshot snapshot = heap.snapshot()) {
            long later = cell(heap);
            heap.run(tx -> tx.free(freed));
            assertEquals(1, wordIn(snapshot, freed));
            assertThrows(IndexOutOfBoundsException.class, () -> wordIn(snapshot, later));
        }
    }

    @Clause
    static void itsReadSetsATransactionAside(Trial trial) {
        Heap heap = trial.open();
        long cell = cell(heap);
        try (Snapshot snapshot = heap.snapshot()) {
            heap.run(tx -> tx.putLong(cell, 2));
            heap.run(tx -> {
                tx.putLong(cell, 3);
                assertEquals(1, (long) snapshot.read(old -> wordAt(heap, cell)));
                assertEquals(3, wordAt(heap, cell));
                tx.putLong(cell + 8, wordIn(snapshot, cell));
            });
            for (Reading way : Reading.values()) {
                assertEquals(13, (long) way.read(heap, tx -> 10 * wordIn(snapshot, cell) + tx.getLong(cell)));
            }
        }
        assertEquals(1, wordAt(heap, cell + 8));
    }

    @Clause
    static void readsOfSeveralNest(Trial trial) {
        Heap heap = trial.open();
        long cell = cell(heap);
        try (Snapshot first = heap.snapshot()) {
            heap.run(tx -> tx.putLong(cell, 2));
            try (Snapshot second = heap.snapshot()) {
                heap.run(tx -> tx.putLong(cell, 3));
                List<Long> seen = first.read(outer -> List.of(
                        second.read(inner -> wordAt(heap, cell)),
                        second.read(inner -> wordIn(first, cell)),
                        wordIn(first, cell),
                        wordAt(heap, cell),
                        outer.getLong(cell)));
                assertEquals(List.of(2L, 1L, 1L, 1L, 1L), seen);
            }
        }
        assertFalse(heap.inTransaction());
    }

    @Clause
    static void closingLetsARunningBodyFinishAndRefusesNewOnes(Trial trial) {
        Heap heap = trial.open();
        Sheet sheet = Sheet.in(heap, 256, 1);
        Snapshot snapshot = heap.snapshot();
        sheet.rewrite(heap, 2);
        long edition = snapshot.read(tx -> {
            Crew.run(1, unused -> {
                snapshot.close();
                assertRefused(IllegalStateException.class, "closed", () -> snapshot.read(sheet::edition));
                sheet.rewrite(heap, 3);
                Reading.SNAPSHOT.read(heap, sheet::edition);
                sheet.rewrite(heap, 4);
            });
            return sheet.edition(tx);
        });
        assertEquals(1, edition);
        assertEquals(0, heap.stats().snapshots());
        try (Snapshot next = heap.snapshot()) {
            snapshot.close();
            sheet.rewrite(heap, 5);
            assertRefused(IllegalStateException.class, "closed", () -> snapshot.read(sheet::edition));
            assertEquals(4, next.read(sheet::edition));
        }
    }

    /** The file is unmapped at the close, so a read that went on regardless would kill the JVM. */
    @Clause
    static void itEndsWithTheHeap(Trial trial) {
        Heap heap = trial.open();
        Sheet sheet = Sheet.in(heap, 8 << 10, 1);
        Snapshot forgotten = heap.snapshot();
        sheet.part(0, 4 << 10).rewrite(heap, 2);
        Crew readers = Crew.repeat(2, unused -> {
            try {
                assertEquals(1, forgotten.read(sheet::edition));
            } catch (IllegalStateException refusal) {
                assertTrue(String.valueOf(refusal.getMessage()).contains("closed"), refusal::toString);
                Concurrency.nap();
            }
        });
        try (readers) {
            readers.awaitRounds(4);
            heap.close();
            readers.awaitRounds(4);
        }
        assertRefused(IllegalStateException.class, "closed", () -> forgotten.read(sheet::edition));
        forgotten.close();
        assertEquals(2, trial.open().read(sheet.part(0, 4 << 10)::edition));
    }

    private static List<Long> editionsIn(Snapshot snapshot, List<Sheet> sheets) {
        return snapshot.read(
                tx -> sheets.stream().map(sheet -> sheet.edition(tx)).toList());
    }

    private static long wordIn(Snapshot snapshot, long address) {
        return snapshot.read(tx -> tx.getLong(address));
    }
}
