package org.tenax.core.heap;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.tenax.ConflictException;
import org.tenax.ReadTransaction;
import org.tenax.core.alloc.Metadata;
import org.tenax.core.alloc.Roots;
import org.tenax.core.engine.Conflicts;
import org.tenax.core.engine.Worker;
import org.tenax.core.event.AbortEvent;
import org.tenax.core.event.CommitEvent;
import org.tenax.core.event.Events;
import org.tenax.core.host.HeapClosedException;
import org.tenax.core.host.Roster;
import org.tenax.core.host.VarHandles;
import org.tenax.core.host.Waiter;
import org.tenax.core.snapshot.SnapshotReader;
import org.tenax.core.snapshot.VersionStore;

/**
 * One transaction at a time, as a state machine. A thread owns the session from its claim to its release.
 *
 * <pre>
 * IDLE --begin--&gt; ACTIVE --commit--&gt; COMMITTED --unlock--&gt; SYNCING --await durable--&gt; IDLE
 *   |               |  '--throw--&gt; DOOMED or LOST
 *   |               '------------------'--roll back--&gt; ABORTED --unlock--&gt; IDLE
 *   '--begin throws-------------------------------------^
 * </pre>
 *
 * <p>A read on a snapshot goes from ACTIVE or DOOMED straight to IDLE, by unpinning.
 *
 * <p>Locks are released only on the way out of COMMITTED and ABORTED, by {@link EngineSide#release}. A throw only
 * changes the state, since its cause may be a lack of stack, and {@link #end} then goes on from there. If that meets an
 * error too, the session is orphaned, and the {@link Watch} calls it again: each step is followed by a plain store of
 * the next state, and may be repeated.
 *
 * <p>The states are numbers, and a handle carries a serial number, because storing a reference into a long-lived object
 * costs the collector's barrier a fence.
 */
final class Session extends Ownership {
    private static final int IDLE = 0;
    private static final int ACTIVE = 1;
    private static final int DOOMED = 2;
    private static final int LOST = 3;
    private static final int ABORTED = 4;
    private static final int COMMITTED = 5;
    private static final int SYNCING = 6;

    /** In a call that is no transaction and runs no application code. */
    private static final int SERVING = 7;

    /** The serial number when no handle is valid. */
    static final long NO_HANDLE = 0;

    private static final VarHandle STATE = VarHandles.field(MethodHandles.lookup(), "state", int.class);

    final int number;
    final Long creator;
    final Roster.Place<Session> place = new Roster.Place<>(this);
    final TransactionCounts counts = new TransactionCounts();
    final Waiter waiter;
    final SessionData data;
    final Roots roots;
    final Bounds bounds;
    final @Nullable AccessChecker checker;
    final OpenHeap heap;
    long claimedAtNanos;

    private final Sessions sessions;

    private int state;
    long serial;
    private long lastSerial;
    private long reportedSerial;

    /** The handle of a transaction from {@code begin}, which the application ends. */
    @Nullable
    TransactionHandle explicit;

    /** Why the transaction cannot commit. A handle stores it before it calls {@link #failed}, which may overflow. */
    @Nullable
    Throwable doom;

    /** A snapshot that is being taken, and that {@link #end} discards unless the application is about to get it. */
    @Nullable
    HeldSnapshot taking;

    @Nullable
    AfterCommit actions;

    /** Whether the outermost transaction is one of the engine. */
    private boolean inEngine;

    int joinedBodies;

    /** Not 0 while writes are refused. */
    private int readingBodies;

    Session(OpenHeap heap, Sessions sessions, int number, long creator) {
        this.number = number;
        this.creator = creator;
        this.heap = heap;
        this.sessions = sessions;
        this.waiter = new Waiter(number, heap.volume().host(), sessions.waitLimit);
        this.data = new SessionData(heap, number, waiter);
        Metadata metadata = new Metadata(heap.name(), data);
        this.roots = new Roots(metadata, heap.space()::pages);
        this.checker =
                heap.volume().options().checkAccess() ? new AccessChecker(metadata, data, heap.exactSizes()) : null;
        this.bounds = new Bounds(heap, checker, this::failed);
    }

    /** Starts a transaction. After a throw, {@link #end} must follow too. */
    TransactionHandle begin(boolean readOnly, int attempt) {
        VersionStore versions = heap.versions();
        boolean writes = !readOnly && !heap.readOnly();
        if (readOnly && versions != null) {
            SnapshotReader reader = data.useSnapshot(versions);
            state = ACTIVE;
            reader.pinNewest();
        } else {
            EngineSide engine = data.useEngine();
            inEngine = true;
            state = ABORTED;
            engine.begin(!writes, attempt);
            state = ACTIVE;
        }
        readingBodies = writes ? 0 : 1;
        serial = ++lastSerial;
        return new TransactionHandle(this, serial);
    }

