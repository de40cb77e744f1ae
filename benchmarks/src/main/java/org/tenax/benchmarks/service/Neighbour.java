package org.tenax.benchmarks.service;

import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.BooleanSupplier;
import java.util.zip.CRC32C;
import org.tenax.Snapshot;
import org.tenax.benchmarks.peers.Overwriter;
import org.tenax.benchmarks.peers.TenaxStore;

/** What goes on in the heap beside the measured thread. Each checks what it read. */
@FunctionalInterface
interface Neighbour {
    /** The number of keys that the writer of the other map draws from. */
    int OTHER_KEYS = 10_000;

    /** Ends it, and returns its figure in the {@linkplain Row#unit row's unit}. */
    double stop();

    static Neighbour start(Row row, TenaxStore store, int keys) {
        return switch (row) {
            case GET -> repeating(new Overwriter(store.clientOf("other"), OTHER_KEYS)::put);
            case ITERATE -> repeating(() -> scan(store, keys));
            case SCAN -> repeating(() -> store.heap().read(tx -> scan(store, keys)));
            case HELD -> holding(store, keys);
            case THREADS -> throw new IllegalArgumentException(row + " has no neighbour.");
        };
    }

    /** Repeats a step without pause in a thread of its own. Its figure is the steps a second. */
    private static Neighbour repeating(Runnable step) {
        AtomicBoolean stopped = new AtomicBoolean();
        CompletableFuture<Double> rate = CompletableFuture.supplyAsync(() -> rateOf(step, stopped::get), task -> {
            Thread thread = new Thread(task, "neighbour");
            thread.setDaemon(true);
            thread.start();
        });
        return () -> {
            stopped.set(true);
            return rate.join();
        };
    }

    private static double rateOf(Runnable step, BooleanSupplier stopped) {
        long start = System.nanoTime();
        long steps = 0;
        for (; !stopped.getAsBoolean(); steps++) {
            step.run();
        }
        return steps * 1e9 / (double) (System.nanoTime() - start);
    }

    /** Keeps a snapshot open. Its figure is the bytes that the heap keeps for it in the end. */
    private static Neighbour holding(TenaxStore store, int keys) {
        Snapshot snapshot = store.heap().snapshot();
        long atFirst = snapshot.read(tx -> scan(store, keys));
        return () -> {
            try (snapshot) {
                if (snapshot.read(tx -> scan(store, keys)) != atFirst) {
                    throw new IllegalStateException("The snapshot changed while it was open.");
                }
                return (double) store.heap().stats().snapshotBytes();
            }
        };
    }

    /** Iterates over the whole map, and returns a checksum of its values. */
    private static long scan(TenaxStore store, int keys) {
        CRC32C checksum = new CRC32C();
        int seen = 0;
        for (byte[] value : store.map().values()) {
            checksum.update(value);
            seen++;
        }
        if (seen != keys) {
            throw new IllegalStateException("A scan found " + seen + " of " + keys + " entries.");
        }
        return checksum.getValue();
    }
}
