package org.tenax.core.snapshot;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.tenax.core.snapshot.Versioned.LINES;
import static org.tenax.core.snapshot.Versioned.STRIPES;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.concurrent.FutureTask;
import java.util.concurrent.locks.LockSupport;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.tenax.HeapOptions;
import org.tenax.SnapshotExpiredException;
import org.tenax.core.medium.Words;
import org.tenax.core.snapshot.Versioned.Clock;

class VersionStoreTest {
    private static final HeapOptions DEFAULTS = HeapOptions.defaults();

    private record Held(SnapshotReader reader, long[] state) {}

    private static final class Writer {
        final Map<Integer, Long> stored = new HashMap<>();
        OldLines lines;
    }

    /** Transactions overlap and store in place, abort and retire, while snapshots of all ages come and go. */
    @ParameterizedTest
    @EnumSource
    void everySnapshotKeepsItsState(Clock clock) {
        SplittableRandom random = new SplittableRandom(clock.ordinal());
        Versioned heap = new Versioned(clock, DEFAULTS.snapshotMemory(200_000));
        long[] committed = new long[LINES];
        Writer[] writers = new Writer[clock == Clock.SINGLE ? 1 : 3];
        Arrays.setAll(writers, unused -> new Writer());
        Writer[] owners = new Writer[STRIPES];
        List<Held> held = new ArrayList<>();
        for (int step = 1; step <= 150_000; step++) {
            Writer writer = writers[random.nextInt(3) == 0 ? random.nextInt(writers.length) : 0];
            writer.lines = writer.lines == null ? heap.store.newSaver() : writer.lines;
            int line = random.nextInt(random.nextBoolean() ? LINES : 16);
            if (owners[line % STRIPES] == null || owners[line % STRIPES] == writer) {
                owners[line % STRIPES] = writer;
                writer.stored.put(line, (long) step);
                heap.store(writer.lines, line, step);
            }
            if (random.nextInt(6) == 0) {
                writer.stored.keySet().forEach(each -> owners[each % STRIPES] = null);
                end(heap, writer, committed, random);
            }
            if (random.nextInt(1500) == 0) {
                held.add(new Held(heap.reader(), committed.clone()));
            }
            if (random.nextInt(12_000) < held.size()) {
                Held ending = held.remove(random.nextInt(held.size()));
                assertArrayEquals(ending.state, stateOf(ending.reader));
                ending.reader.retire();
                heap.store.tidy();
            }
            for (Held each : held) {
                assertEquals(each.state[line], Versioned.load(each.reader, line));
            }
        }
    }

    @ParameterizedTest
    @EnumSource
    void readersSeeWholeCommitsWhileWritersRace(Clock clock) throws Exception {
        Versioned heap = new Versioned(clock, DEFAULTS);
        int writers = clock == Clock.SINGLE ? 1 : 2;
        List<FutureTask<?>> tasks = new ArrayList<>();
        for (int writer = 0; writer < writers; writer++) {
            int first = 8 * writer;
            FutureTask<?> task = new FutureTask<>(() -> rewrite(heap, first, 8, 60_000), null);
            tasks.add(task);
            new Thread(task).start();
        }
        SnapshotReader reader = heap.store.newReader();
        long seen = 0;
        for (int round = 0; !tasks.stream().allMatch(FutureTask::isDone); round++) {
            reader.pinNewest();
            long value = Versioned.load(reader, 0);
            assertTrue(value >= seen);
            if (round % 500 == 0) {
                LockSupport.parkNanos(500_000); // Long enough for the floor to pass it.
            }
            for (int line = 1; line < 8; line++) {
                assertEquals(value, Versioned.load(reader, line));
            }
            reader.unpin();
            seen = value;
        }
        for (FutureTask<?> task : tasks) {
            task.get();
        }
    }

    @ParameterizedTest
    @EnumSource
    void whatIsKeptGrowsWithTheLinesChangedAndGoesWithItsSnapshot(Clock clock) {
        Versioned heap = new Versioned(clock, DEFAULTS);
        SnapshotReader older = heap.reader();
        rewrite(heap, 0, LINES, 2);
        long once = heap.store.keptBytes();
        assertEquals(LINES * 85, once, LINES * 2);

        rewrite(heap, 0, LINES, 50);
        assertEquals(once, heap.store.keptBytes());

        SnapshotReader newer = heap.reader();
        rewrite(heap, 0, LINES / 4, 9);
        assertEquals(once + LINES / 4 * KeptLines.CELL_BYTES, heap.store.keptBytes());

        older.retire();
        heap.tidy();
        assertEquals(once / 4, heap.store.keptBytes(), 800);
        assertEquals(50, Versioned.load(newer, 0));

        newer.retire();
        assertEquals(0, heap.store.keptBytes());
    }

