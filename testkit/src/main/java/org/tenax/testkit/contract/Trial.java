package org.tenax.testkit.contract;

import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.junit.jupiter.api.function.Executable;
import org.tenax.Durability;
import org.tenax.Heap;
import org.tenax.HeapOptions;
import org.tenax.testkit.contract.support.Crew;
import org.tenax.testkit.contract.support.Scratch;

/** One run of one clause: its directory, and the heaps that it has opened. */
final class Trial implements AutoCloseable {
    final Subject subject;
    final long seed = Long.getLong("tenax.contract.seed", 1);

    private final Scratch directory;
    private final List<Heap> heaps = new ArrayList<>();

    private Trial(Subject subject, boolean onDisk) throws IOException {
        this.subject = subject;
        this.directory = onDisk ? Scratch.onDisk() : Scratch.inMemory();
    }

    /** Runs a clause on a thread of its own, so that a hang becomes a failure. */
    static void run(String name, Subject subject, Method clause) {
        Crew.run(1, unused -> {
            try (Trial trial =
                    new Trial(subject, clause.getAnnotation(Clause.class).onDisk())) {
                try {
                    clause.invoke(null, trial);
                } catch (InvocationTargetException e) {
                    throw new AssertionError(name + " with seed " + trial.seed + ": " + e.getCause(), e.getCause());
                }
            }
        });
    }

    /** Asserts that a call throws, with a message that has these words. */
    static void assertRefused(Class<? extends Throwable> type, String words, Executable call) {
        String message = String.valueOf(assertThrows(type, call).getMessage());
        assertTrue(message.contains(words), () -> "The message lacks \"" + words + "\": " + message);
    }

    /** Scales a count of repetitions to the engine's speed. */
    int scaled(int count) {
        return subject.simulated() ? Math.max(1, count / 8) : count;
    }

    HeapOptions options() {
        return HeapOptions.defaults().engine(subject.engine());
    }

    Path file() {
        return file("test.heap");
    }

    Path file(String name) {
        return directory.file(name);
    }

    Heap open() {
        return open(file(), options());
    }

    /** Opens a heap that is closed when the trial ends, if not before. */
    Heap open(Path file, HeapOptions options) {
        Heap heap = Heap.open(file, options);
        heaps.add(heap);
        return heap;
    }

    /** Opens a heap at the engine's fastest level. */
    Heap openFastest(HeapOptions options) {
        return open(
                file(), options.durability(subject.levels().get(subject.levels().size() - 1)));
    }

    /** Has a test use a heap at each level. A simulated engine is slow, so it gets one, which the seed picks. */
    void atEachLevel(HeapOptions options, Consumer<Heap> test) {
        List<Durability> levels = subject.levels();
        int turn = Math.floorMod(seed + subject.engine().hashCode(), levels.size());
        atLevels(subject.simulated() ? List.of(levels.get(turn)) : levels, options, test);
    }

    /** Opens a heap of its own at each of these levels, has a test use it, and closes it. */
    void atLevels(List<Durability> levels, HeapOptions options, Consumer<Heap> test) {
        for (Durability level : levels) {
            Heap heap = open(file(level.name()), options.durability(level));
            try {
                test.accept(heap);
            } catch (AssertionError | RuntimeException e) {
                throw new AssertionError(level + ": " + e, e);
            }
            heap.close();
        }
    }

    Heap reopen(Heap heap) {
        heap.close();
        return open();
    }

    @Override
    public void close() throws IOException {
        try (directory) {
            heaps.forEach(Heap::close);
        }
    }
}
