package org.tenax.core.host;

import java.lang.System.Logger.Level;
import java.util.concurrent.locks.LockSupport;

/** Background work on a thread of its own, which sleeps until it is woken. */
final class BackgroundTask implements Host.Task {
    private static final long RETRY_NANOS = 100_000_000;

    private final ShieldedThread thread;
    private volatile boolean wanted;
    private volatile boolean stopped;

    private BackgroundTask(String name, long delayNanos, Runnable work) {
        thread = new ShieldedThread(name, () -> serve(name, delayNanos, work));
    }

    static BackgroundTask start(String name, long delayNanos, Runnable work) {
        BackgroundTask task = new BackgroundTask(name, delayNanos, work);
        task.thread.start();
        return task;
    }

    @Override
    public void wake() {
        if (!wanted) {
            wanted = true;
            try {
                LockSupport.unpark(thread);
            } catch (Error e) {
                wanted = false; // Or no later call would wake it either.
                throw e;
            }
        }
    }

    @Override
    public void stop() {
        stopped = true;
        LockSupport.unpark(thread);
        if (Thread.currentThread() != thread) {
            thread.awaitEnd();
        }
    }

    private void serve(String name, long delayNanos, Runnable work) {
        while (!stopped) {
            if (!wanted) {
                LockSupport.park(this);
                continue;
            }
            long due = System.nanoTime() + delayNanos;
            for (long left = delayNanos; left > 0 && !stopped; left = due - System.nanoTime()) {
                LockSupport.parkNanos(this, left);
            }
            wanted = false;
            try {
                if (!stopped) {
                    work.run();
                }
            } catch (RuntimeException e) {
                report(name, e);
            } catch (Error e) {
                wanted = true; // It may be a passing lack of memory, and nobody else would ask again.
                report(name, e);
                LockSupport.parkNanos(this, RETRY_NANOS);
            }
        }
    }

    private static void report(String name, Throwable failure) {
        try {
            System.getLogger("org.tenax").log(Level.WARNING, name + " failed", failure);
        } catch (RuntimeException | Error unreportable) {
            return; // The thread must outlive a logger that has no memory either.
        }
    }
}
