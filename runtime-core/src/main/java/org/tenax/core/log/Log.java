package org.tenax.core.log;

import static org.tenax.core.medium.Words.LINE;

import java.io.UncheckedIOException;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import org.tenax.core.event.Events;
import org.tenax.core.event.SyncEvent;
import org.tenax.core.format.Header;
import org.tenax.core.format.Ring;
import org.tenax.core.format.Superblock;
import org.tenax.core.host.Health;
import org.tenax.core.host.Host;
import org.tenax.core.host.Mutex;
import org.tenax.core.host.VarHandles;
import org.tenax.core.medium.Barrier;
import org.tenax.core.medium.Medium;

/**
 * The shared circular log: {@code head <= durable <= tail <= head + ring.bytes()}.
 *
 * <p>A transaction appends its last record while it still holds its locks, and recovery takes a prefix of the log. So
 * no transaction is recovered without those that it read from or overwrote.
 *
 * <p>On a disk, records wait in the log buffer from {@code drained} on, and a {@link GroupCommit} syncs them. In
 * persistent memory they go straight to the ring, and each writer writes back all that is not yet durable.
 */
final class Log {
    /** The tail and the oldest pin at one moment. Every record before {@code oldest} is of a finished transaction. */
    record Cut(long oldest, long tail) {}

    static final long NO_ROOM = 0;

    private static final int COPY_BYTES = 64 << 10;

    private static final Mutex.Section<Pin, LogRecord> APPEND =
            (pin, record, kind, unused) -> pin.log.append(record, (int) kind, pin);
    private static final Mutex.Section<Pins, Pin> FORGET = (pins, pin, first, second) -> {
        pins.removeIfUnused(pin);
        return 0;
    };
    private static final Mutex.Section<Log, Log> NEED = (log, unused, length, none) -> length + log.reserved();

    private static final VarHandle TAIL = VarHandles.field(MethodHandles.lookup(), "tail", long.class);
    private static final VarHandle LAST_END = VarHandles.field(MethodHandles.lookup(), "lastEnd", long.class);

    private final Medium medium;
    private final Health health;
    private final long salt;
    private final boolean buffered;
    private final int alignment;
    private final GroupCommit group;
    private final Runnable halfFull;
    private final Runnable unsynced;
    private final AtomicLong durable;
    private final AtomicLong syncs = new AtomicLong();

    private final Mutex lock;
    private final Pins pins = new Pins();
    private final LogRecord mark = new LogRecord();
    private final byte[] copy;
    private final Runnable copyToRing = this::copyToRing;
    private final Runnable startSync = this::startSync;
    private final Runnable finishSync = this::finishSync;
    private volatile Ring ring;
    private volatile long head;
    private volatile long tail;

    /** The position after the last record that ended a transaction. */
    private volatile long lastEnd;

    private volatile boolean admitting = true;
    private long drained;
    private long syncStarted;
    private long reportedDurable;
    private long checkpointAt;

    // The sync under way, which only the group's leader touches.
    private Barrier syncBarrier = Barrier.COMMIT;
    private Ring syncRing;
    private long syncFrom;
    private long syncTo;

    /**
     * Starts on an empty ring. Neither callback may block.
     *
     * @param halfFull is told when a checkpoint is due
     * @param unsynced is told of the first buffered record after each sync began
     */
    Log(Medium medium, Superblock block, Host host, Health health, Runnable halfFull, Runnable unsynced) {
        this.medium = medium;
        this.health = health;
        this.salt = block.salt();
        this.buffered = medium.kind() == Medium.Kind.DISK;
        // A line that was just written back is slow to store to again.
        this.alignment = medium.kind() == Medium.Kind.PERSISTENT_MEMORY ? LINE : 1;
        this.halfFull = halfFull;
        this.unsynced = unsynced;
        this.durable = new AtomicLong(block.head());
        this.group = new GroupCommit(host, health, durable, this::lead);
        this.copy = new byte[buffered ? COPY_BYTES : 0];
        this.lock = new Mutex(host);
        this.ring = block.ring();
        syncRing = ring;
        head = block.head();
        tail = head;
        drained = head;
        syncStarted = head;
        reportedDurable = head;
        checkpointAt = head + ring.bytes() / 2;
    }

    Ring ring() {
        return ring;
    }

    long head() {
        return head;
    }

    long tail() {
        return tail;
    }

    long syncs() {
        return syncs.get();
    }

    /**
     * Appends a record and returns the position after it, or {@link #NO_ROOM}. A {@code DONE} always fits.
     */
    long tryAppend(LogRecord record, int kind, Pin pin) {
        record.pad(alignment);
        return lock.call(APPEND, pin, record, kind, 0);
    }

    /** Returns the bytes that a record of this length needs, with what is set aside for the records that must fit. */
    long need(int length) {
        return lock.call(NEED, this, this, length, 0);
    }

    /** Returns the bytes set aside for records that must fit. The caller holds the lock. */
    long reserved() {
        return (pins.size() + 2L) * LINE;
    }

    /** Makes the log up to a position durable before any later store to the data can be. */
    void order(long position, Barrier barrier) {
        if (!buffered) {
            sync(position, barrier);
        }
    }

