package org.tenax.hw.runtime;

import java.util.ArrayList;
import java.util.List;
import java.util.UUID;
import java.util.function.BooleanSupplier;
import org.tenax.core.host.Host;
import org.tenax.core.host.SystemHost;
import org.tenax.hw.machine.Core;
import org.tenax.hw.machine.Cost;

/** Turns the runtime's waits into simulated time, and runs its background work on cores of their own. */
final class SimulatedHost implements Host {
    /** A round of spinning, and one of sleeping. Either ends early when a transaction does. */
    private static final int SPIN_CYCLES = 64;

    private static final int SLEEP_CYCLES = 4096;
    private static final int SPINS = 64;

    private final Rig rig;
    private final Lockstep lockstep;
    private final int threads;
    private final List<Background> tasks = new ArrayList<>();

    SimulatedHost(Rig rig, Lockstep lockstep, int threads) {
        this.rig = rig;
        this.lockstep = lockstep;
        this.threads = threads;
    }

    @Override
    public void pause(int round) {
        lockstep.contended();
        lockstep.pause(round >= 0 && round < SPINS ? SPIN_CYCLES : SLEEP_CYCLES);
    }

    @Override
    public void pauseUntil(int round, BooleanSupplier condition) {
        lockstep.contended();
        lockstep.await(rig.machine.running(), condition);
    }

    @Override
    public boolean mayBlock() {
        return false;
    }

    @Override
    public boolean keepsSnapshots() {
        return false;
    }

    /** Delayed work only looks for threads that have died in a transaction, and is left out. */
    @Override
    public Task background(String name, long delayNanos, Runnable work) {
        Background task = new Background(name, work, threads + tasks.size());
        task.stopped = delayNanos > 0;
        if (!task.stopped) {
            tasks.add(task);
        }
        return task;
    }

    @Override
    public UUID bootId() {
        return SystemHost.INSTANCE.bootId();
    }

    @Override
    public long random() {
        return rig.random.nextLong();
    }

    /** Does the work that is due on the calling thread, between runs. */
    void catchUp() {
        for (Background task : tasks) {
            task.serve();
        }
    }

    private final class Background implements Task {
        private final String name;
        private final Runnable work;
        private final int coreId;
        private boolean wanted;
        private boolean active;
        private boolean stopped;

        Background(String name, Runnable work, int coreId) {
            this.name = name;
            this.work = work;
            this.coreId = coreId;
        }

        @Override
        public void wake() {
            wanted = true;
            if (!active && !stopped && lockstep.isRunning()) {
                active = true;
                Core core = rig.machine.core(coreId);
                core.waitUntil(rig.machine.running().clock(), Cost.IDLE);
                lockstep.spawn(core, name, this::serve);
            }
        }

        @Override
        public void stop() {
            stopped = true;
        }

        void serve() {
            try {
                while (wanted && !stopped) {
                    wanted = false;
                    work.run();
                }
            } finally {
                active = false;
            }
        }
    }
}
