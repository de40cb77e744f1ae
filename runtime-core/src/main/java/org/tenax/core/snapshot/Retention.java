package org.tenax.core.snapshot;

import java.io.IOException;
import java.lang.invoke.VarHandle;
import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;
import org.tenax.HeapOptions;
import org.tenax.core.medium.Spill;

/**
 * Decides what {@link KeptLines} holds: it moves recent old lines there for the pinned snapshots, frees them when those
 * have ended, and lets the oldest snapshots <em>expire</em> when there is no room. The store's lock guards it.
 */
final class Retention {
    /** The snapshots below a number have expired, for this reason. */
    record Expiry(long below, IOException cause) {}

    /** How many kept lines one step of a sweep visits, which bounds the pause of a writer. */
    private static final int SWEEP_STEP = 4096;

    final KeptLines kept;
    volatile @Nullable Expiry expiry;

    /** The snapshots for which lines may be kept. When one of them has ended, a sweep of all lines is due. */
    private final PinnedNumbers served = new PinnedNumbers();

    private int sweepsDue;

    Retention(HeapOptions options, Spill spill) {
        this.kept = new KeptLines(options.snapshotMemory(), options.snapshotLimit(), spill);
    }

    /** Returns the lowest number that has not expired. */
    long oldestValid() {
        Expiry last = expiry;
        return last == null ? 0 : last.below;
    }

    /** Keeps those of a writer's records, numbered above the floor and up to a new one, that the snapshots need. */
    void keep(LineSaver saver, long floor, long newFloor, PinnedNumbers pinned) {
        for (Segment segment = saver.oldest(); segment != null; segment = segment.next) {
            int used = segment.used;
            VarHandle.acquireFence(); // The count must precede the records that it covers.
            for (int record = 0; record < used; record++) {
                long number = segment.buffer.getLong(segment.position(record) + Segment.NUMBER);
                if (number > newFloor) {
                    return;
                }
                if (number > floor) {
                    keep(segment.buffer, segment.position(record), pinned);
                }
            }
        }
    }

    /** Frees some of what these snapshots, which have not expired, do not need. Tells whether more is left to free. */
    boolean tidy(PinnedNumbers pinned) {
        if (served.replaceWith(pinned)) {
            sweepsDue = kept.isMidSweep() ? 2 : 1;
        }
        if (pinned.isEmpty()) {
            sweepsDue = 0;
            if (kept.bytes() > 0) {
                kept.clear();
            }
        } else if (sweepsDue > 0 && kept.sweep(pinned, SWEEP_STEP)) {
            sweepsDue--;
        }
        return sweepsDue > 0;
    }

    /** Gives up all snapshots below a number, and all that is kept for them. */
    void expireAll(long below, IOException cause) {
        expiry = new Expiry(below, cause);
        kept.clear();
    }

    private void keep(ByteBuffer record, int position, PinnedNumbers pinned) {
        while (true) {
            try {
                kept.keep(record, position, pinned);
                return;
            } catch (IOException noRoom) {
                makeRoom(pinned, noRoom);
            }
        }
    }

    /** A sweep that frees little would only be needed again at once, so the oldest snapshot then expires. */
    private void makeRoom(PinnedNumbers pinned, IOException cause) {
        long before = kept.bytes();
        finishSweeps(pinned);
        if (kept.bytes() >= before - before / 16) {
            long next = pinned.firstFrom(0) + 1;
            expiry = new Expiry(next, cause); // Before its lines go, so that its readers notice.
            pinned.keepWithin(next, Long.MAX_VALUE);
            finishSweeps(pinned);
        }
    }

    private void finishSweeps(PinnedNumbers pinned) {
        boolean more = true;
        while (more) {
            more = tidy(pinned);
        }
    }
}