    /** Makes the log durable up to a position. */
    void sync(long position, Barrier barrier) {
        long from = durable.get();
        if (from >= position) {
            return;
        }
        if (buffered) {
            group.await(position, barrier, null);
            return;
        }
        try {
            ring.writeBack(medium, from, position - from);
            medium.order(barrier);
        } catch (UncheckedIOException e) {
            throw health.fail(e);
        }
        madeDurable(position);
    }

    /** Waits, on a disk, until every transaction that has ended is durable. */
    void awaitCommits(GroupCommit.Ticket ticket) {
        group.await(lastEnd, Barrier.COMMIT, ticket);
    }

    /** Gives back the room that is set aside for a writer that has gone. */
    void forget(Pin pin) {
        lock.call(FORGET, pins, pin, 0, 0);
    }

    Cut cut() {
        Cut[] cut = new Cut[1];
        lock.run(() -> cut[0] = new Cut(pins.oldest(tail), tail));
        return cut[0];
    }

    /** Frees the ring up to a head that is durable. */
    void truncate(long newHead) {
        lock.run(() -> {
            head = newHead;
            scheduleCheckpoint();
        });
    }

    /** Lets transactions that have not logged yet start to, or makes them find no room. */
    void admit(boolean on) {
        admitting = on;
    }

    /** Runs a change of the ring while nothing is appended, and all records are in the ring. */
    void frozen(Consumer<Ring> change) {
        lock.run(() -> {
            drain();
            change.accept(ring);
        });
    }

    /** Goes on in another ring, which durably holds all live records. Only within {@link #frozen}. */
    void moveTo(Ring moved) {
        ring = moved;
        madeDurable(tail);
        syncStarted = tail;
        scheduleCheckpoint();
    }

    private long append(LogRecord record, int kind, Pin pin) {
        health.checkWritable();
        boolean first = pin.position() == 0;
        if (kind != LogRecord.DONE && (record.length() + 2 * LINE > room() || (first && !admitting))) {
            return NO_ROOM;
        }
        if (first) {
            pins.add(pin);
            pin.set(tail);
        }
        if (buffered && tail == syncStarted) {
            unsynced.run();
        }
        pin.inDoubt = kind != LogRecord.PART;
        long end = put(record, kind, pin.position());
        if (kind != LogRecord.PART) {
            LAST_END.setRelease(this, end);
        }
        if (end > checkpointAt) {
            halfFull.run();
            checkpointAt = Long.MAX_VALUE;
        }
        return end;
    }

    private void scheduleCheckpoint() {
        checkpointAt = Math.max(head + ring.bytes() / 2, tail + ring.bytes() / 8);
    }

    /** Returns the free bytes, less one line for each transaction's {@code DONE}. */
    private long room() {
        return head + ring.bytes() - tail - (long) pins.size() * LINE;
    }

    private long put(LogRecord record, int kind, long transaction) {
        long position = tail;
        reportedDurable = durable.get();
        record.seal(kind, position, salt, transaction, reportedDurable);
        if (buffered) {
            if (position - drained + record.length() > Header.BUFFER_BYTES) {
                drain();
            }
            medium.write(Header.BUFFER_START + position - drained, record.bytes(), 0, record.length());
        } else {
            ring.write(medium, position, record.bytes(), record.length());
        }
        TAIL.setRelease(this, position + record.length());
        return position + record.length();
    }

    private void drain() {
        if (buffered && tail != drained) {
            health.guard(copyToRing);
        }
    }

    private void copyToRing() {
        for (long at = drained; at < tail; at += copy.length) {
            int length = (int) Math.min(copy.length, tail - at);
            medium.read(Header.BUFFER_START + at - drained, copy, 0, length);
            ring.transfer(medium, at, copy, length);
        }
        drained = tail;
    }

    private void lead(Barrier barrier) {
        if (Events.wanted() && SyncEvent.isRecorded()) {
            SyncEvent.around(medium.name(), () -> syncBuffered(barrier));
        } else {
            syncBuffered(barrier);
        }
    }

    /** Returns the bytes made durable. */
    private long syncBuffered(Barrier barrier) {
        lock.run(startSync);
        if (syncFrom < syncTo) {
            syncBarrier = barrier;
            health.guard(finishSync);
        }
        return syncTo - syncFrom;
    }

    private void startSync() {
        health.checkWritable();
        syncFrom = durable.get();
        // Each batch says that the one before is durable, so that damage to that one cannot pass for the log's end.
        if (syncFrom < tail && reportedDurable < syncFrom && room() >= LogRecord.HEADER_BYTES) {
            put(mark, LogRecord.MARK, tail);
        }
        drain();
        syncTo = tail;
        syncStarted = syncTo;
        syncRing = ring;
    }

    private void finishSync() {
        syncRing.writeBack(medium, syncFrom, syncTo - syncFrom);
        medium.sync(syncBarrier);
        madeDurable(syncTo);
    }

    private void madeDurable(long position) {
        long before = durable.get();
        while (before < position && !durable.compareAndSet(before, position)) {
            before = durable.get();
        }
        syncs.incrementAndGet();
    }
}
