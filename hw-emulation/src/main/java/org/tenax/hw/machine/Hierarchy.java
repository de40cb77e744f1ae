package org.tenax.hw.machine;

import org.tenax.hw.config.Settings;
import org.tenax.hw.machine.CacheListener.Cause;

/**
 * Write-back, write-allocate caches under MESI: one or two private levels for each core, and a shared level that holds
 * the directory.
 *
 * <p>Invariants: each level includes those above it. A line that a core holds exclusive or modified is <i>owned</i>,
 * and no other core holds it. A level's copy is stale only if a level above has it modified.
 *
 * <p>Methods that take a time are for background hardware: the time is when the data leaves the shared cache, and no
 * core is stalled. They return when the write is accepted, or 0 if there was nothing to write.
 */
public final class Hierarchy {
    /** The directory has this bit for each line, and one for each core that holds it. */
    private static final long OWNED = 1L << Machine.MAX_CORES;

    /** Without a listener, marks need not be read. */
    static final CacheListener NOBODY = new CacheListener() {};

    private final Machine machine;
    private final Cache shared;
    private final int transferCycles;
    private final int traversalCycles;
    private final int controllerCycles;
    private final Counter transfers;
    private final Counter invalidations;
    private final long[] incoming = new long[Lines.WORDS];
    private final long[] peeked = new long[Lines.WORDS];
    private CacheListener listener = NOBODY;
    private MemoryPort port;
    private long busyFrom;
    private long busyUntil;

    Hierarchy(Machine machine) {
        Settings settings = machine.settings();
        this.machine = machine;
        long l2 = settings.get(MachineKeys.L2.bytes());
        shared = new Cache(machine, MachineKeys.LLC, -1);
        transferCycles = settings.get(MachineKeys.TRANSFER);
        controllerCycles = settings.get(MachineKeys.CONTROLLER_LATENCY);
        traversalCycles = settings.get(MachineKeys.L1.latency())
                + (l2 == 0 ? 0 : settings.get(MachineKeys.L2.latency()))
                + shared.latency;
        transfers = machine.counter("coherence.transfers");
        invalidations = machine.counter("coherence.invalidations");
        port = machine.memory();
    }

    /** Returns the shared cache. */
    public Cache shared() {
        return shared;
    }

    /** Returns the least cycles in which a store can pass through every level. */
    public int traversalCycles() {
        return traversalCycles;
    }

    /** Makes a design hear of its marked lines. */
    public void setListener(CacheListener listener) {
        this.listener = listener;
    }

    /** Puts a design between the shared cache and memory. */
    public void setPort(MemoryPort port) {
        this.port = port;
    }

    /** Keeps the shared cache from answering for a while, as a scan of its tags does. */
    public void occupyShared(long from, long until) {
        busyFrom = from;
        busyUntil = until;
    }

    /** Tells whether the line in a slot of the shared cache is dirty there or in any cache above. */
    public boolean isDirtyAnywhere(int slot) {
        if (shared.isDirty(slot) || !owned(slot)) {
            return shared.isDirty(slot);
        }
        Core owner = owner(slot);
        return isDirtyIn(owner.l1, shared.tag(slot)) || (owner.l2 != null && isDirtyIn(owner.l2, shared.tag(slot)));
    }

    /** Returns the newest value of a word, wherever it is, in no time and without a trace. */
    public long peek(long address) {
        peek(Lines.of(address), peeked);
        return peeked[Lines.word(address)];
    }

    /** Likewise reads a line into the first eight elements of an array. */
    public void peek(long line, long[] into) {
        int slot = shared.find(line);
        if (slot < 0) {
            port.peek(line, into);
            for (Core core : machine.cores) {
                core.combiner.overlay(line, into);
            }
        } else {
            Cache newest = owned(slot) ? owner(slot).highestHolding(line) : shared;
            Lines.copy(newest.words, newest.find(line) * Lines.WORDS, into, 0);
        }
    }

    /** Moves the newest data of a line into the shared cache, and returns its slot there, or -1 if it is not cached. */
    public int collect(long line) {
        int slot = shared.find(line);
        if (slot >= 0 && owned(slot)) {
            recall(slot, sharers(slot), Cause.CLEANED);
        }
        return slot;
    }

    /** Writes a line back if it is dirty anywhere, and leaves it cached. */
    public long writeBack(long line, long time) {
        int slot = collect(line);
        if (slot < 0) {
            drainCombiners(line, time);
            return 0;
        }
        return releaseShared(slot, Cause.CLEANED, time);
    }

    /** Writes a line back if it is dirty anywhere, and removes it from every cache. */
    public long evict(long line, long time) {
        int slot = shared.find(line);
        if (slot < 0) {
            drainCombiners(line, time);
            return 0;
        }
        return evictShared(slot, time);
    }

