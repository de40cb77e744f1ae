package org.tenax.collections;

import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.tenax.ReadTransaction;
import org.tenax.Snapshot;
import org.tenax.collections.store.CollectionHeader;

/**
 * Tells an iterator whether it may still hand out what it read ahead. It may not once its thread has changed the
 * collection, or has entered or left a transaction: it would hide a change, return a value that the present transaction
 * never read, or return one that was aborted. A read of a snapshot counts as a transaction here, and sets aside the one
 * around it.
 */
final class Freshness {
    private static final int COUNTERS = 64;

    /** Each thread's count of its changes, by collection. Two collections that share a counter only cause rereading. */
    private static final ThreadLocal<long[]> WRITES = ThreadLocal.withInitial(() -> new long[COUNTERS]);

    /** An iteration on a snapshot, and those whose actions it runs in. */
    private record Iteration(Freshness freshness, @Nullable Iteration outer) {}

    private static final ThreadLocal<@Nullable Iteration> ON_SNAPSHOT = new ThreadLocal<>();

    private final Handle handle;
    private @Nullable Thread thread;
    private long[] writes = {};
    private long seen;

    /** The transaction that the read joined, if any. */
    private @Nullable ReadTransaction joined;

    /** The snapshot that the reads go to in place of the present state, if any. */
    private @Nullable Snapshot source;

    Freshness(Handle handle) {
        this.handle = handle;
    }

    static void noteWrite(CollectionHeader header) {
        WRITES.get()[counter(header)]++;
        for (Iteration iteration = ON_SNAPSHOT.get(); iteration != null; iteration = iteration.outer) {
            if (iteration.freshness.handle.header.id() == header.id()) {
                iteration.freshness.readFrom(null);
            }
        }
    }

    /** Runs an iteration whose reads go to a snapshot, until this thread changes the collection. */
    void iterate(Snapshot snapshot, Runnable iteration) {
        Iteration around = ON_SNAPSHOT.get();
        try {
            ON_SNAPSHOT.set(new Iteration(this, around));
            readFrom(snapshot);
            iteration.run();
        } finally {
            readFrom(null);
            ON_SNAPSHOT.set(around);
        }
    }

    /** Runs the read that {@link #holds} then speaks of. */
    <T extends @Nullable Object> T read(Function<ReadTransaction, T> step) {
        thread = null;
        T result = source == null ? readPresent(step) : handle.read(source, step);
        thread = Thread.currentThread();
        writes = WRITES.get();
        seen = writes[counter(handle.header)];
        return result;
    }

    /** Runs a change of the iterator's own, which leaves what it read ahead as it is. */
    void despite(Runnable change) {
        boolean held = holds();
        change.run();
        if (held) {
            seen = writes[counter(handle.header)];
        }
    }

    boolean holds() {
        if (thread != Thread.currentThread()) {
            return false;
        } else if (source != null) {
            return true;
        }
        return seen == writes[counter(handle.header)]
                && (joined != null ? joined.isActive() : !handle.heap.inTransaction());
    }

    private void readFrom(@Nullable Snapshot snapshot) {
        if (source != null || snapshot != null) {
            source = snapshot;
            thread = null;
        }
    }

    private <T extends @Nullable Object> T readPresent(Function<ReadTransaction, T> step) {
        boolean joins = handle.heap.inTransaction();
        return handle.read(tx -> {
            joined = joins ? tx : null;
            return step.apply(tx);
        });
    }

    private static int counter(CollectionHeader header) {
        return (int) header.id() & (COUNTERS - 1);
    }
}
