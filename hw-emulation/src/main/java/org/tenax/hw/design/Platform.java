package org.tenax.hw.design;

import java.util.function.BooleanSupplier;
import org.tenax.ConflictException;
import org.tenax.hw.config.Key;
import org.tenax.hw.machine.Core;
import org.tenax.hw.machine.Cost;
import org.tenax.hw.machine.Machine;

/** What a design runs on. Designs do not implement this interface; later releases may add methods. */
public interface Platform {
    /** The address of the log region. The region moves within the file as the data grows, but keeps this address. */
    long LOG = 1L << 47;

    /** The size of a central log; see {@link #logSize()}. */
    Key<Long> LOG_SIZE = Key.size("log.size", "4MB", 1024, 1L << 32, "Size of a central log, before any growth.");

    /** Returns the machine. */
    Machine machine();

    /** Returns the setting {@code log.size} in whole lines, or less if the heap's options ask for less. */
    long logSize();

    /**
     * Adds zeroed lines to the end of the log region, in no simulated time, and returns the address of the first. The
     * first call returns {@link #LOG}.
     *
     * @throws org.tenax.HeapFullException if the disk is full
     */
    long extendLog(long bytes);

    /**
     * Lets other cores run until a condition holds. That may change only when a transaction ends.
     *
     * @throws IllegalStateException if the heap is closed meanwhile; a design lets that pass
     */
    void await(Core core, BooleanSupplier condition);

    /**
     * Stalls a core until a time, and lets other cores and timers run meanwhile. A long wait for background hardware
     * should be made of these, so that the other cores meet that hardware as it is at their time.
     */
    void stall(Core core, long until, Cost cost);

    /** Says that two cores have just competed for something, so that they should be kept closer in time for a while. */
    void contended();

    /** Returns the exception that aborts the running core's transaction. It is counted as {@code aborts.CAUSE}. */
    ConflictException conflict(String cause);
}
