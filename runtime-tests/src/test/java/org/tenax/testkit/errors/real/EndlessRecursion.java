package org.tenax.testkit.errors.real;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import org.tenax.Durability;
import org.tenax.Heap;
import org.tenax.HeapOptions;
import org.tenax.TenaxException;
import org.tenax.collections.Codecs;
import org.tenax.collections.PersistentCollections;
import org.tenax.collections.PersistentHashMap;
import org.tenax.testkit.contract.support.Crew;

/** Recurses without end outside a transaction, with a get or a put at each level, once the compilers are warm. */
final class EndlessRecursion {
    private static final long STACK_BYTES = 160 << 10;
    private static final int WARM_UP = 10_000;

    /** Its thread lives on, so that its death cannot release what it holds. */
    private final ExecutorService deep = Executors.newSingleThreadExecutor(work -> {
        Thread thread = new Thread(null, work, "deep", STACK_BYTES);
        thread.setDaemon(true);
        return thread;
    });

    private final Path file;
    private final HeapOptions options;
    private Heap heap;
    private Map<Integer, Long> map;
    private volatile long acknowledged;

    private EndlessRecursion(Path file, HeapOptions options) {
        this.file = file;
        this.options = options;
    }

    public static void main(String[] arguments) {
        Path directory = Child.start(arguments);
        for (String engine : Child.ENGINES) {
            for (Durability level : List.of(Durability.SYNC, Durability.PROCESS)) {
                HeapOptions options = HeapOptions.defaults().engine(engine).durability(level);
                EndlessRecursion run = new EndlessRecursion(directory.resolve(engine + level), options);
                Crew.run(1, unused -> run.repeat(Child.rounds(arguments)));
            }
        }
    }

    private void repeat(int rounds) throws Exception {
        open();
        put();
        for (int i = 0; i < WARM_UP; i++) {
            map.get(0);
        }
        for (int round = 0; round < rounds; round++) {
            assertInstanceOf(StackOverflowError.class, overflow(round, () -> map.get(0)));
            put();

            Throwable thrown = overflow(round, this::put);
            assertTrue(thrown instanceof StackOverflowError || thrown.getCause() instanceof StackOverflowError);
            checkCounter();
            try {
                put();
            } catch (TenaxException failed) {
                assertTrue(failed.getMessage().contains("StackOverflowError"), failed::getMessage);
                assertTrue(heap.stats().failure().isPresent());
                closeFailedHeap();
                open();
                checkCounter();
            }
        }
        assertEquals(List.of(), PersistentCollections.verify(heap, "counter"));
        heap.close();
    }

    private void open() {
        heap = Heap.open(file, options);
        map = PersistentHashMap.open(heap, "counter", Codecs.INT, Codecs.LONG);
    }

    /** Below {@code SYNC}, closing reports the failure, because the caller may not have heard of it. */
    private void closeFailedHeap() {
        try {
            heap.close();
        } catch (TenaxException reported) {
            assertEquals(Durability.PROCESS, options.durability(), reported::toString);
        }
    }

    private void put() {
        map.put(0, acknowledged + 1);
        acknowledged++;
    }

    private void checkCounter() {
        long found = map.get(0);
        assertTrue(found == acknowledged || found == acknowledged + 1, () -> heap + " has " + found);
    }

    private Throwable overflow(int padding, Runnable call) throws Exception {
        return deep.submit(() -> {
                    try {
                        pad(padding, call);
                        throw new AssertionError("The recursion has ended.");
                    } catch (StackOverflowError | TenaxException thrown) {
                        assertFalse(heap.inTransaction());
                        return thrown;
                    }
                })
                .get();
    }

    /** Shifts the point at which the stack ends. */
    private static long pad(long frames, Runnable call) {
        return frames == 0 ? recurse(call) : pad(frames - 1, call) + frames;
    }

    private static long recurse(Runnable call) {
        call.run();
        return recurse(call) + 1;
    }
}
