package org.tenax.core.engine;

import org.jspecify.annotations.Nullable;
import org.tenax.core.host.Health;
import org.tenax.core.log.Journal;
import org.tenax.core.log.Store;
import org.tenax.core.medium.Memory;
import org.tenax.core.snapshot.OldLines;

/**
 * Makes one writer's transactions atomic across a crash, one after another. The isolation scheme above it keeps other
 * writers away from the words it changes: from the first store if it writes in place, otherwise during the commit. For
 * the readers, a scheme saves each line in {@link #oldLines} before it changes.
 *
 * <p>A commit has two halves. Up to the <em>commit point</em> a throw lets the transaction abort. After it there is no
 * way back, so a throw poisons the heap and leaves the outcome to recovery.
 */
public abstract class Logging implements Access {
    protected final Store store;
    protected final Memory data;
    protected final Journal journal;
    protected final OldLines oldLines;

    private final Health health;
    private boolean pastCommitPoint;

    /** What a commit threw. It is only noted at first, because the stack may have no room for a call. */
    private @Nullable Throwable cutOffBy;

    protected Logging(Store store, int writer, OldLines oldLines) {
        this.store = store;
        this.data = store.data();
        this.journal = store.journal(writer);
        this.oldLines = oldLines;
        this.health = store.health();
    }

    /** Tells whether the transaction has stored anything. */
    public abstract boolean hasWrites();

    /** Takes a commit up to its commit point. */
    protected abstract void prepareCommit();

    /** Leaves the new values in the data, and ends the transaction in the log. */
    protected abstract void finishCommit();

    /** Leaves the old values in the data. */
    protected abstract void restore();

    /** Ends the transaction in the log, with its old values in the data. */
    protected abstract void logAbort();

    /** Forgets the transaction's stores, without allocating. */
    public abstract void reset();

    /** Logs the commit, leaves the new values in the data and numbers them. After a throw, a roll-back follows. */
    public final void commit() {
        if (!hasWrites()) {
            return;
        }
        try {
            prepareCommit();
            pastCommitPoint = true;
            finishCommit();
            oldLines.publish(true);
            pastCommitPoint = false;
        } catch (RuntimeException | Error e) {
            cutOffBy = e;
            if (pastCommitPoint) {
                throw health.fail(e);
            }
            throw e;
        }
    }

    /** Leaves the old values in the data, or poisons the heap. It throws only a stack overflow, and may be repeated. */
    public final void rollBack() {
        if (cutOffBy != null) {
            if (pastCommitPoint) {
                health.poisonData(cutOffBy);
                return;
            }
            if (journal.isInDoubt()) {
                health.poison(cutOffBy); // It aborts in memory, but recovery may commit it underneath what came later.
            }
            cutOffBy = null;
        }
        if (!hasWrites()) {
            return;
        }
        boolean restored = false;
        try {
            restore();
            oldLines.publish(false);
            restored = true;
            if (!health.failed()) {
                logAbort();
            }
        } catch (StackOverflowError e) {
            throw e;
        } catch (RuntimeException | Error e) {
            if (restored) {
                health.poison(e);
            } else {
                health.poisonData(e);
            }
        }
    }

    /** Waits, without locks, until what the last transaction wrote and saw is as durable as the heap promises. */
    public final void awaitDurable() {
        health.checkReadable();
        long number = oldLines.newest(); // First: all commits up to it are then in the log that is waited for.
        journal.awaitDurable();
        oldLines.durable(number);
    }

    /** Says that no transaction will follow. */
    public final void retire() {
        oldLines.retire();
        journal.retire();
    }
}
