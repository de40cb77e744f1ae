package org.tenax.lock;

import org.tenax.core.contention.RetryLines;
import org.tenax.core.contention.Stripes;
import org.tenax.core.engine.Isolation;
import org.tenax.core.engine.LoggedWorker;
import org.tenax.core.engine.Logging;
import org.tenax.core.engine.Worker;
import org.tenax.core.host.Roster;
import org.tenax.core.host.Waiter;
import org.tenax.core.medium.WordTable;

/**
 * Strict two-phase locking: each access first locks its stripes, and only the transaction's end unlocks them.
 *
 * <p>Invariant: a transaction's last record is in the log, and it has its number, before any of its locks is free. So
 * it precedes all that read from it or overwrite it, which is the order that "Persistence and Synchronization: Friends
 * or Foes?" asks for in its Table II. The wait for the sync comes after the unlocking.
 */
final class TwoPhaseLocking implements Isolation {

    private final int stripes;
    private final WordTable owners;
    private final Readers readers;
    private final Roster<Contender.Claim> claims = new Roster<>();
    private final RetryLines lines = new RetryLines();

    TwoPhaseLocking(int stripes) {
        this.stripes = stripes;
        this.owners = new WordTable(stripes);
        this.readers = new Readers(stripes);
    }

    @Override
    public int stripes() {
        return stripes;
    }

    @Override
    public Worker newWorker(int number, Waiter waiter, Logging logging) {
        Locks locks = new Locks(owners, readers, number);
        return new LockingWorker(logging, locks, new Contender(waiter, claims, lines, locks, number), stripes);
    }

    private static final class LockingWorker extends LoggedWorker {
        private final Locks locks;
        private final Contender contender;
        private final int stripes;

        LockingWorker(Logging logging, Locks locks, Contender contender, int stripes) {
            super(logging);
            this.locks = locks;
            this.contender = contender;
            this.stripes = stripes;
        }

        @Override
        public void begin(boolean readOnly, int attempt) {
            contender.begin(attempt);
        }

        @Override
        public long load(long offset) {
            lock(Stripes.of(offset, stripes), false);
            return logging.load(offset);
        }

        @Override
        public void read(long offset, byte[] into, int position, int length) {
            lockRange(offset, length, false);
            logging.read(offset, into, position, length);
        }

        @Override
        public void store(long offset, long word) {
            lock(Stripes.of(offset, stripes), true);
            logging.store(offset, word);
        }

        @Override
        public void write(long offset, byte[] from, int position, int length) {
            lockRange(offset, length, true);
            logging.write(offset, from, position, length);
        }

        @Override
        public void clear(long offset, long length, boolean fresh) {
            lockRange(offset, length, true);
            logging.clear(offset, length, fresh);
        }

        @Override
        protected void unlock() {
            locks.releaseAll();
            contender.withdraw();
        }

        private void lock(int stripe, boolean write) {
            if (!locks.holds(stripe, write)) {
                contender.acquire(stripe, write);
            }
        }

        private void lockRange(long offset, long length, boolean write) {
            for (int line = 0, lines = Stripes.covered(offset, length, stripes); line < lines; line++) {
                lock(Stripes.of(offset, line, stripes), write);
            }
        }
    }
}