    /** Empties every cache and combining buffer, and returns when the last write is accepted. */
    public long evictAll(long time) {
        long now = time;
        for (int slot = 0; slot < shared.slots(); slot++) {
            if (shared.tag(slot) != Cache.EMPTY) {
                now = Math.max(now, evictShared(slot, now));
                machine.running().waitUntil(now, Cost.WRITE_QUEUE);
            }
        }
        for (Core core : machine.cores) {
            while (!core.combiner.isEmpty()) {
                core.surrenderCombined(0, now);
            }
        }
        return now;
    }

    /** Removes a line from every cache and loses its dirty data. The listener hears of it as of an eviction. */
    public void discard(long line) {
        drainCombiners(line, machine.running().clock());
        int slot = shared.find(line);
        if (slot >= 0) {
            recall(slot, sharers(slot), Cause.EVICTED);
            shared.clear(slot);
        }
    }

    /** Copies a dirty first-level line to the next level, where {@link #dropFromL1} leaves it in force. */
    public void cleanL1(Core core, int slot) {
        moveDown(core.l1, slot, core.l2 == null ? shared : core.l2);
    }

    /** Removes a line from a first-level cache and loses its dirty data. The listener does not hear of it. */
    public void dropFromL1(Core core, int slot) {
        if (core.l2 == null) {
            leave(core, core.l1.below(slot));
        }
        core.l1.clear(slot);
    }

    /**
     * Keeps the present data of a cached line in another way of its set in the shared cache, and returns that slot.
     * No lookup finds the version, and it is never written back; give it a mark to hear of its eviction.
     *
     * @throws IllegalStateException if the line is not cached, or the shared cache has one way
     */
    public int keepVersion(Core core, long line) {
        int current = collect(line);
        if (current < 0 || shared.ways() == 1) {
            throw new IllegalStateException("Cannot keep a version of line " + line + " in the shared cache.");
        }
        int slot = makeRoomInShared(core, line, current);
        shared.install(slot, line | Cache.VERSION, shared.words, current * Lines.WORDS);
        return slot;
    }

    /** Frees the slot of a version. */
    public void dropVersion(int slot) {
        if (shared.isVersion(slot)) {
            shared.clear(slot);
        }
    }

    /** Serves an access that the first level could not, though it may hold the line, and returns the slot there. */
    int miss(Core core, long line, boolean forWriting, boolean held) {
        core.l1.misses.value++;
        Cache l2 = core.l2;
        if (l2 == null) {
            int slot = request(core, line, forWriting);
            return fill(core, core.l1, held, shared, slot, owned(slot));
        }
        core.spend(l2.latency, Cost.CACHE);
        int slot = l2.find(line);
        if (slot >= 0 && !(forWriting && l2.state(slot) == Cache.SHARED)) {
            l2.hit(slot);
        } else {
            l2.misses.value++;
            int sharedSlot = request(core, line, forWriting);
            slot = fill(core, l2, slot >= 0, shared, sharedSlot, owned(sharedSlot));
        }
        return fill(core, core.l1, held, l2, slot, l2.state(slot) != Cache.SHARED);
    }

    long countDirtyLines() {
        long count = 0;
        for (int slot = 0; slot < shared.slots(); slot++) {
            count += isDirtyAnywhere(slot) ? 1 : 0;
        }
        return count;
    }

    private int request(Core core, long line, boolean forWriting) {
        if (core.clock() < busyUntil && core.clock() >= busyFrom) {
            core.waitUntil(busyUntil, Cost.SCAN);
        }
        core.spend(shared.latency, Cost.CACHE);
        long self = 1L << core.id();
        int slot = shared.find(line);
        shared.prefetch(slot < 0 ? shared.oldest(line) : slot);
        if (slot < 0) {
            shared.misses.value++;
            drainCombiners(line, core.clock());
            core.waitUntil(port.fill(line, incoming, core.clock()), Cost.MEMORY);
            slot = makeRoomInShared(core, line, -1);
            shared.install(slot, line, incoming, 0);
        } else {
            shared.hit(slot);
            long others = sharers(slot) & ~self;
            if (others != 0 && (forWriting || owned(slot))) {
                transfers.value++;
                invalidations.value += forWriting ? Long.bitCount(others) : 0;
                core.spend(transferCycles, Cost.CACHE);
                recall(slot, others, forWriting ? Cause.INVALIDATED : Cause.SHARED);
            }
        }
        shared.setLink(slot, (sharers(slot) & ~self) == 0 ? self | OWNED : sharers(slot) | self);
        return slot;
    }

