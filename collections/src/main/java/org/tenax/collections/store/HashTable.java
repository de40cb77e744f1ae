package org.tenax.collections.store;

import java.util.Arrays;
import java.util.Comparator;
import org.jspecify.annotations.Nullable;
import org.tenax.ReadTransaction;
import org.tenax.Transaction;

/**
 * A {@link Directory} of {@link Bucket buckets}. A lookup usually misses the cache twice: in the bucket and in the
 * cell. Scans go by hash and then by key, so one can resume from a key whatever has split or merged since.
 */
public final class HashTable implements Table {
    /** A bucket splits when a new key would land further than this from its home. */
    private static final int MAX_DISTANCE = 24;

    private final CollectionHeader header;
    private final long top;
    private final SipHash hasher;
    private final Directory directory;
    private final StripedCount size;

    /** Reads the seed, which never changes. */
    public HashTable(ReadTransaction tx, CollectionHeader header) {
        this.header = header;
        long seed = header.address() + CollectionHeader.SEED;
        top = header.address() + CollectionHeader.TOP;
        hasher = new SipHash(tx.getLong(seed), tx.getLong(seed + 8));
        directory = new Directory(top, hasher);
        size = new StripedCount(header);
    }

    @Override
    public void create(Transaction tx) {
        tx.putLong(top, Bucket.pointer(BlockAccess.allocate(tx, Bucket.BYTES), 0));
    }

    @Override
    public long size(ReadTransaction tx) {
        return size.sum(tx);
    }

    @Override
    public byte @Nullable [] get(ReadTransaction tx, byte[] key, boolean wantValue) {
        long hash = hasher.hash(key);
        long bucket = directory.bucket(tx, hash);
        int tag = Bucket.tag(hash, Bucket.depth(bucket));
        // Like probe, but it reads nothing twice.
        for (int index = Bucket.home(tag, Bucket.depth(bucket)), end = index + Bucket.SLOTS; index != end; index++) {
            long slot = tx.getLong(Bucket.slotAt(bucket, index));
            if (slot == 0) {
                break;
            }
            byte[] value = Bucket.tagOf(slot) == tag ? Cell.valueFor(tx, Bucket.cellOf(slot), key, wantValue) : null;
            if (value != null) {
                return value;
            }
        }
        return null;
    }

    @Override
    public byte @Nullable [] put(Transaction tx, byte[] key, byte[] value, boolean wantOld) {
        long hash = hasher.hash(key);
        while (true) {
            long bucket = directory.bucket(tx, hash);
            int depth = Bucket.depth(bucket);
            int tag = Bucket.tag(hash, depth);
            int index = probe(tx, bucket, hash, key);
            if (index >= 0) {
                long cell = Bucket.cellOf(tx.getLong(Bucket.slotAt(bucket, index)));
                byte[] old = wantOld ? Cell.value(tx, cell) : BlockAccess.EMPTY;
                long moved = Cell.replace(tx, cell, value);
                if (moved != cell) {
                    tx.putLong(Bucket.slotAt(bucket, index), Bucket.slot(tag, moved));
                }
                return old;
            }
            if (~index - Bucket.home(tag, depth) <= MAX_DISTANCE) {
                tx.putLong(Bucket.slotAt(bucket, ~index), Bucket.slot(tag, Cell.create(tx, key, value)));
                size.add(tx, 1);
                return null;
            }
            if (depth >= Directory.MAX_DEPTH) {
                // Two dozen keys do not share 48 bits of a keyed hash.
                throw BlockAccess.damaged("bucket", Bucket.address(bucket));
            }
            directory.split(tx, hash, bucket);
        }
    }

