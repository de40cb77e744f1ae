package org.tenax.testkit.errors;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.tenax.testkit.errors.Stage.BOOKS;
import static org.tenax.testkit.errors.Stage.VICTIM;

import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.FieldSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.tenax.Durability;
import org.tenax.Transaction;
import org.tenax.core.medium.Medium;

/**
 * Aborts and hand-offs allocate nothing, so they work when the Java heap is full. Allocations are counted in the
 * bytecode, where no compiler can have removed one.
 */
class AllocationTest {
    private static final String SETUPS = "org.tenax.testkit.errors.Setup#all";

    private final Set<String> allocations = new TreeSet<>();

    @ParameterizedTest
    @MethodSource(SETUPS)
    void anAbortAllocatesNothing(Setup setup) {
        for (Books.Size size : Books.Size.values()) {
            for (boolean withSnapshot : new boolean[] {false, true}) {
                play(setup, stage -> {
                    if (withSnapshot) {
                        stage.openWitness();
                    }
                    Transaction tx = stage.heap.begin();
                    BOOKS.post(tx, VICTIM, size);
                    refuseAllocations(stage);
                    tx.abort();
                });
            }
        }
        // To evict pages, an abort in place asks for a larger buffer. It was refused here, and has done without.
        allocations.removeIf(site -> site.startsWith("PageWriter."));
        assertEquals(Set.of(), allocations);
    }

    /** Under {@code stm} a body holds no lock, so its rivals do not wait. */
    @ParameterizedTest
    @MethodSource(SETUPS)
    void handingALockToWaitingWritersAllocatesNothing(Setup setup) {
        play(setup, stage -> {
            Transaction tx = stage.heap.begin();
            BOOKS.post(tx, VICTIM, Books.Size.SMALL);
            stage.startRivals();
            assertEquals(
                    setup.engine().equals("stm"), stage.cast.rivals.stream().allMatch(Actor::isIdle));
            refuseAllocations(stage);
            tx.abort();
        });
        assertEquals(Set.of(), allocations);
    }

    /** The count runs from the leader's sync to the end of its commit. */
    @ParameterizedTest
    @FieldSource("org.tenax.testkit.errors.Setup#ENGINES")
    void handingOnAGroupCommitAllocatesNothing(String engine) {
        play(new Setup(engine, Durability.SYNC, Medium.Kind.DISK), stage -> {
            stage.disk.atNextSync(() -> {
                stage.startRivals();
                assertTrue(stage.cast.rivals.stream().noneMatch(Actor::isIdle));
                refuseAllocations(stage);
            });
            stage.commit(VICTIM, Books.Size.SMALL);
            assertEquals(2, stage.rivalsStarted());
        });
        assertEquals(Set.of(), allocations);
    }

    @Test
    void aFirstCommitDoesAllocate() {
        play(Setup.all().get(0), stage -> {
            refuseAllocations(stage);
            assertThrows(OutOfMemoryError.class, () -> stage.commit(VICTIM, Books.Size.SMALL));
        });
        assertFalse(allocations.isEmpty());
    }

    /** From now on, each allocation of the victim is noted, and fails. */
    private void refuseAllocations(Stage stage) {
        Steps.attach((actor, site) -> {
            if (actor == stage.cast.victim && Steps.isAllocation(site)) {
                allocations.add(Steps.nameOf(site));
                throw new OutOfMemoryError(Steps.nameOf(site));
            }
        });
    }

    /** Runs the moves on the victim, and then checks that the rivals have committed and the heap works. */
    private static void play(Setup setup, Consumer<Stage> moves) {
        try (Cast cast = new Cast(Cast.PATIENCE)) {
            Trial trial = new Trial(InstrumentingLoader.RUNTIME, new Trial.Plot(setup, Scenario.ABORT, false), cast);
            cast.victim.begin(() -> moves.accept(trial.stage()));
            cast.await("The victim", cast.victim::isIdle, () -> {});
            Steps.attach(null);
            trial.check(null, false);
        }
    }
}
