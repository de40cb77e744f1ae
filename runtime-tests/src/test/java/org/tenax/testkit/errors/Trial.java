package org.tenax.testkit.errors;

import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BooleanSupplier;
import org.tenax.Durability;
import org.tenax.TenaxException;
import org.tenax.testkit.device.Image;

/** One run of a scenario on a new heap, and the checks of what it leaves. A fault is an {@link AssertionError}. */
final class Trial {
    /** What is run. With a snapshot open, commits have old data to keep. */
    record Plot(Setup setup, Scenario scenario, boolean withSnapshot) {
        @Override
        public String toString() {
            return scenario + ", " + setup + (withSnapshot ? ", with a snapshot open" : "");
        }
    }

    /** The file after a crash, and the posts that it must have. */
    private record Remains(String name, Image image, long[] least) {}

    private static final Reopenings REOPENINGS = new Reopenings();

    private final Plot plot;
    private final Cast cast;
    private final Stage stage;
    private final List<Remains> remains = new ArrayList<>();
    /** The class of the error that has struck, or null. */
    private Class<? extends Error> error;

    private boolean failed;

    Trial(Opener runtime, Plot plot, Cast cast) {
        this.plot = plot;
        this.cast = cast;
        this.stage = new Stage(runtime, plot.setup(), cast);
    }

    Stage stage() {
        return stage;
    }

    /** Tells whether the heap refused a write afterwards. */
    boolean heapFailed() {
        return failed;
    }

    /** Runs the scenario under a probe. Background work stays out of it until the condition holds. */
    void act(Probe probe, BooleanSupplier struck) {
        cast.victim.begin(() -> {
            plot.scenario().prepare(stage, plot.withSnapshot());
            Steps.attach(probe);
            try {
                plot.scenario().act(stage);
            } finally {
                Steps.attach(null);
                stage.disk.atNextSync(null);
            }
        });
        cast.await("The victim", cast.victim::isIdle, () -> {
            if (struck.getAsBoolean() && !plot.scenario().onlyReads()) {
                stage.host.startDue();
            }
        });
    }

    /**
     * Checks that the heap works or has failed clearly, that it closes, and that no crash loses a commit.
     *
     * @param struckBy the class of the error that has struck, or null
     * @param victimFirst whether the victim goes on before any other thread has tried the heap
     */
    void check(Class<? extends Error> struckBy, boolean victimFirst) {
        error = struckBy;
        requireExplained("The victim", cast.victim.thrown());
        crash("just after the error");
        boolean open = plot.scenario() != Scenario.CLOSE;
        if (open && victimFirst) {
            use(cast.victim, Stage.VICTIM_AFTERWARDS);
        }
        if (open) {
            use(cast.visitor, Stage.VISITOR);
        }
        for (Actor rival : cast.rivals.subList(0, stage.rivalsStarted())) {
            cast.await("A waiting writer", rival::isIdle, stage.host::startDue);
            if (open || !(rival.thrown() instanceof IllegalStateException)) {
                requireExplained("A waiting writer", rival.thrown());
            }
        }
        if (open && !victimFirst) {
            use(cast.victim, Stage.VICTIM_AFTERWARDS);
        }
        if (open) {
            crash("after later commits");
            int expected = stage.witness == null ? 0 : 1;
            cast.await("The end of a read", () -> stage.heap.stats().snapshots() == expected, stage.host::startDue);
        }
        close();
        remains.forEach(this::reopen);
    }

    private void use(Actor actor, int writer) {
        String who = "The " + actor.getName() + "'s";
        // A read waits for nobody, so it gets no help from the background.
        perform(actor, who + " read", () -> {}, () -> {
            assertFalse(stage.heap.inTransaction(), "The thread is still in a transaction");
            stage.read();
        });
        perform(actor, who + " write", stage.host::startDue, () -> {
            write(writer);
            stage.read();
            if (stage.witness != null) {
                stage.checkWitness();
            }
        });
    }

    private void write(int writer) {
        try {
            // What was half kept must not mislead the next writer whose buffer is full.
            stage.commit(writer, plot.scenario() == Scenario.KEEP_OLD_LINES ? Books.Size.LARGE : Books.Size.SMALL);
            assertFalse(failed, "A failed heap took a commit");
        } catch (TenaxException refusal) {
            if (error == null || plot.scenario().onlyReads()) {
                throw new AssertionError("The heap must go on working.", refusal);
            }
            failed = true;
            String message = refusal.getMessage();
            assertTrue(message.contains(error.getSimpleName()), () -> "The message lacks the error: " + message);
            Throwable failure = stage.heap.stats().failure().orElse(null);
            assertTrue(stemsFromError(failure), () -> "The statistics give the failure as " + failure);
        }
    }

    private void close() {
        long[] acknowledged = stage.promises.acknowledged();
        cast.visitor.begin(stage.heap::close);
        cast.await("Closing", cast.visitor::isIdle, stage.host::startDue);
        requireExplained("Closing", cast.visitor.thrown());
        cast.await("The release of the file", stage.disk::isClosed, stage.host::startDue);
        cast.await("Background work", cast::isIdle, () -> {});
        stage.disk.assertUnusedSinceClose();
        if (cast.visitor.thrown() == null && plot.scenario() != Scenario.CLOSE) {
            stage.promises.flushed(acknowledged);
        }
        crash("after closing");
    }

    private void crash(String when) {
        long[] acknowledged = stage.promises.acknowledged();
        long[] durable = plot.setup().level() == Durability.SYNC ? acknowledged : stage.promises.flushed();
        remains.add(new Remains("A kill " + when, stage.disk.afterKill(), acknowledged));
        if (plot.setup().level() != Durability.PROCESS) {
            remains.add(new Remains("A power cut " + when, stage.disk.afterPowerCut(), durable));
        }
    }

    private void reopen(Remains crashed) {
        try {
            stage.promises.check(
                    crashed.least(),
                    REOPENINGS.postsIn(crashed.image(), plot.setup().kind()));
        } catch (RuntimeException | AssertionError e) {
            throw new AssertionError(crashed.name() + " leaves a wrong file: " + e, e);
        }
    }

    private void perform(Actor actor, String what, Runnable meanwhile, Runnable job) {
        actor.begin(job);
        cast.await(what, actor::isIdle, meanwhile);
        if (actor.thrown() != null) {
            throw new AssertionError(what + " threw " + actor.thrown(), actor.thrown());
        }
    }

    /** A call may throw the error itself, or an exception of the library that has the error as its cause. */
    private void requireExplained(String who, Throwable thrown) {
        boolean explained = thrown == null
                || (stemsFromError(thrown) && (error.isInstance(thrown) || thrown instanceof TenaxException));
        if (!explained) {
            throw new AssertionError(who + " threw " + thrown, thrown);
        }
    }

    private boolean stemsFromError(Throwable thrown) {
        return error != null && thrown != null && (error.isInstance(thrown) || stemsFromError(thrown.getCause()));
    }
}
