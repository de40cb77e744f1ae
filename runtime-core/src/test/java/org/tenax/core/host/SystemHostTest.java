package org.tenax.core.host;

import static org.junit.jupiter.api.Assertions.assertTrue;

import org.junit.jupiter.api.Test;

class SystemHostTest {
    /** A park may return early, so it asks only that most of them sleep. */
    @Test
    void anInterruptedThreadSleepsEachTimeAndKeepsItsFlag() {
        Thread.currentThread().interrupt();
        long start = System.nanoTime();
        for (int i = 0; i < 20; i++) {
            SystemHost.park(1_000_000);
        }
        assertTrue(Thread.interrupted());
        assertTrue(System.nanoTime() - start > 10_000_000);
    }
}
