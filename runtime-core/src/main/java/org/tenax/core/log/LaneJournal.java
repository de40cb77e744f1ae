package org.tenax.core.log;

import static org.tenax.core.medium.Words.PAGE;

import org.tenax.core.format.Header;
import org.tenax.core.format.Superblock;
import org.tenax.core.medium.Barrier;
import org.tenax.core.medium.Medium;

/**
 * A writer's records where caches are persistent. There a transaction's data is durable as soon as it is stored, so its
 * records are voided before it unlocks, and records of different writers need no order. Each writer then has a lane of
 * its own and shares no cache line with another.
 *
 * <p>A transaction that does not fit its lane, or has none, goes to the ring.
 */
final class LaneJournal implements Journal {
    static final int LANE_BYTES = PAGE;
    static final int LANES = Header.BUFFER_BYTES / LANE_BYTES;

    private final Medium medium;
    private final RingJournal ring;
    private final long salt;
    private final long start;
    private final int capacity;
    private long first = Superblock.FIRST_POSITION;
    private int used;
    private boolean inRing;

    LaneJournal(Medium medium, int lane, long salt, RingJournal ring) {
        this.medium = medium;
        this.ring = ring;
        this.salt = salt;
        this.start = offsetOf(lane);
        this.capacity = lane < LANES ? LANE_BYTES : 0;
    }

    static long offsetOf(int lane) {
        return Header.BUFFER_START + (long) lane * LANE_BYTES;
    }

    @Override
    public void append(LogRecord record, int kind) {
        if (inRing || used + record.length() > capacity) {
            leaveLane();
            ring.append(record, kind);
            return;
        }
        ring.checkWritable();
        record.seal(kind, first + used, salt, first, first + used);
        int at = used;
        used += record.length(); // First, so that an abort empties a lane whose write met an error.
        medium.write(start + at, record.bytes(), 0, record.length());
        record.clear();
    }

    @Override
    public void order(Barrier barrier) {
        if (inRing) {
            ring.order(barrier);
        } else {
            medium.order(barrier);
        }
    }

    @Override
    public void release() {
        medium.order(Barrier.FORCE_DATA);
        discard();
    }

    @Override
    public void discard() {
        emptyLane();
        if (inRing) {
            ring.discard();
            inRing = false;
        }
    }

    @Override
    public void awaitDurable() {
        ring.awaitDurable();
    }

    @Override
    public boolean isInDoubt() {
        return ring.isInDoubt();
    }

    @Override
    public void retire() {
        ring.retire();
    }

    private void leaveLane() {
        inRing = true;
        if (used > 0) {
            LogRecord moved = new LogRecord();
            for (int at = 0; at < used; ) {
                moved.expect(medium.load(start + at), LANE_BYTES);
                medium.read(start + at, moved.bytes(), 0, moved.length());
                at += moved.length();
                ring.append(moved, LogRecord.PART);
            }
            ring.order(Barrier.LEAVE_LANE);
            emptyLane();
        }
    }

    private void emptyLane() {
        if (used > 0) {
            medium.store(start, 0);
            medium.order(Barrier.DONE_RECORD);
            first += used;
            used = 0;
        }
    }
}
