package org.tenax.hw.loc;

import static java.util.Objects.requireNonNull;

import org.agrona.collections.Long2ObjectHashMap;
import org.jspecify.annotations.Nullable;
import org.tenax.hw.machine.Cache;
import org.tenax.hw.machine.CacheListener;
import org.tenax.hw.machine.Core;
import org.tenax.hw.machine.Cost;
import org.tenax.hw.machine.Counter;
import org.tenax.hw.machine.Hierarchy;
import org.tenax.hw.machine.Lines;
import org.tenax.hw.machine.Machine;
import org.tenax.hw.machine.MemoryController;
import org.tenax.hw.machine.MemoryPort;

/**
 * The multi-version cache. A line has at most two versions: that of an open transaction, and the newest committed one.
 * The copy that the cores see is always the newest. The older one is kept in another way of the shared cache, or saved.
 *
 * <p>Invariants: only a durable version goes home; any other that must leave the caches is saved, and misses read it
 * from there. A version that is not saved is in the caches, and dirty. A line without a version is clean.
 */
final class VersionCache implements MemoryPort, CacheListener {
    private static final long MARK = 1;

    private final Machine machine;
    private final Hierarchy caches;
    private final Cache shared;
    private final MemoryController memory;
    private final Backing backing;
    private final boolean keepsVersions;
    private final boolean pins;
    private final Long2ObjectHashMap<Version> newest = new Long2ObjectHashMap<>();
    private final long[] buffer = new long[Lines.WORDS];
    private final Counter kept;
    private final Counter overflows;
    private final Counter evictions;
    private final Counter merges;
    private final Counter rescues;
    private final Counter redirects;
    private long txDirtyVersions;
    private long homeDurableAt;

    /** With {@code pins}, the shared cache evicts a version that is not saved only if its set holds nothing else. */
    VersionCache(Machine machine, Backing backing, boolean pins) {
        this.machine = machine;
        this.backing = backing;
        this.pins = pins;
        caches = machine.caches();
        shared = caches.shared();
        memory = machine.memory();
        keepsVersions = machine.settings().get(LocProvider.MULTI_VERSION) && shared.ways() > 1;
        kept = machine.counter("loc.versionsKept");
        overflows = machine.counter("loc.versionOverflows");
        evictions = machine.counter("loc.evictedBlocks");
        merges = machine.counter("loc.mergedBlocks");
        rescues = machine.counter("loc.rescuedBlocks");
        redirects = machine.counter("loc.redirectedReads");
    }

    @Nullable
    Version newest(long line) {
        return newest.get(line);
    }

    /** Returns how many versions are not saved. */
    long txDirtyVersions() {
        return txDirtyVersions;
    }

    /** Returns when every write that has been sent home is durable. */
    long homeDurableAt() {
        return homeDurableAt;
    }

    void store(Core core, LocTransaction writer, long address, long value) {
        int slot = core.fetch(address, true);
        long line = Lines.of(address);
        Version version = newest.get(line);
        if (version == null || !version.writer.equals(writer)) {
            if (version != null && version.isTxDirty()) {
                preserve(core, version);
            }
            version = new Version(line, writer, version);
            newest.put(line, version);
            writer.versions.add(version);
            txDirtyVersions++;
        } else if (version.isSaved()) {
            backing.release(version, 0);
            version.savedAt = Version.NOWHERE;
            version.evicted = false;
            txDirtyVersions++;
        }
        if (pins) {
            shared.setMark(core.sharedSlot(slot), MARK);
        }
        core.l1().write(slot, address, value);
    }

    /** Drops the versions that a transaction has overwritten. Those that were never saved are merged with its own. */
    void commit(LocTransaction writer) {
        for (Version version : writer.versions) {
            Version older = version.older;
            if (older != null) {
                if (older.isTxDirty()) {
                    older.writer.mergedBlocks++;
                    merges.increment();
                }
                forget(older, 0);
                version.older = null;
            }
        }
    }

