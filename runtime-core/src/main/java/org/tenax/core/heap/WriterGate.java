package org.tenax.core.heap;

import org.tenax.core.format.Volume;
import org.tenax.core.host.Host;
import org.tenax.core.host.Mutex;
import org.tenax.core.host.Waiter;

/**
 * Finds a moment between transactions under an engine that keeps no old lines, as the simulated ones do not. Snapshots
 * and backups copy the data then. Under any other engine nothing passes through here.
 */
final class WriterGate {
    /** About 20 ms. Then writers go on for as long, in case the one waited for is waiting for them. */
    private static final int FIRST_PATIENCE = Host.LONG_WAIT + 20;

    private final Mutex oneAtATime;
    private int writers;
    private boolean shut;
    private long commitNumber;

    WriterGate(Volume volume) {
        this.oneAtATime = new Mutex(volume.host());
        this.commitNumber = volume.header().openingNumber();
    }

    synchronized long commitNumber() {
        return commitNumber;
    }

    /** Lets a transaction in, unless the gate is shut. */
    synchronized boolean tryEnter() {
        writers += shut ? 0 : 1;
        return !shut;
    }

    synchronized void leave(boolean committed) {
        writers--;
        commitNumber += committed ? 1 : 0;
    }

    /** Waits one round for the gate to open. */
    void pause(Waiter waiter, int round) {
        waiter.pause(round, Waiter.ANYBODY);
    }

    /** Runs the work while no transaction that may write is open. */
    void whileEmpty(Waiter waiter, Runnable work) {
        Runnable alone = () -> {
            for (int patience = FIRST_PATIENCE; !tryWhileEmpty(waiter, patience, work); ) {
                patience += Math.min(patience - Host.LONG_WAIT, 1000);
                for (int round = 0; round < patience && !isEmpty(); round++) {
                    pause(waiter, round);
                }
            }
        };
        for (int round = 0; !oneAtATime.tryRun(alone); round++) {
            pause(waiter, round);
        }
    }

    private boolean tryWhileEmpty(Waiter waiter, int rounds, Runnable work) {
        try {
            synchronized (this) {
                shut = true;
            }
            for (int round = 0; round < rounds; round++) {
                if (isEmpty()) {
                    waiter.done();
                    work.run();
                    return true;
                }
                pause(waiter, round);
            }
            return false;
        } finally {
            synchronized (this) {
                shut = false;
            }
        }
    }

    private synchronized boolean isEmpty() {
        return writers == 0;
    }
}
