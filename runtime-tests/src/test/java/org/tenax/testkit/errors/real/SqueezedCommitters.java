package org.tenax.testkit.errors.real;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.concurrent.atomic.AtomicLongArray;
import java.util.concurrent.locks.LockSupport;
import org.tenax.Heap;
import org.tenax.HeapOptions;
import org.tenax.TenaxException;
import org.tenax.testkit.contract.support.Crew;

/** Six threads commit under {@code SYNC} while another briefly fills the Java heap. They must resume or be refused. */
final class SqueezedCommitters {
    private static final int THREADS = 6;
    private static final long LINE = 64;
    private static final long FULL_NANOS = 10_000_000;

    private final Heap heap;
    private final long counters;
    private final AtomicLongArray acknowledged = new AtomicLongArray(THREADS);
    private final AtomicLongArray answers = new AtomicLongArray(THREADS);
    private volatile TenaxException refusal;
    private volatile boolean squeezed;

    private SqueezedCommitters(Heap heap) {
        this.heap = heap;
        this.counters = heap.call(tx -> tx.allocate(THREADS * LINE));
    }

    public static void main(String[] arguments) {
        Path directory = Child.start(arguments);
        for (String engine : Child.ENGINES) {
            for (int round = 0; round < Child.rounds(arguments); round++) {
                Path file = directory.resolve(engine + round);
                HeapOptions options = HeapOptions.defaults().engine(engine);
                SqueezedCommitters run = new SqueezedCommitters(Heap.open(file, options));
                run.squeeze();
                Crew.run(1, unused -> run.heap.close());
                try (Heap heap = Heap.open(file, options)) {
                    run.check(heap);
                }
            }
        }
    }

    private void squeeze() {
        try (Crew crew = Crew.repeat(THREADS, this::commit)) {
            awaitAnswers(crew);
            Ballast ballast = new Ballast();
            LockSupport.parkNanos(1); // Linking a call may allocate.
            ballast.drop();
            while (!squeezed) {
                ballast.fill();
                LockSupport.parkNanos(FULL_NANOS);
            }
            ballast.drop();
            awaitAnswers(crew);
        }
        if (refusal != null) {
            assertTrue(refusal.getMessage().contains("OutOfMemoryError"), refusal::getMessage);
            assertTrue(heap.stats().failure().isPresent());
        }
    }

    /** Waits until every thread has had two more commits acknowledged or refused. */
    private void awaitAnswers(Crew crew) {
        for (int i = 0; i < THREADS; i++) {
            int thread = i;
            long goal = answers.get(thread) + 2;
            Crew.await(() -> answers.get(thread) >= goal);
        }
        crew.awaitRounds(1);
    }

    private void commit(int thread) {
        try {
            long counter = counters + thread * LINE;
            acknowledged.set(thread, heap.call(tx -> {
                tx.putLong(counter, tx.getLong(counter) + 1);
                return tx.getLong(counter);
            }));
            answers.incrementAndGet(thread);
        } catch (OutOfMemoryError expected) {
            squeezed = true;
            LockSupport.parkNanos(FULL_NANOS); // Each failed allocation costs a full collection.
        } catch (TenaxException failed) {
            refusal = failed;
            answers.incrementAndGet(thread);
        }
    }

    private void check(Heap reopened) {
        for (int i = 0; i < THREADS; i++) {
            long counter = counters + i * LINE;
            assertTrue(reopened.read(tx -> tx.getLong(counter)) >= acknowledged.get(i), reopened::toString);
        }
    }
}
