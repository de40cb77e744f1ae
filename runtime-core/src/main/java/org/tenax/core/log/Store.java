package org.tenax.core.log;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.tenax.Durability;
import org.tenax.core.format.Header;
import org.tenax.core.format.Superblock;
import org.tenax.core.format.Volume;
import org.tenax.core.host.Health;
import org.tenax.core.host.Host;
import org.tenax.core.medium.Barrier;
import org.tenax.core.medium.Medium;
import org.tenax.core.medium.Memory;
import org.tenax.core.medium.PageCache;
import org.tenax.core.medium.Unflushed;
import org.tenax.core.medium.Zeros;

/** The data and the log of an open heap, put together for its medium and durability level. Logging schemes use it. */
public final class Store {
    private static final long SYNC_DELAY_NANOS = 1_000_000;

    private final Volume volume;
    /** The volume's medium, without its write-backs under {@code PROCESS}. */
    private final Medium medium;

    /** From here on, data that reads as zero is zero in the file too, or will be with the next sync. */
    private final long trustedFrom;

    private final Health health;
    private final Log log;
    private final @Nullable PageCache pages;
    private final Checkpointer checkpointer;
    private final List<Host.Task> tasks = new ArrayList<>();
    /** A lane's positions must go on rising, so its journal outlives its writer. */
    private final @Nullable Journal[] lanes = new Journal[LaneJournal.LANES];

    private Runnable wakeCheckpointer = () -> {};
    private Runnable wakeSyncer = () -> {};

    private Store(Volume volume, Medium medium) {
        this.volume = volume;
        this.medium = medium;
        this.trustedFrom = volume.medium().kind() == Medium.Kind.DISK
                ? volume.header().current().dataEnd()
                : 0;
        this.health = new Health(volume.name());
        Runnable checkpointDue = () -> wakeCheckpointer.run();
        this.log = new Log(
                medium, volume.header().current(), volume.host(), health, checkpointDue, () -> wakeSyncer.run());
        long cacheBytes =
                Math.min(volume.options().cacheSize(), volume.options().maxSize());
        this.pages = medium.kind() == Medium.Kind.DISK
                ? new PageCache(
                        medium, cacheBytes, volume.host(), health, () -> syncLog(Barrier.WRITE_AHEAD), checkpointDue)
                : null;
        this.checkpointer = new Checkpointer(volume, medium, log, health, this::syncDataBefore);
    }

    /** Marks a closed or recovered heap as open, and starts its background work. */
    public static Store open(Volume volume) {
        Medium real = volume.medium();
        Durability level = volume.options().durability();
        boolean unflushed = level == Durability.PROCESS && real.kind() != Medium.Kind.PERSISTENT_CACHES;
        Medium medium = unflushed ? new Unflushed(real) : real;
        int flags = unflushed || volume.options().forceWriteBack() ? Superblock.UNFLUSHED : 0;
        if (medium.kind() == Medium.Kind.PERSISTENT_CACHES) {
            flags |= Superblock.LANES;
            for (int lane = 0; lane < LaneJournal.LANES; lane++) {
                real.store(LaneJournal.offsetOf(lane), 0);
            }
            real.writeBack(Header.BUFFER_START, Header.BUFFER_BYTES);
        }
        Host host = volume.host();
        volume.header().publish(real, volume.header().current().opened(host.random(), flags, host.bootId(), ""));
        Store store = new Store(volume, medium);
        store.wakeCheckpointer = store.start("checkpoint", 0, store.checkpointer::run);
        if (level == Durability.DELAYED && medium.kind() == Medium.Kind.DISK) {
            store.wakeSyncer = store.start("sync", SYNC_DELAY_NANOS, store::syncInBackground);
        }
        return store;
    }

    public Volume volume() {
        return volume;
    }

    public Health health() {
        return health;
    }

    /** Returns the data. A store to it may become durable as soon as the log ordered before it has. */
    public Memory data() {
        return pages != null ? pages : volume.medium();
    }

