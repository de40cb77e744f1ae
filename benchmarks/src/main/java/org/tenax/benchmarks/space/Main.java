package org.tenax.benchmarks.space;

import java.nio.file.Path;
import java.util.List;
import org.tenax.benchmarks.Bench;
import org.tenax.benchmarks.Forks;
import org.tenax.benchmarks.Table;
import org.tenax.benchmarks.peers.Peer;
import org.tenax.benchmarks.peers.PeerStore;

/** Sizes are multiples of the keys and values. Settings: {@code keys}, {@code peers} and {@code seconds} a phase. */
public final class Main {
    private Main() {}

    public static void main(String[] arguments) {
        Table table = new Table(
                "space",
                "store",
                "size, loaded",
                "after changes",
                "after as many again",
                "changes",
                "bytes written a put, unsynced",
                "synced");
        int keys = Bench.setting("keys", 200_000);
        double payload = (double) keys * (Long.BYTES + PeerStore.VALUE_BYTES);
        for (Peer peer : Peer.chosen()) {
            Path directory = peer.loaded(keys);
            List<Double> figures = Forks.figures(Changes.class, peer, directory, keys);
            table.row(
                    peer.label,
                    Table.ratio(figures.get(0), payload),
                    Table.ratio(figures.get(3), payload),
                    Table.ratio(figures.get(4), payload),
                    figures.get(5),
                    figures.get(1),
                    figures.get(2));
            Bench.delete(directory);
        }
    }
}
