package org.tenax.collections.store;

import java.util.Arrays;
import org.tenax.ReadTransaction;
import org.tenax.Transaction;

/**
 * Finds a hash's bucket, and splits and merges buckets: extendible hashing (Fagin and others, 1979) whose directory is
 * a trie. A node doubles up to 256 pointers and then gets children, so no step copies more than 2 KiB.
 *
 * <pre>
 * pointer to a node   1 &lt;&lt; 63 | bits &lt;&lt; 48 | address
 * node                2^bits pointers, to buckets or, once bits is 8, to nodes
 * </pre>
 *
 * <p>A node's <i>start</i> is the number of hash bits that the nodes above it used, from the top: a multiple of 8. A
 * bucket shallower than its node has several neighbouring pointers.
 */
final class Directory {
    static final int MAX_BITS = 8;
    static final int MAX_DEPTH = 48;

    /** Two buckets merge when they hold no more than this together. */
    private static final int MERGE_SLOTS = 32;

    private final long top;
    private final SipHash hasher;

    Directory(long top, SipHash hasher) {
        this.top = top;
        this.hasher = hasher;
    }

    static boolean isNode(long pointer) {
        return pointer < 0;
    }

    static int bits(long node) {
        return (int) (node >>> 48) & 0x7FFF;
    }

    /** Returns the pointer to a hash's bucket. */
    long bucket(ReadTransaction tx, long hash) {
        long pointer = tx.getLong(top);
        for (int start = 0; isNode(pointer); start += MAX_BITS) {
            if (start == MAX_DEPTH) {
                throw BlockAccess.damaged("directory", Bucket.address(pointer));
            }
            pointer = tx.getLong(entry(pointer, start, hash));
        }
        return pointer;
    }

    /** Replaces a hash's bucket with two that are one bit deeper. */
    void split(Transaction tx, long hash, long bucket) {
        int depth = Bucket.depth(bucket);
        int start = depth & -MAX_BITS;
        long link = link(tx, hash, start);
        long node = tx.getLong(link);
        if (depth == start) {
            node = node(BlockAccess.allocate(tx, 16), 1);
            tx.putLong(link, node);
        } else if (bits(node) == depth - start) {
            node = doubled(tx, node);
            tx.putLong(link, node);
        }
        long[] slots = Bucket.load(tx, bucket);
        if (start != Bucket.tagStart(depth)) {
            for (int i = 0; i < slots.length; i++) {
                long cell = Bucket.cellOf(slots[i]);
                slots[i] = Bucket.slot(Bucket.tag(hasher.hash(Cell.key(tx, cell)), depth + 1), cell);
            }
        }
        int tagBit = 1 << (Bucket.TAG_BITS - 1 - (depth - start));
        int lowCount = 0;
        for (int i = 0; i < slots.length; i++) {
            long slot = slots[i];
            if ((Bucket.tagOf(slot) & tagBit) == 0) {
                slots[i] = slots[lowCount];
                slots[lowCount++] = slot;
            }
        }
        long low = Bucket.pointer(Bucket.address(bucket), depth + 1);
        long high = Bucket.pointer(BlockAccess.allocate(tx, Bucket.BYTES), depth + 1);
        Bucket.store(tx, low, slots, 0, lowCount);
        Bucket.store(tx, high, slots, lowCount, slots.length);
        long hashBit = Long.MIN_VALUE >>> depth;
        point(tx, node, hash & ~hashBit, low);
        point(tx, node, hash | hashBit, high);
    }

    /** Merges a hash's bucket with its twin for as long as the two are sparse. */
    void merge(Transaction tx, long hash, long sparse) {
        long bucket = sparse;
        for (int depth = Bucket.depth(bucket); depth > 0; depth--) {
            long twin = bucket(tx, hash ^ (Long.MIN_VALUE >>> (depth - 1)));
            long[] own = Bucket.load(tx, bucket);
            if (Bucket.depth(twin) != depth || own.length > MERGE_SLOTS) {
                return;
            }
            long[] others = Bucket.load(tx, twin);
            if (own.length + others.length > MERGE_SLOTS) {
                return;
            }
            long[] slots = Arrays.copyOf(own, own.length + others.length);
            System.arraycopy(others, 0, slots, own.length, others.length);
            int start = Bucket.tagStart(depth);
            if (start != Bucket.tagStart(depth - 1)) {
                int sharedBits = Bucket.tag(hash, depth - 1) & (-1 << (Bucket.TAG_BITS - MAX_BITS));
                for (int i = 0; i < slots.length; i++) {
                    slots[i] = Bucket.slot(sharedBits | Bucket.tagOf(slots[i]) >>> MAX_BITS, Bucket.cellOf(slots[i]));
                }
            }
            bucket = Bucket.pointer(Bucket.address(bucket), depth - 1);
            Bucket.store(tx, bucket, slots, 0, slots.length);
            tx.free(Bucket.address(twin));
            long link = link(tx, hash, start);
            long node = tx.getLong(link);
            if (depth - 1 == start) {
                tx.free(Bucket.address(node));
                tx.putLong(link, bucket);
            } else {
                point(tx, node, hash, bucket);
            }
        }
    }

    /** Frees everything under a pointer, except the bucket at address {@code spared}. */
    void free(Transaction tx, long pointer, int start, long spared) {
        long address = Bucket.address(pointer);
        if (!isNode(pointer)) {
            for (long slot : Bucket.load(tx, pointer)) {
                tx.free(Bucket.cellOf(slot));
            }
        } else if (start == MAX_DEPTH) {
            throw BlockAccess.damaged("directory", address);
        } else {
            long previous = 0;
            for (int i = 0; i < 1 << bits(pointer); i++) {
                long child = tx.getLong(address + 8L * i);
                if (child != previous) {
                    free(tx, child, start + MAX_BITS, spared);
                }
                previous = child;
            }
        }
        if (address != spared) {
            tx.free(address);
        }
    }

    /** Returns the address of the pointer that a hash follows after {@code start} bits. */
    private long link(ReadTransaction tx, long hash, int start) {
        long link = top;
        for (int used = 0; used < start; used += MAX_BITS) {
            link = entry(tx.getLong(link), used, hash);
        }
        return link;
    }

    private static long entry(long node, int start, long hash) {
        return Bucket.address(node) + 8 * (hash << start >>> (64 - bits(node)));
    }

    private static long node(long address, int bits) {
        return Long.MIN_VALUE | (long) bits << 48 | address;
    }

    private static long doubled(Transaction tx, long node) {
        int count = 1 << bits(node);
        long larger = BlockAccess.allocate(tx, 16L * count);
        for (int i = 0; i < 2 * count; i++) {
            tx.putLong(larger + 8L * i, tx.getLong(Bucket.address(node) + 8L * (i / 2)));
        }
        tx.free(Bucket.address(node));
        return node(larger, bits(node) + 1);
    }

    /** Sets every pointer of a node that belongs to the bucket of this hash. */
    private static void point(Transaction tx, long node, long hash, long bucket) {
        int depth = Bucket.depth(bucket);
        int start = Bucket.tagStart(depth);
        long first = entry(node, start, hash & ~(-1L >>> depth));
        for (int i = 0; i < 1 << (start + bits(node) - depth); i++) {
            tx.putLong(first + 8L * i, bucket);
        }
    }
}
