package org.tenax.core.heap;

import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;
import org.tenax.HeapStats;
import org.tenax.core.engine.Engine;
import org.tenax.core.log.Replay;
import org.tenax.core.snapshot.VersionStore;

/** A heap's figures at one moment. */
record Stats(
        long allocatedBytes,
        long fileBytes,
        long logBytes,
        long logUsedBytes,
        long cacheBytes,
        long commits,
        long aborts,
        long conflicts,
        long syncs,
        long checkpoints,
        boolean recovered,
        long replayedTransactions,
        long rolledBackTransactions,
        Optional<Throwable> failure,
        int waitingWriters,
        Duration oldestTransactionAge,
        int snapshots,
        Duration oldestSnapshotAge,
        long snapshotBytes)
        implements HeapStats {

    /** Takes them. The caller holds a session. */
    static Stats of(OpenHeap heap, Sessions sessions, Snapshots held, Replay.@Nullable Outcome recovery) {
        Engine.Figures engine = heap.engine().figures();
        TransactionCounts counts = sessions.counts();
        VersionStore versions = heap.versions();
        List<Session> claimed = sessions.claimed();
        long[] snapshotStarts = LongStream.concat(
                        starts(claimed, Session::isReading),
                        held.open().stream().mapToLong(snapshot -> snapshot.takenAtNanos))
                .toArray();
        return new Stats(
                heap.space().allocatedBytes(),
                heap.volume().medium().size(),
                heap.volume().header().current().ring().bytes(),
                engine.logUsedBytes(),
                engine.cacheBytes(),
                counts.commits,
                counts.aborts,
                counts.conflicts,
                engine.syncs(),
                engine.checkpoints(),
                recovery != null,
                recovery == null ? 0 : recovery.replayed(),
                recovery == null ? 0 : recovery.rolledBack(),
                Optional.ofNullable(heap.engine().health().failure()),
                (int) claimed.stream()
                        .filter(session -> session.waiter.isWaiting())
                        .count(),
                oldest(starts(claimed, Session::isInEngine)),
                snapshotStarts.length,
                oldest(Arrays.stream(snapshotStarts)),
                versions == null ? 0 : versions.keptBytes());
    }

    private static LongStream starts(List<Session> sessions, Predicate<Session> which) {
        return sessions.stream().filter(which).mapToLong(session -> session.claimedAtNanos);
    }

    private static Duration oldest(LongStream startNanos) {
        long now = System.nanoTime();
        return Duration.ofNanos(
                startNanos.map(start -> Math.max(0, now - start)).max().orElse(0));
    }
}