    /** Starts a transaction that the application ends. */
    TransactionHandle beginExplicit(boolean readOnly) {
        TransactionHandle handle = begin(readOnly, Worker.ONLY_ATTEMPT);
        explicit = handle;
        return handle;
    }

    /** Runs a call that is no transaction. */
    <T> T serve(Function<Session, T> call) {
        data.onSnapshot = false;
        state = SERVING;
        return call.apply(this);
    }

    boolean isOpen(long transaction) {
        return serial == transaction;
    }

    boolean isActive(long transaction) {
        return serial == transaction && state == ACTIVE && !sessions.isClosed();
    }

    boolean hasLost() {
        return state == LOST;
    }

    /** Runs a nested body. It leaves by plain stores, which cannot overflow the stack. */
    <B, T extends @Nullable Object> T join(Body<B, T> way, B body) {
        boolean readOnly = way.readOnly;
        if (serial == NO_HANDLE) {
            throw new IllegalStateException("A transaction cannot start inside another call on " + heap.name() + ".");
        }
        checkActive();
        TransactionHandle handle = explicit != null ? explicit : new TransactionHandle(this, serial);
        joinedBodies++;
        readingBodies += readOnly ? 1 : 0;
        try {
            return way.call(body, handle);
        } catch (Throwable e) {
            state = state == ACTIVE ? DOOMED : state;
            doom = doom == null ? e : doom;
            throw e;
        } finally {
            joinedBodies--;
            readingBodies -= readOnly ? 1 : 0;
            releaseIfLost();
        }
    }

    /** Runs a body on a snapshot. The open transaction, if any, is set aside, and put back by plain stores. */
    <T extends @Nullable Object> T readAside(HeldSnapshot snapshot, Function<ReadTransaction, T> body) {
        int outerState = state;
        long outerSerial = serial;
        TransactionHandle outerHandle = explicit;
        Throwable outerDoom = doom;
        int outerReading = readingBodies;
        boolean outerOnSnapshot = data.onSnapshot;
        SnapshotReader outerReader = data.reader;
        data.depth++;
        try {
            state = ACTIVE;
            serial = ++lastSerial;
            explicit = null;
            doom = null;
            readingBodies = 1;
            snapshot.pinIn(data);
            T result = body.apply(new TransactionHandle(this, serial));
            checkActive();
            return result;
        } finally {
            try {
                data.unpin();
            } finally {
                data.depth--;
                data.reader = outerReader;
                data.onSnapshot = outerOnSnapshot;
                readingBodies = outerReading;
                doom = outerDoom;
                explicit = outerHandle;
                serial = outerSerial;
                state = outerState;
            }
        }
    }

    /** Commits the transaction, or throws why it cannot. {@link #end} follows either way. */
    void commit(boolean counted) {
        if (doom != null && state == ACTIVE) {
            state = DOOMED;
        }
        checkActive();
        if (data.onSnapshot) {
            state = IDLE;
        } else if (counted && Events.wanted() && CommitEvent.isRecorded()) {
            CommitEvent.around(heap.name(), () -> commitInEngine(true));
        } else {
            commitInEngine(counted);
        }
    }

    /** Ends the transaction from whatever state it is in, aborting it unless it has committed. */
    void end() {
        serial = NO_HANDLE;
        if (explicit != null) {
            explicit.lost = state == LOST;
            explicit = null;
        }
        if (state != IDLE) {
            endUnfinished();
        }
        inEngine = false;
        data.unpin();
        waiter.done();
        if (checker != null) {
            checker.finish(false);
        }
        if (doom != null || actions != null) {
            doom = null;
            actions = null;
        }
    }

    /** Ends the transaction and gives the session back, or leaves both to the watch. */
    void release() {
        long id = owner;
        try {
            end();
            sessions.release(this);
        } catch (RuntimeException | Error e) {
            if (owner == id) {
                serial = NO_HANDLE;
                owner = ORPHANED;
            }
            throw e;
        }
    }

    void commitExplicitly() {
        requireExplicit("commit");
        AfterCommit due = actions;
        joinedBodies++; // So that a failure does not release it twice.
        try {
            commit(readingBodies == 0 || heap.readOnly());
        } finally {
            joinedBodies--;
            release();
        }
        if (due != null) {
            due.run(heap.name());
        }
    }

    void abortExplicitly() {
        requireExplicit("abort");
        if (data.onSnapshot) {
            state = IDLE;
        }
        release();
    }

    void afterCommit(Runnable action) {
        if (actions == null) {
            actions = new AfterCommit();
        }
        actions.add(action);
    }

