package org.tenax.benchmarks.against;

import java.nio.file.Path;
import org.openjdk.jmh.runner.options.ChainedOptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;
import org.tenax.benchmarks.Bench;
import org.tenax.benchmarks.Forks;
import org.tenax.benchmarks.concurrency.Transactions;
import org.tenax.benchmarks.peers.Peer;
import org.tenax.benchmarks.stores.Operations;
import org.tenax.benchmarks.swap.Swap;

/**
 * Measures one row with the Tenax on its class path, which JMH's fork inherits, and prints the rate. It loads its own
 * map, because the two sides need not share a file format.
 */
public final class Trial {
    private Trial() {}

    /** Takes the row and the engine. */
    public static void main(String[] arguments) {
        String engine = arguments[1];
        System.setProperty("bench.engine", engine); // The setting may be a list, of which this trial has one.
        System.out.println(
                switch (Row.valueOf(arguments[0])) {
                    case SWAP ->
                        rate(Forks.of(Swap.class, "swap")
                                .param("setting", "PROCESS")
                                .param("engine", engine));
                    case HASH_GET -> mapRate(Peer.HASH, "get");
                    case TREE_GET -> mapRate(Peer.TREE, "get");
                    case HASH_PUT -> mapRate(Peer.HASH, "put");
                    case TREE_PUT -> mapRate(Peer.TREE, "put");
                    case WRITE1 -> rate(Forks.of(Transactions.class, "write1").param("engine", engine));
                    case WRITE2 -> rate(Forks.of(Transactions.class, "write2").param("engine", engine));
                });
    }

    private static double mapRate(Peer map, String method) {
        int keys = Bench.setting("keys", 200_000);
        Path directory = map.loaded(keys);
        try {
            return rate(Forks.of(Operations.class, method)
                    .param("peer", map.name())
                    .param("directory", directory.toString())
                    .param("keys", String.valueOf(keys)));
        } finally {
            Bench.delete(directory);
        }
    }

    /** Returns the median of the iterations, which a short disturbance does not move. */
    private static double rate(ChainedOptionsBuilder options) {
        TimeValue time = TimeValue.milliseconds(Bench.setting("millis", 1000));
        return Forks.run(options.warmupTime(time).measurementTime(time))
                .getPrimaryResult()
                .getStatistics()
                .getPercentile(50);
    }
}
