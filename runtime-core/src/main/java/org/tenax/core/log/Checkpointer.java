package org.tenax.core.log;

import java.util.concurrent.atomic.AtomicLong;
import java.util.function.LongConsumer;
import org.tenax.HeapFullException;
import org.tenax.core.event.CheckpointEvent;
import org.tenax.core.event.Events;
import org.tenax.core.format.Header;
import org.tenax.core.format.Volume;
import org.tenax.core.host.Health;
import org.tenax.core.host.Mutex;
import org.tenax.core.medium.Barrier;
import org.tenax.core.medium.Medium;

/**
 * Frees the log, and decides when it changes size. A checkpoint has three barriers: the log, then the data, then the
 * head. It never waits for a transaction, so a transaction may wait for it while holding any lock.
 */
final class Checkpointer {
    private final Medium medium;
    private final Header header;
    private final Log log;
    private final LogMover mover;
    private final LogSizes sizes;
    private final Health health;
    private final LongConsumer syncData;
    private final Mutex lock;
    private final AtomicLong checkpoints = new AtomicLong();
    /** The ring's size, apart from what a large transaction has added. */
    private long normalBytes;

    /** Creates one whose {@code syncData} makes the stores of all records before a position durable. */
    Checkpointer(Volume volume, Medium medium, Log log, Health health, LongConsumer syncData) {
        this.medium = medium;
        this.header = volume.header();
        this.log = log;
        this.mover = new LogMover(volume, medium, log);
        this.sizes = new LogSizes(volume.options());
        this.health = health;
        this.syncData = syncData;
        this.lock = new Mutex(volume.host());
        this.normalBytes = Math.min(log.ring().bytes(), sizes.atRest());
    }

    long checkpoints() {
        return checkpoints.get();
    }

    /** The background's turn. */
    void run() {
        if (!health.failed()) {
            exclusively(this::checkpointAndAdapt);
        }
    }

    /** Frees or grows the log for a record that did not fit. The caller then tries again. */
    void makeRoom(int recordBytes) {
        exclusively(() -> {
            long need = log.need(recordBytes);
            if (log.tail() + need <= log.head() + log.ring().bytes()) {
                return;
            }
            Log.Cut cut = checkpointAndAdapt();
            long pinned = cut.tail() - log.head() + need;
            long bytes = log.ring().bytes();
            if (pinned > bytes) {
                while (bytes < pinned + pinned / 4) {
                    bytes *= 2;
                }
                resize(log.ring().start(), bytes);
            }
        });
    }

    /** Cuts back a log that a large transaction stretched. */
    void giveBack() {
        if (!health.failed()) {
            exclusively(this::shrinkIfOversized);
        }
    }

    /** Moves the log out of the way, and makes the data end at this offset. */
    void growData(long dataEnd) {
        exclusively(() -> {
            long usedEnd = medium.size();
            long start = Math.max(dataEnd, log.ring().start());
            mover.reserve(start + normalBytes);
            checkpoint();
            withoutNewTransactions(() -> {
                checkpoint();
                mover.move(start, normalBytes);
            });
            mover.extendData(dataEnd, usedEnd);
            mover.trim();
        });
    }

    /** Empties the log and cuts it to its size at rest. No transaction is running. */
    void finish() {
        exclusively(() -> {
            checkpoint();
            mover.shrink(sizes.atRest());
        });
    }

    private Log.Cut checkpointAndAdapt() {
        long before = log.head();
        Log.Cut cut = checkpoint();
        long bytes = log.ring().bytes();
        if (!shrinkIfOversized() && cut.oldest() - before >= bytes / 4) {
            long busier = sizes.busier(normalBytes, header.current().dataEnd());
            try {
                if (busier > bytes) {
                    resize(log.ring().start(), busier);
                }
                normalBytes = busier;
            } catch (HeapFullException noRoom) {
                return cut; // The smaller log serves, with more checkpoints.
            }
        }
        return cut;
    }

    private Log.Cut checkpoint() {
        Log.Cut cut = log.cut();
        if (cut.oldest() > log.head()) {
            if (Events.wanted()) {
                CheckpointEvent.around(
                        medium.name(), log.ring().bytes(), cut.tail() - log.head(), () -> advanceTo(cut));
            } else {
                advanceTo(cut);
            }
        }
        log.truncate(cut.oldest());
        return cut;
    }

    private void advanceTo(Log.Cut cut) {
        // A transaction that straddles the new head must not lose its last record.
        log.sync(cut.tail(), Barrier.WRITE_AHEAD);
        syncData.accept(cut.oldest());
        header.advanceHead(medium, cut.oldest());
        checkpoints.incrementAndGet();
    }

    private void resize(long start, long bytes) {
        mover.reserve(start + bytes);
        withoutNewTransactions(() -> {
            if (log.tail() - log.head() > start + bytes - log.ring().end()) {
                checkpoint();
            }
            mover.move(start, bytes);
        });
    }

    private boolean shrinkIfOversized() {
        if (!sizes.isOversized(log.ring().bytes(), normalBytes, header.current().dataEnd())) {
            return false;
        }
        Log.Cut cut = log.cut();
        if (cut.tail() - cut.oldest() < normalBytes / 2) {
            withoutNewTransactions(() -> {
                checkpoint();
                checkpoint(); // For the transactions that were finishing, and the first one's own mark.
                mover.shrink(normalBytes);
            });
        }
        return true;
    }

    private void withoutNewTransactions(Runnable work) {
        log.admit(false);
        try {
            work.run();
        } finally {
            log.admit(true);
        }
    }

    private void exclusively(Runnable work) {
        lock.run(() -> {
            health.checkWritable();
            health.guard(work);
        });
    }
}
