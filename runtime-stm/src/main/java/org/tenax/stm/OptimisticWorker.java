package org.tenax.stm;

import static org.tenax.core.medium.Words.LINE;

import java.lang.invoke.VarHandle;
import org.jspecify.annotations.Nullable;
import org.tenax.core.contention.StripeList;
import org.tenax.core.contention.Stripes;
import org.tenax.core.engine.LoggedWorker;
import org.tenax.core.engine.Logging;
import org.tenax.core.host.FairLock;
import org.tenax.core.host.Waiter;
import org.tenax.core.medium.Words;

/**
 * Runs a body without locks, against a {@link ReadSet} and with its stores held back by the redo logging. A commit
 * locks the stripes written, validates those read, logs, applies, and unlocks with a new version. A transaction that
 * stored nothing just ends.
 *
 * <p>Invariant: a commit is in the log before any of its stripes is unlocked, so it precedes there all that read from
 * it or overwrite it. This is the crash-consistent STM of "Persistence and Synchronization: Friends or Foes?", IV-B.
 *
 * <p>Commit numbers must follow a serial order too. But between a commit's validation and its number, another could
 * overwrite what it has only read, and get a lower number. So a commit that has read a stripe without writing it holds
 * the <em>commit order</em> lock for that time. Any other commit only looks at that lock once it has its stripes, and
 * needs it just if it is taken.
 */
final class OptimisticWorker extends LoggedWorker {
    private final StripeVersions versions;
    private final Priority priority;
    private final @Nullable FairLock commitOrder;
    private final Waiter waiter;
    private final int stripes;
    private final int lane;
    private final StripeList written = new StripeList();
    private final CommitLocks locks;
    private final ReadSet reads;

    /** The version of the commit under way, once it may have changed the data. */
    private long version = CommitLocks.UNCHANGED;

    OptimisticWorker(
            StripeVersions versions,
            Priority priority,
            @Nullable FairLock commitOrder,
            Waiter waiter,
            int number,
            Logging logging) {
        super(logging);
        this.commitOrder = commitOrder;
        this.waiter = waiter;
        this.versions = versions;
        this.priority = priority;

        this.stripes = versions.stripes();
        this.lane = number % StripeVersions.LANES;
        this.locks = new CommitLocks(versions, priority, written, number);
        this.reads = new ReadSet(versions, locks);
    }

    @Override
    public void begin(boolean readOnly, int attempt) {
        priority.begin(readOnly, attempt);
    }

    @Override
    public long load(long offset) {
        int stripe = Stripes.of(offset, stripes);
        priority.touch(stripe);
        for (int round = 0; ; round = locks.pause(stripe, round)) {
            long admitted = reads.admit(stripe);
            long word = logging.load(offset);
            if (isUnchanged(stripe, admitted)) {
                locks.endWait(round);
                return word;
            }
        }
    }

    @Override
    public void read(long offset, byte[] into, int position, int length) {
        for (int done = 0, step; done < length; done += step) {
            step = Words.within(offset + done, length - done, LINE);
            readLine(offset + done, into, position + done, step);
        }
    }

    @Override
    public void store(long offset, long word) {
        noteWrite(Stripes.of(offset, stripes));
        logging.store(offset, word);
    }

    @Override
    public void write(long offset, byte[] from, int position, int length) {
        noteWrites(offset, length);
        logging.write(offset, from, position, length);
    }

    @Override
    public void clear(long offset, long length, boolean fresh) {
        noteWrites(offset, length);
        logging.clear(offset, length, fresh);
    }

    @Override
    public void commit() {
        if (written.size() > 0) {
            locks.acquire();
            if (commitOrder != null && (commitOrder.isLocked() || !reads.isLocked())) {
                takeCommitOrder(commitOrder);
            }
            reads.validate();
            version = versions.next(lane);
            logging.commit();
        }
    }

    @Override
    protected void unlock() {
        locks.release(version);
        if (commitOrder != null) {
            commitOrder.unlock(waiter);
        }
        if (version != CommitLocks.UNCHANGED) {
            reads.learnBetweenTransactions(version);
            version = CommitLocks.UNCHANGED;
        }
        priority.end();
        written.clear();
        reads.clear();
    }

    /** It waits without its stripes, because the lock's holder may be waiting for one of them. */
    private void takeCommitOrder(FairLock order) {
        if (!order.tryLock(waiter)) {
            locks.release(CommitLocks.UNCHANGED);
            order.lock(waiter);
            locks.acquire();
        }
    }

    private void readLine(long offset, byte[] into, int position, int length) {
        int stripe = Stripes.of(offset, stripes);
        priority.touch(stripe);
        for (int round = 0; ; round = locks.pause(stripe, round)) {
            long admitted = reads.admit(stripe);
            logging.read(offset, into, position, length);
            if (isUnchanged(stripe, admitted)) {
                locks.endWait(round);
                return;
            }
        }
    }

    /** Ends a read of the data, and tells whether what it got is consistent with its other reads. */
    private boolean isUnchanged(int stripe, long admitted) {
        VarHandle.acquireFence(); // The loads of the data must precede the second look at their version.
        return reads.confirm(stripe, admitted);
    }

    private void noteWrite(int stripe) {
        priority.touch(stripe);
        written.add(stripe);
    }

    private void noteWrites(long offset, long length) {
        for (int line = 0, lines = Stripes.covered(offset, length, stripes); line < lines; line++) {
            noteWrite(Stripes.of(offset, line, stripes));
        }
    }
}
