package org.tenax.testkit.errors.real;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.tenax.Heap;
import org.tenax.HeapOptions;
import org.tenax.Snapshot;
import org.tenax.collections.Codecs;
import org.tenax.collections.PersistentHashMap;
import org.tenax.testkit.contract.support.Crew;

/** Measures the Java heap that an open heap keeps alive, as the difference that closing and dropping it makes. */
final class IdleHeaps {
    private static final long LIMIT = 256 << 10;
    private static final int MANY = 45;
    private static final int THREADS = 4;
    private static final int PUTS = 2000;
    private static final long IDLE_MILLIS = 2000;

    private final Path directory;
    private final List<Heap> heaps = new ArrayList<>();
    private int files;

    private IdleHeaps(Path directory) {
        this.directory = directory;
    }

    public static void main(String[] arguments) throws InterruptedException {
        IdleHeaps run = new IdleHeaps(Child.start(arguments));
        for (int i = 0; i < MANY; i++) {
            run.open(Child.ENGINES.get(i % Child.ENGINES.size()));
        }
        while (run.heaps.size() > Child.ENGINES.size()) {
            run.heaps.remove(0).close();
        }
        run.weigh("new");

        Child.ENGINES.forEach(engine -> useHeavily(run.open(engine)));
        Thread.sleep(IDLE_MILLIS);
        run.awaitSteadyUse();
        run.weigh("used");
    }

    private Heap open(String engine) {
        Heap heap = Heap.open(
                directory.resolve("idle" + files++), HeapOptions.defaults().engine(engine));
        heaps.add(heap);
        return heap;
    }

    /** Several threads write large and small transactions and read, under a snapshot. */
    private static void useHeavily(Heap heap) {
        Map<Integer, byte[]> map = PersistentHashMap.open(heap, "values", Codecs.INT, Codecs.BYTES);
        try (Snapshot snapshot = heap.snapshot()) {
            Crew.run(THREADS, thread -> {
                heap.run(tx -> {
                    for (int i = 0; i < PUTS; i++) {
                        map.put(thread * PUTS + i, new byte[500]);
                    }
                });
                for (int i = 0; i < PUTS; i += 20) {
                    map.put(thread * PUTS + i, map.get(thread * PUTS + i + 1));
                }
            });
            assertEquals(0, (int) snapshot.read(tx -> map.size()));
        }
    }

    /** On a loaded machine the trimming may be late, so this waits for as long as it is still freeing memory. */
    private void awaitSteadyUse() throws InterruptedException {
        for (long before = Long.MAX_VALUE, now; (now = used()) < before - LIMIT / 8; before = now) {
            Thread.sleep(IDLE_MILLIS / 10);
        }
    }

    private void weigh(String state) {
        long heaviest = 0;
        while (!heaps.isEmpty()) {
            String name = heaps.get(0).toString();
            long before = used();
            heaps.remove(0).close();
            long bytes = before - used();
            System.out.println(name + ", " + state + ": " + bytes + " bytes");
            heaviest = Math.max(heaviest, bytes);
        }
        assertTrue(heaviest > 0 && heaviest < LIMIT, "The heaviest has " + heaviest + " bytes.");
    }

    private static long used() {
        System.gc();
        return Runtime.getRuntime().totalMemory() - Runtime.getRuntime().freeMemory();
    }
}
