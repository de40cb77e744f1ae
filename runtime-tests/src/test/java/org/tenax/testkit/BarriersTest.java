package org.tenax.testkit;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.fail;
import static org.tenax.Durability.DELAYED;
import static org.tenax.Durability.PROCESS;
import static org.tenax.Durability.SYNC;
import static org.tenax.core.medium.Barrier.CHECKPOINT_DATA;
import static org.tenax.core.medium.Barrier.CHECKPOINT_HEAD;
import static org.tenax.core.medium.Barrier.CLOSE;
import static org.tenax.core.medium.Barrier.COMMIT;
import static org.tenax.core.medium.Barrier.COMMIT_RECORD;
import static org.tenax.core.medium.Barrier.CREATE_BODY;
import static org.tenax.core.medium.Barrier.CREATE_MAGIC;
import static org.tenax.core.medium.Barrier.CREATE_MARK;
import static org.tenax.core.medium.Barrier.DONE_RECORD;
import static org.tenax.core.medium.Barrier.FLUSH;
import static org.tenax.core.medium.Barrier.FORCE_DATA;
import static org.tenax.core.medium.Barrier.LEAVE_LANE;
import static org.tenax.core.medium.Barrier.MOVE_LOG;
import static org.tenax.core.medium.Barrier.OPEN_HEADER;
import static org.tenax.core.medium.Barrier.RECOVERY_DATA;
import static org.tenax.core.medium.Barrier.RECOVERY_LOG;
import static org.tenax.core.medium.Barrier.SELECTOR;
import static org.tenax.core.medium.Barrier.SUPERBLOCK;
import static org.tenax.core.medium.Barrier.UNDO_RECORD;
import static org.tenax.core.medium.Barrier.WRITE_AHEAD;
import static org.tenax.testkit.Storage.DISK;
import static org.tenax.testkit.Storage.PERSISTENT_CACHES;
import static org.tenax.testkit.Storage.PERSISTENT_MEMORY;

import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.function.LongFunction;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.tenax.Durability;
import org.tenax.core.medium.Barrier;
import org.tenax.core.medium.Medium;

/** Takes out one barrier at a time, and sees the explorer object. So each is needed, and the explorer can fail. */
class BarriersTest {
    private static final int MOST_SEEDS = 60;

    /** A barrier, from one caller or from any, and a setting in which it matters. */
    record Drop(Barrier barrier, String caller, String engine, Durability level, Storage storage) {}

    static List<Drop> drops() {
        return List.of(
                new Drop(CREATE_MARK, null, "redo", SYNC, DISK),
                new Drop(CREATE_BODY, null, "redo", SYNC, DISK),
                new Drop(SUPERBLOCK, null, "redo", SYNC, DISK),
                new Drop(SUPERBLOCK, "LogMover.publish", "redo", PROCESS, DISK),
                new Drop(SELECTOR, null, "redo", SYNC, DISK),
                new Drop(UNDO_RECORD, "InPlaceLogging.store", "undo", SYNC, PERSISTENT_MEMORY),
                new Drop(UNDO_RECORD, "InPlaceLogging.write", "undoredo", SYNC, PERSISTENT_MEMORY),
                new Drop(UNDO_RECORD, "InPlaceLogging.clear", "lock-undo", SYNC, PERSISTENT_CACHES),
                new Drop(COMMIT_RECORD, null, "stm", SYNC, PERSISTENT_MEMORY),
                new Drop(COMMIT_RECORD, null, "undoredo", SYNC, PERSISTENT_MEMORY),
                new Drop(COMMIT_RECORD, null, "redo", PROCESS, PERSISTENT_CACHES),
                new Drop(FORCE_DATA, null, "undo", SYNC, DISK),
                new Drop(FORCE_DATA, null, "undo", SYNC, PERSISTENT_MEMORY),
                new Drop(FORCE_DATA, "UndoLogging.logAbort", "undo", SYNC, PERSISTENT_MEMORY),
                new Drop(FORCE_DATA, "LaneJournal.release", "redo", PROCESS, PERSISTENT_CACHES),
                new Drop(DONE_RECORD, null, "undo", SYNC, PERSISTENT_MEMORY),
                new Drop(DONE_RECORD, "LaneJournal.emptyLane", "undo", PROCESS, PERSISTENT_CACHES),
                new Drop(LEAVE_LANE, null, "undo", PROCESS, PERSISTENT_CACHES),
                new Drop(COMMIT, null, "redo", SYNC, DISK),
                new Drop(COMMIT, null, "undo", SYNC, DISK),
                new Drop(FLUSH, "Store.flush", "redo", DELAYED, DISK),
                new Drop(FLUSH, "Store.syncInBackground", "redo", DELAYED, DISK),
                new Drop(WRITE_AHEAD, "PageWriter.writeOut", "undoredo", SYNC, DISK),
                new Drop(WRITE_AHEAD, "Checkpointer.checkpoint", "redo", DELAYED, DISK),
                new Drop(CHECKPOINT_DATA, null, "redo", SYNC, DISK),
                new Drop(CHECKPOINT_DATA, null, "redo", SYNC, PERSISTENT_MEMORY),
                new Drop(CHECKPOINT_HEAD, null, "redo", SYNC, DISK),
                new Drop(MOVE_LOG, null, "redo", SYNC, DISK),
                new Drop(RECOVERY_LOG, null, "redo", SYNC, DISK),
                new Drop(RECOVERY_LOG, null, "redo", SYNC, PERSISTENT_MEMORY),
                new Drop(RECOVERY_DATA, null, "redo", SYNC, PERSISTENT_MEMORY),
                new Drop(CLOSE, null, "redo", PROCESS, DISK));
    }

