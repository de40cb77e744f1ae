package org.tenax.workloads.support;

import org.tenax.ReadTransaction;
import org.tenax.Transaction;

/** The idioms of C on a transaction. */
public final class Idioms {
    public static final int LINE = 64;

    private Idioms() {}

    /** Allocates a block that shares no cache line with another. */
    public static long allocateLines(Transaction tx, long bytes) {
        return tx.allocate(Math.max(1, (bytes + LINE - 1) / LINE) * LINE);
    }

    /** Rounds a size up to whole words. */
    public static int padded(int bytes) {
        return (bytes + 7) & ~7;
    }

    /** Returns the address of a word in an array. */
    public static long word(long array, long index) {
        return array + index * Long.BYTES;
    }

    /** Adds to a word and returns what it held before. */
    public static long add(Transaction tx, long address, long amount) {
        long before = tx.getLong(address);
        tx.putLong(address, before + amount);
        return before;
    }

    public static byte[] read(ReadTransaction tx, long address, int bytes) {
        byte[] data = new byte[bytes];
        tx.getBytes(address, data, 0, bytes);
        return data;
    }

    public static void write(Transaction tx, long address, byte[] data) {
        tx.putBytes(address, data, 0, data.length);
    }

    /** Copies between ranges that may overlap. */
    public static void move(Transaction tx, long from, long to, int bytes) {
        if (bytes > 0) {
            write(tx, to, read(tx, from, bytes));
        }
    }
}
