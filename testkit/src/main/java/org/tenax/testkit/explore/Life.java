package org.tenax.testkit.explore;

import java.lang.reflect.UndeclaredThrowableException;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.tenax.Durability;
import org.tenax.Heap;
import org.tenax.core.heap.Heaps;
import org.tenax.spi.Seeds;
import org.tenax.testkit.CrashExplorer.Action;
import org.tenax.testkit.device.Device;
import org.tenax.testkit.device.Hardware;
import org.tenax.testkit.device.RecordingMedium;
import org.tenax.testkit.device.Step;
import org.tenax.testkit.judge.History;
import org.tenax.testkit.judge.Judge;
import org.tenax.testkit.schedule.Scheduler;

/** One process, run to its end and recorded. */
final class Life {
    /** The crash that a life starts from, and whether the setup had survived it. */
    record Origin(Ending ending, boolean setUp) {}

    final @Nullable Origin origin;
    final Plan.Program program;
    final long seed;
    final List<Step> trace;
    final Judge judge;
    /** The states in which the invariant has been checked. */
    final Set<BitSet> checked = new HashSet<>();
    /** What the run threw, if anything. */
    final @Nullable Throwable failure;

    private final Device start;
    private final History history;
    private final int boot;
    private int openedAt;
    private int setupCommits;

    /** Runs the first life, on an empty file. */
    Life(Plan plan) {
        this(plan, null, new Device(plan.hardware()), scramble(plan.seed()), 0);
    }

    /** Runs a life on the device as a crash left it. */
    Life(Plan plan, Origin origin, Device device) {
        this(plan, origin, device, origin.ending.seed(), origin.ending.nextBoot());
    }

    private Life(Plan plan, @Nullable Origin origin, Device start, long seed, int boot) {
        this.origin = origin;
        this.program = origin == null ? plan.first() : plan.later();
        this.start = start;
        this.seed = seed;
        this.boot = boot;
        try (Scheduler scheduler = new Scheduler(seed, bootId(boot))) {
            RecordingMedium medium = RecordingMedium.on(start, scheduler, seed);
            trace = medium.trace();
            boolean durable = program.options().durability() == Durability.SYNC
                    || (program.options().durability() == Durability.PROCESS
                            && plan.hardware() == Hardware.PERSISTENT_CACHES);
            history = new History(trace::size, durable);
            failure = run(plan, medium, scheduler);
        }
        judge = new Judge(history, plan.hardware(), program.options());
    }

    static long scramble(long seed) {
        return new SplittableRandom(seed).nextLong();
    }

    static UUID bootId(int boot) {
        return new UUID(1, boot);
    }

    int boot() {
        return boot;
    }

    int commits() {
        return history.commits();
    }

    /** Returns the points at which a commit had just returned. */
    long[] commitPoints() {
        return history.returnTimes();
    }

    /** Returns the device at point 0. */
    Device device() {
        return start.afterKill();
    }

    /** Returns the step at this point if it is a barrier. */
    Optional<Step.Fence> fenceAt(int point) {
        return point < trace.size() && trace.get(point) instanceof Step.Fence fence
                ? Optional.of(fence)
                : Optional.empty();
    }

    /** Tells whether the heap's open had returned at this point. */
    boolean isOpenAt(int point) {
        return point >= openedAt;
    }

    /** Tells whether the state after these commits has all of the setup. */
    boolean isSetUpAfter(BitSet commits) {
        return origin == null ? commits.nextClearBit(0) >= setupCommits : origin.setUp;
    }

    /** Tells whether power cuts in the midst of this life leave other heaps to recover than kills do. */
    boolean hasVolatileStores() {
        return start.hardware() != Hardware.SIMULATED && !isAtRisk(trace.size() - 1);
    }

    /** Tells whether a power cut at this point may leave a heap that refuses to open. */
    boolean isAtRisk(int point) {
        if (program.options().durability() == Durability.PROCESS
                && start.hardware().needsWriteBack()
                && point < trace.size()) {
            return true;
        }
        return origin != null
                && !isOpenAt(point)
                && !origin.ending.crash().isPowerCut()
                && origin.ending.life().isAtRisk(origin.ending.crash().point());
    }

    private @Nullable Throwable run(Plan plan, RecordingMedium medium, Scheduler scheduler) {
        Throwable thrown = null;
        try {
            Runnable step = () -> scheduler.step(Scheduler.LOAD);
            Heap opened = Heaps.open(
                    plan.tamper().apply(medium),
                    scheduler,
                    program.options(),
                    volume -> history.observe(volume, program.engines().open(volume), step));
            Heap heap = history.observe(opened, step);
            openedAt = trace.size();
            if (origin == null) {
                Seeds.with(0, scheduler::random, () -> perform(plan.setup(), heap));
                setupCommits = history.commits();
            }
            if (origin == null || origin.setUp) {
                scheduler.runThreads(
                        program.threads(),
                        thread -> Seeds.with(
                                thread,
                                scheduler::random,
                                () -> perform(shared -> program.body().run(shared, thread), heap)));
            }
            if (scheduler.failure() == null) {
                heap.close();
                history.judgeReads().ifPresent(fault -> {
                    throw new AssertionError(fault);
                });
            }
        } catch (RuntimeException | Error e) {
            thrown = e;
        }
        Throwable first = scheduler.failure() != null ? scheduler.failure() : thrown;
        return first instanceof UndeclaredThrowableException ? first.getCause() : first;
    }

    private static void perform(Action action, Heap heap) {
        try {
            action.run(heap);
        } catch (RuntimeException e) {
            throw e;
        } catch (Exception e) {
            throw new UndeclaredThrowableException(e);
        }
        if (heap.inTransaction()) {
            throw new IllegalStateException("It ended inside a transaction. Commit or close what Heap.begin returns.");
        }
    }
}
