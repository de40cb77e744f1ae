package org.tenax.benchmarks.peers;

import java.nio.file.Path;
import java.util.Iterator;
import java.util.Map;
import java.util.NavigableMap;
import java.util.function.BiConsumer;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.tenax.Durability;
import org.tenax.Heap;
import org.tenax.HeapOptions;
import org.tenax.benchmarks.Bench;
import org.tenax.collections.Codecs;
import org.tenax.collections.PersistentHashMap;
import org.tenax.collections.PersistentTreeMap;

/** A map in a heap, under the setting {@code engine} or else the default. Its cache may be as large as the peers'. */
public final class TenaxStore implements PeerStore {
    private final Heap heap;
    private final Map<Long, byte[]> map;
    private final BiConsumer<Long, byte[]> setter;

    TenaxStore(Path directory, boolean synced, boolean sorted) {
        this(open(directory, synced), "map", sorted);
    }

    private TenaxStore(Heap heap, String name, boolean sorted) {
        this.heap = heap;
        if (sorted) {
            PersistentTreeMap<Long, byte[]> tree = PersistentTreeMap.open(heap, name, Codecs.LONG, Codecs.BYTES);
            map = tree;
            setter = tree::set;
        } else {
            PersistentHashMap<Long, byte[]> hash = PersistentHashMap.open(heap, name, Codecs.LONG, Codecs.BYTES);
            map = hash;
            setter = hash::set;
        }
    }

    private static Heap open(Path directory, boolean synced) {
        return Heap.open(
                directory.resolve("map.heap"),
                HeapOptions.defaults()
                        .engine(Bench.setting("engine", HeapOptions.defaults().engine()))
                        .durability(synced ? Durability.SYNC : Durability.DELAYED)
                        .cacheSize((long) Bench.setting("cacheMegabytes", 1024) << 20));
    }

    public Heap heap() {
        return heap;
    }

    public Map<Long, byte[]> map() {
        return map;
    }

    /** Returns a client of another hash map in the same heap. */
    public Client clientOf(String name) {
        return new TenaxStore(heap, name, false).client();
    }

    @Override
    public Client client() {
        return new Caller();
    }

    @Override
    public void batch(Runnable calls) {
        heap.run(tx -> calls.run());
    }

    @Override
    public void flush() {
        heap.flush();
    }

    @Override
    public void close() {
        heap.close();
    }

    private final class Caller implements Client {
        @Override
        public byte @Nullable [] get(long key) {
            return map.get(key);
        }

        @Override
        public void put(long key, byte[] value) {
            setter.accept(key, value);
        }

        @Override
        public void update(long key, UnaryOperator<byte[]> change) {
            map.computeIfPresent(key, (same, value) -> change.apply(value));
        }

        @Override
        public void remove(long key) {
            map.remove(key);
        }

        @Override
        public void scan(long from, int count, Visitor visitor) {
            NavigableMap<Long, byte[]> tail = ((NavigableMap<Long, byte[]>) map).tailMap(from, true);
            heap.read(tx -> {
                Iterator<Map.Entry<Long, byte[]>> entries = tail.entrySet().iterator();
                for (int seen = 0; seen < count && entries.hasNext(); seen++) {
                    Map.Entry<Long, byte[]> entry = entries.next();
                    visitor.visit(entry.getKey(), entry.getValue());
                }
                return count;
            });
        }
    }
}
