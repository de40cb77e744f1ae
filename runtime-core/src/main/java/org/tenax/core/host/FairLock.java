package org.tenax.core.host;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import java.util.function.IntSupplier;
import org.jspecify.annotations.Nullable;

/**
 * A lock that a transaction holds until it ends. It knows its holder, so {@link #unlock} may be called at any time, by
 * any thread and more than once. That is how a transaction cleans up after a throw from {@link #lock}.
 *
 * <p>Taking it costs one atomic instruction. Waiters spin briefly and then line up, so that only the first polls while
 * the rest sleep. Once the first has waited for a millisecond it is <em>starving</em>: newcomers then join the line,
 * and unlocking wakes it. The waiters themselves are the line's nodes, so nothing is allocated.
 */
public final class FairLock {
    private static final int SPINS = 40;
    private static final int NOBODY = Waiter.UNKNOWN;
    private static final VarHandle HOLDER = VarHandles.field(MethodHandles.lookup(), "holder", int.class);

    private volatile int holder = NOBODY;
    private final IntSupplier holderNumber = this::holder;
    private final BooleanSupplier isFree = this::isFree;

    private volatile @Nullable Waiter first;
    private @Nullable Waiter last;
    private volatile @Nullable Thread starving;

    public FairLock() {}

    public boolean isLocked() {
        return holder != NOBODY;
    }

    public boolean tryLock(Waiter waiter) {
        return starving == null && take(waiter);
    }

    public void lock(Waiter waiter) {
        if (!tryLock(waiter)) {
            contend(waiter);
            waiter.done();
        }
    }

    /** Gives up the lock, or the place in its line, if the waiter has either. */
    public void unlock(Waiter waiter) {
        if (waiter.line == this) {
            leaveLine(waiter);
        }
        if (holder == waiter.number) {
            HOLDER.setRelease(this, NOBODY);
            Thread sleeper = starving;
            if (sleeper != null) {
                LockSupport.unpark(sleeper);
            }
        }
    }

    private int holder() {
        return holder;
    }

    private boolean isFree() {
        return holder == NOBODY;
    }

    private boolean take(Waiter waiter) {
        return holder == NOBODY && HOLDER.compareAndSet(this, NOBODY, waiter.number);
    }

    private void contend(Waiter waiter) {
        for (int round = 0; round < SPINS || !waiter.host.mayBlock(); round++) {
            waiter.check(round, holderNumber);
            waiter.host.pauseUntil(round, isFree);
            if (tryLock(waiter)) {
                return;
            }
        }
        joinLine(waiter);
        while (first != waiter) {
            SystemHost.park(waiter.allowedNanos(holderNumber));
        }
        for (int round = SPINS; !take(waiter); round++) {
            if (round == Host.LONG_WAIT) {
                starving = waiter.thread;
            }
            waiter.pause(round, holderNumber);
        }
        leaveLine(waiter);
    }

    // The line changes by plain stores alone, so no error can leave it half changed.

    private synchronized void joinLine(Waiter waiter) {
        waiter.thread = Thread.currentThread();
        waiter.line = this;
        waiter.previous = last;
        if (last == null) {
            first = waiter;
        } else {
            last.next = waiter;
        }
        last = waiter;
    }

    private void leaveLine(Waiter waiter) {
        Thread newFirst = null;
        synchronized (this) {
            Waiter previous = waiter.previous;
            Waiter next = waiter.next;
            if (previous != null) {
                previous.next = next;
            } else {
                starving = null;
                newFirst = next == null ? null : next.thread;
                first = next;
            }
            if (next == null) {
                last = previous;
            } else {
                next.previous = previous;
            }
            waiter.previous = null;
            waiter.next = null;
            waiter.thread = null;
            waiter.line = null;
        }
        LockSupport.unpark(newFirst);
    }
}
