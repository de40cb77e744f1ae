package org.tenax.hw.runtime;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;
import org.tenax.core.host.Waiter;
import org.tenax.hw.machine.Core;
import org.tenax.hw.machine.Cost;
import org.tenax.hw.machine.Counter;
import org.tenax.hw.machine.Machine;

/**
 * Runs threads one at a time, always the one whose core is earliest, until that is a quantum ahead of the next. The
 * choice depends on simulated time alone, so a run repeats exactly.
 *
 * <p>The thread that holds the baton owns all state, here and in the machine. Between runs that is the caller, on
 * core 0.
 */
final class Lockstep implements Scheduler {
    private static final long NEVER = Long.MAX_VALUE;

    private static final class Actor {
        final Core core;
        Thread thread = Thread.currentThread();
        boolean holdsLocks;
        boolean waiting;
        long logCycles;

        /** While it waits, when it is looked at next. */
        long wakeAt;

        @Nullable
        BooleanSupplier condition;

        Actor(Core core) {
            this.core = core;
        }

        long readyAt() {
            return waiting ? Math.max(wakeAt, core.clock()) : core.clock();
        }
    }

    private final Machine machine;
    private final int quantum;
    private final int contendedQuantum;
    private final Counter handOffs;
    private final List<Actor> actors = new ArrayList<>();
    private final Actor caller;
    private volatile Actor baton;
    private Actor current;
    private int waiters;
    private long rival = NEVER;
    private long limit = NEVER;
    private long limitWithLocks = NEVER;
    private long limitForLocking = NEVER;
    private long contendedUntil;
    private @Nullable Throwable failure;

    Lockstep(Machine machine) {
        this.machine = machine;
        quantum = machine.settings().get(QUANTUM);
        contendedQuantum = Math.min(quantum, machine.settings().get(CONTENDED_QUANTUM));
        handOffs = machine.counter("sim.handOffs");
        caller = new Actor(machine.core(0));
        current = caller;
        baton = caller;
    }

    boolean isRunning() {
        return !current.equals(caller);
    }

    @Override
    public void checkCaller() {
        Actor holder = baton;
        if (!holder.equals(caller) && !holder.thread.equals(Thread.currentThread())) {
            throw new IllegalStateException("While a simulation runs, only its own threads may use it and its heap.");
        }
    }

    /** Adds a thread, which starts when its core is the earliest. */
    void spawn(Core core, String name, Runnable body) {
        Actor actor = new Actor(core);
        actor.thread = new Thread(() -> act(actor, body), name);
        actor.thread.setDaemon(true);
        actors.add(actor);
        actor.thread.start();
        approach(core.clock());
    }

    /** Runs the threads until all have ended, and throws what the first to fail threw. */
    void run() {
        caller.thread = Thread.currentThread();
        handOver(caller, true);
        Throwable thrown = failure;
        failure = null;
        if (thrown instanceof RuntimeException unchecked) {
            throw unchecked;
        }
        if (thrown instanceof Error error) {
            throw error;
        }
        if (thrown != null) {
            throw new IllegalStateException("A simulated thread failed.", thrown);
        }
    }

    @Override
    public Core takeCore(@Nullable Waiter waiter) {
        return current.core;
    }

    @Override
    public void enter(Core core) {
        Actor self = current;
        // What a software engine waits for may change at any step. Under line locks it changes only with a signal.
        if (waiters > 0 && !self.holdsLocks) {
            wake(core, false);
        }
        yieldAfter(self.holdsLocks ? limitWithLocks : limit);
        machine.fireTimers();
    }

    @Override
    public void awaitRivals() {
        if (current.holdsLocks) {
            yieldAfter(limitForLocking);
        }
    }

    @Override
    public void hold() {}

    @Override
    public void exit() {}

    @Override
    public void locking() {
        current.holdsLocks = true;
    }

    @Override
    public void ended(Core core) {
        current.holdsLocks = false;
        signal(core);
    }

    @Override
    public void signal(Core core) {
        wake(core, true);
    }

    @Override
    public void await(Core core, BooleanSupplier condition) {
        if (!condition.getAsBoolean()) {
            suspend(condition, NEVER);
        }
    }

    /** Lets others run until a transaction ends, or for so many cycles at most. */
    void pause(long cycles) {
        current.core.spend(1, Cost.LOCK);
        suspend(null, current.core.clock() + cycles);
    }

    @Override
    public void contended() {
        contendedUntil = Math.max(contendedUntil, current.core.clock() + 2L * quantum);
        approach(rival);
    }

