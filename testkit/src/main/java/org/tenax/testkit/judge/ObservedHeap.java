package org.tenax.testkit.judge;

import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.tenax.Heap;
import org.tenax.HeapStats;
import org.tenax.ReadTransaction;
import org.tenax.Snapshot;
import org.tenax.Transaction;
import org.tenax.core.heap.Heaps;

/**
 * Passes every call on to a heap, and tells a history what its reads and snapshots see. They pass the engine by, so
 * {@link ObservedEngine} misses them.
 */
final class ObservedHeap implements Heap {
    private final Heap heap;
    private final History history;
    private final Runnable beforeCall;
    private final boolean readsUseSnapshots;

    /** Each thread's innermost read, for the bodies that join it. It counts only while it is active. */
    private final Map<Thread, ObservedRead> reads = new HashMap<>();

    ObservedHeap(Heap heap, History history, Runnable beforeCall) {
        this.heap = heap;
        this.history = history;
        this.beforeCall = beforeCall;
        this.readsUseSnapshots = requireNonNull(Heaps.engineOf(heap)).versions() != null;
    }

    @Override
    public Transaction begin() {
        return heap.begin();
    }

    @Override
    public Transaction beginRead() {
        if (!readsUseSnapshots) {
            return heap.beginRead();
        }
        BitSet required = beforeSighting();
        return (Transaction) enter(heap.beginRead(), history.sight(required));
    }

    @Override
    public void run(Consumer<Transaction> body) {
        requireNonNull(body, "body");
        heap.run(tx -> body.accept((Transaction) joined(tx)));
    }

    @Override
    public <T extends @Nullable Object> T call(Function<Transaction, T> body) {
        requireNonNull(body, "body");
        return heap.call(tx -> body.apply((Transaction) joined(tx)));
    }

    @Override
    public <T extends @Nullable Object> T read(Function<ReadTransaction, T> body) {
        requireNonNull(body, "body");
        if (!readsUseSnapshots || heap.inTransaction()) {
            return heap.read(tx -> body.apply(joined(tx)));
        }
        BitSet required = beforeSighting();
        return heap.read(tx -> body.apply(enter(tx, history.sight(required))));
    }

    @Override
    public Snapshot snapshot() {
        BitSet required = beforeSighting();
        Snapshot snapshot = heap.snapshot();
        history.handedOut(snapshot.commitNumber());
        return new ObservedSnapshot(snapshot, history.sight(required));
    }

    @Override
    public boolean inTransaction() {
        return heap.inTransaction();
    }

    @Override
    public void flush() {
        heap.flush();
    }

    @Override
    public void backup(Path target) {
        heap.backup(target);
    }

    @Override
    public HeapStats stats() {
        return heap.stats();
    }

    @Override
    public void close() {
        heap.close();
    }

    @Override
    public String toString() {
        return heap.toString();
    }

    private BitSet beforeSighting() {
        beforeCall.run();
        return history.returnedSoFar();
    }

    private ReadTransaction enter(ReadTransaction tx, Sighting sighting) {
        ObservedRead read = new ObservedRead(tx, sighting, beforeCall);
        reads.put(Thread.currentThread(), read);
        return read.proxy();
    }

    /** Returns a body's transaction, with an observer if the body has joined a read. */
    private ReadTransaction joined(ReadTransaction tx) {
        ObservedRead outer = reads.get(Thread.currentThread());
        return outer != null && outer.read().isActive()
                ? new ObservedRead(tx, outer.sighting(), beforeCall).proxy()
                : tx;
    }

    private final class ObservedSnapshot implements Snapshot {
        private final Snapshot snapshot;
        private final Sighting sighting;

        ObservedSnapshot(Snapshot snapshot, Sighting sighting) {
            this.snapshot = snapshot;
            this.sighting = sighting;
        }

        @Override
        public long commitNumber() {
            return snapshot.commitNumber();
        }

        @Override
        public <T extends @Nullable Object> T read(Function<ReadTransaction, T> body) {
            requireNonNull(body, "body");
            ObservedRead setAside = reads.get(Thread.currentThread());
            try {
                return snapshot.read(tx -> body.apply(enter(tx, sighting)));
            } finally {
                if (setAside != null) {
                    reads.put(Thread.currentThread(), setAside);
                }
            }
        }

        @Override
        public void close() {
            beforeCall.run();
            snapshot.close();
        }

        @Override
        public String toString() {
            return snapshot.toString();
        }
    }
}
