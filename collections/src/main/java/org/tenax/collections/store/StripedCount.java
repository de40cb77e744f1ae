package org.tenax.collections.store;

import org.tenax.ReadTransaction;
import org.tenax.Transaction;
import org.tenax.spi.Seeds;

/** A number kept as the sum of words on separate lines. Threads take the words in turn, so their additions commute. */
public final class StripedCount implements Structure {
    private static final int COUNT = (CollectionHeader.BYTES - CollectionHeader.STRIPES) / 64;

    private final long first;

    /** Uses the stripes of a header. */
    public StripedCount(CollectionHeader header) {
        first = header.address() + CollectionHeader.STRIPES;
    }

    /** Adds without reading any other thread's word. */
    public void add(Transaction tx, long delta) {
        long word = first + 64L * Math.floorMod(Seeds.threadNumber(), COUNT);
        tx.putLong(word, tx.getLong(word) + delta);
    }

    /** Returns the number. */
    public long sum(ReadTransaction tx) {
        long sum = 0;
        for (int i = 0; i < COUNT; i++) {
            sum += tx.getLong(first + 64L * i);
        }
        return sum;
    }

    @Override
    public void create(Transaction tx) {}

    /** A counter holds one value. */
    @Override
    public long size(ReadTransaction tx) {
        return 1;
    }

    @Override
    public void clear(Transaction tx) {
        add(tx, -sum(tx));
    }

    @Override
    public void destroy(Transaction tx) {}

    @Override
    public void walk(ReadTransaction tx, Walk walk) {}
}
