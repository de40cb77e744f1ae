package org.tenax.core.heap;

import org.tenax.core.host.Host;
import org.tenax.core.snapshot.VersionStore;

/**
 * Looks after a heap's sessions in the background, a hundred times a second while any is in use. It ends the
 * transactions of threads that could not, frees what idle sessions and ended snapshots have left, and drives the coarse
 * clock by which ages are told. A second after the last transaction it falls asleep.
 */
final class Watch {
    private static final long TICK_NANOS = 10_000_000;
    private static final long IDLE_NANOS = 1_000_000_000;
    private static final long STALE = 0;

    private final OpenHeap heap;
    private final Sessions sessions;
    private final Runnable afterTick;
    private final Host.Task task;

    /** False on a host that runs one thread at a time. There, the watch is woken only when there is need. */
    private final boolean routine;

    private volatile long now = STALE;

    Watch(OpenHeap heap, Sessions sessions, Runnable afterTick) {
        this.heap = heap;
        this.sessions = sessions;
        this.afterTick = afterTick;
        this.routine = heap.volume().host().mayBlock();
        this.task = heap.volume().host().background("tenax-watch " + heap.name(), TICK_NANOS, this::tick);
    }

    /**
     * Returns {@link System#nanoTime} as of at most a tick ago, which costs a tenth as much. The caller has claimed a
     * session, and the watch then stays awake until that is released.
     */
    long now() {
        long time = now;
        return time != STALE ? time : refresh();
    }

    void wake() {
        task.wake();
    }

    void stop() {
        task.stop();
    }

    /** Ends the transactions that threads left open when they ended, or could not end themselves. */
    void adoptOrphans() {
        long id = ThreadIds.current();
        for (Session session : sessions.claimed()) {
            if (session.tryAdopt(id)) {
                try {
                    session.release();
                } catch (StackOverflowError e) {
                    // Even the call may have failed, before it could do this itself.
                    if (session.owner == id) {
                        session.owner = Ownership.ORPHANED;
                    }
                    throw e;
                }
            }
        }
    }

    private long refresh() {
        long time = System.nanoTime();
        if (routine) {
            task.wake();
            now = time;
        }
        return time;
    }

    private void tick() {
        now = STALE; // First: a thread that claims a session after the look below then wakes the watch.
        adoptOrphans();
        boolean again = routine && trimIdleSessions();
        VersionStore versions = heap.versions();
        again |= versions != null && routine && versions.tidy();
        afterTick.run();
        if (again || !sessions.claimed().isEmpty() || now != STALE) {
            task.wake();
        }
    }

    /** Tells whether any session is left to trim later. */
    private boolean trimIdleSessions() {
        long id = ThreadIds.current();
        boolean left = false;
        for (Session session : sessions.all()) {
            if (session.data.isTrimmed() || sessions.isClosed()) {
                continue;
            }
            if (session.number < Sessions.POOLED && System.nanoTime() - session.claimedAtNanos > IDLE_NANOS) {
                session.trimUnlessClaimed(id);
            }
            left |= !session.data.isTrimmed();
        }
        return left;
    }
}
