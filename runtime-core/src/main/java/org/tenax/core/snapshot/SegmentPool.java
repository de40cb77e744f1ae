package org.tenax.core.snapshot;

import java.io.IOException;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.tenax.core.medium.Spill;

/** All segments, by the index of their records, and those that no writer has. The store's lock guards changes. */
final class SegmentPool {
    /** Beyond this, the old lines of large transactions go to disk. */
    private static final long MEMORY_BYTES = 16 << 20;

    private final Cells cells;
    private volatile @Nullable Segment[] segments = new Segment[0];
    private int count;
    private @Nullable Segment freeInMemory;
    private @Nullable Segment freeOverflow;
    private int overflowInUse;

    SegmentPool(Spill spill) {
        this.cells = new Cells(Segment.RECORD_BYTES, MEMORY_BYTES, spill);
    }

    /** Returns the segment of a record, or null if the index is stale. Any thread may call it. */
    @Nullable
    Segment of(int record) {
        @Nullable Segment[] all = segments;
        return record >>> Segment.SHIFT < all.length ? all[record >>> Segment.SHIFT] : null;
    }

    boolean hasFree() {
        return freeInMemory != null || freeOverflow != null;
    }

    boolean isOverflow(Segment segment) {
        return segment.firstRecord >= cells.overflowStart();
    }

    /** Returns an empty segment. */
    Segment take() {
        Segment segment = freeInMemory != null ? freeInMemory : freeOverflow != null ? freeOverflow : create();
        if (isOverflow(segment)) {
            overflowInUse++;
            freeOverflow = segment.next;
        } else {
            freeInMemory = segment.next;
        }
        segment.next = null;
        return segment;
    }

    void give(Segment segment) {
        segment.used = 0;
        segment.owner = null;
        if (isOverflow(segment)) {
            segment.next = freeOverflow;
            freeOverflow = segment;
            overflowInUse--;
        } else {
            segment.next = freeInMemory;
            freeInMemory = segment;
        }
    }

    /** Forgets all segments and gives back the disk space. Nobody uses them. */
    void clear() {
        segments = new Segment[0];
        count = 0;
        freeInMemory = null;
        freeOverflow = null;
        overflowInUse = 0;
        cells.shrink();
    }

    /** Tells whether {@link #shrink} would give anything back. */
    boolean canShrink(boolean unused) {
        return (unused && count > 0) || (cells.overflowBytes() > 0 && overflowInUse == 0);
    }

    /**
     * Gives back what it can. No reader has been searching since the floor last rose.
     *
     * @param unused whether no writer has a segment
     */
    void shrink(boolean unused) {
        if (unused && count > 0) {
            clear();
        } else if (canShrink(false)) {
            int remaining = Math.min(count, cells.overflowStart() >>> Segment.SHIFT);
            segments = Arrays.copyOf(segments, remaining);
            count = remaining;
            freeOverflow = null;
            cells.releaseOverflow();
        }
    }

    private Segment create() {
        if (count << Segment.SHIFT == cells.capacity()) {
            try {
                cells.grow();
            } catch (IOException diskFull) {
                cells.growPastBound(); // A full disk is no reason to fail a writer.
            }
        }
        Segment segment = new Segment(cells, count << Segment.SHIFT);
        @Nullable Segment[] all = count < segments.length ? segments : Arrays.copyOf(segments, 2 * count + 1);
        all[count++] = segment;
        segments = all;
        return segment;
    }
}