    private int makeRoomInShared(Core core, long line, int spared) {
        int slot = shared.victim(line, spared, listener);
        if (shared.tag(slot) != Cache.EMPTY) {
            core.waitUntil(evictShared(slot, core.clock()) - controllerCycles, Cost.WRITE_QUEUE);
        }
        return slot;
    }

    private int fill(Core core, Cache cache, boolean held, Cache from, int fromSlot, boolean writable) {
        long line = from.tag(fromSlot);
        int slot = held ? cache.find(line) : -1;
        if (slot >= 0) {
            cache.touch(slot);
        } else {
            slot = cache.victim(line, -1, listener);
            if (cache.tag(slot) != Cache.EMPTY) {
                evictPrivate(core, cache, slot, from);
            }
            cache.install(slot, line, from.words, fromSlot * Lines.WORDS);
            cache.setLink(slot, fromSlot);
            if (!NOBODY.equals(listener) && from.marks[fromSlot] != 0) {
                listener.movedUp(from, fromSlot, cache, slot);
            }
        }
        cache.setState(slot, writable ? Cache.EXCLUSIVE : Cache.SHARED);
        return slot;
    }

    private void evictPrivate(Core core, Cache cache, int slot, Cache next) {
        int below = cache.below(slot);
        if (cache.equals(core.l2)) {
            recall(below, 1L << core.id(), Cause.EVICTED);
        } else {
            release(cache, slot, next, Cause.EVICTED);
            if (core.l2 == null) {
                leave(core, below);
            }
        }
    }

    private long evictShared(int slot, long time) {
        recall(slot, sharers(slot), Cause.EVICTED);
        long acceptedAt = releaseShared(slot, Cause.EVICTED, time);
        shared.clear(slot);
        return acceptedAt;
    }

    private long releaseShared(int slot, Cause cause, long time) {
        if (!NOBODY.equals(listener) && shared.marks[slot] != 0) {
            listener.releasing(shared, slot, cause);
        }
        if (!shared.isDirty(slot)) {
            return 0;
        }
        long acceptedAt = port.writeBack(shared, slot, time);
        shared.setClean(slot);
        return acceptedAt;
    }

    /** Makes the private caches of some cores give up a line, top down. */
    private void recall(int sharedSlot, long cores, Cause cause) {
        long line = shared.tag(sharedSlot);
        for (long left = cores; left != 0; left &= left - 1) {
            Core core = machine.cores[Long.numberOfTrailingZeros(left)];
            Cache l2 = core.l2;
            release(core.l1, core.l1.find(line), l2 == null ? shared : l2, cause);
            if (l2 != null) {
                release(l2, l2.find(line), shared, cause);
            }
            if (cause == Cause.EVICTED || cause == Cause.INVALIDATED) {
                leave(core, sharedSlot);
            }
        }
    }

    private void release(Cache cache, int slot, Cache next, Cause cause) {
        if (slot < 0) {
            return;
        }
        if (cache.marks[slot] != 0) {
            listener.releasing(cache, slot, cause);
            if (cache.tag(slot) == Cache.EMPTY) {
                return;
            }
        }
        moveDown(cache, slot, next);
        if (cause == Cause.SHARED) {
            cache.setState(slot, Cache.SHARED);
        } else if (cause != Cause.CLEANED) {
            cache.clear(slot);
        }
    }

    private void moveDown(Cache cache, int slot, Cache next) {
        if (cache.isDirty(slot)) {
            int to = cache.below(slot);
            Lines.copy(cache.words, slot * Lines.WORDS, next.words, to * Lines.WORDS);
            next.setState(to, Cache.MODIFIED);
            cache.setClean(slot);
            if (cache.marks[slot] != 0) {
                listener.movedDown(cache, slot, next, to);
            }
        }
    }

    private Core owner(int sharedSlot) {
        return machine.cores[Long.numberOfTrailingZeros(sharers(sharedSlot))];
    }

    private void leave(Core core, int sharedSlot) {
        shared.setLink(sharedSlot, sharers(sharedSlot) & ~(1L << core.id()));
    }

    private long sharers(int sharedSlot) {
        return shared.link(sharedSlot) & ~OWNED;
    }

    private boolean owned(int sharedSlot) {
        return (shared.link(sharedSlot) & OWNED) != 0;
    }

    private void drainCombiners(long line, long time) {
        for (Core core : machine.cores) {
            int buffer = core.combiner.find(line);
            if (buffer >= 0) {
                core.surrenderCombined(buffer, time);
            }
        }
    }

    private static boolean isDirtyIn(Cache cache, long line) {
        int slot = cache.find(line);
        return slot >= 0 && cache.isDirty(slot);
    }
}
