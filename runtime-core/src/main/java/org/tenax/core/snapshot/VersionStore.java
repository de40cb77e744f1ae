package org.tenax.core.snapshot;

import java.io.IOException;
import java.lang.invoke.VarHandle;
import java.util.List;
import org.tenax.SnapshotExpiredException;
import org.tenax.core.format.Volume;
import org.tenax.core.host.Health;
import org.tenax.core.host.Host;
import org.tenax.core.host.Mutex;
import org.tenax.core.host.Roster;
import org.tenax.core.medium.Memory;

/**
 * The old lines of one open heap, and who needs them. Writers and readers meet here only about once in a thousand
 * saved lines, when a writer raises the floor to reuse its buffer. Readers never take its lock.
 *
 * <p>Invariant: for each pinned snapshot that has not expired, every old line that it needs is either recent, with a
 * number above the floor, or kept. To raise the floor, a writer <em>announces</em> a number and then looks for pins
 * below it; a reader pins and then looks at the announcement. So at least one sees the other.
 */
public final class VersionStore {
    /**
     * How the writers of a heap work, which decides how commits are numbered.
     *
     * @param stripes the number of stripes that concurrent writers lock, or 0 for a single writer
     * @param shareLog whether concurrent writers meet at the log in every commit
     * @param awaitSync whether a commit becomes durable only after it has unlocked, and must not be seen before
     */
    public record Writers(int stripes, boolean shareLog, boolean awaitSync) {}

    /**
     * A writer reuses its segments once it has so many, which is about a thousand lines. Writers that share nothing
     * else take three times as many, to meet here less often.
     */
    private static final int RING_SEGMENTS = 32;

    /** So many writers may retire before their buffers are collected. */
    private static final int RETIRED_BATCH = 64;

    /** About a second, for which a writer that lacks disk space waits for readers to leave the old lines. */
    private static final int YIELD_ROUNDS = Host.LONG_WAIT + 1000;

    private static final Mutex.Section<VersionStore, LineSaver> REFILL =
            (store, saver, first, second) -> store.refillAlone(saver);

    final String name;
    final Memory data;
    final LineIndex index;
    final CommitClock clock;
    final SegmentPool segments;
    final Retention retention;
    volatile long floor;

    private final Host host;
    private final Health health;
    private final Roster<ReaderSlot> snapshots = new Roster<>();
    private final Roster<ReaderSlot> readers = new Roster<>();
    private volatile long announced;

    /** Guards the fields below, the segments' queues and the kept lines. */
    private final Mutex lock;

    private final Roster<LineSaver> savers = new Roster<>();
    private final PinnedNumbers pinned = new PinnedNumbers();
    private int saversSinceCollection;
    private boolean indexInUse;
    private boolean closed;
    private volatile boolean untidy;
    private final Runnable tidyAlone = this::tidyAlone;

    /** Creates one for data whose present state has this number. */
    public VersionStore(Volume volume, Memory data, Health health, Writers writers, long number) {
        this.name = volume.name();
        this.data = data;
        this.host = volume.host();
        this.health = health;
        this.lock = new Mutex(volume.host());
        this.segments = new SegmentPool(volume.medium().spill());
        this.retention = new Retention(volume.options(), volume.medium().spill());
        boolean single = writers.stripes() == 0;
        this.index = single ? LineIndex.byPage() : LineIndex.byStripe(writers.stripes());
        this.clock = single || writers.shareLog()
                ? new CountingClock(number, single ? null : new Mutex(volume.host()), health, writers.awaitSync())
                : new EpochClock(number);
    }

    /** Returns one for data that never changes. */
    public static VersionStore unchanging(Volume volume, Memory data, long number) {
        return new VersionStore(volume, data, new Health(volume.name()), new Writers(0, false, false), number);
    }

    public OldLines newSaver() {
        return new LineSaver(
                this, data, index, clock, health, clock instanceof EpochClock ? 3 * RING_SEGMENTS : RING_SEGMENTS);
    }

