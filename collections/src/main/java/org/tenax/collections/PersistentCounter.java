package org.tenax.collections;

import org.tenax.Heap;
import org.tenax.collections.store.StripedCount;

/**
 * A {@code long} in a heap, at first 0, that wraps around as Java's do. Threads that only {@link #add} rarely conflict;
 * the other methods read the value, and so conflict with every change. Each method joins the calling thread's
 * transaction, or else is one of its own.
 */
public final class PersistentCounter {
    private final Handle handle;
    private final StripedCount stripes;

    private PersistentCounter(Handle handle) {
        this.handle = handle;
        stripes = (StripedCount) handle.structure;
    }

    /**
     * Opens the counter of this name, and creates it if the heap has no such collection.
     *
     * @throws IllegalArgumentException if the collection has another kind
     * @throws IllegalStateException if it has to be created in a read-only heap or inside {@link Heap#read}
     */
    public static PersistentCounter open(Heap heap, String name) {
        return new PersistentCounter(Handle.open(heap, name, new Definition(CollectionKind.COUNTER, null, null)));
    }

    /** Returns the value. */
    public long get() {
        return handle.read(stripes::sum);
    }

    /** Sets the value. */
    public void set(long value) {
        handle.atomically(() -> addAndGet(value - get()));
    }

    /** Adds to the value without reading it. */
    public void add(long delta) {
        handle.write(tx -> {
            stripes.add(tx, delta);
            return true;
        });
    }

    /** Adds 1 without reading the value. */
    public void increment() {
        add(1);
    }

    /** Adds to the value and returns the sum. */
    public long addAndGet(long delta) {
        return handle.write(tx -> {
            stripes.add(tx, delta);
            return stripes.sum(tx);
        });
    }

    /** Adds 1 and returns the sum. */
    public long incrementAndGet() {
        return addAndGet(1);
    }

    /** Sets the value if it is the expected one, and tells whether it was. */
    public boolean compareAndSet(long expected, long value) {
        return handle.atomically(() -> get() == expected && addAndGet(value - expected) == value);
    }

    /** Returns the value in decimal. */
    @Override
    public String toString() {
        return Long.toString(get());
    }
}
