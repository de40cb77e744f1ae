package org.tenax.testkit.contract;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.tenax.testkit.contract.Accesses.bytesOf;
import static org.tenax.testkit.contract.Accesses.cell;
import static org.tenax.testkit.contract.Accesses.wordAt;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Function;
import org.tenax.Heap;
import org.tenax.HeapOptions;
import org.tenax.ReadTransaction;
import org.tenax.Snapshot;
import org.tenax.Transaction;
import org.tenax.testkit.contract.support.Crew;

/** What a read sees beside writers, in each way of {@link Reading}, and that neither waits for the other. */
final class Reads {
    private static final int PAGE = 4096;

    private Reads() {}

    @Clause
    static void seeOneStateWithEveryCommitThatHadReturned(Trial trial) {
        trial.atEachLevel(trial.options(), heap -> {
            Sheet sheet = Sheet.in(heap, 512, 1);
            AtomicLong returned = new AtomicLong(1);
            Crew writers = Crew.repeat(2, writer -> {
                long edition = heap.call(tx -> {
                    long next = sheet.edition(tx) + 1;
                    sheet.write(tx, next);
                    return next;
                });
                returned.accumulateAndGet(edition, Math::max);
                assertTrue(heap.read(sheet::edition) >= edition, "A writer missed its own commit.");
                Concurrency.nap();
            });
            try (writers) {
                for (int turn = 0; turn < trial.scaled(48); turn++) {
                    writers.awaitRounds(1);
                    long least = returned.get();
                    long seen = wayBesideWriters(trial, turn).read(heap, sheet::edition);
                    assertTrue(seen >= least, "A read saw edition " + seen + " after " + least + " had returned.");
                }
            }
        });
    }

    @Clause(softwareOnly = true)
    static void anOpenReadRunsOnceAndStopsNobody(Trial trial) {
        trial.atEachLevel(tiny(trial.options()), heap -> {
            Sheet sheet = Sheet.in(heap, 6 * PAGE, 1);
            for (Reading way : Reading.values()) {
                AtomicInteger runs = new AtomicInteger();
                long before = heap.read(sheet::edition);
                long seen = way.read(heap, tx -> {
                    runs.incrementAndGet();
                    assertEquals(before, sheet.edition(tx));
                    Crew.run(1, unused -> {
                        sheet.rewrite(heap, before + 1);
                        heap.flush();
                        assertEveryReaderSees(trial, heap, before + 1, sheet::edition);
                    });
                    assertEquals(before, heap.read(sheet::edition), "a read that joins it");
                    return sheet.edition(tx);
                });
                assertEquals(before, seen, way.name());
                assertEquals(1, runs.get(), way.name());
            }
            assertEquals(0, heap.stats().conflicts());
        });
    }

    /** The writer's stores outgrow the cache and the log, so under an undo log they have reached the file. */
    @Clause(softwareOnly = true)
    static void anOpenWriterStopsNoReadAndShowsNothing(Trial trial) {
        trial.atEachLevel(tiny(trial.options()), heap -> {
            Sheet sheet = Sheet.in(heap, 6 * PAGE, 1);
            Sheet freed = Sheet.in(heap, 256, 1);
            Function<ReadTransaction, Long> unchanged = tx -> {
                assertEquals(Set.of(), tx.rootNames(""));
                assertEquals(1, freed.edition(tx));
                return sheet.edition(tx);
            };
            for (boolean commits : new boolean[] {false, true}) {
                List<Snapshot> taken = new ArrayList<>();
                try (Transaction tx = heap.begin()) {
                    sheet.write(tx, 2);
                    tx.free(freed.address());
                    tx.setRoot("new", Sheet.in(tx, freed.bytes(), 2).address());
                    Crew.run(1, unused -> {
                        assertEveryReaderSees(trial, heap, 1, unchanged);
                        taken.add(heap.snapshot());
                    });
                    sheet.write(tx, 3);
                    if (commits) {
                        tx.commit();
                    }
                }
                try (Snapshot snapshot = taken.get(0)) {
                    assertEquals(1, snapshot.read(unchanged));
                }
                assertEquals(commits ? 3 : 1, heap.read(sheet::edition));
            }
        });
    }

    /**
     * Fekete, O'Neil and O'Neil, "A Read-Only Transaction Anomaly Under Snapshot Isolation", 2004. One writer counts,
     * and another copies the count. A copy of n precedes the count of n + 1 in every serial order. So a read that has
     * seen a higher count, but not that copy, fits none. The copier writes much, so that its commits take long.
     */
    @Clause
    static void thereIsNoReadOnlyAnomaly(Trial trial) {
        record Seen(long copies, long count) {}
        trial.atEachLevel(trial.options(), heap -> {
            long count = cell(heap);
            Sheet copies = Sheet.in(heap, trial.scaled(4 * PAGE), 0);
            Sheet head = copies.part(0, Long.BYTES);
            Map<Long, Long> copied = new HashMap<>(Map.of(0L, 0L));
            Set<Seen> reads = ConcurrentHashMap.newKeySet();
            AtomicInteger turns = new AtomicInteger();
            Crew counter = Crew.repeat(1, unused -> {
                heap.run(tx -> tx.putLong(count, tx.getLong(count) + 1));
                reads.add(wayBesideWriters(trial, turns.incrementAndGet())
                        .read(heap, tx -> new Seen(head.edition(tx), tx.getLong(count))));
            });
            try (counter) {
                for (long copy = 1; copy <= trial.scaled(24); copy++) {
                    counter.awaitRounds(1);
                    long edition = copy;
                    copied.put(copy, heap.call(tx -> {
                        copies.write(tx, edition);
                        return tx.getLong(count);
                    }));
                }
            }
            for (Seen seen : reads) {
                long least = copied.getOrDefault(seen.copies(), Long.MAX_VALUE);
                long most = copied.getOrDefault(seen.copies() + 1, Long.MAX_VALUE);
                assertTrue(
                        least <= seen.count() && seen.count() <= most,
                        () -> seen + " fits no serial order: that copy was of " + least + ", and the next of " + most);
            }
        });
    }