    /**
     * Zeroes a new block in the data. Pages that read as zero are skipped only in space that this open has added. After
     * a failed sync the kernel shows zeros that the disk lacks, and recovery rewrites no free space.
     */
    public void clear(long offset, long length) {
        if (offset < trustedFrom) {
            Zeros.write(data(), offset, length);
        } else {
            Zeros.clear(data(), offset, length);
        }
    }

    /** Tells whether each writer has a log of its own. */
    public boolean hasLanes() {
        return medium.kind() == Medium.Kind.PERSISTENT_CACHES;
    }

    /** Tells whether a commit waits for a sync after it has unlocked. */
    public boolean commitsAwaitSync() {
        return pages != null && volume.options().durability() == Durability.SYNC;
    }

    /** Returns a journal for the writer of this number. No two that are in use have the same. */
    public Journal journal(int writer) {
        Journal journal = writer < lanes.length ? lanes[writer] : null;
        if (journal == null) {
            RingJournal ring = new RingJournal(log, checkpointer, health, commitsAwaitSync());
            journal = hasLanes()
                    ? new LaneJournal(medium, writer, volume.header().current().salt(), ring)
                    : ring;
            if (writer < lanes.length) {
                lanes[writer] = journal;
            }
        }
        return journal;
    }

    /** Names a range of the data for this thread's next {@link #syncData}. */
    public void writeBack(long offset, long length) {
        if (pages == null) {
            medium.writeBack(offset, length);
        }
    }

    /** Makes the ranges named durable. */
    public void syncData(Barrier barrier) {
        if (pages != null) {
            pages.sync(barrier);
        } else {
            medium.sync(barrier);
        }
    }

    /** Makes the data end at this offset, durably. The new bytes are zero. */
    public void grow(long dataEnd) {
        checkpointer.growData(dataEnd);
    }

    /** Makes every earlier commit durable. */
    public void flush() {
        health.checkWritable();
        if (pages != null) {
            syncLog(Barrier.FLUSH); // Elsewhere a commit does not return before its record is durable.
        }
        syncUnflushed(Barrier.FLUSH);
    }

    public long logUsedBytes() {
        long head = log.head();
        return log.tail() - head;
    }

    public long cacheBytes() {
        return pages == null ? 0 : pages.bytes();
    }

    public long syncs() {
        return log.syncs();
    }

    public long checkpoints() {
        return checkpointer.checkpoints();
    }

    /** Stops the background work and marks the heap as closed. After a failure it leaves the heap to recovery. */
    public void close() {
        tasks.forEach(Host.Task::stop);
        if (health.failed()) {
            // Commits that returned before the failure may not be durable, and the caller may not have heard of it.
            if (volume.options().durability() != Durability.SYNC) {
                health.checkWritable();
            }
            return;
        }
        health.guard(() -> {
            checkpointer.finish();
            syncUnflushed(Barrier.CLOSE);
            volume.header().publish(volume.medium(), volume.header().current().asClosed());
        });
    }

    private Runnable start(String job, long delayNanos, Runnable work) {
        Host.Task task = volume.host().background("tenax-" + job + " " + volume.name(), delayNanos, work);
        tasks.add(task);
        return task::wake;
    }

    private void syncInBackground() {
        if (!health.failed()) {
            syncLog(Barrier.FLUSH);
        }
    }

    private void syncLog(Barrier barrier) {
        log.sync(log.tail(), barrier);
    }

    private void syncUnflushed(Barrier barrier) {
        try {
            if (volume.header().current().has(Superblock.UNFLUSHED)) {
                volume.medium().syncAll(barrier);
            }
        } catch (RuntimeException e) {
            throw health.fail(e);
        }
    }

    private void syncDataBefore(long position) {
        if (medium.kind() == Medium.Kind.PERSISTENT_MEMORY) {
            DirtyLines lines = new DirtyLines(medium);
            long end = new LogReader(medium, volume.header().current())
                    .forEachInRing(log.head(), position, (lane, at, record) -> record.forEachEntry(lines));
            if (end != position) {
                throw Header.damaged(volume.name(), "its log record at position " + end + " changed in memory");
            }
            lines.writeBack();
        }
        syncData(Barrier.CHECKPOINT_DATA);
    }
}
