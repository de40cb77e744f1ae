package org.tenax.core.heap;

import java.nio.file.Path;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.tenax.Heap;
import org.tenax.HeapStats;
import org.tenax.ReadTransaction;
import org.tenax.Snapshot;
import org.tenax.Transaction;
import org.tenax.core.engine.Engine;
import org.tenax.core.log.Replay;
import org.tenax.spi.SnapshotCost;

/** A heap on any engine: starts, joins and retries transactions. */
final class TransactionalHeap implements Heap, SnapshotCost {
    private final OpenHeap heap;
    private final Sessions sessions;
    private final Snapshots snapshots;
    private final Replay.@Nullable Outcome recovery;

    TransactionalHeap(OpenHeap heap, Replay.@Nullable Outcome recovery) {
        this.heap = heap;
        this.sessions = new Sessions(heap);
        this.snapshots = new Snapshots(heap, sessions);
        this.recovery = recovery;
    }

    Engine engine() {
        return heap.engine();
    }

    @Override
    public Transaction begin() {
        long id = outsideTransaction("begin");
        sessions.waitLimit.congestion.admit();
        return sessions.lend(id, TransactionalHeap::beginExplicit, sessions, false);
    }

    @Override
    public Transaction beginRead() {
        return sessions.lend(outsideTransaction("beginRead"), TransactionalHeap::beginExplicit, sessions, true);
    }

    @Override
    public void run(Consumer<Transaction> body) {
        write(Body.CONSUMER, Objects.requireNonNull(body, "body"));
    }

    @Override
    public <T extends @Nullable Object> T call(Function<Transaction, T> body) {
        return write(Body.<T>function(), Objects.requireNonNull(body, "body"));
    }

    @Override
    public <T extends @Nullable Object> T read(Function<ReadTransaction, T> body) {
        Objects.requireNonNull(body, "body");
        long id = ThreadIds.current();
        Session outer = sessions.current(id);
        return outer != null
                ? outer.join(Body.<T>function(), body, true)
                : sessions.lend(id, TransactionalHeap::readAlone, Body.<T>function(), body);
    }

    @Override
    public Snapshot snapshot() {
        return serve("snapshot", snapshots::take);
    }

    @Override
    public boolean snapshotCopiesTheHeap() {
        return heap.versions() == null;
    }

    @Override
    public boolean inTransaction() {
        return sessions.current(ThreadIds.current()) != null;
    }

    @Override
    public void flush() {
        serve("flush", session -> {
            heap.engine().flush();
            return true;
        });
    }

    @Override
    public void backup(Path target) {
        Objects.requireNonNull(target, "target");
        serve("backup", session -> {
            snapshots.backUp(session, target);
            return true;
        });
    }

    @Override
    public HeapStats stats() {
        return inTransaction()
                ? Stats.of(heap, sessions, snapshots, recovery)
                : serve("stats", session -> Stats.of(heap, sessions, snapshots, recovery));
    }

    @Override
    public void close() {
        outsideTransaction("close");
        sessions.lifetime.close();
    }

    @Override
    public String toString() {
        return "Heap[" + heap.name() + ", " + heap.volume().options().engine() + "]";
    }

    private <B, T extends @Nullable Object> T write(Body<B, T> way, B body) {
        long id = ThreadIds.current();
        Session outer = sessions.current(id);
        if (outer != null) {
            return outer.join(way, body, false);
        }
        sessions.waitLimit.congestion.admit();
        return sessions.lend(id, TransactionalHeap::writeAlone, way, body);
    }

    private static <B, T extends @Nullable Object> T writeAlone(Session session, Body<B, T> way, B body) {
        return untilDone(session, way, body, false);
    }

    private static <B, T extends @Nullable Object> T readAlone(Session session, Body<B, T> way, B body) {
        return untilDone(session, way, body, true);
    }

    private static <B, T extends @Nullable Object> T untilDone(
            Session session, Body<B, T> way, B body, boolean readOnly) {
        for (int attempt = 0; ; attempt = Math.max(attempt, attempt + 1)) {
            try {
                T result = way.call(body, session.begin(readOnly, attempt));
                session.commit(!readOnly);
                return result;
            } catch (Throwable e) {
                // Whatever a body made of a lost conflict, it is the conflict that counts.
                if (!session.hasLost()) {
                    throw e;
                }
                session.end();
            }
        }
    }

    private static Transaction beginExplicit(Session session, Sessions all, boolean readOnly) {
        all.lifetime.watch.wake(); // It aborts the transaction if the thread ends first.
        return session.beginExplicit(readOnly);
    }

    private <T> T serve(String call, Function<Session, T> work) {
        return sessions.lend(outsideTransaction(call), (session, task, unused) -> session.serve(task), work, call);
    }

    /** Returns the calling thread's id, unless that is in a transaction. */
    private long outsideTransaction(String call) {
        long id = ThreadIds.current();
        if (sessions.current(id) != null) {
            throw new IllegalStateException(
                    "Heap." + call + " cannot be called inside a transaction on " + heap.name() + ". End that first.");
        }
        return id;
    }
}
