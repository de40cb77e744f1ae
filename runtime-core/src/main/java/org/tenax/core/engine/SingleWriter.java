package org.tenax.core.engine;

import org.tenax.core.host.FairLock;
import org.tenax.core.host.Waiter;

/**
 * One writer at a time. There are no conflicts, so a body runs once. The lock is released before a commit waits for its
 * sync.
 *
 * <p>A read-only transaction takes no lock. Where it does not run on a snapshot, the caller keeps it apart from the
 * writer's stores.
 */
public final class SingleWriter implements Isolation {
    private final FairLock lock = new FairLock();

    public SingleWriter() {}

    @Override
    public int stripes() {
        return 0;
    }

    @Override
    public Worker newWorker(int number, Waiter waiter, Logging logging) {
        return new SoleWorker(lock, waiter, logging);
    }

    private static final class SoleWorker extends LoggedWorker {
        private final FairLock lock;
        private final Waiter waiter;

        SoleWorker(FairLock lock, Waiter waiter, Logging logging) {
            super(logging);
            this.lock = lock;
            this.waiter = waiter;
        }

        @Override
        public void begin(boolean readOnly, int attempt) {
            if (!readOnly) {
                lock.lock(waiter);
            }
        }

        @Override
        public Access access() {
            return logging;
        }

        @Override
        public long load(long offset) {
            return logging.load(offset);
        }

        @Override
        public void read(long offset, byte[] into, int position, int length) {
            logging.read(offset, into, position, length);
        }

        @Override
        public void store(long offset, long word) {
            logging.store(offset, word);
        }

        @Override
        public void write(long offset, byte[] from, int position, int length) {
            logging.write(offset, from, position, length);
        }

        @Override
        public void clear(long offset, long length, boolean fresh) {
            logging.clear(offset, length, fresh);
        }

        @Override
        protected void unlock() {
            lock.unlock(waiter);
        }
    }
}