    @Override
    public void contendedFor(int cycles) {
        long now = current.core.clock();
        long extended = Math.min(Math.max(contendedUntil, now) + cycles, now + 2L * quantum);
        contendedUntil = Math.max(contendedUntil, extended);
        approach(rival);
    }

    private void yieldAfter(long time) {
        if (current.core.clock() > time && isRunning()) {
            if (isHeldUpByTheLog(current)) {
                contended();
            }
            handOver(current, true);
        }
    }

    /**
     * Cores that are far apart write to different rows of a shared log, and so to more banks than they really would.
     * That matters if the log is what they wait for, and reads do not keep those banks busy anyway.
     */
    private static boolean isHeldUpByTheLog(Actor actor) {
        long before = actor.logCycles;
        actor.logCycles = actor.core.spent(Cost.LOG);
        return actor.logCycles > Math.max(before, 2 * actor.core.spent(Cost.MEMORY));
    }

    /** Wakes the waiters whose condition holds, and those without one if asked. */
    private void wake(Core core, boolean pausersToo) {
        for (int i = 0; waiters > 0 && i < actors.size(); i++) {
            Actor actor = actors.get(i);
            if (actor.waiting
                    && actor.wakeAt > core.clock()
                    && (actor.condition == null ? pausersToo : actor.condition.getAsBoolean())) {
                actor.wakeAt = core.clock();
                // The waiter gets its turn before this core can take back what it has just released.
                approach(actor.readyAt());
                limit = Math.min(limit, actor.readyAt() - 1);
                limitForLocking = Math.min(limitForLocking, limit);
            }
        }
    }

    private void suspend(@Nullable BooleanSupplier condition, long wakeAt) {
        Actor self = current;
        if (isRunning()) {
            wake(self.core, false);
            self.waiting = true;
            self.condition = condition;
            self.wakeAt = wakeAt;
            waiters++;
            handOver(self, true);
        } else {
            self.core.waitUntil(condition == null ? wakeAt : 0, Cost.LOCK);
        }
        if (condition != null && !condition.getAsBoolean()) {
            throw new IllegalStateException(
                    "Every simulated thread waits for another. Did one fail, or miss a barrier?");
        }
    }

    private void act(Actor actor, Runnable body) {
        awaitBaton(actor);
        try {
            body.run();
        } catch (Throwable thrown) {
            failure = failure == null ? thrown : failure;
        }
        actors.remove(actor);
        signal(actor.core);
        handOver(actor, false);
    }

    private void handOver(Actor self, boolean comesBack) {
        Actor next = pick(self);
        rival = NEVER;
        limit = NEVER;
        limitWithLocks = NEVER;
        limitForLocking = NEVER;
        current = next;
        for (int i = 0; i < actors.size(); i++) {
            approach(actors.get(i).equals(next) ? NEVER : actors.get(i).readyAt());
        }
        machine.switchTo(next.core, rival);
        if (!next.equals(self)) {
            handOffs.increment();
            baton = next;
            LockSupport.unpark(next.thread);
            if (comesBack) {
                awaitBaton(self);
            }
        }
    }

    /** Returns the earliest actor that can go on. Among equals they take turns, starting after the one that yields. */
    private Actor pick(Actor self) {
        int after = actors.indexOf(self) + 1;
        while (!actors.isEmpty()) {
            Actor best = actors.get(after % actors.size());
            for (int i = 1; i < actors.size(); i++) {
                Actor actor = actors.get((after + i) % actors.size());
                best = actor.readyAt() < best.readyAt() ? actor : best;
            }
            if (!best.waiting) {
                return best;
            }
            boolean deadlocked = best.wakeAt == NEVER;
            if (deadlocked || best.condition == null || best.condition.getAsBoolean()) {
                best.core.waitUntil(deadlocked ? 0 : best.wakeAt, Cost.LOCK);
                best.waiting = false;
                waiters--;
                return best;
            }
            best.wakeAt = NEVER;
        }
        return caller;
    }

    /** Takes note of another core that can act from this time on. */
    private void approach(long time) {
        rival = Math.min(rival, time);
        if (rival != NEVER) {
            boolean close = rival < contendedUntil;
            limit = Math.min(limit, rival + (close ? contendedQuantum : quantum));
            limitWithLocks = Math.min(limitWithLocks, rival + 2L * quantum);
            limitForLocking = Math.min(limitForLocking, rival + (close ? contendedQuantum : 2L * quantum));
            machine.switchTo(current.core, rival);
        }
    }

    private void awaitBaton(Actor actor) {
        boolean interrupted = false;
        while (!actor.equals(baton)) {
            LockSupport.park(this);
            interrupted |= Thread.interrupted();
        }
        if (interrupted) {
            Thread.currentThread().interrupt();
        }
    }
}
