package org.tenax.stm;

import org.jspecify.annotations.Nullable;
import org.tenax.core.contention.RetryLines;
import org.tenax.core.engine.Isolation;
import org.tenax.core.engine.Logging;
import org.tenax.core.engine.Worker;
import org.tenax.core.host.FairLock;
import org.tenax.core.host.Roster;
import org.tenax.core.host.Waiter;

/** What the workers of one heap under {@code stm} share. */
final class OptimisticIsolation implements Isolation {
    private final StripeVersions versions;
    private final Roster<Guard> guards = new Roster<>();
    private final RetryLines lines = new RetryLines();
    private final @Nullable FairLock commitOrder;

    /** Creates one whose commits are numbered for snapshots, or not. */
    OptimisticIsolation(int stripes, boolean numbered) {
        this.versions = new StripeVersions(stripes);
        this.commitOrder = numbered ? new FairLock() : null;
    }

    @Override
    public int stripes() {
        return versions.stripes();
    }

    @Override
    public Worker newWorker(int number, Waiter waiter, Logging logging) {
        Priority priority = new Priority(waiter, guards, lines, versions, number);
        return new OptimisticWorker(versions, priority, commitOrder, waiter, number, logging);
    }
}
