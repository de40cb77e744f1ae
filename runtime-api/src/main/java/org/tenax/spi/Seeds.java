package org.tenax.spi;

import java.security.SecureRandom;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;

/**
 * The numbers by which chance gets into a heap. A run that must be repeatable chooses them for its threads.
 *
 * <p>A thread refers to an object of Tenax only during such a run. Otherwise a pool's thread would keep the library's
 * class loader alive.
 */
public final class Seeds {
    private record Source(int threadNumber, LongSupplier randoms) {}

    private static final AtomicInteger THREADS = new AtomicInteger();
    private static final ThreadLocal<Integer> NUMBERS = ThreadLocal.withInitial(THREADS::getAndIncrement);
    private static final ThreadLocal<@Nullable Source> CHOSEN = new ThreadLocal<>();

    private Seeds() {}

    /** Returns an unpredictable number. */
    public static long next() {
        Source chosen = CHOSEN.get();
        return chosen != null ? chosen.randoms.getAsLong() : Entropy.SOURCE.nextLong();
    }

    /** Returns the calling thread's number. Threads get consecutive ones as they first ask, which may wrap. */
    public static int threadNumber() {
        Source chosen = CHOSEN.get();
        return chosen != null ? chosen.threadNumber : NUMBERS.get();
    }

    /** Runs the work with these numbers in place of the calling thread's own. */
    public static void with(int threadNumber, LongSupplier randoms, Runnable work) {
        Source outer = CHOSEN.get();
        CHOSEN.set(new Source(threadNumber, randoms));
        try {
            work.run();
        } finally {
            CHOSEN.set(outer);
        }
    }

    /** Loaded only by a program that needs a random number. */
    private static final class Entropy {
        static final SecureRandom SOURCE = new SecureRandom();
    }
}
