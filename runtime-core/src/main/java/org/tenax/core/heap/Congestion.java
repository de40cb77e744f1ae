package org.tenax.core.heap;

import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/**
 * Lines new writers up while many have just begun to wait for each other. Without it, thousands of virtual threads
 * would all start transactions: each that pauses goes behind the rest with its locks held, and so makes more of them
 * pause. When the waits thin out, the first few in line are woken, and each that goes on wakes the next.
 *
 * <p>Waits are counted by the window of time in which they began, and only the last two windows count. So those that
 * wait for an idle transaction soon cease to hold others back. Nobody stays in line for more than two seconds.
 */
final class Congestion {
    private static final int MANY = 16;

    /** With fewer, the threads that carry virtual ones would fall asleep between two of them. */
    private static final int WOKEN_AT_ONCE = 8;

    /** A window lasts about an eighth of a second. */
    private static final int WINDOW_SHIFT = 27;

    private static final long LONGEST_NANOS = 2_000_000_000;

    private final long longestNanos;

    /** Each holds its thread until that is woken or has gone on by itself. */
    private final Queue<AtomicReference<@Nullable Thread>> line = new ConcurrentLinkedQueue<>();

    // The monitor guards changes to these.
    private long window;
    private int inWindow;
    private int inWindowBefore;
    private volatile boolean congested;

    /** Creates one that holds nobody back for longer than this. */
    Congestion(long limitNanos) {
        this.longestNanos = Math.min(limitNanos, LONGEST_NANOS);
        this.window = System.nanoTime() >> WINDOW_SHIFT;
    }

    /** Counts a wait that began at this time: with 1 then, and with -1 at its end. */
    void count(long beganNanos, int change) {
        boolean cleared;
        synchronized (this) {
            long began = beganNanos >> WINDOW_SHIFT;
            if (began > window) {
                inWindowBefore = began == window + 1 ? inWindow : 0;
                inWindow = 0;
                window = began;
            }
            inWindow += began == window ? change : 0;
            inWindowBefore += began == window - 1 ? change : 0;
            cleared = congested && inWindow + inWindowBefore < MANY;
            congested = inWindow + inWindowBefore >= MANY;
        }
        for (int i = 0; cleared && i < WOKEN_AT_ONCE; i++) {
            wakeNext();
        }
    }

    /** Comes before a writing transaction, while its thread holds nothing of the heap. */
    void admit() {
        if (congested && longestNanos > 0) {
            standInLine();
        }
    }

    private void standInLine() {
        AtomicReference<@Nullable Thread> place = new AtomicReference<>(Thread.currentThread());
        line.add(place);
        long deadline = System.nanoTime() + longestNanos;
        for (long left = longestNanos;
                congested && left > 0 && !Thread.currentThread().isInterrupted(); ) {
            LockSupport.parkNanos(Math.min(left, 2L << WINDOW_SHIFT));
            if (place.get() == null) {
                break;
            }
            long now = System.nanoTime();
            count(now, 0);
            left = deadline - now;
        }
        place.set(null);
        if (!congested) {
            wakeNext();
        }
    }

    private void wakeNext() {
        for (AtomicReference<@Nullable Thread> place; (place = line.poll()) != null; ) {
            Thread thread = place.getAndSet(null);
            if (thread != null) {
                LockSupport.unpark(thread);
                return;
            }
        }
    }
}
