package org.tenax.testkit.errors;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;

/** How many posts of each writer a state must have, and how many it may have. */
final class Promises {
    private final long[] attempted = new long[Books.WRITERS];
    private final long[] acknowledged = new long[Books.WRITERS];
    private long[] flushed = new long[Books.WRITERS];

    /** Notes a post that may commit from now on. */
    synchronized void attempt(int writer, long number) {
        attempted[writer] = Math.max(attempted[writer], number);
    }

    synchronized void acknowledge(int writer) {
        acknowledged[writer] = attempted[writer];
    }

    /** Notes what a read has returned. That binds the heap as an acknowledgement does. */
    synchronized void seen(long[] posts) {
        Arrays.setAll(acknowledged, writer -> Math.max(acknowledged[writer], posts[writer]));
    }

    synchronized void flushed(long[] posts) {
        flushed = posts;
    }

    synchronized long[] acknowledged() {
        return acknowledged.clone();
    }

    synchronized long[] flushed() {
        return flushed;
    }

    /** Checks that a state has at least these posts, and none that was never meant to commit. */
    synchronized void check(long[] least, long[] found) {
        for (int writer = 0; writer < Books.WRITERS; writer++) {
            assertTrue(found[writer] >= least[writer], () -> "A commit is lost: " + compare(found, least));
            assertTrue(found[writer] <= attempted[writer], () -> "An abort took effect: " + compare(found, attempted));
        }
    }

    private static String compare(long[] found, long[] bound) {
        return Arrays.toString(found) + " against " + Arrays.toString(bound);
    }
}
