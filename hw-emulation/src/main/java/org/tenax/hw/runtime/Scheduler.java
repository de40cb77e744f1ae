package org.tenax.hw.runtime;

import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;
import org.tenax.core.host.Waiter;
import org.tenax.hw.config.Key;
import org.tenax.hw.machine.Core;

/** Lets one thread at a time use the machine. It does so from {@link #enter} to {@link #exit}. */
interface Scheduler {
    Key<Integer> QUANTUM =
            Key.integer("sim.quantumCycles", 10_000, 0, 10_000_000, "How far a core may run ahead of the slowest one.");
    Key<Integer> CONTENDED_QUANTUM = Key.integer(
            "sim.contendedQuantumCycles", 20, 0, 10_000_000, "The same, while cores compete for locks or lines.");

    /**
     * Returns a core for the calling thread to use until it says {@link #ended}.
     *
     * @param waiter that of a transaction, which may end its waits by a throw that leaves the machine as it was; null
     *     for a flush
     */
    Core takeCore(@Nullable Waiter waiter);

    /** Starts an operation of a core. Other cores and timers may run first. {@link #exit} follows even a throw. */
    void enter(Core core);

    /** Starts an operation that takes no time and needs no core. */
    void hold();

    /** Refuses a thread that may not use the machine now. Any thread may call this. */
    default void checkCaller() {}

    /** Ends an operation. */
    void exit();

    /**
     * Says that the running core takes {@link LineLocks} until its transaction ends. It may then run a second quantum
     * ahead: if it stopped with them held, a core that lags would wait for a release far in its future.
     */
    default void locking() {}

    /**
     * Comes before such a core stores, or takes or releases a lock. Only then does competition keep it close to the
     * others: it hardly matters to them when it loads from a line that it holds.
     */
    default void awaitRivals() {}

    /** Keeps the cores closer in time for so many cycles more, up to two quanta ahead. */
    default void contendedFor(int cycles) {}

    /** Says that a core's transaction has ended, so that the core is free and waiters may go on. */
    default void ended(Core core) {
        signal(core);
    }

    /** Says that a core has done something that others may be waiting for. */
    void signal(Core core);

    /** Lets others run until a condition holds. */
    void await(Core core, BooleanSupplier condition);

    /** Keeps the cores closer in time for the next two quanta. */
    void contended();
}
