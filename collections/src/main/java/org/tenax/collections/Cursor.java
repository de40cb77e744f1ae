package org.tenax.collections;

import java.util.NoSuchElementException;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/**
 * The iterator of a slice. It copies entries ahead in growing batches, and between them remembers only the last key
 * that it returned. So it returns no key twice, and misses none that is there throughout.
 */
class Cursor<T> extends StoredIterator<T> {
    private static final int FIRST_BATCH = 16;
    private static final int LARGEST_BATCH = 256;

    private final Slice slice;
    private final boolean withValues;
    private final BiFunction<byte[], byte[], T> decoder;

    private Batch batch = new Batch(0);
    private int index;
    private int limit;
    private boolean promised;
    private boolean ended;
    private byte @Nullable [] position;

    /** The value at the position, for as long as {@link #remove} is allowed. */
    private byte @Nullable [] removable;

    /** The decoder must leave the key's array as it is. */
    Cursor(Slice slice, boolean withValues, BiFunction<byte[], byte[], T> decoder) {
        super(slice.handle);
        this.slice = slice;
        this.withValues = withValues;
        this.decoder = decoder;
    }

    @Override
    public boolean hasNext() {
        if (!promised && !ended) {
            promised = index < batch.count() ? freshness.holds() || refill() : refill();
            ended = !promised;
        }
        return promised;
    }

    @Override
    public T next() {
        if (promised && !freshness.holds()) {
            refill(); // If nothing is left by now, the entry that hasNext promised is still in the batch.
        } else if (!hasNext()) {
            throw new NoSuchElementException();
        }
        byte[] key = batch.key(index);
        byte[] value = batch.value(index++);
        promised = false;
        position = key;
        removable = value;
        return decoder.apply(key, value);
    }

    @Override
    public void remove() {
        byte[] key = position;
        byte[] value = removable;
        if (key == null || value == null) {
            throw new IllegalStateException("Call next before each remove.");
        }
        freshness.despite(() -> remove(key, value));
        removable = null;
    }

    /** Removes the entry that was returned last. */
    void remove(byte[] key, byte[] value) {
        slice.remove(key);
    }

    byte @Nullable [] position() {
        return position;
    }

    /** Reads on from the position. If nothing is there, it keeps the old batch and returns false. */
    private boolean refill() {
        boolean fresh = freshness.holds();
        if (fresh && batch.last) {
            return false;
        }
        // A loop that spoils each batch would spoil a large one too.
        limit = limit == 0 ? FIRST_BATCH : fresh ? nextLimit() : 1;
        Slice.Bound from = position == null ? null : new Slice.Bound(position, false);
        Batch next = freshness.read(tx -> slice.read(tx, from, limit, withValues));
        if (next.count() == 0) {
            ended = true;
            return false;
        }
        batch = next;
        index = 0;
        return true;
    }

    private int nextLimit() {
        return batch.isFull() ? batch.count() : Math.min(2 * limit, LARGEST_BATCH);
    }
}
