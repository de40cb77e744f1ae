package org.tenax.hw.runtime;

import java.util.concurrent.locks.Condition;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;
import org.tenax.core.host.Host;
import org.tenax.core.host.Waiter;
import org.tenax.hw.machine.Core;
import org.tenax.hw.machine.Cost;
import org.tenax.hw.machine.Machine;

/**
 * For the threads of an ordinary program. They take the machine's lock for one operation at a time, so one that blocks
 * inside a transaction holds up only those that need its data. A transaction takes the lowest free core, and cores are
 * added as needed. A core that falls more than a quantum behind idles until it is within one.
 */
@SuppressWarnings({"LockNotBeforeTry", "WaitNotInLoop"}) // The lock spans two calls, and the loops are the callers'.
final class FreeRunning implements Scheduler {
    /** A waiter looks this often at whether the heap is closed. */
    private static final long LOOK_NANOS = 10_000_000;

    private final Machine machine;
    private final Host host;
    private final int quantum;
    private final ReentrantLock lock = new ReentrantLock();
    private final Condition changed = lock.newCondition();
    private long busyCores;
    private long latest;
    private long lastEnd;

    /** The waiter of the transaction on each core. */
    private final @Nullable Waiter[] waiters = new Waiter[Machine.MAX_CORES];

    FreeRunning(Machine machine, Host host) {
        this.host = host;
        this.machine = machine;
        quantum = machine.settings().get(QUANTUM);
    }

    /** The last core is kept for flushes, which must not wait for a transaction that may be idle. */
    @Override
    public Core takeCore(@Nullable Waiter waiter) {
        hold();
        try {
            while (Long.numberOfTrailingZeros(~busyCores) >= Machine.MAX_CORES - (waiter != null ? 1 : 0)) {
                awaitChange(waiter);
            }
            endWait(waiter);
            Core core = machine.core(Long.numberOfTrailingZeros(~busyCores));
            busyCores |= 1L << core.id();
            waiters[core.id()] = waiter;
            return core;
        } finally {
            exit();
        }
    }

    @Override
    public void enter(Core core) {
        hold();
        resume(core);
        machine.fireTimers();
    }

    @Override
    public void hold() {
        for (int round = 0; !lock.tryLock(); round++) {
            if (host.mayBlock()) {
                lock.lock();
                return;
            }
            host.pause(round);
        }
    }

    @Override
    public void exit() {
        // A host may end a thread by a throw from one of its pauses.
        if (lock.isHeldByCurrentThread()) {
            latest = Math.max(latest, machine.running().clock());
            lock.unlock();
        }
    }

    @Override
    public void ended(Core core) {
        busyCores &= ~(1L << core.id());
        signal(core);
    }

    @Override
    public void signal(Core core) {
        lastEnd = core.clock();
        changed.signalAll();
    }

    @Override
    public void await(Core core, BooleanSupplier condition) {
        while (!condition.getAsBoolean()) {
            awaitChange(waiters[core.id()]);
            core.waitUntil(lastEnd, Cost.LOCK);
            resume(core);
        }
        endWait(waiters[core.id()]);
    }

    @Override
    public void contended() {}

    private static void endWait(@Nullable Waiter waiter) {
        if (waiter != null) {
            waiter.done();
        }
    }

    private void awaitChange(@Nullable Waiter waiter) {
        long nanos = waiter == null ? LOOK_NANOS : Math.min(waiter.allowedNanos(Waiter.ANYBODY), LOOK_NANOS);
        if (host.mayBlock()) {
            boolean interrupted = Thread.interrupted();
            try {
                changed.awaitNanos(nanos);
            } catch (InterruptedException e) {
                interrupted = true;
            }
            if (interrupted) {
                Thread.currentThread().interrupt();
            }
        } else {
            lock.unlock();
            host.pause(0);
            hold();
        }
    }

    private void resume(Core core) {
        core.waitUntil(latest - quantum, Cost.IDLE);
        machine.switchTo(core, machine.coreCount() == 1 ? Long.MAX_VALUE : latest - quantum);
    }
}
