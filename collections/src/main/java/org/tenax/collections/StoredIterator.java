package org.tenax.collections;

import java.util.Iterator;
import java.util.Objects;
import java.util.function.Consumer;
import org.tenax.Heap;
import org.tenax.Snapshot;
import org.tenax.spi.SnapshotCost;

/** What the iterators share: each step reads the present state, and {@link #forEachRemaining} reads one state. */
abstract class StoredIterator<T> implements Iterator<T> {
    final Freshness freshness;
    private final Heap heap;

    StoredIterator(Handle handle) {
        heap = handle.heap;
        freshness = new Freshness(handle);
    }

    /**
     * Outside a transaction, the elements come from a snapshot. The action runs between the reads of it and not inside
     * one, so it may write to the heap, and it never runs twice for an element. Once it has changed this
     * collection, the iteration goes on in the present state, so that it sees that change. A simulated machine goes
     * step by step instead, because a snapshot there would copy the whole heap and hide the reads from the machine's
     * figures.
     */
    @Override
    public final void forEachRemaining(Consumer<? super T> action) {
        Objects.requireNonNull(action, "action");
        if (heap.inTransaction() || (heap instanceof SnapshotCost cost && cost.snapshotCopiesTheHeap())) {
            Iterator.super.forEachRemaining(action);
            return;
        }
        try (Snapshot snapshot = heap.snapshot()) {
            freshness.iterate(snapshot, () -> Iterator.super.forEachRemaining(action));
        }
    }
}
