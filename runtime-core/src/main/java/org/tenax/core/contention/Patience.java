package org.tenax.core.contention;

import org.tenax.core.host.Host;

/** How long waits last, in rounds of {@link Host#pause}. Beyond {@link Host#LONG_WAIT}, a round is a millisecond. */
public final class Patience {
    /** The number of rounds before the thread sleeps. */
    public static final int AWAKE = Host.FIRST_SLEEP;
    /** The wait of a transaction that has no second attempt. */
    public static final int BOUNDED = Host.LONG_WAIT + 50;

    private Patience() {}

    /**
     * Returns a wait that outlasts a short transaction. It differs between workers, so that of two that wait for each
     * other one gives up first.
     */
    public static int brief(int worker) {
        return AWAKE - 1 - worker % 4 * 12;
    }

    /** Returns the next round of a wait without a bound. */
    public static int after(int round) {
        return Math.min(round + 1, BOUNDED);
    }
}