    /** Returns a reader, which is listed until it is {@linkplain SnapshotReader#retire retired}. */
    public SnapshotReader newReader() {
        SnapshotReader reader = new SnapshotReader(this);
        readers.add(reader.place);
        return reader;
    }

    /** Pins the newest visible state for a snapshot, and returns its number. */
    public long hold(ReaderSlot slot) {
        snapshots.add(slot.place);
        return pin(slot);
    }

    /** Ends a snapshot. {@link #tidy} frees what was kept for it. */
    public void letGo(ReaderSlot slot) {
        slot.unpin();
        snapshots.remove(slot.place);
    }

    /** Returns the number of the newest visible state. */
    public long visible() {
        return clock.visible();
    }

    /** Frees some of what nobody needs, unless a writer is at it. Tells whether a later call may free more. */
    public boolean tidy() {
        return !lock.tryRun(tidyAlone) || untidy;
    }

    /** Returns the bytes of the old lines that pinned snapshots need or have needed. */
    public long keptBytes() {
        long[] bytes = {0};
        lock.run(() -> {
            tidyAlone();
            collectPinned(Long.MAX_VALUE);
            long oldest = Math.max(floor, pinned.firstFrom(0));
            bytes[0] = retention.kept.bytes();
            for (LineSaver saver : pinned.isEmpty() ? List.<LineSaver>of() : savers.toList()) {
                bytes[0] += saver.recordsAbove(oldest) * Segment.RECORD_BYTES;
            }
        });
        return bytes[0];
    }

    /** Gives back the disk space. No reader or writer is at work. */
    public void close() {
        lock.run(() -> {
            closed = true;
            retention.kept.clear();
            retention.kept.shrink();
            segments.clear();
            index.clear();
        });
    }

    /**
     * Lets the snapshots that have old lines on disk expire, if that frees the bytes which the heap lacks to grow.
     * Tells whether it did.
     */
    public boolean yieldDiskSpace(long missingBytes) {
        boolean[] freed = {false};
        lock.run(() -> {
            if (retention.kept.bytesOnDisk() >= Math.max(1, missingBytes)) {
                retention.expireAll(floor, new IOException("the heap needs the disk space to grow"));
                for (int round = 0; round < YIELD_ROUNDS && !tryToShrink(); round++) {
                    host.pause(round);
                }
                freed[0] = retention.kept.bytesOnDisk() == 0;
            }
        });
        return freed[0];
    }

    long pin(ReaderSlot slot) {
        while (true) {
            long number = clock.visible();
            slot.pinned = number;
            if (announced <= number) {
                return number;
            }
        }
    }

    void unlist(SnapshotReader reader) {
        readers.remove(reader.place);
    }

    /** Throws if the old lines of a snapshot may be gone. */
    public void checkValid(long number) {
        Retention.Expiry expiry = retention.expiry;
        if (expiry != null && number < expiry.below()) {
            throw new SnapshotExpiredException(
                    "The snapshot " + number + " of " + name + " has expired, because there was no room for the old"
                            + " data that it needs: " + expiry.cause().getMessage() + ". Take a new one. To keep"
                            + " snapshots for longer, raise snapshotLimit or free disk space.",
                    expiry.cause());
        }
    }

    /** Gives a writer whose segments are full an empty one. */
    void refill(LineSaver saver) {
        lock.call(REFILL, this, saver, 0, 0);
    }

    /** Tells whether no snapshot, open or yet to come, lacks a commit that has ended. */
    boolean showsOnlyNewest() {
        boolean[] only = {false};
        lock.run(() -> {
            long newest = clock.newest();
            if (announce() >= newest) {
                // Expired readers count too, since only a stamp makes them notice that they have expired.
                pinned.collect(snapshots, readers, newest);
                only[0] = pinned.isEmpty();
            }
        });
        return only[0];
    }

