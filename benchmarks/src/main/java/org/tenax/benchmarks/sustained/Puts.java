package org.tenax.benchmarks.sustained;

import java.nio.file.Path;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.DoubleStream;
import org.HdrHistogram.Histogram;
import org.tenax.Heap;
import org.tenax.benchmarks.Bench;
import org.tenax.benchmarks.peers.Overwriter;
import org.tenax.benchmarks.peers.Peer;
import org.tenax.benchmarks.peers.PeerStore;
import org.tenax.benchmarks.peers.TenaxStore;

/** Puts as fast as it can, times each put, and prints one row's figures. */
public final class Puts {
    private static final long SECOND = 1_000_000_000;

    private final Histogram latencies = new Histogram(60 * SECOND, 3);
    private final Histogram lags = new Histogram(60 * SECOND, 3);
    private volatile boolean done;

    private Puts() {}

    public static void main(String[] arguments) throws InterruptedException {
        try (PeerStore store = Peer.valueOf(arguments[0]).open(Path.of(arguments[1]), false)) {
            Overwriter writer = new Overwriter(store.client(), Integer.parseInt(arguments[2]));
            new Puts().measure(((TenaxStore) store).heap(), writer).forEach(System.out::println);
        }
    }

    private DoubleStream measure(Heap heap, Overwriter writer) throws InterruptedException {
        for (int second = 0; second < Bench.setting("warmups", 3); second++) {
            putForASecond(writer);
        }
        latencies.reset();
        long checkpoints = heap.stats().checkpoints();
        Thread watcher = new Thread(() -> watch(heap));
        watcher.start();
        long start = System.nanoTime();
        long slowest = Long.MAX_VALUE;
        for (int second = 0; second < Bench.setting("duration", 60); second++) {
            slowest = Math.min(slowest, putForASecond(writer));
        }
        double seconds = (System.nanoTime() - start) / 1e9;
        checkpoints = heap.stats().checkpoints() - checkpoints;
        done = true;
        while (watcher.isAlive()) {
            writer.put();
        }
        watcher.join();
        return DoubleStream.of(
                (double) latencies.getTotalCount() / seconds,
                (double) slowest,
                latencies.getValueAtPercentile(50) / 1e3,
                latencies.getValueAtPercentile(99) / 1e3,
                latencies.getValueAtPercentile(99.9) / 1e3,
                latencies.getValueAtPercentile(99.99) / 1e3,
                latencies.getMaxValue() / 1e3,
                (double) checkpoints,
                lags.getValueAtPercentile(50) / 1e6,
                lags.getMaxValue() / 1e6);
    }

    private long putForASecond(Overwriter writer) {
        long puts = 0;
        for (long before = System.nanoTime(), end = before + SECOND; before - end < 0; puts++) {
            writer.put();
            long after = System.nanoTime();
            latencies.recordValue(after - before);
            before = after;
        }
        return puts;
    }

    /**
     * The lag's upper bound: the sync that ends next may have begun too early, but the one after covers this moment.
     */
    private void watch(Heap heap) {
        while (!done) {
            long start = System.nanoTime();
            for (long covering = heap.stats().syncs() + 2; heap.stats().syncs() < covering; ) {
                LockSupport.parkNanos(250_000);
            }
            lags.recordValue(System.nanoTime() - start);
            LockSupport.parkNanos(20_000_000);
        }
    }
}
