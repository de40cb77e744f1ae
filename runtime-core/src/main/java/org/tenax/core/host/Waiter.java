package org.tenax.core.host;

import java.util.function.IntSupplier;
import org.jspecify.annotations.Nullable;

/**
 * One session's way to wait for another transaction. That one may be idle for ever, so any pause may end in a throw:
 * when the heap is closed, the wait limit has passed or the thread is interrupted. Nothing that ends a transaction
 * waits this way.
 *
 * <p>A wait lasts from its first sleep until {@link #done}.
 */
public final class Waiter {
    /** The holder's number when the engine cannot tell who it is. */
    public static final int UNKNOWN = -1;

    /** Stands for the holder when the engine cannot tell who it is. */
    @SuppressWarnings("UnnecessaryLambda") // A constant, so that no wait allocates one.
    public static final IntSupplier ANYBODY = () -> UNKNOWN;

    /** A sleeper that another should have woken looks for itself after this time, in case that one met an error. */
    public static final long LONGEST_SLEEP_NANOS = 250_000_000;

    /** Decides whether a wait may go on. */
    public interface Supervisor {
        /** Throws {@link HeapClosedException} if the heap is closed. */
        void checkOpen();

        /**
         * Returns how much longer a wait may last, or throws {@link org.tenax.HeapBusyException}.
         *
         * @param holder gives the number of the session that is waited for
         */
        long remainingNanos(int waiter, IntSupplier holder, long waitedNanos);

        /** Is told of a wait that began at this time: with 1 then, and with -1 at its end. */
        default void count(long beganNanos, int change) {}
    }

    final int number;
    final Host host;

    // Its place in the line of a FairLock, which guards these.
    @Nullable
    FairLock line;

    @Nullable
    Thread thread;

    @Nullable
    Waiter previous;

    @Nullable
    Waiter next;

    private final Supervisor supervisor;
    private volatile boolean asleep;
    private long sinceNanos;

    /** Creates the waiter of the session with this number. */
    public Waiter(int number, Host host, Supervisor supervisor) {
        this.number = number;
        this.host = host;
        this.supervisor = supervisor;
    }

    /** Tells any thread whether a wait is under way. */
    public boolean isWaiting() {
        return asleep;
    }

    /** Waits one round of {@link Host#pause}. */
    public void pause(int round, IntSupplier holder) {
        check(round, holder);
        host.pause(round);
    }

    /** Pauses for one round before a retry. That waits for nobody, so only a closed heap ends it. */
    public void backOff(int round) {
        supervisor.checkOpen();
        host.pause(round);
    }

    /** Ends the wait, if there is one. */
    public void done() {
        if (asleep) {
            supervisor.count(sinceNanos, -1);
            asleep = false;
        }
    }

    /** For a caller that is about to sleep by its own means: throws, or returns for how long it may. */
    public long allowedNanos(IntSupplier holder) {
        supervisor.checkOpen();
        long now = System.nanoTime();
        if (!asleep) {
            supervisor.count(now, 1);
            sinceNanos = now;
            asleep = true;
        }
        return Math.min(supervisor.remainingNanos(number, holder, now - sinceNanos), LONGEST_SLEEP_NANOS);
    }

    void check(int round, IntSupplier holder) {
        if (round >= 0 && round < Host.FIRST_SLEEP) {
            supervisor.checkOpen();
        } else {
            allowedNanos(holder);
        }
    }
}
