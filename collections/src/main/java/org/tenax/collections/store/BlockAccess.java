package org.tenax.collections.store;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import org.tenax.HeapCorruptException;
import org.tenax.HeapFullException;
import org.tenax.ReadTransaction;
import org.tenax.Transaction;

/** What every structure does with blocks and words. */
public final class BlockAccess {
    /** No bytes. */
    public static final byte[] EMPTY = {};

    /** Addresses share their words with other fields, which have the bits above these. */
    static final long ADDRESS_MASK = (1L << 46) - 1;

    private static final VarHandle WORDS = MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);

    private BlockAccess() {}

    static long allocate(Transaction tx, long bytes) {
        long block = tx.allocate(bytes);
        if (block > ADDRESS_MASK) {
            throw new HeapFullException("Collections use only the first 64 TiB of a heap, and those are full.");
        }
        return block;
    }

    static byte[] read(ReadTransaction tx, long address, int length) {
        if (length == 0) {
            return EMPTY;
        }
        if (length > 1 << 16) {
            tx.getByte(address + length - 1); // A damaged length must fail here, not as OutOfMemoryError.
        }
        byte[] bytes = new byte[length];
        tx.getBytes(address, bytes, 0, length);
        return bytes;
    }

    static void write(Transaction tx, long address, byte[] bytes) {
        if (bytes.length > 0) {
            tx.putBytes(address, bytes, 0, bytes.length);
        }
    }

    /** Copies between ranges that may overlap. */
    static void move(Transaction tx, long from, long to, int length) {
        write(tx, to, read(tx, from, length));
    }

    static long word(byte[] bytes, int offset) {
        return (long) WORDS.get(bytes, offset);
    }

    static void setWord(byte[] bytes, int offset, long word) {
        WORDS.set(bytes, offset, word);
    }

    static HeapCorruptException damaged(String what, long address) {
        return new HeapCorruptException(
                "A collection's " + what + " at address " + address + " is damaged. Run tenax check on the heap.");
    }
}
