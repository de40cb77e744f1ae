package org.tenax.collections;

import java.util.Iterator;
import java.util.function.BiFunction;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.tenax.ReadTransaction;
import org.tenax.collections.store.BlockAccess;
import org.tenax.collections.store.CellRun;
import org.tenax.collections.store.Table;

/**
 * A range of a table and a direction, in encoded keys and values: what every map, set and queue is a view of. A null
 * key is one that cannot be present.
 */
final class Slice {
    final Handle handle;
    final Table table;
    final boolean descending;

    /** Where a scan of this slice starts and ends: the high key comes first if it is descending. */
    private final @Nullable Bound start;

    private final @Nullable Bound end;

    /** One end of a range. */
    static final class Bound {
        final byte[] key;
        final boolean inclusive;

        Bound(byte[] key, boolean inclusive) {
            this.key = key;
            this.inclusive = inclusive;
        }
    }

    Slice(Handle handle) {
        this(handle, null, null, false);
    }

    private Slice(Handle handle, @Nullable Bound start, @Nullable Bound end, boolean descending) {
        this.handle = handle;
        this.table = (Table) handle.structure;
        this.start = start;
        this.end = end;
        this.descending = descending;
    }

    Slice reversed() {
        return new Slice(handle, end, start, !descending);
    }

    /** Narrows the range; a null bound stays as it is. */
    Slice between(@Nullable Bound from, @Nullable Bound to) {
        if (from != null && to != null && compare(from.key, to.key) > 0) {
            throw new IllegalArgumentException("A view of \"" + handle.name + "\" cannot start after its end.");
        }
        return new Slice(handle, from == null ? start : inside(from), to == null ? end : inside(to), descending);
    }

    boolean covers(byte[] key) {
        return !isBeforeStart(key, false) && !isAfterEnd(key, false);
    }

    void requireCovers(byte[] key) {
        if (!covers(key)) {
            throw outside();
        }
    }

    boolean contains(byte @Nullable [] key) {
        return key != null && covers(key) && handle.read(tx -> table.get(tx, key, false) != null);
    }

    byte @Nullable [] get(byte @Nullable [] key) {
        return key == null || !covers(key) ? null : handle.read(tx -> table.get(tx, key, true));
    }

    /** Returns whether the key is new. */
    boolean put(byte[] key, byte[] value) {
        requireCovers(key);
        return handle.store(tx -> table.put(tx, key, value, false) == null);
    }

    boolean remove(byte @Nullable [] key) {
        return key != null && covers(key) && handle.write(tx -> table.remove(tx, key, false) != null);
    }

    /** Removes a key if its value passes a test. */
    boolean remove(byte @Nullable [] key, Predicate<byte[]> test) {
        return handle.atomically(() -> {
            byte[] value = get(key);
            return value != null && test.test(value) && remove(key);
        });
    }

    boolean isEmpty() {
        return handle.read(tx -> read(tx, null, 1, false).count() == 0);
    }

    int size() {
        if (start == null && end == null) {
            return (int) Math.min(Integer.MAX_VALUE, handle.read(table::size));
        }
        return handle.consistently(() -> {
            int count = 0;
            for (Iterator<byte[]> keys = keys(); count < Integer.MAX_VALUE && keys.hasNext(); keys.next()) {
                count++;
            }
            return count;
        });
    }

    void clear() {
        if (start == null && end == null) {
            handle.clear();
            return;
        }
        handle.atomically(() -> {
            for (Iterator<byte[]> keys = keys(); keys.hasNext(); keys.remove()) {
                keys.next();
            }
            return true;
        });
    }

    /** Decodes the first entry from a bound on, or the very first. Returns null if there is none. */
    <T> @Nullable T first(@Nullable Bound from, boolean withValue, BiFunction<byte[], byte[], T> decoder) {
        Batch batch = handle.read(tx -> read(tx, from, 1, withValue));
        return batch.count() == 0 ? null : decoder.apply(batch.key(0), batch.value(0));
    }

    /** Removes the first entry, once it has been decoded. */
    <T> @Nullable T poll(boolean withValue, BiFunction<byte[], byte[], T> decoder) {
        return handle.atomically(() -> first(null, withValue, (key, value) -> {
            T decoded = decoder.apply(key, value);
            remove(key);
            return decoded;
        }));
    }

    /** Returns the first key whose value passes a test, or null. */
    byte @Nullable [] keyOfValue(Predicate<byte[]> test) {
        return handle.consistently(() -> {
            Cursor<Boolean> passes = new Cursor<>(this, true, (key, value) -> test.test(value));
            while (passes.hasNext()) {
                if (passes.next()) {
                    return passes.position();
                }
            }
            return null;
        });
    }

    /** Copies up to {@code limit} entries from a bound on, or from the start. */
    Batch read(ReadTransaction tx, @Nullable Bound from, int limit, boolean withValues) {
        Bound first = from == null || isBeforeStart(from.key, false) ? start : from;
        long[] cells = new long[limit];
        int found =
                table.scan(tx, first == null ? null : first.key, first == null || first.inclusive, descending, cells);
        CellRun run = new CellRun(tx, cells, found);
        Batch batch = new Batch(found);
        for (int i = 0; i < found; i++) {
            if (batch.isFull()) {
                return batch;
            }
            byte[] key = run.key(i);
            if (isAfterEnd(key, false)) {
                batch.last = true;
                return batch;
            }
            batch.add(key, withValues ? run.value(i) : BlockAccess.EMPTY);
        }
        batch.last = found < limit;
        return batch;
    }

    private Iterator<byte[]> keys() {
        return new Cursor<>(this, false, (key, value) -> key);
    }

    /** A bound that excludes its key may lie on a bound of this range that does too. */
    private Bound inside(Bound bound) {
        if (isBeforeStart(bound.key, !bound.inclusive) || isAfterEnd(bound.key, !bound.inclusive)) {
            throw outside();
        }
        return new Bound(bound.key.clone(), bound.inclusive);
    }

    private boolean isBeforeStart(byte[] key, boolean closed) {
        return start != null && compare(key, start.key) < (closed || start.inclusive ? 0 : 1);
    }

    private boolean isAfterEnd(byte[] key, boolean closed) {
        return end != null && compare(end.key, key) < (closed || end.inclusive ? 0 : 1);
    }

    private int compare(byte[] a, byte[] b) {
        return descending ? table.compare(b, a) : table.compare(a, b);
    }

    private IllegalArgumentException outside() {
        return new IllegalArgumentException("The key is outside the range of this view of \"" + handle.name + "\".");
    }
}
