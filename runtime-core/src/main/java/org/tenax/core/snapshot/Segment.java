package org.tenax.core.snapshot;

import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;
import org.tenax.core.medium.Words;

/**
 * A run of records in a writer's buffer, each with one recent old line. Its owner alone writes it.
 *
 * <pre>
 * 0               8        16               24              32     96
 * | line's offset | number | previous stamp | previous head | line |
 * </pre>
 *
 * <p>The previous stamp and head are what the line's slot in the {@link LineIndex} held before.
 */
final class Segment {
    static final int SHIFT = 5;
    static final int RECORDS = 1 << SHIFT;

    static final int OFFSET = 0;
    static final int NUMBER = 8;
    static final int PREVIOUS_STAMP = 16;
    static final int PREVIOUS_HEAD = 24;
    static final int CONTENT = 32;
    static final int RECORD_BYTES = CONTENT + Words.LINE;

    final ByteBuffer buffer;

    /** The index of its first record among those of all segments. */
    final int firstRecord;

    private final int start;

    /** How many records are complete. A fence precedes each increment. */
    int used;

    volatile @Nullable LineSaver owner;

    @Nullable
    Segment next;

    Segment(Cells cells, int firstRecord) {
        this.buffer = cells.buffer(firstRecord);
        this.start = cells.position(firstRecord);
        this.firstRecord = firstRecord;
    }

    /** Returns where a record starts in the buffer, given its index in this segment or among all. */
    int position(int record) {
        return start + (record & (RECORDS - 1)) * RECORD_BYTES;
    }

    /** Returns the number of its newest record, or 0 if it has none. */
    long lastNumber() {
        return used == 0 ? 0 : buffer.getLong(position(used - 1) + NUMBER);
    }
}
