package org.tenax.core.log;

import org.tenax.HeapFullException;
import org.tenax.core.host.Health;
import org.tenax.core.medium.Barrier;

/** A writer's records in the shared ring. */
final class RingJournal implements Journal {
    private final Log log;
    private final Checkpointer checkpointer;
    private final Health health;
    private final boolean waits;
    private final Pin pin;
    private final GroupCommit.Ticket ticket = new GroupCommit.Ticket();
    private final LogRecord done = new LogRecord();
    private long end;

    private boolean metFullLog;

    /** Creates one whose {@link #awaitDurable} waits for a sync, or not. */
    RingJournal(Log log, Checkpointer checkpointer, Health health, boolean waits) {
        this.log = log;
        this.pin = new Pin(log);
        this.checkpointer = checkpointer;
        this.health = health;
        this.waits = waits;
    }

    @Override
    public void append(LogRecord record, int kind) {
        long appended;
        while ((appended = log.tryAppend(record, kind, pin)) == Log.NO_ROOM) {
            metFullLog = true;
            makeRoom(record.length());
        }
        end = appended;

        record.clear();
    }

    @Override
    public void order(Barrier barrier) {
        log.order(end, barrier);
        pin.inDoubt = false;
    }

    @Override
    public void release() {
        pin.set(0);
    }

    @Override
    public boolean isInDoubt() {
        return pin.inDoubt;
    }

    @Override
    public void discard() {
        if (pin.position() != 0) {
            append(done, LogRecord.DONE);
            order(Barrier.DONE_RECORD);
            release();
        }
    }

    @Override
    public void awaitDurable() {
        if (waits) {
            log.awaitCommits(ticket);
        }
        if (metFullLog) {
            metFullLog = false;
            checkpointer.giveBack();
        }
    }

    @Override
    public void retire() {
        log.forget(pin);
    }

    void checkWritable() {
        health.checkWritable();
    }

    private void makeRoom(int bytes) {
        try {
            checkpointer.makeRoom(bytes);
        } catch (HeapFullException e) {
            throw new HeapFullException(
                    "The log has no room for this transaction, so it must abort. Smaller ones may fit. "
                            + e.getMessage(),
                    e.getCause());
        }
    }
}