    /**
     * The commits count up in one page after another. There are more pages than the cache holds, so each commit takes
     * the frame of a page that has not changed for a while, and that a reader may be copying.
     */
    @Clause
    static void aReadBesideCheckpointsAndEvictions(Trial trial) {
        trial.atEachLevel(tiny(trial.options()), heap -> {
            Sheet sheet = Sheet.in(heap, (trial.subject.simulated() ? 2 : 6) * PAGE, 1);
            ByteBuffer original = ByteBuffer.wrap(heap.read(tx -> bytesOf(tx, sheet.address(), sheet.bytes())))
                    .order(ByteOrder.LITTLE_ENDIAN);
            long checkpoints = heap.stats().checkpoints();
            AtomicInteger turns = new AtomicInteger();
            try (Snapshot first = heap.snapshot()) {
                byte[] copy = new byte[sheet.bytes()];
                Crew reader = Crew.repeat(1, unused -> {
                    if (turns.incrementAndGet() % 256 == 0) {
                        assertEquals(1, first.read(sheet::edition));
                    }
                    wayBesideWriters(trial, turns.get()).read(heap, tx -> countIn(tx, sheet, original, copy));
                });
                try (reader) {
                    for (int i = 0; i < trial.scaled(240); i++) {
                        long word = sheet.address() + (long) i * PAGE % sheet.bytes();
                        reader.awaitRounds(i % 60 == 0 ? 1 : 0);
                        heap.run(tx -> tx.putLong(word, tx.getLong(word) + 1));
                    }
                }
                assertEquals(1, first.read(sheet::edition));
            }
            // Under PROCESS there is no cache, and small commits pass the shared log by.
            assertTrue(
                    trial.subject.simulated()
                            || heap.stats().cacheBytes() == 0
                            || heap.stats().checkpoints() > checkpoints,
                    "There was no checkpoint.");
        });
    }

    @Clause
    static void aThrowEndsTheRead(Trial trial) {
        Heap heap = trial.open();
        long cell = cell(heap);
        ArithmeticException thrown = new ArithmeticException();
        Function<ReadTransaction, Long> failing = tx -> {
            assertEquals(1, tx.getLong(cell));
            throw thrown;
        };
        try (Snapshot snapshot = heap.snapshot()) {
            assertSame(thrown, assertThrows(ArithmeticException.class, () -> heap.read(failing)));
            assertSame(thrown, assertThrows(ArithmeticException.class, () -> snapshot.read(failing)));
            assertFalse(heap.inTransaction());
            heap.run(tx -> tx.putLong(cell, 2));
            assertEquals(1, (long) snapshot.read(tx -> tx.getLong(cell)));
        }
        assertEquals(2, wordAt(heap, cell));
        assertEquals(0, heap.stats().snapshots());
    }

    /** Returns options under which a few pages overflow the cache and wrap the log. */
    private static HeapOptions tiny(HeapOptions options) {
        return options.logSize(PAGE).cacheSize(4 * PAGE);
    }

    /** Checks that only the first word of each page has changed, and that the pages have had their turns in order. */
    private static long countIn(ReadTransaction tx, Sheet sheet, ByteBuffer original, byte[] bytes) {
        tx.getBytes(sheet.address(), bytes, 0, bytes.length);
        ByteBuffer copy = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
        long first = copy.getLong(0) - original.getLong(0);
        long previous = first;
        for (int at = 0; at < sheet.bytes(); at += PAGE) {
            long count = copy.getLong(at) - original.getLong(at);
            assertTrue(first - 1 <= count && count <= previous, "A page was read from another time or frame.");
            previous = count;
            copy.putLong(at, original.getLong(at));
        }
        assertEquals(-1, copy.mismatch(original), "A page was read from another frame, at this index");
        return first;
    }

    /** On a simulated machine a read from {@code beginRead} may lose a conflict, and a snapshot is slow. */
    private static Reading wayBesideWriters(Trial trial, int turn) {
        if (trial.subject.simulated()) {
            return turn % 4 == 1 ? Reading.SNAPSHOT : Reading.READ;
        }
        return Reading.inTurn(turn);
    }

    /** Reads in each way, and from a backup. */
    private static void assertEveryReaderSees(
            Trial trial, Heap heap, long expected, Function<ReadTransaction, Long> body) throws Exception {
        for (Reading way : Reading.values()) {
            assertEquals(expected, way.read(heap, body), way.name());
        }
        Path target = trial.file("copy");
        heap.backup(target);
        try (Heap copy = Heap.open(target, trial.options().readOnly(true))) {
            assertEquals(expected, copy.read(body), "the backup");
        }
        Files.delete(target);
    }
}
