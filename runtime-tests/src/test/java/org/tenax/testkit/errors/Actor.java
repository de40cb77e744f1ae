package org.tenax.testkit.errors;

import java.util.concurrent.locks.LockSupport;

/**
 * A thread that runs one job at a time and lives on between them, as a pool's thread does. So the runtime cannot count
 * on its death to end a transaction.
 */
final class Actor extends Thread {
    /** The number of static initializers that it is in. */
    int initializers;

    private volatile Runnable job;
    private volatile boolean started;
    private volatile boolean dismissed;
    private volatile Throwable thrown;
    private volatile Thread client;

    private Actor(String name) {
        super(name);
        setDaemon(true);
    }

    static Actor named(String name) {
        Actor actor = new Actor(name);
        actor.start();
        return actor;
    }

    /** Starts a job on an idle actor. Its end unparks the calling thread. */
    void begin(Runnable work) {
        client = currentThread();
        thrown = null;
        job = work;
        LockSupport.unpark(this);
    }

    boolean isIdle() {
        return job == null;
    }

    /** Tells whether it is asleep or blocked in the midst of a job. */
    boolean isWaiting() {
        return started && getState() != State.RUNNABLE;
    }

    /** Returns what the last job threw, or null. */
    Throwable thrown() {
        return thrown;
    }

    /** Ends the thread. If it hangs in the runtime, its next pause throws. */
    void dismiss() {
        dismissed = true;
        LockSupport.unpark(this);
    }

    boolean isDismissed() {
        return dismissed;
    }

    @Override
    public void run() {
        while (!dismissed) {
            Runnable work = job;
            if (work == null) {
                LockSupport.park();
                continue;
            }
            started = true;
            try {
                work.run();
            } catch (Throwable e) {
                thrown = e;
            }
            started = false;
            job = null;
            LockSupport.unpark(client);
        }
    }
}
