package org.tenax.benchmarks.service;

import java.nio.file.Path;
import org.tenax.benchmarks.peers.Overwriter;
import org.tenax.benchmarks.peers.PeerStore;
import org.tenax.benchmarks.peers.TenaxStore;

/** Gets or puts as fast as it can, alone or with a neighbour, and prints its rate and the neighbour's figure. */
public final class Calls {
    private static final int CALLS_PER_LOOK_AT_CLOCK = 64;

    private Calls() {}

    /** Takes the row, the directory of a loaded map, its number of keys, and whether there is a neighbour. */
    public static void main(String[] arguments) {
        Row row = Row.valueOf(arguments[0]);
        int keys = Integer.parseInt(arguments[2]);
        boolean beside = Boolean.parseBoolean(arguments[3]);
        try (TenaxStore store = (TenaxStore) row.map.open(Path.of(arguments[1]), row == Row.GET)) {
            PeerStore.Client client = store.client();
            Overwriter writer = new Overwriter(client, keys);
            Runnable call = row == Row.GET ? () -> get(client, writer.anyKey()) : writer::put;

            // The measurement has a new neighbour, so that it pays for the first old copies that a snapshot needs.
            Neighbour neighbour = beside ? Neighbour.start(row, store, keys) : () -> 0;
            rate(call, Periods.warmUpNanos());
            neighbour.stop();
            neighbour = beside ? Neighbour.start(row, store, keys) : () -> 0;
            System.out.println(rate(call, Periods.measuredNanos()));
            System.out.println(neighbour.stop());
        }
    }

    private static void get(PeerStore.Client client, long key) {
        byte[] value = client.get(key);
        if (value == null || value.length != PeerStore.VALUE_BYTES) {
            throw new IllegalStateException("Key " + key + " has lost its value.");
        }
    }

    private static double rate(Runnable call, long nanos) {
        long start = System.nanoTime();
        long calls = 0;
        for (; System.nanoTime() - start < nanos; calls += CALLS_PER_LOOK_AT_CLOCK) {
            callSome(call);
        }
        return calls * 1e9 / (double) (System.nanoTime() - start);
    }

    /** A method of its own, so that the warm-up leaves it compiled whatever becomes of the loop around it. */
    private static void callSome(Runnable call) {
        for (int i = 0; i < CALLS_PER_LOOK_AT_CLOCK; i++) {
            call.run();
        }
    }
}
