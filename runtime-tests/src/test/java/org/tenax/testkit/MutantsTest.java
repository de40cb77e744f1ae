package org.tenax.testkit;

import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.tenax.Durability.DELAYED;
import static org.tenax.Durability.PROCESS;
import static org.tenax.Durability.SYNC;
import static org.tenax.testkit.Mutant.EXPIRY_UNNOTICED;
import static org.tenax.testkit.Mutant.FILE_READ_BEFORE_THE_CHECKPOINT_HAS_WRITTEN_IT;
import static org.tenax.testkit.Mutant.LARGE_NEW_BLOCK_SAVES_NOTHING;
import static org.tenax.testkit.Mutant.NO_EVICTION_CHECK;
import static org.tenax.testkit.Mutant.NUMBERS_RESTART_AFTER_A_CRASH;
import static org.tenax.testkit.Mutant.PINS_IGNORED;
import static org.tenax.testkit.Mutant.RETURN_BEFORE_VISIBLE;
import static org.tenax.testkit.Mutant.SMALL_NEW_BLOCK_SAVES_NOTHING;
import static org.tenax.testkit.Mutant.STAMP_BEFORE_DATA;
import static org.tenax.testkit.Mutant.STM_WITHOUT_COMMIT_ORDER;
import static org.tenax.testkit.Mutant.VISIBLE_BEFORE_DURABLE;

import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.function.LongFunction;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.function.ThrowingConsumer;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.FieldSource;
import org.tenax.Durability;
import org.tenax.testkit.contract.EngineContract;
import org.tenax.testkit.contract.support.ChildJvm;

/** Runs the contract and the crash explorer on each {@link Mutant}, in a JVM of its own, and sees them object. */
class MutantsTest {
    /** Some of the contract's clauses are races, so they too may need several tries. */
    private static final int MOST_SEEDS = 400;

    private static final String NO_PREFIX = "A read saw a state that no prefix";
    private static final String WRONG_EDITION = "holds edition";

    /** A test that takes a seed, and words of the objection that it must raise to a mutant. */
    record Hunt(Mutant mutant, String hunter, String objection, ThrowingConsumer<Long> test) {
        @Override
        public String toString() {
            return mutant + " by " + hunter;
        }
    }

    static final List<Hunt> HUNTS = List.of(
            contract(STM_WITHOUT_COMMIT_ORDER, "stm", "thereIsNoReadOnlyAnomaly", "fits no serial order"),
            contract(SMALL_NEW_BLOCK_SAVES_NOTHING, "redo", "spaceIsFreedAndReusedUnderOne", WRONG_EDITION),
            contract(LARGE_NEW_BLOCK_SAVES_NOTHING, "undo", "spaceIsFreedAndReusedUnderOne", WRONG_EDITION),
            contract(NO_EVICTION_CHECK, "redo", "aReadBesideCheckpointsAndEvictions", "A page was read from another"),
            contract(PINS_IGNORED, "lock-redo", "manyThreadsReadOne", "edition"),
            contract(EXPIRY_UNNOTICED, "redo", "aReadThatOutlivesTheLimit", "SnapshotExpiredException"),
            contract(RETURN_BEFORE_VISIBLE, "redo", "HaveOneSerialOrder", "cycle"),
            contract(NUMBERS_RESTART_AFTER_A_CRASH, "redo", "Kills", "the commit number"),
            explorer(
                    STM_WITHOUT_COMMIT_ORDER,
                    "no serial order gives",
                    seed -> Audits.ofACountAndItsCopy(new Setting("stm", PROCESS, Storage.DISK), seed)),
            explorer(SMALL_NEW_BLOCK_SAVES_NOTHING, NO_PREFIX, reuse("redo", SYNC)),
            explorer(LARGE_NEW_BLOCK_SAVES_NOTHING, NO_PREFIX, reuse("lock-undoredo", PROCESS)),
            explorer(FILE_READ_BEFORE_THE_CHECKPOINT_HAS_WRITTEN_IT, "A read saw", reuse("redo", DELAYED)),
            explorer(PINS_IGNORED, NO_PREFIX, reuse("undo", SYNC)),
            explorer(STAMP_BEFORE_DATA, NO_PREFIX, reuse("undo", PROCESS)),
            explorer(VISIBLE_BEFORE_DURABLE, "promised to survive", seed -> Audits.ofCommitsUnderWay("redo", seed)),
            explorer(NUMBERS_RESTART_AFTER_A_CRASH, "the numbers go on from", reuse("redo", SYNC)));

    @ParameterizedTest
    @EnumSource
    void theSafeguardIsStillInTheSource(Mutant mutant) throws IOException {
        assertTrue(mutant.applies(), "Update the mutant for the change to its source file.");
    }

    @Tag("soak")
    @ParameterizedTest
    @FieldSource("HUNTS")
    void isCaught(Hunt hunt, @TempDir Path classes) throws IOException {
        String classPath = System.getProperty("java.class.path");
        hunt.mutant.compile(classes, classPath);
        List<String> flags = List.of("-cp", classes + File.pathSeparator + classPath);
        try (ChildJvm child = ChildJvm.start(flags, MutantsTest.class, List.of("" + HUNTS.indexOf(hunt)))) {
            String output = child.awaitSuccess();
            assertTrue(output.contains("Caught with seed"), output);
            System.out.println(hunt + ": " + output.lines().findFirst().orElseThrow());
        }
    }

    /** Runs the hunt with this index until it raises its objection, and prints that. */
    public static void main(String[] arguments) {
        Hunt hunt = HUNTS.get(Integer.parseInt(arguments[0]));
        Throwable other = null;
        for (long seed = 1; seed <= MOST_SEEDS; seed++) {
            try {
                hunt.test.accept(seed);
            } catch (Throwable failure) {
                if (failure.toString().contains(hunt.objection)) {
                    System.out.println("Caught with seed " + seed + ". " + failure.getMessage());
                    return;
                }
                other = failure;
            }
        }
        throw new AssertionError(hunt + " was not caught as expected in " + MOST_SEEDS + " runs.", other);
    }

    private static Hunt contract(Mutant mutant, String engine, String clause, String objection) {
        return new Hunt(mutant, "the contract", objection, seed -> {
            System.setProperty("tenax.contract.seed", seed.toString());
            System.setProperty("tenax.contract.only", clause);
            EngineContract contract = EngineContract.of(engine);
            (engine.endsWith("undo") ? contract.refusing(DELAYED) : contract)
                    .tests()
                    .findFirst()
                    .orElseThrow()
                    .getExecutable()
                    .execute();
        });
    }

    private static Hunt explorer(Mutant mutant, String objection, LongFunction<CrashExplorer> explorers) {
        return new Hunt(
                mutant,
                "the explorer",
                objection,
                seed -> explorers.apply(seed).images(100).check(heap -> {}));
    }

    private static LongFunction<CrashExplorer> reuse(String engine, Durability level) {
        return seed -> Audits.ofReusedSpace(new Setting(engine, level, Storage.DISK), seed);
    }
}
