package org.tenax.core.heap;

import java.io.UncheckedIOException;
import java.lang.System.Logger.Level;
import org.tenax.TenaxException;
import org.tenax.core.host.Host;
import org.tenax.core.host.Mutex;
import org.tenax.core.snapshot.VersionStore;

/**
 * Ends an open heap. Touching an unmapped file kills the JVM, so the file is released only when no session is out: by
 * {@link #close} if that is soon, or else by the last to come back. If an error cuts the release short, the watch or
 * the next call of {@code close} goes on with it.
 */
final class Lifetime {
    private static final long GRACE_NANOS = 1_000_000_000;

    final Watch watch;

    private final OpenHeap heap;
    private final Sessions sessions;
    private final Host host;

    /** Guards the steps of the release. */
    private final Mutex closing;

    private final Runnable releaseQuietly = this::releaseQuietly;
    private boolean engineClosed;
    private volatile boolean deferred;
    private volatile boolean released;

    Lifetime(OpenHeap heap, Sessions sessions) {
        this.heap = heap;
        this.sessions = sessions;
        this.host = heap.volume().host();
        this.closing = new Mutex(host);
        this.watch = new Watch(heap, sessions, this::afterTick);
    }

    void close() {
        try {
            closing.run(this::closeAlone);
        } finally {
            if (sessions.isClosed() && !released) {
                deferred = true;
                watch.wake();
            }
        }
        releaseIfLast();
    }

    void releaseIfLast() {
        if (deferred && !released && sessions.claimed().isEmpty()) {
            closing.tryRun(releaseQuietly);
        }
    }

    private void afterTick() {
        releaseIfLast();
        if (deferred && !released) {
            watch.wake();
        }
    }

    private void closeAlone() {
        boolean first = !sessions.isClosed();
        sessions.close();
        if (released) {
            watch.stop();
        } else if (awaitSessions(first ? GRACE_NANOS : 0)) {
            release();
        } else if (first) {
            heap.engine().flush();
        }
    }

    /** Waits for the calls under way however long they take, but not for a transaction that is idle. */
    private boolean awaitSessions(long graceNanos) {
        long deadline = System.nanoTime() + graceNanos;
        for (int round = 0; !sessions.claimed().isEmpty(); round++) {
            watch.adoptOrphans();
            if (System.nanoTime() - deadline > 0 && sessions.claimed().stream().noneMatch(Session::isFinishing)) {
                return sessions.claimed().isEmpty();
            }
            host.pause(round);
        }
        return true;
    }

    private void releaseQuietly() {
        try {
            if (!released) {
                release();
            }
        } catch (RuntimeException e) {
            System.getLogger("org.tenax").log(Level.WARNING, "Closing " + heap.name() + " failed", e);
        }
    }

    private void release() {
        RuntimeException failure = null;
        try {
            closeEngine();
        } catch (RuntimeException e) {
            failure = e;
        }
        engineClosed = true;
        VersionStore versions = heap.versions();
        if (versions != null) {
            versions.close();
        }
        try {
            heap.volume().medium().close();
        } catch (RuntimeException e) {
            failure = failure == null ? e : failure;
        }
        released = true;
        watch.stop();
        if (failure instanceof UncheckedIOException) {
            throw new TenaxException("Cannot close " + heap.name() + ": " + failure.getMessage(), failure);
        } else if (failure != null) {
            throw failure;
        }
    }

    private void closeEngine() {
        if (!engineClosed) {
            heap.engine().close();
            if (!heap.engine().health().failed()) {
                heap.numbers().close(heap.commitNumber());
            }
        }
    }
}
