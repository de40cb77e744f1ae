package org.tenax.core.heap;

import java.lang.invoke.VarHandle;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicReferenceArray;
import org.jspecify.annotations.Nullable;
import org.tenax.core.host.HeapClosedException;
import org.tenax.core.host.Roster;

/**
 * Lends sessions to threads. A thread holds one only during a transaction or another call. So threads may come and go,
 * and the file stays mapped while any session is out.
 *
 * <p>A fixed few are pooled. When more threads than that are in transactions at once, the rest get an <em>extra</em>
 * each for the time.
 */
final class Sessions {
    static final int POOLED = 64;

    /** Work with a borrowed session. It keeps the session only if it has begun a transaction for the application. */
    @FunctionalInterface
    interface Task<A, T extends @Nullable Object> {
        T run(Session session, A argument);
    }

    final Lifetime lifetime;
    final WaitLimit waitLimit;

    private final OpenHeap heap;
    private final AtomicReferenceArray<@Nullable Session> pool = new AtomicReferenceArray<>(POOLED);
    private final LastSessions last = new LastSessions();

    private final Roster<Session> extras = new Roster<>();
    private final Map<Long, Session> extrasByThread = new ConcurrentHashMap<>();
    private final AtomicLong extraNumbers = new AtomicLong();

    /** The counts of the extras that have gone, under its own monitor. */
    private final TransactionCounts ofExtras = new TransactionCounts();

    private volatile boolean closed;

    Sessions(OpenHeap heap) {
        this.heap = heap;
        this.waitLimit = new WaitLimit(heap, this);
        this.lifetime = new Lifetime(heap, this);
    }

    /** Returns the session that the calling thread holds, if any. The id is that thread's. */
    @Nullable
    Session current(long id) {
        int number = last.get(id);
        Session session = number >= 0 && number < POOLED ? pool.get(number) : search(id);
        return session != null && session.owner == id ? session : null;
    }

    /**
     * Lends a session to the calling thread, which holds none, for the length of a task. If the task
     * returns, the actions of the transaction that it has committed run next.
     */
    <A, T extends @Nullable Object> T lend(long id, Task<A, T> task, A argument) {
        int number = last.get(id);
        Session session = number >= 0 && number < POOLED ? pool.get(number) : null;
        if (session == null || !session.tryClaim(id)) {
            session = claimAnother(id);
            number = LastSessions.UNKNOWN;
        }
        T result;
        AfterCommit actions;
        boolean kept = false;
        try {
            enter(session, id, number);
            result = task.run(session, argument);
            actions = session.actions;
            kept = session.explicit != null;
        } finally {
            try {
                if (!kept) {
                    session.release();
                }
            } catch (StackOverflowError e) {
                // Even the call may have failed, before it could do this itself.
                if (session.owner == id) {
                    session.serial = Session.NO_HANDLE;
                    session.owner = Ownership.ORPHANED;
                }
            }
        }
        if (actions != null) {
            actions.run(heap.name());
        }
        return result;
    }

    /** Completes a claim, or throws if the heap is closed. */
    private void enter(Session session, long id, int lastNumber) {
        if (lastNumber != session.number) {
            last.put(id, Math.min(session.number, POOLED));
        }
        // The claim comes first: either close sees it, or this sees the flag.
        checkOpen();
        session.noteThread(id);
        session.claimedAtNanos = lifetime.watch.now();
    }

    /** Takes back a session whose transaction has ended. */
    void release(Session session) {
        if (session.number >= POOLED) {
            dismiss(session);
        }
        session.disown();
        if (closed) {
            VarHandle.fullFence(); // Of two that leave last, one must see that the other has left.
            lifetime.releaseIfLast();
        }
    }

    boolean isClosed() {
        return closed;
    }

    void checkOpen() {
        if (closed) {
            throw new HeapClosedException(heap.name());
        }
    }

    void close() {
        closed = true;
    }

    /** Returns the pooled sessions and the extras. */
    List<Session> all() {
        List<Session> all = extras.toList();
        for (int number = 0; number < POOLED; number++) {
            Session session = pool.get(number);
            if (session != null) {
                all.add(session);
            }
        }
        return all;
    }

    /** Returns the sessions that are out. */
    List<Session> claimed() {
        List<Session> claimed = all();
        claimed.removeIf(session -> !session.isClaimed());
        return claimed;
    }

    TransactionCounts counts() {
        TransactionCounts sum = new TransactionCounts();
        synchronized (ofExtras) {
            sum.add(ofExtras);
            all().forEach(session -> sum.add(session.counts));
        }
        return sum;
    }

    private @Nullable Session search(long id) {
        for (int number = 0; number < POOLED; number++) {
            Session session = pool.get(number);
            if (session == null) {
                return null; // There are no extras before the pool is full.
            }
            if (session.owner == id) {
                return session;
            }
        }
        return extrasByThread.get(id);
    }

    private Session claimAnother(long id) {
        checkOpen();
        for (int number = 0; number < POOLED; number++) {
            if (pool.get(number) == null) {
                pool.compareAndSet(number, null, new Session(heap, this, number, id));
            }
            Session session = Objects.requireNonNull(pool.get(number));
            if (session.tryClaim(id)) {
                return session;
            }
        }
        int number = POOLED + (int) (extraNumbers.getAndIncrement() % (Integer.MAX_VALUE - POOLED - 1));
        Session session = new Session(heap, this, number, id);
        extrasByThread.put(session.creator, session);
        session.tryClaim(id);
        try {
            extras.add(session.place);
        } catch (Error e) {
            session.owner = Ownership.NOBODY;
            throw e;
        }
        return session;
    }

    private void dismiss(Session session) {
        session.data.trim();
        extrasByThread.remove(session.creator, session);
        synchronized (ofExtras) {
            session.counts.moveTo(ofExtras);
            extras.remove(session.place);
        }
    }
}