    @Test
    void rollingSnapshotsBesideALongOneKeepABoundedAmount() {
        Versioned heap = new Versioned(Clock.SINGLE, DEFAULTS);
        heap.reader();
        OldLines writer = heap.store.newSaver();
        SnapshotReader previous = heap.reader();
        for (int round = 0; round < 60; round++) {
            SnapshotReader next = heap.reader();
            for (int line = 0; line < LINES; line++) {
                heap.store(writer, line, round);
            }
            Versioned.commit(writer);
            previous.retire();
            previous = next;
        }
        assertTrue(heap.store.retention.kept.bytes() < 6L * LINES * KeptLines.CELL_BYTES);
    }

    @Test
    void aHeapThatLacksDiskSpaceGetsThatOfItsSnapshots() {
        Versioned heap = new Versioned(Clock.SINGLE, DEFAULTS.snapshotMemory(0));
        SnapshotReader reader = heap.reader();
        rewrite(heap, 0, LINES, 3);
        assertFalse(heap.store.yieldDiskSpace(1 << 30));
        assertEquals(0, Versioned.load(reader, 0));

        assertTrue(heap.store.yieldDiskSpace(1000));
        assertEquals(0, heap.store.retention.kept.bytesOnDisk());
        assertThrows(SnapshotExpiredException.class, () -> Versioned.load(reader, 1));
    }

    @Test
    void anAbortBehindACommitThatAwaitsItsSyncIsCollectedAfterIt() {
        Versioned heap = new Versioned(Clock.SYNCED, DEFAULTS);
        OldLines committer = heap.store.newSaver();
        OldLines aborter = heap.store.newSaver();
        heap.store(committer, 0, 1);
        committer.publish(true);
        heap.store(aborter, 1, 0);
        aborter.publish(false);
        aborter.retire();
        assertTrue(heap.store.tidy());

        committer.durable(1);
        assertFalse(heap.store.tidy());
    }

    @Test
    void atTheLimitTheOldestSnapshotExpiresAndNoOther() {
        Versioned heap = new Versioned(Clock.SINGLE, DEFAULTS.snapshotLimit(LINES * 100));
        SnapshotReader older = heap.reader();
        rewrite(heap, 0, LINES, 3);
        SnapshotReader newer = heap.reader();
        rewrite(heap, 0, LINES, 5);

        String message = assertThrows(SnapshotExpiredException.class, () -> Versioned.load(older, 0))
                .getMessage();
        assertTrue(message.contains("snapshotLimit is " + LINES * 100), message);
        assertEquals(
                List.of(3L), Arrays.stream(stateOf(newer)).distinct().boxed().toList());
    }

    @Test
    void aCommitThatAwaitsItsSyncIsInNoSnapshot() {
        Versioned heap = new Versioned(Clock.SYNCED, DEFAULTS);
        OldLines writer = heap.store.newSaver();
        for (int value = 1; value <= 5000; value++) {
            heap.store(writer, 0, value);
            writer.publish(true);
        }
        assertEquals(0, Versioned.load(heap.reader(), 0));
        writer.durable(1234);
        assertEquals(1234, Versioned.load(heap.reader(), 0));
    }

    @Test
    void aLargeNewBlockIsSavedOnlyIfASnapshotCouldReachIt() {
        Versioned heap = new Versioned(Clock.SINGLE, DEFAULTS);
        OldLines writer = heap.store.newSaver();
        rewrite(heap, 0, LINES, 1);
        SnapshotReader reader = heap.reader();
        rewrite(heap, LINES - 1, 1, 1); // Stands for the commit that frees the block.

        writer.saveCleared(0, Words.PAGE, true);
        heap.data.store(8, 0);
        Versioned.commit(writer);
        assertEquals(1, Versioned.load(reader, 0));

        reader.pinNewest();
        writer.saveCleared(Words.PAGE, Words.PAGE, true);
        heap.store(writer, 64, 7);
        assertEquals(0, heap.store.keptBytes());
    }

    /** Sets some lines to 1, then to 2 and so on, in one transaction each time, and retires. */
    private static void rewrite(Versioned heap, int first, int lines, int times) {
        OldLines writer = heap.store.newSaver();
        for (int value = 1; value <= times; value++) {
            for (int line = first; line < first + lines; line++) {
                heap.store(writer, line, value);
            }
            Versioned.commit(writer);
        }
        writer.retire();
    }

    private static void end(Versioned heap, Writer writer, long[] committed, SplittableRandom random) {
        if (random.nextInt(5) == 0) {
            writer.stored.keySet().forEach(line -> heap.data.store(line * 64L + 8, committed[line]));
            writer.lines.publish(false);
        } else {
            writer.stored.forEach((line, value) -> committed[line] = value);
            Versioned.commit(writer.lines);
        }
        writer.stored.clear();
        if (random.nextInt(700) == 0) {
            writer.lines.retire();
            writer.lines = null;
        }
    }

    private static long[] stateOf(SnapshotReader reader) {
        byte[] bytes = new byte[LINES * Words.LINE];
        reader.read(3, bytes, 3, bytes.length - 3);
        long[] state = new long[LINES];
        Arrays.setAll(state, line -> Words.get(bytes, line * Words.LINE + 8));
        return state;
    }
}
