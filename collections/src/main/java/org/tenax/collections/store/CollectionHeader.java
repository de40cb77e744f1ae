package org.tenax.collections.store;

import org.tenax.HeapCorruptException;
import org.tenax.ReadTransaction;
import org.tenax.Transaction;
import org.tenax.spi.Seeds;

/**
 * A collection's first block. Every operation reads its first line, so what changes often is on other lines.
 *
 * <pre>
 *    0  id: random, never 0; cleared by a drop
 *    8  int magic "TXCO", short version, byte kind, byte flags
 *   16  hash seed, 16 bytes
 *   32  first {@link Identities identity} of the keys
 *   40  first identity of the values
 *   48  the structure's top block
 *   64  queue: the last position given out at the front; list: the size
 *  128  queue: the next position at the back
 *  192  29 {@link StripedCount stripes}, 64 bytes apart
 * </pre>
 *
 * @param address where the header is
 * @param id what tells this collection from any other that has had its name or address
 * @param kind the code of the collection's kind
 * @param orderedByClass whether only the keys' Java class knows their order
 */
public record CollectionHeader(long address, long id, int kind, boolean orderedByClass) {
    /** Offset of the keys' identities. */
    public static final int KEY_IDENTITIES = 32;

    /** Offset of the values' identities. */
    public static final int VALUE_IDENTITIES = 40;

    static final int FORMAT = 8;
    static final int SEED = 16;
    static final int TOP = 48;
    static final int FRONT = 64;
    static final int BACK = 128;
    static final int STRIPES = 192;
    static final int BYTES = 2048;

    private static final int MAGIC = 0x4F435854;
    private static final int VERSION = 1;

    /** Allocates a header with no structure yet. */
    public static CollectionHeader create(Transaction tx, int kind, boolean orderedByClass) {
        long address = BlockAccess.allocate(tx, BYTES);
        long id = Seeds.next() | Long.MIN_VALUE;
        tx.putLong(address, id);
        tx.putLong(
                address + FORMAT, MAGIC | (long) VERSION << 32 | (long) kind << 48 | (orderedByClass ? 1L << 56 : 0));
        tx.putLong(address + SEED, Seeds.next());
        tx.putLong(address + SEED + 8, Seeds.next());
        return new CollectionHeader(address, id, kind, orderedByClass);
    }

    /** Reads the header of the named collection. */
    public static CollectionHeader read(ReadTransaction tx, long address, String name) {
        long format = tx.getLong(address + FORMAT);
        long id = tx.getLong(address);
        if ((int) format != MAGIC || id >= 0) {
            throw BlockAccess.damaged("header (of \"" + name + "\")", address);
        }
        int version = (int) (format >>> 32) & 0xFFFF;
        if (version != VERSION || format >>> 57 != 0) {
            throw new HeapCorruptException("Collection \"" + name + "\" has format version " + version + " and flags "
                    + (format >>> 56) + ", but this release reads version " + VERSION + ". Use a newer Tenax.");
        }
        return new CollectionHeader(address, id, (int) (format >>> 48) & 0xFF, format >>> 56 != 0);
    }

    /** Frees the header and its identities. */
    public void destroy(Transaction tx) {
        Identities.destroy(tx, address + KEY_IDENTITIES);
        Identities.destroy(tx, address + VALUE_IDENTITIES);
        tx.putLong(address, 0);
        tx.free(address);
    }

    /** Gives out a queue position before, or after, all that were ever given out. */
    public long takePosition(Transaction tx, boolean front) {
        long word = address + (front ? FRONT : BACK);
        long old = tx.getLong(word);
        tx.putLong(word, front ? old - 1 : old + 1);
        return front ? old - 1 : old;
    }

    /** Tells whether a queue position has been given out. */
    public boolean hasGivenOut(ReadTransaction tx, long position) {
        return position >= tx.getLong(address + FRONT) && position < tx.getLong(address + BACK);
    }
}
