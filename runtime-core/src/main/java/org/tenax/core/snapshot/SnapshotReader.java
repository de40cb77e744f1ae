package org.tenax.core.snapshot;

import static org.tenax.core.medium.Words.LINE;

import java.lang.invoke.VarHandle;
import java.nio.ByteBuffer;
import java.util.Arrays;
import org.tenax.core.medium.Memory;
import org.tenax.core.medium.ReadOnlyMemory;
import org.tenax.core.medium.Words;

/**
 * The data as one snapshot has it, for one thread at a time. It loads from the data as it is, and then looks at the
 * stamp. Only if that is above the snapshot's number does it look for an old line. It takes no lock and never waits: it
 * starts a look-up over only when the floor or the chain has moved, which means that a writer has made progress.
 */
public final class SnapshotReader extends ReaderSlot implements ReadOnlyMemory {
    /** The lines that it has had to look up are remembered, as a busy line's chain is long. */
    private static final int CACHED_LINES = 32;

    private static final long NO_LINE = -1;

    private enum Outcome {
        SETTLED,
        RETRY
    }

    private final VersionStore store;
    private final Memory data;
    private final LineIndex index;
    private final int unitBytes;
    private long number;

    private byte[] cache = {};
    private long[] cachedLines = {};
    private long cachedFor = NO_LINE;

    SnapshotReader(VersionStore store) {
        this.store = store;
        this.data = store.data;
        this.index = store.index;
        this.unitBytes = index.unitBytes();
    }

    public boolean belongsTo(VersionStore other) {
        return store == other;
    }

    /** Starts on the newest visible state. */
    public void pinNewest() {
        number = store.pin(this);
    }

    /** Starts on the state of a snapshot. The caller must then check that this is still open. */
    public void pin(long snapshot) {
        number = snapshot;
        pinned = snapshot;
    }

    public long number() {
        return number;
    }

    /** Tells whether no transaction has ended since its state. */
    public boolean isNewest() {
        return store.clock.newest() <= number;
    }

    public void retire() {
        unpin();
        store.unlist(this);
    }

    @Override
    public long load(long offset) {
        long word = data.load(offset);
        VarHandle.acquireFence(); // The data must precede the stamp.
        return index.stamp(offset) <= number ? word : loadOld(offset);
    }

    @Override
    public void read(long offset, byte[] into, int position, int length) {
        data.read(offset, into, position, length);
        VarHandle.acquireFence(); // As in load.
        for (int done = 0, step; done < length; done += step) {
            step = Words.within(offset + done, length - done, unitBytes);
            if (index.stamp(offset + done) > number) {
                readOld(offset + done, into, position + done, step);
            }
        }
    }

    private long loadOld(long offset) {
        int at = lookUp(offset & -LINE);
        return Words.get(cache, at + ((int) offset & (LINE - 1)));
    }

    private void readOld(long offset, byte[] into, int position, int length) {
        for (int done = 0, step; done < length; done += step) {
            long from = offset + done;
            step = Words.within(from, length - done, LINE);
            int at = lookUp(from & -LINE);
            System.arraycopy(cache, at + ((int) from & (LINE - 1)), into, position + done, step);
        }
    }

    /** Brings a line, as the snapshot has it, into the cache, and returns its position there. */
    private int lookUp(long line) {
        if (cachedFor != number) {
            if (cachedLines.length == 0) {
                cache = new byte[CACHED_LINES * LINE];
                cachedLines = new long[CACHED_LINES];
            }
            Arrays.fill(cachedLines, NO_LINE);
            cachedFor = number;
        }
        int entry = (int) (line / LINE) & (CACHED_LINES - 1);
        if (cachedLines[entry] != line) {
            cachedLines[entry] = NO_LINE;
            searching = true;
            try {
                Outcome outcome;
                do {
                    outcome = tryLookUp(line, entry * LINE);
                } while (outcome == Outcome.RETRY);
            } finally {
                searching = false;
            }
            VarHandle.acquireFence(); // The line must precede the check that it was not given up meanwhile.
            store.checkValid(number);
            cachedLines[entry] = line;
        }
        return entry * LINE;
    }

    private Outcome tryLookUp(long line, int position) {
        long floor = store.floor;
        if (number < floor && store.retention.kept.find(line, number, floor, cache, position)) {
            return Outcome.SETTLED;
        }
        // The line has not changed between the snapshot and this bound, and all later old lines are recent.
        long bound = Math.max(number, floor);
        data.read(line, cache, position, LINE);
        VarHandle.acquireFence(); // As in load.
        long stamp = index.stamp(line);
        long head = index.head(line);
        if (stamp == LineIndex.PENDING) {
            Segment segment = store.segments.of(LineIndex.record(head));
            LineSaver writer = segment == null ? null : segment.owner;
            stamp = writer == null ? stamp : store.clock.numberOf(writer);
            if (index.stamp(line) != LineIndex.PENDING || index.head(line) != head) {
                return Outcome.RETRY;
            }
        }
        return stamp <= bound ? Outcome.SETTLED : searchChain(line, head, bound, position);
    }

    /** Copies the line's oldest record above the bound, if there is one. The chain's first record is above it. */
    private Outcome searchChain(long line, long head, long bound, int position) {
        ByteBuffer foundIn = null;
        int foundAt = 0;
        for (long next = head, stamp = LineIndex.PENDING; stamp > bound; ) {
            Segment segment = store.segments.of(LineIndex.record(next));
            if (segment == null) {
                return Outcome.RETRY;
            }
            int at = segment.position(LineIndex.record(next));
            if (segment.buffer.getLong(at + Segment.OFFSET) == line) {
                foundIn = segment.buffer;
                foundAt = at;
            }
            stamp = segment.buffer.getLong(at + Segment.PREVIOUS_STAMP);
            next = segment.buffer.getLong(at + Segment.PREVIOUS_HEAD);
            if (hasFloorPassed(bound)) {
                return Outcome.RETRY;
            }
        }
        if (foundIn != null) {
            foundIn.get(foundAt + Segment.CONTENT, cache, position, LINE);
        }
        return hasFloorPassed(bound) ? Outcome.RETRY : Outcome.SETTLED;
    }

    private boolean hasFloorPassed(long bound) {
        VarHandle.acquireFence(); // The loads from a record must precede the check that it was not reused.
        return store.floor > bound;
    }
}