    @Test
    void everyBarrierIsDroppedSomewhere() {
        Set<Barrier> dropped = EnumSet.of(OPEN_HEADER, CREATE_MAGIC); // Below, and in BarriersForToolsTest.
        drops().forEach(drop -> dropped.add(drop.barrier));
        assertEquals(EnumSet.allOf(Barrier.class), dropped);
    }

    @ParameterizedTest
    @MethodSource("drops")
    void withoutTheBarrierSomeCrashDoesHarm(Drop drop) {
        assertObjects(
                new Setting(drop.engine, drop.level, drop.storage)::churn,
                Tampering.without(drop.barrier, drop.caller));
    }

    /** These have no fence of their own: the one that publishes the next superblock completes them. */
    @ParameterizedTest
    @CsvSource({"LogMover.copy, undo, DISK", "LogMover.copy, undo, PERSISTENT_MEMORY", "LogMover.extendData, redo, DISK"
    })
    void withoutTheWriteBackSomeCrashDoesHarm(String caller, String engine, Storage storage) {
        assertObjects(new Setting(engine, SYNC, storage)::churn, Tampering.withoutWriteBacksOf(caller));
    }

    /** It takes a kill at the very end of a close, and then a power cut early in the next open. */
    @ParameterizedTest
    @EnumSource(names = {"DISK", "PERSISTENT_MEMORY"})
    void anOpenMustSyncTheHeaderThatItFinds(Storage storage) {
        assertObjects(
                seed -> CrashExplorer.workload(heap -> {})
                        .setup(heap -> heap.run(Churn::setUp))
                        .options(Churn.options("redo", SYNC, seed))
                        .storage(storage)
                        .seed(seed),
                Tampering.without(OPEN_HEADER, null));
    }

    /** Tries seeds until one fails. That failure must replay, and that seed must pass with the barrier in place. */
    private static void assertObjects(LongFunction<CrashExplorer> explorers, UnaryOperator<Medium> tampering) {
        for (long seed = 1; seed <= MOST_SEEDS; seed++) {
            CrashExplorer explorer = explorers.apply(seed).images(300);
            try {
                explorer.tamper(tampering).check(heap -> {});
            } catch (CrashFailure failure) {
                CrashExplorer replay = explorer.tamper(tampering).replay(failure.replay());
                assertEquals(
                        failure.getMessage(),
                        assertThrows(CrashFailure.class, () -> replay.check(heap -> {}))
                                .getMessage());
                explorer.check(heap -> {});
                return;
            }
        }
        fail("No crash did harm in " + MOST_SEEDS + " runs.");
    }
}
