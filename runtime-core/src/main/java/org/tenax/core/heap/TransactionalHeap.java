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
        return sessions.lend(admitted(outsideTransaction("begin")), this::beginExplicit, false);
    }

    @Override
    public Transaction beginRead() {
        return sessions.lend(outsideTransaction("beginRead"), this::beginExplicit, true);
    }

    // The next three are spelled out, because each frame above a body makes the compiler inline less below it.

    @Override
    public void run(Consumer<Transaction> body) {
        Objects.requireNonNull(body, "body");
        long id = ThreadIds.current();
        Session outer = sessions.current(id);
        if (outer != null) {
            outer.join(Body.ofRun(), body);
        } else {
            sessions.lend(admitted(id), Body.ofRun(), body);
        }
    }

    @Override
    public <T extends @Nullable Object> T call(Function<Transaction, T> body) {
        Objects.requireNonNull(body, "body");
        long id = ThreadIds.current();
        Session outer = sessions.current(id);
        return outer != null ? outer.join(Body.<T>ofCall(), body) : sessions.lend(admitted(id), Body.<T>ofCall(), body);
    }

    @Override
    public <T extends @Nullable Object> T read(Function<ReadTransaction, T> body) {
        Objects.requireNonNull(body, "body");
        long id = ThreadIds.current();
        Session outer = sessions.current(id);
        return outer != null ? outer.join(Body.<T>ofRead(), body) : sessions.lend(id, Body.<T>ofRead(), body);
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

    /** Returns the id of a thread that is about to write, once it may. */
    private long admitted(long id) {
        sessions.waitLimit.congestion.admit();
        return id;
    }

    private Transaction beginExplicit(Session session, boolean readOnly) {
        sessions.lifetime.watch.wake(); // It aborts the transaction if the thread ends first.
        return session.beginExplicit(readOnly);
    }

    private <T> T serve(String call, Function<Session, T> work) {
        return sessions.lend(outsideTransaction(call), Session::serve, work);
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
