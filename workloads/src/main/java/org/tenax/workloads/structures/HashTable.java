package org.tenax.workloads.structures;

import java.util.HashSet;
import java.util.Set;
import java.util.function.LongConsumer;
import org.tenax.ReadTransaction;
import org.tenax.Transaction;
import org.tenax.workloads.support.Expect;
import org.tenax.workloads.support.Idioms;
import org.tenax.workloads.support.Rng;

/**
 * A hash table with open chains.
 *
 * <pre>
 * header | buckets | width | count |        node | key | next | value ... |
 * </pre>
 *
 * A fixed table has a bucket for every two possible keys and keeps no count, so threads meet only in buckets. A growing
 * one counts its keys, and doubles within the inserting transaction once it has more than two to a bucket.
 */
public final class HashTable implements Table {
    private static final int BUCKETS = 0;
    private static final int WIDTH = 8;
    private static final int COUNT = 16;
    private static final int KEY = 0;
    private static final int NEXT = 8;
    private static final int VALUE = 16;

    private final int nodeBytes;
    private final int firstWidth;

    private HashTable(int valueBytes, int firstWidth) {
        nodeBytes = VALUE + Idioms.padded(valueBytes);
        this.firstWidth = firstWidth;
    }

    public static HashTable fixed(int valueBytes) {
        return new HashTable(valueBytes, 0);
    }

    public static HashTable growing(int valueBytes, int buckets) {
        return new HashTable(valueBytes, buckets);
    }

    private boolean grows() {
        return firstWidth > 0;
    }

    @Override
    public int bytesPerKey() {
        return nodeBytes + Long.BYTES;
    }

    @Override
    public long create(Transaction tx, long keyRange) {
        long header = tx.allocate(Idioms.LINE);
        install(tx, header, grows() ? firstWidth : Math.max(1, keyRange / 2));
        return header;
    }

    private static void install(Transaction tx, long header, long width) {
        tx.putLong(header + BUCKETS, Idioms.allocateLines(tx, width * Long.BYTES));
        tx.putLong(header + WIDTH, width);
    }

    private static long bucket(ReadTransaction tx, long header, long key) {
        return bucket(tx.getLong(header + BUCKETS), tx.getLong(header + WIDTH), key);
    }

    private static long bucket(long buckets, long width, long key) {
        return Idioms.word(buckets, (Rng.mix(key) >>> 1) % width);
    }

    @Override
    public long find(ReadTransaction tx, long header, long key) {
        for (long node = tx.getLong(bucket(tx, header, key)); node != 0; node = tx.getLong(node + NEXT)) {
            if (tx.getLong(node + KEY) == key) {
                return node + VALUE;
            }
        }
        return 0;
    }

    @Override
    public long insert(Transaction tx, long header, long key) {
        long node = tx.allocate(nodeBytes);
        tx.putLong(node + KEY, key);
        push(tx, bucket(tx, header, key), node);
        if (grows() && Idioms.add(tx, header + COUNT, 1) >= 2 * tx.getLong(header + WIDTH)) {
            grow(tx, header);
        }
        return node + VALUE;
    }

    private static void push(Transaction tx, long bucket, long node) {
        tx.putLong(node + NEXT, tx.getLong(bucket));
        tx.putLong(bucket, node);
    }

    private static void grow(Transaction tx, long header) {
        long old = tx.getLong(header + BUCKETS);
        long width = tx.getLong(header + WIDTH);
        install(tx, header, 2 * width);
        long buckets = tx.getLong(header + BUCKETS);
        for (long i = 0; i < width; i++) {
            long node = tx.getLong(Idioms.word(old, i));
            while (node != 0) {
                long next = tx.getLong(node + NEXT);
                push(tx, bucket(buckets, 2 * width, tx.getLong(node + KEY)), node);
                node = next;
            }
        }
        tx.free(old);
    }

    @Override
    public boolean remove(Transaction tx, long header, long key, LongConsumer last) {
        long link = bucket(tx, header, key);
        for (long node = tx.getLong(link); node != 0; node = tx.getLong(link)) {
            if (tx.getLong(node + KEY) == key) {
                last.accept(node + VALUE);
                tx.putLong(link, tx.getLong(node + NEXT));
                tx.free(node);
                if (grows()) {
                    Idioms.add(tx, header + COUNT, -1);
                }
                return true;
            }
            link = node + NEXT;
        }
        return false;
    }

    @Override
    public void scan(ReadTransaction tx, long header, Visitor visitor) {
        long buckets = tx.getLong(header + BUCKETS);
        long width = tx.getLong(header + WIDTH);
        long count = 0;
        Set<Long> chain = new HashSet<>();
        for (long i = 0; i < width; i++) {
            long bucket = Idioms.word(buckets, i);
            chain.clear();
            for (long node = tx.getLong(bucket); node != 0; node = tx.getLong(node + NEXT)) {
                long key = tx.getLong(node + KEY);
                Expect.that(bucket(buckets, width, key) == bucket, "key {} is in the wrong bucket", key);
                Expect.that(chain.add(key), "key {} is in its bucket twice", key);
                visitor.visit(key, node + VALUE);
                count++;
            }
        }
        Expect.equal(grows() ? count : 0, tx.getLong(header + COUNT), "the hash table's count");
    }
}
