package org.tenax.workloads;

import java.nio.file.Path;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.tenax.Heap;
import org.tenax.HeapStats;
import org.tenax.ReadTransaction;
import org.tenax.Snapshot;
import org.tenax.Transaction;
import org.tenax.workloads.counting.CountedReads;
import org.tenax.workloads.counting.CountedTransaction;
import org.tenax.workloads.counting.Tally;
import org.tenax.workloads.counting.Totals;

/** A view of a heap that counts the reads and writes of the transactions started through it. */
public final class CountingHeap implements Heap {
    private final Heap heap;
    private final Totals totals = new Totals();

    /** Wraps a heap; closing the view closes it. */
    public CountingHeap(Heap heap) {
        this.heap = heap;
    }

    /** Returns the counts so far. They are exact while no transaction is ending. */
    public AccessCounts counts() {
        return totals.counts();
    }

    @Override
    public Transaction begin() {
        Transaction tx = heap.begin();
        Tally tally = totals.attempt(false);
        return new CountedTransaction(tx, tally, totals::finish);
    }

    @Override
    public Transaction beginRead() {
        Transaction tx = heap.beginRead();
        return new CountedTransaction(tx, totals.attempt(false), totals::finish);
    }

    /** Reads through the snapshot's own transaction are not counted. */
    @Override
    public Snapshot snapshot() {
        return heap.snapshot();
    }

    @Override
    public void run(Consumer<Transaction> body) {
        call(tx -> {
            body.accept(tx);
            return true;
        });
    }

    @Override
    public <T extends @Nullable Object> T call(Function<Transaction, T> body) {
        boolean joined = heap.inTransaction();
        T result = heap.call(tx -> body.apply(new CountedTransaction(tx, totals.attempt(joined), totals::finish)));
        if (!joined) {
            totals.finish();
        }
        return result;
    }

    @Override
    public <T extends @Nullable Object> T read(Function<ReadTransaction, T> body) {
        boolean joined = heap.inTransaction();
        T result = heap.read(tx -> body.apply(new CountedReads(tx, totals.attempt(joined))));
        if (!joined) {
            totals.finish();
        }
        return result;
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
}
