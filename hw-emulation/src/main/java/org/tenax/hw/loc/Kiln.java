package org.tenax.hw.loc;

import org.tenax.hw.design.Platform;
import org.tenax.hw.machine.Core;
import org.tenax.hw.machine.Cost;
import org.tenax.hw.machine.Counter;

/**
 * Kiln (MICRO 2013) and LOC-Kiln: the shared cache is non-volatile and takes the place of the log. Closing a window
 * flushes its blocks from the private caches into the shared one. Kiln then waits for a second trip there, which marks
 * them committed; with Eager Commit the cache does that by itself when the last one arrives.
 *
 * <p>Invariant: a durable version is the dirty line that the cores see, or is on its way home. So it goes home before
 * a later transaction writes its line.
 */
final class Kiln extends CommitLogic {
    private final NvCache frames;
    private final boolean eagerCommit;
    private final Counter commitRecords;
    private final Counter forced;

    Kiln(Platform platform, int degree, boolean eagerCommit) {
        this(platform, new NvCache(platform), degree, eagerCommit);
    }

    private Kiln(Platform platform, NvCache frames, int degree, boolean eagerCommit) {
        super(platform.machine(), new VersionCache(platform.machine(), frames, true), degree, Long.MAX_VALUE);
        this.frames = frames;
        this.eagerCommit = eagerCommit;
        commitRecords = machine.counter("loc.commitRecords");
        forced = machine.counter("loc.forcedWriteBacks");
    }

    @Override
    void prepareVersion(Core core, long line, boolean firstOfTransaction) {
        frames.reserve(cache.txDirtyVersions() + 1, core.clock());
        Version version = cache.newest(line);
        if (version != null && version.writer.durable) {
            force(core, version);
        }
    }

    @Override
    void persistWindow(Core core) {
        long arrivedAt = 0;
        boolean overflowed = false;
        for (LocTransaction transaction : window.transactions) {
            for (Version version : transaction.versions) {
                if (version.isTxDirty()) {
                    arrivedAt = cache.save(version, buffers.take(core));
                    buffers.freeAt(arrivedAt);
                    core.waitUntil(blocking ? arrivedAt : 0, Cost.FENCE);
                }
                if (!version.gone) {
                    overflowed |= version.evicted;
                    frames.enlist(version);
                }
            }
        }
        core.waitUntil(arrivedAt, Cost.FENCE);
        if (overflowed) {
            // The overflow area must be durable before the window is committed.
            core.awaitDurable(frames.overflowDurableAt());
        }
        if (!eagerCommit) {
            core.spend(machine.caches().traversalCycles(), Cost.FENCE);
            commitRecords.increment();
        }
        frames.commit();
    }

    @Override
    void windowClosed(Core core) {
        for (LocTransaction transaction : window.transactions) {
            for (Version version : transaction.versions) {
                if (!version.gone && !cache.isDirtyInCaches(version)) {
                    force(core, version);
                }
            }
            // A line may stay cached for long, and must not keep the rest of its transaction in memory.
            transaction.versions.clear();
        }
    }

    @Override
    public void checkpoint(Core core) {
        flush(core);
        machine.caches().evictAll(core.clock());
        core.awaitDurable(cache.homeDurableAt());
        frames.reclaim(core.clock());
    }

    @Override
    public long logUsedBytes() {
        return frames.usedBytes();
    }

    private void force(Core core, Version version) {
        sendHome(core, version);
        forced.increment();
    }
}
