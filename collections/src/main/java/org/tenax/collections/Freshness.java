package org.tenax.collections;

import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.tenax.ReadTransaction;
import org.tenax.Snapshot;
import org.tenax.collections.store.Header;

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

    private final Handle handle;
    private @Nullable Thread thread;
    private long[] writes = {};
    private long seen;

    /** The transaction that the read joined, if any. */
    private @Nullable ReadTransaction joined;

    /** The snapshot that the reads go to in place of the present state, if any. Nothing read from it goes stale. */
    private @Nullable Snapshot source;

    Freshness(Handle handle) {
        this.handle = handle;
    }

    static void noteWrite(Header header) {
        WRITES.get()[counter(header)]++;
    }

    /** Sends the next reads to a snapshot, or with null to the present state again. */
    void readFrom(@Nullable Snapshot snapshot) {
        if (source != null || snapshot != null) {
            source = snapshot;
            thread = null;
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

    private <T extends @Nullable Object> T readPresent(Function<ReadTransaction, T> step) {
        boolean joins = handle.heap.inTransaction();
        return handle.read(tx -> {
            joined = joins ? tx : null;
            return step.apply(tx);
        });
    }

    private static int counter(Header header) {
        return (int) header.id() & (COUNTERS - 1);
    }
}
