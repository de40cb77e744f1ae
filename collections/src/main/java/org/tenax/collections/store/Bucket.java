package org.tenax.collections.store;

import java.util.Arrays;
import org.tenax.ReadTransaction;
import org.tenax.Transaction;

/**
 * 128 slots with linear probing, for the keys whose hashes start with the same <i>depth</i> bits. A bucket has no
 * header, so insertions on different lines of it do not conflict.
 *
 * <pre>
 * pointer to a bucket   depth &lt;&lt; 48 | address
 * slot                  tag &lt;&lt; 43 | cell address / 8, or 0
 * </pre>
 *
 * <p>The tag is the 20 bits of the hash that start where the bucket's directory starts. It holds the 7 bits after the
 * depth, which are the key's <i>home</i> slot, and the bit that decides a split. No empty slot lies between a key and
 * its home.
 */
final class Bucket {
    static final int SLOTS = 128;
    static final int BYTES = 8 * SLOTS;
    static final int TAG_BITS = 20;

    private static final int TAG_SHIFT = 43;

    private Bucket() {}

    static long pointer(long address, int depth) {
        return (long) depth << 48 | address;
    }

    static long address(long pointer) {
        return pointer & BlockAccess.ADDRESS_MASK;
    }

    static int depth(long pointer) {
        return (int) (pointer >>> 48);
    }

    /** Returns how many bits of the hash come before the tag. */
    static int tagStart(int depth) {
        return depth == 0 ? 0 : (depth - 1) & -Directory.MAX_BITS;
    }

    static int tag(long hash, int depth) {
        return (int) (hash << tagStart(depth) >>> (64 - TAG_BITS));
    }

    static int home(int tag, int depth) {
        return (tag >>> (TAG_BITS - 7 - (depth - tagStart(depth)))) & (SLOTS - 1);
    }

    static long slot(int tag, long cell) {
        return (long) tag << TAG_SHIFT | cell >>> 3;
    }

    static int tagOf(long slot) {
        return (int) (slot >>> TAG_SHIFT);
    }

    static long cellOf(long slot) {
        return (slot << 3) & BlockAccess.ADDRESS_MASK;
    }

    /** Returns the address of a slot; the index wraps around. */
    static long slotAt(long pointer, int index) {
        return address(pointer) + 8L * (index & (SLOTS - 1));
    }

    /** Returns the slots that are in use. */
    static long[] load(ReadTransaction tx, long pointer) {
        byte[] image = BlockAccess.read(tx, address(pointer), BYTES);
        long[] slots = new long[SLOTS];
        int count = 0;
        for (int i = 0; i < SLOTS; i++) {
            slots[count] = BlockAccess.word(image, 8 * i);
            count += slots[count] == 0 ? 0 : 1;
        }
        return Arrays.copyOf(slots, count);
    }

    /** Makes a range of slots the bucket's whole content. */
    static void store(Transaction tx, long pointer, long[] slots, int from, int to) {
        byte[] image = new byte[BYTES];
        for (int i = from; i < to; i++) {
            int index = home(tagOf(slots[i]), depth(pointer));
            while (BlockAccess.word(image, 8 * index) != 0) {
                index = (index + 1) & (SLOTS - 1);
            }
            BlockAccess.setWord(image, 8 * index, slots[i]);
        }
        BlockAccess.write(tx, address(pointer), image);
    }

    /** Empties a slot and closes the gap. Returns whether that left a whole line empty: a hint of a sparse bucket. */
    static boolean vacate(Transaction tx, long pointer, int index) {
        int gap = index;
        for (int i = index + 1; i < index + SLOTS; i++) {
            long slot = tx.getLong(slotAt(pointer, i));
            if (slot == 0) {
                break;
            }
            if (((i - home(tagOf(slot), depth(pointer))) & (SLOTS - 1)) >= i - gap) {
                tx.putLong(slotAt(pointer, gap), slot);
                gap = i;
            }
        }
        tx.putLong(slotAt(pointer, gap), 0);
        for (int i = 0; i < 8; i++) {
            if (tx.getLong(slotAt(pointer, (gap & -8) + i)) != 0) {
                return false;
            }
        }
        return true;
    }
}
