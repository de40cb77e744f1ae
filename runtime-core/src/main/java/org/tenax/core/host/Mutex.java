package org.tenax.core.host;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BooleanSupplier;

/**
 * A lock for a short section of the runtime, in which no application code runs. It is held only for the length of
 * {@link #call}, which is the one place that releases it, whatever the section throws. It is not reentrant.
 *
 * <p>It waits through the {@link Host}, so a section may use the medium. Where a section does not, a monitor serves.
 */
public final class Mutex {
    /**
     * Work under the lock. It takes its data as arguments so that it can be a constant: a lambda that captured them
     * would be allocated for each call.
     */
    @FunctionalInterface
    public interface Section<T, A> {
        long run(T target, A argument, long first, long second);
    }

    /** What {@link #tryCall} returns if the lock is taken. */
    public static final long BUSY = Long.MIN_VALUE;

    /** Up to this many threads poll at the host's pace. Each further one sleeps a step longer than the one before. */
    private static final int POLLERS = 16;

    private static final long STEP_NANOS = 20_000;
    private static final VarHandle LOCKED = VarHandles.field(MethodHandles.lookup(), "locked", int.class);
    private static final Section<Runnable, Mutex> RUN = (work, unused, first, second) -> {
        work.run();
        return 0;
    };

    private final Host host;
    private final AtomicInteger sleepers = new AtomicInteger();
    private final BooleanSupplier isFree = this::isFree;
    private volatile int locked;

    public Mutex(Host host) {
        this.host = host;
    }

    public boolean isLocked() {
        return locked != 0;
    }

    /** Runs the work under the lock. */
    public void run(Runnable work) {
        call(RUN, work, this, 0, 0);
    }

    /** Runs the work and returns true, unless the lock is taken. */
    public boolean tryRun(Runnable work) {
        return tryCall(RUN, work, this, 0, 0) != BUSY;
    }

    /** Runs the section under the lock, and returns its result, which must not be {@link #BUSY}. */
    public <T, A> long call(Section<T, A> section, T target, A argument, long first, long second) {
        long result;
        for (int round = 0; (result = tryCall(section, target, argument, first, second)) == BUSY; round++) {
            pause(round);
        }
        return result;
    }

    /** Like {@link #call}, but returns {@link #BUSY} instead of waiting. */
    public <T, A> long tryCall(Section<T, A> section, T target, A argument, long first, long second) {
        if (locked != 0 || !LOCKED.compareAndSet(this, 0, 1)) {
            return BUSY;
        }
        try {
            return section.run(target, argument, first, second);
        } finally {
            try {
                LOCKED.setRelease(this, 0);
            } catch (VirtualMachineError e) {
                locked = 0; // Unlike the call above, a store needs no stack. It costs a fence, though.
            }
        }
    }

    private boolean isFree() {
        return locked == 0;
    }

    private void pause(int round) {
        if (round < Host.FIRST_SLEEP || !host.mayBlock()) {
            host.pauseUntil(round, isFree);
            return;
        }
        int place = sleepers.incrementAndGet();
        try {
            if (place <= POLLERS) {
                host.pause(round);
            } else {
                SystemHost.park(place * STEP_NANOS);
            }
        } finally {
            sleepers.decrementAndGet();
        }
    }
}
