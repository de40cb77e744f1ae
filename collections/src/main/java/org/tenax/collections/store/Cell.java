package org.tenax.collections.store;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.tenax.ReadTransaction;
import org.tenax.Transaction;

/**
 * One key and its value in one block, padded to a multiple of 8 bytes.
 *
 * <pre>
 * short form   int (value length &lt;&lt; 12 | key length &lt;&lt; 1)      key  value
 * long form    int (key length &lt;&lt; 1 | 1)   int value length     key  value
 * </pre>
 */
public final class Cell {
    /** The most bytes in a key or a value. */
    public static final int MAX_BYTES = 1 << 30;

    /** How much of a cell of unknown size to fetch at once, rather than its first line and then the rest. */
    static final int LIKELY_BYTES = 128;

    private static final int SHORT_KEY_LIMIT = 1 << 11;
    private static final int SHORT_VALUE_LIMIT = 1 << 20;

    private Cell() {}

    static long create(Transaction tx, byte[] key, byte[] value) {
        long cell = BlockAccess.allocate(tx, blockBytes(key.length, value.length));
        long keyAt = cell + writeLengths(tx, cell, key.length, value.length);
        BlockAccess.write(tx, keyAt, key);
        BlockAccess.write(tx, keyAt + key.length, value);
        return cell;
    }

    /** Changes the value, in place if the block's size stays the same, and returns where the cell is now. */
    static long replace(Transaction tx, long cell, byte[] value) {
        int lengths = tx.getInt(cell);
        int keyLength = keyLength(lengths);
        int oldLength = valueLength(tx, cell, lengths);
        if (oldLength != value.length) {
            if (blockBytes(keyLength, oldLength) != blockBytes(keyLength, value.length)
                    || isShort(keyLength, oldLength) != isShort(keyLength, value.length)) {
                long moved = create(tx, key(tx, cell), value);
                tx.free(cell);
                return moved;
            }
            writeLengths(tx, cell, keyLength, value.length);
        }
        BlockAccess.write(tx, keyAt(cell, lengths) + keyLength, value);
        return cell;
    }

    /** Copies the key. */
    public static byte[] key(ReadTransaction tx, long cell) {
        int lengths = tx.getInt(cell);
        return BlockAccess.read(tx, keyAt(cell, lengths), keyLength(lengths));
    }

    /** Copies the value. */
    public static byte[] value(ReadTransaction tx, long cell) {
        int lengths = tx.getInt(cell);
        return BlockAccess.read(tx, keyAt(cell, lengths) + keyLength(lengths), valueLength(tx, cell, lengths));
    }

    /**
     * Returns a cell's address with the words of its block in bits 46 to 51, or 0 there if they do not fit. Knowing the
     * size, a reader fetches all of a cell's lines at once instead of its first and then the rest.
     */
    static long sized(long cell, int keyLength, int valueLength) {
        long words = blockBytes(keyLength, valueLength) / 8;
        return words < 64 ? words << 46 | cell : cell;
    }

    /** Returns the bytes in a sized cell's block, or 0 if it does not say. Higher bits are ignored. */
    static int knownBytes(long sized) {
        return 8 * ((int) (sized >>> 46) & 63);
    }

    /** Takes the key or the value from a copy of a block with a known size, which always has the short form. */
    static byte[] part(byte[] copy, long sized, boolean value) {
        int lengths = (int) BlockAccess.word(copy, 0);
        int keyEnd = 4 + keyLength(lengths);
        int end = keyEnd + (lengths >>> 12);
        if ((lengths & 1) != 0 || end > knownBytes(sized)) {
            throw BlockAccess.damaged("entry", sized & BlockAccess.ADDRESS_MASK);
        }
        return value ? Arrays.copyOfRange(copy, keyEnd, end) : Arrays.copyOfRange(copy, 4, keyEnd);
    }

    static int valueLength(ReadTransaction tx, long cell) {
        return valueLength(tx, cell, tx.getInt(cell));
    }

    static boolean hasKey(ReadTransaction tx, long cell, byte[] key) {
        tx.prefetch(cell, LIKELY_BYTES);
        return compare(tx, key, cell, 0) == 0;
    }

    /** Returns null if the cell has another key; else its value if that is wanted, else no bytes. */
    static byte @Nullable [] valueFor(ReadTransaction tx, long cell, byte[] key, boolean wanted) {
        tx.prefetch(cell + 4 + key.length, LIKELY_BYTES);
        int lengths = tx.getInt(cell);
        if (compare(tx, key, cell, lengths, 0) != 0) {
            return null;
        }
        return BlockAccess.read(tx, keyAt(cell, lengths) + key.length, wanted ? valueLength(tx, cell, lengths) : 0);
    }

    /** Compares a key with the cell's as unsigned bytes, given that the first {@code from} are equal. */
    static int compare(ReadTransaction tx, byte[] key, long cell, int from) {
        return compare(tx, key, cell, tx.getInt(cell), from);
    }

    private static int compare(ReadTransaction tx, byte[] key, long cell, int lengths, int from) {
        int length = keyLength(lengths);
        long keyAt = keyAt(cell, lengths);
        int shared = Math.min(length, key.length);
        int i = from;
        for (; i + 8 <= shared; i += 8) {
            long given = BlockAccess.word(key, i);
            long stored = tx.getLong(keyAt + i);
            if (given != stored) {
                return Long.compareUnsigned(Long.reverseBytes(given), Long.reverseBytes(stored));
            }
        }
        for (; i < shared; i++) {
            int order = Byte.compareUnsigned(key[i], tx.getByte(keyAt + i));
            if (order != 0) {
                return order;
            }
        }
        return Integer.compare(key.length, length);
    }

    private static int writeLengths(Transaction tx, long cell, int keyLength, int valueLength) {
        if (isShort(keyLength, valueLength)) {
            tx.putInt(cell, valueLength << 12 | keyLength << 1);
            return 4;
        }
        tx.putInt(cell, keyLength << 1 | 1);
        tx.putInt(cell + 4, valueLength);
        return 8;
    }

    private static boolean isShort(int keyLength, int valueLength) {
        return keyLength < SHORT_KEY_LIMIT && valueLength < SHORT_VALUE_LIMIT;
    }

    private static long blockBytes(int keyLength, int valueLength) {
        return ((isShort(keyLength, valueLength) ? 4L : 8L) + keyLength + valueLength + 7) & -8L;
    }

    private static long keyAt(long cell, int lengths) {
        return cell + ((lengths & 1) == 0 ? 4 : 8);
    }

    private static int keyLength(int lengths) {
        return (lengths & 1) == 0 ? (lengths >>> 1) & (SHORT_KEY_LIMIT - 1) : lengths >>> 1;
    }

    private static int valueLength(ReadTransaction tx, long cell, int lengths) {
        if ((lengths & 1) == 0) {
            return lengths >>> 12;
        }
        int length = tx.getInt(cell + 4);
        if (length < 0 || length > MAX_BYTES) {
            throw BlockAccess.damaged("entry", cell);
        }
        return length;
    }
}
