package org.tenax.core.snapshot;

import static org.tenax.core.medium.Words.LINE;
import static org.tenax.core.medium.Words.PAGE;

import java.lang.invoke.VarHandle;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.tenax.core.host.Health;
import org.tenax.core.host.Roster;
import org.tenax.core.medium.Memory;
import org.tenax.core.medium.Ranges;

/**
 * One writer's buffer of recent old lines: a queue of segments, of which it fills one after another without a lock.
 * When the last is full, the {@link VersionStore} moves those below the floor to the back, or adds one.
 *
 * <p>The order of a change is: the record, the slot's head, the slot's stamp, and then the data. A reader loads in the
 * opposite order. So one that has loaded a changed word also finds the old line.
 */
final class LineSaver implements OldLines {

    private static final long NO_LINE = -1;

    final Roster.Place<LineSaver> place = new Roster.Place<>(this);

    /** For the {@link EpochClock}. */
    final EpochClock.Status status = new EpochClock.Status();

    /** So many segments are reused rather than added to. */
    final int ringSegments;

    volatile boolean retired;

    private final VersionStore store;
    private final Memory data;
    private final LineIndex index;
    private final CommitClock clock;
    private final Health health;

    // The queue. The store's lock guards it, and only the writer changes it until that has retired.
    private @Nullable Segment oldest;
    private @Nullable Segment last;
    private int segments;

    private @Nullable Segment current;

    // The transaction under way.
    private @Nullable Segment firstSegment;
    private int firstRecord;
    private boolean hasRecords;
    private long lastLine = NO_LINE;

    /** Cleared ranges that no snapshot can reach, so that nothing in them is saved. */
    private final Ranges unreachable = new Ranges();

    /** Whether the last record may be missing from its chain. */
    private boolean linking;

    LineSaver(VersionStore store, Memory data, LineIndex index, CommitClock clock, Health health, int ringSegments) {
        this.ringSegments = ringSegments;
        this.store = store;
        this.data = data;
        this.index = index;
        this.clock = clock;
        this.health = health;
    }

    @Override
    public void save(long offset) {
        long line = offset & -LINE;
        if (line == lastLine || unreachable.contains(line)) {
            return;
        }
        health.checkWritable(); // A transaction that was cut off may have left the slot pending.
        Segment segment = current;
        if (segment == null || segment.used == Segment.RECORDS) {
            segment = nextSegment();
        }
        long[] slot = index.piece(line);
        int slotAt = index.position(line);
        long previous = slot[slotAt + 1];
        long stamp = clock.upcoming();
        int record = segment.used;
        int at = segment.position(record);
        ByteBuffer buffer = segment.buffer;
        buffer.putLong(at + Segment.OFFSET, line);
        buffer.putLong(at + Segment.NUMBER, stamp);
        buffer.putLong(at + Segment.PREVIOUS_STAMP, slot[slotAt]);
        buffer.putLong(at + Segment.PREVIOUS_HEAD, previous);
        data.copyLine(line, buffer, at + Segment.CONTENT);
        VarHandle.releaseFence(); // The record must precede all that leads to it.
        if (!hasRecords) {
            if (firstSegment != segment) {
                firstSegment = segment;
            }
            firstRecord = record;
            hasRecords = true;
        }
        segment.used = record + 1;
        linking = true;
        slot[slotAt + 1] = LineIndex.headAfter(previous, segment.firstRecord + record);
        VarHandle.storeStoreFence(); // The head must precede the stamp.
        slot[slotAt] = stamp;
        VarHandle.storeStoreFence(); // The stamp must precede the change to the data.
        linking = false;
        lastLine = line;
    }

    @Override
    public void saveCleared(long offset, long length, boolean fresh) {
        if (fresh && store.showsOnlyNewest()) {
            unreachable.add(offset, length);
            return;
        }
        byte[] page = new byte[PAGE];
        byte[] zeros = new byte[LINE];
        for (long at = offset; at < offset + length; at += PAGE) {
            data.read(at, page, 0, PAGE);
            for (int line = 0; line < PAGE; line += LINE) {
                if (!Arrays.equals(page, line, line + LINE, zeros, 0, LINE)) {
                    save(at + line);
                }
            }
        }
    }

