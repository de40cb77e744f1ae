package org.tenax.benchmarks.peers;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import org.tenax.benchmarks.Bench;

/** The stores, by the name that the setting {@code peers} takes. */
public enum Peer {
    HASH("Tenax hash map"),
    TREE("Tenax tree map"),
    LMDB("LMDB"),
    ROCKSDB("RocksDB"),
    SQLITE("SQLite"),
    H2("H2 MVStore");

    public final String label;

    Peer(String label) {
        this.label = label;
    }

    /** Returns those that this run measures. */
    public static List<Peer> chosen() {
        String all = Arrays.stream(values()).map(Peer::name).collect(Collectors.joining(","));
        return Bench.settings("peers", all).stream().map(Peer::valueOf).toList();
    }

    /** Opens or creates the store in a directory. If it is synced, a commit is durable when it returns. */
    public PeerStore open(Path directory, boolean synced) {
        return switch (this) {
            case HASH, TREE -> new TenaxStore(directory, synced, this == TREE);
            case LMDB -> new LmdbStore(directory, synced);
            case ROCKSDB -> new RocksStore(directory, synced);
            case SQLITE -> new SqliteStore(directory, synced);
            case H2 -> new H2Store(directory, synced);
        };
    }

    /** Creates the store in a new directory on the disk, with this many entries, and closes it. */
    public Path loaded(int keys) {
        return loaded(keys, false);
    }

    /** The same, with the keys put in ascending order if asked. */
    public Path loaded(int keys, boolean inOrder) {
        Path directory = Bench.onDisk();
        try (PeerStore store = open(directory, false)) {
            store.load(keys, inOrder);
            store.settle();
        }
        return directory;
    }
}