    /** Drops a transaction's versions. The ones under them are saved, since the next miss has to find them. */
    void abort(Core core, LocTransaction writer) {
        for (Version version : writer.versions) {
            core.spend(1, Cost.CACHE);
            Version older = version.older;
            if (older == null) {
                newest.remove(version.line);
            } else {
                if (older.isTxDirty()) {
                    core.waitUntil(save(older, core.clock()), Cost.WRITE_QUEUE);
                    rescues.increment();
                }
                newest.put(version.line, older);
            }
            forget(version, 0);
            caches.discard(version.line);
        }
    }

    /** Saves a version from the caches, and returns when it is accepted. */
    long save(Version version, long time) {
        int slot = version.keptSlot != Version.NOWHERE ? version.keptSlot : caches.collect(version.line);
        long acceptedAt = save(version, slot, time);
        dropKept(version);
        return acceptedAt;
    }

    /** Tells whether a version is the copy that the cores see, and its eviction would send it home. */
    boolean isDirtyInCaches(Version version) {
        int slot = shared.find(version.line);
        return slot >= 0 && version.equals(newest.get(version.line)) && caches.isDirtyAnywhere(slot);
    }

    /** Sends a durable version home, from the caches or else from the backing, and returns when it is accepted. */
    long sendHome(Version version, long time) {
        int slot = version.equals(newest.get(version.line)) ? caches.collect(version.line) : -1;
        if (slot < 0) {
            return sendHome(version, buffer, 0, backing.read(version, buffer, time));
        }
        shared.setClean(slot);
        return sendHome(version, shared.words(), slot * Lines.WORDS, time);
    }

    @Override
    public long fill(long line, long[] into, long time) {
        Version version = newest.get(line);
        if (version == null) {
            return memory.fill(line, into, time);
        }
        redirects.increment();
        return backing.read(version, into, time);
    }

    @Override
    public void peek(long line, long[] into) {
        Version version = newest.get(line);
        memory.peek(version == null ? line : version.savedAt, into);
    }

    @Override
    public long writeBack(Cache cache, int slot, long time) {
        Version version = requireNonNull(newest.get(cache.line(slot)));
        if (version.writer.durable) {
            return sendHome(version, cache.words(), slot * Lines.WORDS, time);
        }
        evictions.increment();
        version.evicted = true;
        return save(version, slot, time);
    }

    @Override
    public void releasing(Cache cache, int slot, Cause cause) {
        if (cache.isVersion(slot)) {
            Version older = requireNonNull(requireNonNull(newest.get(cache.line(slot))).older);
            older.keptSlot = Version.NOWHERE;
            older.evicted = true;
            overflow(machine.running(), older, slot);
        }
    }

    @Override
    public boolean isPinned(Cache cache, int slot) {
        Version version = pins ? newest.get(cache.line(slot)) : null;
        return version != null && (cache.isVersion(slot) || !(version.writer.durable || version.evicted));
    }

    /** Moves a committed version out of the way of a store. */
    private void preserve(Core core, Version version) {
        if (keepsVersions) {
            version.keptSlot = caches.keepVersion(core, version.line);
            shared.setMark(version.keptSlot, MARK);
            kept.increment();
        } else {
            version.evicted = true;
            overflow(core, version, caches.collect(version.line));
        }
    }

    private void overflow(Core core, Version version, int slot) {
        overflows.increment();
        core.waitUntil(save(version, slot, core.clock()), Cost.WRITE_QUEUE);
    }

    private long save(Version version, int slot, long time) {
        txDirtyVersions--;
        return backing.save(version, shared.words(), slot * Lines.WORDS, time);
    }

    private long sendHome(Version version, long[] words, int offset, long time) {
        long acceptedAt = memory.write(version.line, words, offset, Lines.ALL_WORDS, time);
        homeDurableAt = Math.max(homeDurableAt, memory.durableAt(version.line));
        Version top = requireNonNull(newest.get(version.line));
        if (top.equals(version)) {
            newest.remove(version.line);
        } else {
            top.older = null;
        }
        forget(version, homeDurableAt);
        return acceptedAt;
    }

    private void forget(Version version, long time) {
        if (version.isSaved()) {
            backing.release(version, time);
        } else {
            txDirtyVersions--;
        }
        dropKept(version);
        version.gone = true;
    }

    private void dropKept(Version version) {
        if (version.keptSlot != Version.NOWHERE) {
            caches.dropVersion(version.keptSlot);
            version.keptSlot = Version.NOWHERE;
        }
    }
}
