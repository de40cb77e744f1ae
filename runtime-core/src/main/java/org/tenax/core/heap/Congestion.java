package org.tenax.core.heap;

import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import org.tenax.core.host.Waiter;

/**
 * Holds new writers back briefly while many have just begun to wait for each other. Without it, thousands of virtual
 * threads would all start transactions: each that pauses goes behind the rest with its locks held, and so makes more of
 * them pause.
 *
 * <p>Waits are counted by the window of time in which they began, and only the last two windows count. So those that
 * wait for an idle transaction soon cease to slow others down. A newcomer also goes ahead after some sleeps.
 */
final class Congestion {
    private static final int MANY = 16;
    private static final int MOST_SLEEPS = 32;

    /** A window lasts about an eighth of a second. */
    private static final int WINDOW_SHIFT = 27;

    /** Each newcomer sleeps this much longer than the one before, so that they come back one by one. */
    private static final long STEP_NANOS = 20_000;

    private final long longestSleepNanos;
    private final AtomicInteger heldBack = new AtomicInteger();

    // The monitor guards changes to these.
    private long window;
    private int inWindow;
    private int inWindowBefore;
    private volatile boolean congested;

    /** Creates one that holds nobody back for longer than this in all. */
    Congestion(long limitNanos) {
        this.longestSleepNanos = Math.min(limitNanos / MOST_SLEEPS, Waiter.LONGEST_SLEEP_NANOS);
        this.window = System.nanoTime() >> WINDOW_SHIFT;
    }

    /** Counts a wait that began at this time: with 1 then, and with -1 at its end. */
    synchronized void count(long beganNanos, int change) {
        long began = beganNanos >> WINDOW_SHIFT;
        if (began > window) {
            inWindowBefore = began == window + 1 ? inWindow : 0;
            inWindow = 0;
            window = began;
        }
        inWindow += began == window ? change : 0;
        inWindowBefore += began == window - 1 ? change : 0;
        congested = inWindow + inWindowBefore >= MANY;
    }

    /** Comes before a writing transaction, while its thread holds nothing of the heap. */
    void admit() {
        for (int sleeps = 0; congested && sleeps < MOST_SLEEPS; sleeps++) {
            int place = heldBack.incrementAndGet();
            try {
                LockSupport.parkNanos(Math.min(place * STEP_NANOS, longestSleepNanos));
            } finally {
                heldBack.decrementAndGet();
            }
            count(System.nanoTime(), 0);
        }
    }
}
