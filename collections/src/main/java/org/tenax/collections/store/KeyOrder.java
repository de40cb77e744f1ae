package org.tenax.collections.store;

import java.util.Arrays;
import java.util.Comparator;
import org.jspecify.annotations.Nullable;
import org.tenax.ReadTransaction;

/**
 * How a tree compares keys without visiting their cells. A node holds two words for each key:
 *
 * <pre>
 * head        the 8 bytes of the key after the node's skip, big-endian, padded with zeros
 * reference   min(key length, 4095) &lt;&lt; 52 | {@link Cell#sized sized cell}
 * </pre>
 *
 * <p>A node's <i>fences</i> are the separators on either side of it. Every key that belongs between them shares their
 * common prefix, and the node's <i>skip</i> is no longer than that prefix.
 *
 * @param byClass the order of keys that do not sort as unsigned bytes; their heads and skips are 0
 */
record KeyOrder(@Nullable Comparator<byte[]> byClass) {
    private static final int MAX_SKIP = 4000;

    static long reference(long cell, int keyLength, int valueLength) {
        return (long) Math.min(keyLength, 4095) << 52 | Cell.sized(cell, keyLength, valueLength);
    }

    static long cell(long reference) {
        return reference & BlockAccess.ADDRESS_MASK;
    }

    static int length(long reference) {
        return (int) (reference >>> 52);
    }

    static byte[] key(ReadTransaction tx, long reference) {
        return Cell.key(tx, cell(reference));
    }

    long head(byte[] key, int skip) {
        if (byClass != null) {
            return 0;
        }
        if (key.length - skip >= 8) {
            return Long.reverseBytes(BlockAccess.word(key, skip));
        }
        long head = 0;
        for (int i = skip; i < key.length; i++) {
            head |= (key[i] & 0xFFL) << (56 - 8 * (i - skip));
        }
        return head;
    }

    int compare(byte[] a, byte[] b) {
        return byClass == null ? Arrays.compareUnsigned(a, b) : byClass.compare(a, b);
    }

    /** Compares a key with a stored one that has the same head. */
    int breakTie(ReadTransaction tx, byte[] key, long reference, int skip) {
        if (byClass != null) {
            return byClass.compare(key, key(tx, reference));
        }
        if (Math.min(key.length, length(reference)) <= skip + 8) {
            return Integer.compare(key.length, length(reference));
        }
        return Cell.compare(tx, key, cell(reference), skip + 8);
    }

    /** Returns a short key that is above {@code left} and not above {@code right}. */
    byte[] separator(byte[] left, byte[] right) {
        return byClass == null ? Arrays.copyOf(right, Arrays.mismatch(left, right) + 1) : right;
    }

    /** Returns the skip for a node between two fences, either of which may be 0: no more than its keys need. */
    int skip(ReadTransaction tx, long lowFence, long highFence, int longestKey) {
        if (byClass != null || lowFence == 0 || highFence == 0 || longestKey <= 8) {
            return 0;
        }
        int common = Arrays.mismatch(key(tx, lowFence), key(tx, highFence));
        return Math.min(Math.min(common, longestKey - 8), MAX_SKIP);
    }
}