    @Override
    public void publish(boolean committed) {
        unreachable.clear();
        if (hasRecords) {
            health.checkReadable();
            if (linking) {
                linkLastRecord();
            }
            clock.number(this, committed);
            hasRecords = false;
            lastLine = NO_LINE;
        }
    }

    @Override
    public long newest() {
        return clock.newest();
    }

    @Override
    public void durable(long number) {
        clock.durable(number);
    }

    @Override
    public void retire() {
        retired = true;
    }

    /** Gives the transaction's records and their slots a number. The clock calls it. */
    void stamp(long number) {
        VarHandle.releaseFence(); // The data must precede the stamps that declare it valid.
        int record = firstRecord;
        for (Segment segment = firstSegment; segment != null; segment = segment == current ? null : segment.next) {
            ByteBuffer buffer = segment.buffer;
            for (int used = segment.used; record < used; record++) {
                int at = segment.position(record);
                long line = buffer.getLong(at + Segment.OFFSET);
                buffer.putLong(at + Segment.NUMBER, number);
                index.piece(line)[index.position(line)] = number;
            }
            record = 0;
        }
    }

    // The rest runs under the store's lock.

    @Nullable
    Segment oldest() {
        return oldest;
    }

    int segments() {
        return segments;
    }

    /** Returns the number of its newest record. The writer has retired. */
    long lastNumber() {
        long number = 0;
        for (Segment segment = oldest; segment != null; segment = segment.next) {
            number = Math.max(number, segment.lastNumber());
        }
        return number;
    }

    /** Counts the records that a snapshot of this number may need. */
    long recordsAbove(long number) {
        long count = 0;
        for (Segment segment = oldest; segment != null; segment = segment.next) {
            int record = 0;
            int used = segment.used;
            while (count == 0
                    && record < used
                    && segment.buffer.getLong(segment.position(record) + Segment.NUMBER) <= number) {
                record++;
            }
            count += used - record;
        }
        return count;
    }

    /** Returns an empty segment that it has, if any. */
    @Nullable
    Segment spare() {
        return current == null ? oldest : current.next;
    }

    void append(Segment segment) {
        segment.used = 0;
        if (segment.owner != this) {
            segment.owner = this;
        }
        if (last == null) {
            oldest = segment;
        } else {
            last.next = segment;
        }
        last = segment;
        segments++;
    }

    /** Empties the segments that lie wholly below the floor, and gives those that it does not need to the pool. */
    void recycle(long floor, SegmentPool pool) {
        boolean all = retired;
        for (Segment segment; (segment = oldest) != null && (all || (current != null && segment != current)); ) {
            if (segment.lastNumber() > floor) {
                return;
            }
            boolean surplus = all || segments > ringSegments || pool.isOverflow(segment);
            oldest = segment.next;
            last = oldest == null ? null : last;
            segment.next = null;
            segments--;
            if (surplus) {
                pool.give(segment);
            } else {
                append(segment);
            }
        }
    }

    private Segment nextSegment() {
        Segment next = spare();
        while (next == null) {
            store.refill(this);
            next = spare();
        }
        current = next;
        return next;
    }

    private void linkLastRecord() {
        Segment segment = Objects.requireNonNull(current);
        int record = segment.used - 1;
        long line = segment.buffer.getLong(segment.position(record) + Segment.OFFSET);
        long previous = segment.buffer.getLong(segment.position(record) + Segment.PREVIOUS_HEAD);
        long[] slot = index.piece(line);
        slot[index.position(line) + 1] = LineIndex.headAfter(previous, segment.firstRecord + record);
        VarHandle.storeStoreFence(); // As in save.
        slot[index.position(line)] = clock.upcoming();
        linking = false;
    }
}
