package org.tenax.core.host;

import java.util.UUID;
import java.util.function.BooleanSupplier;

/** The machine an engine runs on. Every wait goes through it, so a simulator or a test can decide who runs next. */
public interface Host {
    /** The first round of {@link #pause} in which a thread sleeps. */
    int FIRST_SLEEP = 64;

    /** The round of {@link #pause} by which a wait has lasted about a millisecond. */
    int LONG_WAIT = 70;

    /** Lets other threads run. A wait calls this with 0, 1, 2 and so on, and later rounds last longer. */
    void pause(int round);

    /** Like {@link #pause}, but a host that sees every step of its threads may wait for the condition instead. */
    default void pauseUntil(int round, BooleanSupplier condition) {
        pause(round);
    }

    /** Tells whether threads may block on the JDK's locks. If not, they wait only by {@link #pause}. */
    boolean mayBlock();

    /**
     * Tells whether reads run on snapshots. A simulated machine says no, because its programs' reads are among the
     * transactions that it measures.
     */
    default boolean keepsSnapshots() {
        return true;
    }

    /**
     * Sets up background work that runs once, {@code delayNanos} after each {@link Task#wake}. Only the transactions of
     * threads that cannot end their own depend on it. Otherwise a thread that needs the result does the work itself.
     */
    Task background(String name, long delayNanos, Runnable work);

    /** Returns an id that changes when the machine restarts. */
    UUID bootId();

    /** Returns a number that no earlier call has returned, in all likelihood. */
    long random();

    /** Background work. */
    interface Task {
        /** Asks for a run. It never runs the work itself, as the caller may hold locks. */
        void wake();

        /** Waits for the current run, if any, and allows no more. */
        void stop();
    }
}