    @Override
    public byte @Nullable [] remove(Transaction tx, byte[] key, boolean wantOld) {
        long hash = hasher.hash(key);
        long bucket = directory.bucket(tx, hash);
        int index = probe(tx, bucket, hash, key);
        if (index < 0) {
            return null;
        }
        long cell = Bucket.cellOf(tx.getLong(Bucket.slotAt(bucket, index)));
        byte[] old = wantOld ? Cell.value(tx, cell) : BlockAccess.EMPTY;
        tx.free(cell);
        size.add(tx, -1);
        if (Bucket.vacate(tx, bucket, index)) {
            directory.merge(tx, hash, bucket);
        }
        return old;
    }

    @Override
    public int scan(ReadTransaction tx, byte @Nullable [] from, boolean inclusive, boolean descending, long[] cells) {
        byte[] bound = from;
        long hash = bound == null ? 0 : hasher.hash(bound);
        int count = 0;
        do {
            long bucket = directory.bucket(tx, hash);
            int depth = Bucket.depth(bucket);
            int firstTag = Bucket.tag(hash, depth);
            for (long slot : inOrder(tx, bucket, firstTag)) {
                long cell = Bucket.cellOf(slot);
                if (bound == null
                        || Bucket.tagOf(slot) > firstTag
                        || compare(Cell.key(tx, cell), bound) >= (inclusive ? 0 : 1)) {
                    cells[count++] = cell;
                    if (count == cells.length) {
                        return count;
                    }
                }
            }
            bound = null;
            hash = (hash | -1L >>> depth) + 1;
        } while (hash != 0);
        return count;
    }

    @Override
    public int compare(byte[] a, byte[] b) {
        int order = Long.compareUnsigned(hasher.hash(a), hasher.hash(b));
        return order != 0 ? order : Arrays.compareUnsigned(a, b);
    }

    @Override
    public void clear(Transaction tx) {
        long spared = Bucket.address(directory.bucket(tx, 0));
        directory.free(tx, tx.getLong(top), 0, spared);
        BlockAccess.write(tx, spared, new byte[Bucket.BYTES]);
        tx.putLong(top, Bucket.pointer(spared, 0));
        size.clear(tx);
    }

    @Override
    public void destroy(Transaction tx) {
        directory.free(tx, tx.getLong(top), 0, 0);
    }

    @Override
    public void walk(ReadTransaction tx, Walk walk) {
        new HashCheck(tx, walk, hasher).visit(tx.getLong(top), 0, 0);
        walk.expectSize(header, size(tx));
    }

    /** Returns the index of the key's slot, or the complement of the first empty one's. It is not wrapped around. */
    static int probe(ReadTransaction tx, long bucket, long hash, byte[] key) {
        int tag = Bucket.tag(hash, Bucket.depth(bucket));
        int home = Bucket.home(tag, Bucket.depth(bucket));
        int index = home;
        for (; index < home + Bucket.SLOTS; index++) {
            long slot = tx.getLong(Bucket.slotAt(bucket, index));
            if (slot == 0) {
                break;
            }
            if (Bucket.tagOf(slot) == tag && Cell.hasKey(tx, Bucket.cellOf(slot), key)) {
                return index;
            }
        }
        return ~index;
    }

    /** Returns a bucket's slots from a tag on, in scan order. Only keys with equal tags have to be read. */
    private long[] inOrder(ReadTransaction tx, long bucket, int firstTag) {
        long[] slots = Bucket.load(tx, bucket);
        int count = 0;
        for (long slot : slots) {
            if (Bucket.tagOf(slot) >= firstTag) {
                slots[count++] = slot;
            }
        }
        Arrays.sort(slots, 0, count);
        Comparator<Long> byKey = Comparator.comparing(slot -> Cell.key(tx, Bucket.cellOf(slot)), this::compare);
        for (int i = 1; i < count; i++) {
            long slot = slots[i];
            int at = i;
            while (at > 0
                    && Bucket.tagOf(slots[at - 1]) == Bucket.tagOf(slot)
                    && byKey.compare(slots[at - 1], slot) > 0) {
                slots[at] = slots[at - 1];
                at--;
            }
            slots[at] = slot;
        }
        return Arrays.copyOf(slots, count);
    }
}
