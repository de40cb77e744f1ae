package org.tenax.testkit.contract.support;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/**
 * Threads of a test. Their first failure becomes the test's, and a hang becomes a failure with every thread's stack.
 */
public final class Crew implements AutoCloseable {
    private static final Duration PATIENCE = Duration.ofSeconds(Long.getLong("tenax.contract.patience", 240));
    private static final long SHORTEST_NAP_NANOS = 50_000;
    private static final long LONGEST_NAP_NANOS = 5_000_000;

    /** The work of one thread. */
    public interface Job {
        void run(int thread) throws Exception;
    }

    private final List<Thread> threads = new ArrayList<>();
    private final AtomicReference<@Nullable Throwable> failure = new AtomicReference<>();
    private final AtomicLong rounds = new AtomicLong();
    private volatile boolean stopped;

    private Crew() {}

    /** Runs a job once on each of this many threads, and waits for them. */
    public static void run(int count, Job job) {
        start(count, job).close();
    }

    /** Runs a job once on each of this many threads. {@link #close} waits for them. */
    public static Crew start(int count, Job job) {
        return new Crew().launch(count, job);
    }

    /** Runs a job again and again on each of this many threads, until {@link #close}. */
    public static Crew repeat(int count, Job job) {
        Crew crew = new Crew();
        return crew.launch(count, thread -> {
            while (!crew.stopped) {
                job.run(thread);
                crew.rounds.incrementAndGet();
            }
        });
    }

    /** Waits until a condition holds. */
    public static void await(BooleanSupplier condition) {
        for (long waited = 0; !condition.getAsBoolean(); ) {
            checkPatience(waited);
            long nap = Math.min(SHORTEST_NAP_NANOS + waited / 8, LONGEST_NAP_NANOS);
            LockSupport.parkNanos(nap);
            waited += nap; // Not the clock, which goes on while a machine is suspended or overloaded.
        }
    }

    /** Waits until a repeated job has run this many more times. */
    public void awaitRounds(int more) {
        long goal = rounds.get() + more;
        await(() -> rounds.get() >= goal || failure.get() != null);
        checkFailure();
    }

    /** Tells whether any of its threads has yet to end. */
    public boolean isWorking() {
        return threads.stream().anyMatch(Thread::isAlive);
    }

    public void interrupt(int thread) {
        threads.get(thread).interrupt();
    }

    @Override
    public void close() {
        stopped = true;
        try {
            await(() -> !isWorking());
        } finally {
            checkFailure();
        }
    }

    private Crew launch(int count, Job job) {
        for (int i = 0; i < count; i++) {
            int number = i;
            Runnable work = () -> {
                try {
                    job.run(number);
                } catch (Throwable e) {
                    failure.compareAndSet(null, e);
                }
            };
            Thread thread = new Thread(work, "crew-" + number);
            thread.setDaemon(true);
            threads.add(thread);
        }
        threads.forEach(Thread::start);
        return this;
    }

    private void checkFailure() {
        Throwable thrown = failure.get();
        if (thrown != null) {
            throw new AssertionError(
                    thrown instanceof AssertionError ? thrown.getMessage() : thrown.toString(), thrown);
        }
    }

    private static void checkPatience(long waitedNanos) {
        if (waitedNanos > PATIENCE.toNanos()) {
            StringBuilder dump = new StringBuilder("No end after " + PATIENCE.toSeconds() + " s.");
            Thread.getAllStackTraces().forEach((thread, frames) -> {
                dump.append("\n").append(thread.getName());
                for (StackTraceElement frame : frames) {
                    dump.append("\n    ").append(frame);
                }
            });
            throw new AssertionError(dump);
        }
    }
}
