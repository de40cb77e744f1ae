package org.tenax.benchmarks.service;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import org.tenax.Durability;
import org.tenax.Heap;
import org.tenax.HeapOptions;
import org.tenax.benchmarks.Bench;
import org.tenax.collections.Codecs;
import org.tenax.collections.PersistentHashMap;

/**
 * In each pass, virtual threads start together and share out the merges, each of which adds a key of its own to an
 * empty map. Prints the whole process's processor time for a merge in microseconds, and the merges a second.
 */
public final class Merges {
    private final Map<Long, Long> map;
    private final ExecutorService executor;
    private final int threads;
    private final int merges = Bench.setting("merges", 10_000);

    private record Cost(double processorMicros, double rate) {}

    private Merges(Heap heap, int threads) throws ReflectiveOperationException {
        this.threads = threads;
        map = PersistentHashMap.open(heap, "map", Codecs.LONG, Codecs.LONG);
        // This module is compiled for Java 17, which has no virtual threads.
        executor = (ExecutorService)
                Executors.class.getMethod("newVirtualThreadPerTaskExecutor").invoke(null);
    }

    /** Takes the engine, the durability and the number of threads. */
    public static void main(String[] arguments)
            throws ReflectiveOperationException, InterruptedException, ExecutionException {
        Path directory = Bench.onDisk();
        HeapOptions options = HeapOptions.defaults().engine(arguments[0]).durability(Durability.valueOf(arguments[1]));
        try (Heap heap = Heap.open(directory.resolve("merges.heap"), options)) {
            Merges run = new Merges(heap, Integer.parseInt(arguments[2]));
            run.repeat(Periods.warmUpNanos());
            Cost cost = run.repeat(Periods.measuredNanos());
            System.out.println(cost.processorMicros());
            System.out.println(cost.rate());
        } finally {
            Bench.delete(directory);
        }
    }

    private Cost repeat(long nanos) throws InterruptedException, ExecutionException {
        double processor = 0;
        long elapsed = 0;
        long done = 0;
        do {
            long processorBefore = processorNanos();
            long start = System.nanoTime();
            pass();
            elapsed += System.nanoTime() - start;
            processor += (double) (processorNanos() - processorBefore);
            done += merges;
            if (map.size() != merges || map.values().stream().anyMatch(count -> count != 1)) {
                throw new IllegalStateException("A merge was lost or made twice.");
            }
            map.clear();
        } while (elapsed < nanos);
        return new Cost(processor / 1e3 / (double) done, done * 1e9 / (double) elapsed);
    }

    private void pass() throws InterruptedException, ExecutionException {
        CountDownLatch start = new CountDownLatch(1);
        List<Future<?>> tasks = new ArrayList<>();
        for (int thread = 0; thread < threads; thread++) {
            long first = thread;
            tasks.add(executor.submit(() -> {
                start.await();
                for (long key = first; key < merges; key += threads) {
                    map.merge(key, 1L, Long::sum);
                }
                return true;
            }));
        }
        start.countDown();
        for (Future<?> task : tasks) {
            task.get();
        }
    }

    private static long processorNanos() {
        return ProcessHandle.current().info().totalCpuDuration().orElseThrow().toNanos();
    }
}
