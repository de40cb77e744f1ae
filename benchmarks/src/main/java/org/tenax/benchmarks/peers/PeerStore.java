package org.tenax.benchmarks.peers;

import java.util.Objects;
import java.util.SplittableRandom;
import java.util.function.UnaryOperator;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/** A map from numbers that are not negative to bytes. Each call is one transaction. */
public interface PeerStore extends AutoCloseable {
    int VALUE_BYTES = 100;

    /** Receives entries. The array may be reused for the next. */
    @FunctionalInterface
    interface Visitor {
        void visit(long key, byte[] value);
    }

    /** One thread's access, with the buffers and read transaction that it reuses. */
    interface Client extends AutoCloseable {
        /** Returns a copy of the value, in an array that the next call may reuse. */
        byte @Nullable [] get(long key);

        void put(long key, byte[] value);

        /** Visits up to this many entries in order, from a key on. */
        void scan(long from, int count, Visitor visitor);

        /** Changes a value that exists. It need not be atomic. */
        default void update(long key, UnaryOperator<byte[]> change) {
            put(key, change.apply(Objects.requireNonNull(get(key))));
        }

        void remove(long key);

        @Override
        default void close() {}
    }

    Client client();

    /** Runs a client's calls as one transaction, where that makes loading faster. */
    default void batch(Runnable calls) {
        calls.run();
    }

    /** Makes everything durable. */
    void flush();

    /** Brings freshly loaded data into the shape that reads fastest. */
    default void settle() {}

    @Override
    void close();

    /** Returns the key of an index. It is the first draw of a generator with that seed, so it is as good as random. */
    static long key(long index) {
        return new SplittableRandom(index).nextLong() >>> 1;
    }

    /** Puts random values under the keys of the indexes from 0 up, as they come or in the order of the keys. */
    default void load(int keys, boolean inOrder) {
        LongStream drawn = LongStream.range(0, keys).map(PeerStore::key);
        long[] all = (inOrder ? drawn.sorted() : drawn).toArray();
        SplittableRandom random = new SplittableRandom(keys);
        try (Client client = client()) {
            for (int first = 0; first < keys; first += 10_000) {
                int from = first;
                batch(() -> {
                    for (int index = from; index < Math.min(keys, from + 10_000); index++) {
                        byte[] value = new byte[VALUE_BYTES];
                        random.nextBytes(value);
                        client.put(all[index], value);
                    }
                });
            }
        }
        flush();
    }
}
