package org.tenax.benchmarks.stores;

import java.nio.file.Path;
import java.util.Objects;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;
import org.tenax.benchmarks.peers.Overwriter;
import org.tenax.benchmarks.peers.Peer;
import org.tenax.benchmarks.peers.PeerStore;

/** The operations, on a store that has been loaded before. */
@SuppressWarnings("NullAway.Init") // JMH fills the fields.
public class Operations {
    @State(Scope.Benchmark)
    public static class Opened {
        @Param
        public Peer peer;

        @Param("")
        public String directory;

        @Param("0")
        public int keys;

        @Param("false")
        public boolean synced;

        PeerStore store;

        @Setup
        public void open() {
            store = peer.open(Path.of(directory), synced);
        }

        /** Leaves no unsynced pages to slow the next measurement down. */
        @TearDown
        public void close() {
            store.flush();
            store.close();
        }
    }

    @State(Scope.Thread)
    public static class Caller implements PeerStore.Visitor {
        PeerStore.Client client;
        Overwriter writer;
        long sum;

        @Setup
        public void open(Opened opened) {
            client = opened.store.client();
            writer = new Overwriter(client, opened.keys);
        }

        @Override
        public void visit(long key, byte[] value) {
            sum += key + value[0] + value[PeerStore.VALUE_BYTES - 1];
        }

        @TearDown
        public void close() {
            client.close();
        }
    }

    @Benchmark
    public long get(Caller caller) {
        long key = caller.writer.anyKey();
        caller.visit(key, Objects.requireNonNull(caller.client.get(key)));
        return caller.sum;
    }

    @Benchmark
    public long scan(Caller caller) {
        caller.client.scan(caller.writer.anyKey(), 100, caller);
        return caller.sum;
    }

    @Benchmark
    public void put(Caller caller) {
        caller.writer.put();
    }
}
