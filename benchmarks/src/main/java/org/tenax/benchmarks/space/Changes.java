package org.tenax.benchmarks.space;

import java.nio.file.Path;
import java.util.function.LongPredicate;
import org.tenax.benchmarks.Bench;
import org.tenax.benchmarks.peers.Overwriter;
import org.tenax.benchmarks.peers.Peer;
import org.tenax.benchmarks.peers.PeerStore;

/** Changes one store and prints what that cost. Sizes are of the closed store, whose log is small or gone. */
public final class Changes {
    private final Peer peer;
    private final Path directory;
    private final int keys;
    /** The store has the keys of the indexes from here on. */
    private long oldest;

    private Changes(Peer peer, Path directory, int keys) {
        this.peer = peer;
        this.directory = directory;
        this.keys = keys;
    }

    public static void main(String[] arguments) {
        Changes changes =
                new Changes(Peer.valueOf(arguments[0]), Path.of(arguments[1]), Integer.parseInt(arguments[2]));
        System.out.println(Bench.bytesIn(changes.directory));
        System.out.println(changes.bytesPerPut(false));
        System.out.println(changes.bytesPerPut(true));
        long rounds = changes.churn(forAWhile());
        System.out.println(Bench.bytesIn(changes.directory));
        changes.churn(round -> round < rounds);
        System.out.println(Bench.bytesIn(changes.directory));
        System.out.println(3 * rounds);
    }

    /** Counts what reaches the disk, up to and including the store's close. */
    private double bytesPerPut(boolean synced) {
        long before;
        long puts = 0;
        try (PeerStore store = peer.open(directory, synced);
                PeerStore.Client client = store.client()) {
            Overwriter writer = new Overwriter(client, keys);
            before = Bench.bytesWritten(directory);
            for (LongPredicate goOn = forAWhile(); goOn.test(puts); puts++) {
                writer.put();
            }
            store.flush();
        }
        return (double) (Bench.bytesWritten(directory) - before) / (double) puts;
    }

    /** Each round removes the oldest key, adds a new one and overwrites another. Returns the rounds. */
    private long churn(LongPredicate goOn) {
        long rounds = 0;
        try (PeerStore store = peer.open(directory, false);
                PeerStore.Client client = store.client()) {
            Overwriter writer = new Overwriter(client, keys);
            for (; goOn.test(rounds); rounds++, oldest++) {
                client.remove(PeerStore.key(oldest));
                writer.put(PeerStore.key(oldest + keys));
                writer.put(PeerStore.key(oldest + 1 + writer.anyKey() % keys));
            }
            store.flush();
        }
        return rounds;
    }

    private static LongPredicate forAWhile() {
        long end = System.nanoTime() + Bench.setting("seconds", 5) * 1_000_000_000L;
        return done -> System.nanoTime() - end < 0;
    }
}
