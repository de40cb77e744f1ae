package org.tenax.benchmarks.service;

import org.tenax.benchmarks.Bench;

/** How long a process warms up and measures: the settings {@code warmups} and {@code seconds}, in {@code millis}. */
final class Periods {
    private Periods() {}

    static long warmUpNanos() {
        return nanos(Bench.setting("warmups", 5));
    }

    static long measuredNanos() {
        return nanos(Bench.setting("seconds", 3));
    }

    private static long nanos(int periods) {
        return 1_000_000L * Bench.setting("millis", 1000) * periods;
    }
}