    private long refillAlone(LineSaver saver) {
        Segment oldest = saver.oldest();
        if (oldest == null) {
            savers.add(saver.place);
            indexInUse = true;
            if (++saversSinceCollection >= RETIRED_BATCH && !segments.hasFree()) {
                collectRetired();
            }
        } else if (saver.segments() >= saver.ringSegments && oldest.lastNumber() <= clock.newest()) {
            // Also if another writer has raised it far enough for a few segments, or this one would soon be back.
            raiseFloor(oldest.lastNumber());
            saver.recycle(floor, segments);
        }
        if (saver.spare() == null) {
            saver.append(segments.take());
        }
        return 0;
    }

    /**
     * Raises the floor to at least this number if its commit is visible. It goes as much further as it can without
     * passing a reader, so that nothing is copied for the many that are about to end.
     */
    private void raiseFloor(long wanted) {
        long horizon = announce();
        if (horizon < wanted) {
            return;
        }
        long newFloor = Math.min(horizon, pinned.firstFrom(wanted));
        if (newFloor <= floor) {
            return;
        }
        pinned.keepWithin(0, newFloor);
        retention.tidy(pinned);
        Roster.Members<LineSaver> all = savers.members();
        for (int i = 0; i < all.size() && !pinned.isEmpty(); i++) {
            LineSaver saver = all.get(i);
            if (saver != null) {
                retention.keep(saver, floor, newFloor, pinned);
            }
        }
        floor = newFloor;
        VarHandle.storeStoreFence(); // The floor must rise before a record below it is overwritten.
    }

    /**
     * Returns a number up to which all records are stamped, and below which no reader can pin any more. The pins that
     * are below it are in {@link #pinned}.
     */
    private long announce() {
        clock.skipAborts();
        long horizon = clock.visible();
        Roster.Members<LineSaver> all = savers.members();
        for (int i = 0; i < all.size(); i++) {
            LineSaver saver = all.get(i);
            horizon = saver == null ? horizon : Math.min(horizon, clock.numberOf(saver) - 1);
        }
        announced = Math.max(announced, horizon);
        collectPinned(horizon);
        return horizon;
    }

    private void collectPinned(long below) {
        pinned.collect(snapshots, readers, below);
        pinned.keepWithin(retention.oldestValid(), below);
    }

    /** Takes back the buffers of retired writers, and tells whether all are back. */
    private boolean collectRetired() {
        saversSinceCollection = 0;
        List<LineSaver> retired = savers.toList();
        retired.removeIf(saver -> !saver.retired);
        if (!retired.isEmpty()) {
            long newest = 0;
            for (LineSaver saver : retired) {
                newest = Math.max(newest, saver.lastNumber());
            }
            clock.skipAborts();
            raiseFloor(Math.min(newest, clock.visible()));
        }
        boolean all = true;
        for (LineSaver saver : retired) {
            saver.recycle(floor, segments);
            if (saver.oldest() == null) {
                savers.remove(saver.place);
            } else {
                all = false;
            }
        }
        return all;
    }

    private void tidyAlone() {
        if (closed) {
            untidy = false;
            return;
        }
        boolean more = !collectRetired() && !health.failed();
        pinned.collect(snapshots, readers, floor);
        if (indexInUse && pinned.isEmpty() && savers.members().size() == 0) {
            index.clear();
            indexInUse = false;
        }
        pinned.keepWithin(retention.oldestValid(), floor);
        more |= retention.tidy(pinned);
        untidy = !tryToShrink() || more;
    }

    /** Gives back the memory and disk space that hold nothing, unless a reader might be looking there. */
    private boolean tryToShrink() {
        boolean keptUnused = retention.kept.bytes() == 0 && retention.kept.canShrink();
        boolean segmentsUnused = savers.members().size() == 0;
        if (!keptUnused && !segments.canShrink(segmentsUnused)) {
            return true;
        }
        if (readers.toList().stream().anyMatch(reader -> reader.searching)) {
            return false;
        }
        if (keptUnused) {
            retention.kept.clear();
            retention.kept.shrink();
        }
        segments.shrink(segmentsUnused);
        return true;
    }
}