    /** Dooms the transaction for a throw from the engine, and returns what the application gets. */
    RuntimeException failed(Throwable thrown) {
        if (state == ACTIVE) {
            state = thrown instanceof ConflictException ? LOST : DOOMED;
            counts.conflicts += state == LOST ? 1 : 0;
            doom = thrown;
        }
        if (explicit != null && thrown instanceof ConflictException) {
            releaseIfLost();
            return conflict();
        }
        if (thrown instanceof Error error) {
            throw error;
        }
        return (RuntimeException) thrown;
    }

    void checkActive() {
        if (state != ACTIVE || sessions.isClosed()) {
            throw notActive();
        }
    }

    void checkWritable() {
        if (readingBodies != 0) {
            throw new IllegalStateException(
                    heap.readOnly()
                            ? heap.name() + " is open read-only, so it cannot be written."
                            : "A read or a snapshot cannot write. Use Heap.run or Heap.call.");
        }
    }

    // What other threads may ask. The answers may be a little out of date.

    void trimUnlessClaimed(long id) {
        if (tryClaim(id)) {
            try {
                if (!sessions.isClosed()) {
                    data.trim();
                }
            } finally {
                owner = NOBODY;
            }
        }
    }

    /** Tells whether it is in a call that ends by itself, with no application code to run first. */
    boolean isFinishing() {
        int now = (int) STATE.getAcquire(this);
        return now == COMMITTED || now == SYNCING || now == SERVING;
    }

    /** Tells whether it is in a transaction of the engine, or waiting to begin one. */
    boolean isInEngine() {
        int now = (int) STATE.getAcquire(this);
        return now != IDLE && inEngine;
    }

    /** Tells whether it is in a read on the newest state, rather than in one of a {@link HeldSnapshot}. */
    boolean isReading() {
        return (int) STATE.getAcquire(this) != IDLE && data.onSnapshot && data.depth == 0;
    }

    /** Tells whether the transaction is at least this old and has not been reported as holding others up. */
    boolean markReported(long nowNanos, long ageNanos) {
        long transaction = lastSerial;
        boolean due = reportedSerial != transaction && nowNanos - claimedAtNanos >= ageNanos;
        reportedSerial = due ? transaction : reportedSerial;
        return due;
    }

    private void commitInEngine(boolean counted) {
        EngineSide engine = data.engine();
        try {
            engine.allocator.beforeCommit();
            if (checker != null) {
                checker.beforeCommit();
            }
            engine.worker.commit();
            state = COMMITTED;
        } catch (RuntimeException | Error e) {
            throw failed(e);
        }
        counts.commits += counted ? 1 : 0;
        completeCommit(engine);
    }

    private void completeCommit(EngineSide engine) {
        if (state == COMMITTED) {
            engine.release(true);
            state = SYNCING;
            if (checker != null) {
                checker.finish(true);
            }
        }
        engine.worker.awaitDurable();
        state = IDLE;
    }

    private void abort(EngineSide engine) {
        boolean lost = state == LOST;
        boolean rollsBack = state != ABORTED;
        if (rollsBack) {
            engine.worker.rollBack();
            state = ABORTED;
            counts.aborts++;
        }
        engine.release(false);
        state = IDLE;
        if (rollsBack && Events.wanted()) {
            AbortEvent.report(heap.name(), lost);
        }
    }

    private void endUnfinished() {
        if (taking != null) {
            taking.discard();
            taking = null;
        }
        if (data.onSnapshot || state == SERVING) {
            counts.aborts += state == SERVING ? 0 : 1;
            state = IDLE;
        } else if (state == COMMITTED || state == SYNCING) {
            try {
                completeCommit(data.engine()); // Snapshots may not show the commit until this has been done.
            } catch (RuntimeException e) {
                if (state == COMMITTED) {
                    throw e;
                }
                state = IDLE; // The sync has failed, which the committer has been told.
            }
        } else {
            abort(data.engine());
        }
    }

    private void requireExplicit(String call) {
        if (explicit == null || joinedBodies > 0) {
            throw new IllegalStateException(
                    "A body of run, call or read cannot " + call + ". Return to commit, or throw to abort.");
        }
    }

    private RuntimeException notActive() {
        if (state == LOST) {
            return explicit != null ? conflict() : Conflicts.lost();
        }
        if (sessions.isClosed()) {
            state = state == ACTIVE ? DOOMED : state;
            if (explicit != null && joinedBodies == 0) {
                release();
            }
            return new HeapClosedException(heap.name());
        }
        return new IllegalStateException("The transaction can only abort, because part of it threw " + doom, doom);
    }

    private void releaseIfLost() {
        if (state == LOST && explicit != null && joinedBodies == 0) {
            release();
        }
    }

    private ConflictException conflict() {
        return new ConflictException("The transaction on " + heap.name()
                + " lost to another and is aborted. Begin it again, or use Heap.run, which retries.");
    }
}
