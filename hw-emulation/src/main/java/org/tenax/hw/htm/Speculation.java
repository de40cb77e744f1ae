package org.tenax.hw.htm;

import org.agrona.collections.IntArrayList;
import org.agrona.collections.LongArrayList;
import org.jspecify.annotations.Nullable;
import org.tenax.hw.design.Platform;
import org.tenax.hw.machine.Cache;
import org.tenax.hw.machine.CacheListener.Cause;
import org.tenax.hw.machine.Core;
import org.tenax.hw.machine.Cost;
import org.tenax.hw.machine.Machine;
import org.tenax.hw.machine.MemoryController;

/**
 * One core's fast path. The read and write sets are marks in its first-level cache; the level below keeps the committed
 * data of every written line. Losing a marked line aborts, so the requester wins each conflict.
 *
 * <p>ccHTM sends a redo entry past the caches with each store, and commits with four fences: after the entries, the
 * tail, the data and the truncation. Only then are the lines released. A commit cannot be aborted, so a core that wants
 * one of its lines meanwhile waits.
 *
 * <pre>
 * mark   bit 0 read | bit 1 written | bit 2 written by the last commit | bits 3-63 when that commit ended
 * </pre>
 */
final class Speculation {
    /** How the fast path survives a crash. */
    enum Logging {
        NONE,
        REDO,
        /** Persistent caches: releasing the lines is atomic and free. A file needs a log for that, which is untimed. */
        BATTERY
    }

    enum Abort {
        CONFLICT,
        LOCK,
        CAPACITY,
        LOG_SPACE
    }

    private static final long READ = 1;
    private static final long WRITTEN = 2;
    private static final long COMMITTED_WRITE = 4;
    private static final int TIME_SHIFT = 3;

    /** Set in the address of a store in the {@link #history}. */
    static final long STORE = 1;

    /** Address and value of every access so far. */
    final LongArrayList history = new LongArrayList();

    private final Platform platform;
    private final Machine machine;
    private final Core core;
    private final Cache l1;
    private final Logging logging;
    private final ThreadLog log;
    private final long logWords;
    private final int overheadCycles;
    private final IntArrayList slots = new IntArrayList();
    private long tail;
    private long lastCommitCycles;
    private @Nullable Abort aborted;

    Speculation(Platform platform, Core core, Logging logging) {
        this.platform = platform;
        this.core = core;
        this.logging = logging;
        machine = platform.machine();
        l1 = core.l1();
        log = new ThreadLog(platform, core.id());
        logWords = machine.settings().get(HtmProvider.LOG_SIZE) / 8;
        overheadCycles = machine.settings().get(HtmProvider.OVERHEAD);
    }

    /** Returns why the transaction has been aborted, if it has. What an access returned is then void. */
    @Nullable
    Abort aborted() {
        return aborted;
    }

    void begin() {
        aborted = null;
        tail = 0;
        history.clear();
        core.spend(overheadCycles, Cost.LOCK);
        track(core.fetch(ThreadLog.LOCK, false), READ);
    }

    long load(long address) {
        int slot = core.fetch(address, false);
        if (aborted != null) {
            return 0;
        }
        track(slot, READ);
        long value = l1.word(slot, address);
        history.addLong(address);
        history.addLong(value);
        return value;
    }

    void store(long address, long value) {
        int slot = core.fetch(address, true);
        if (aborted == null && logging == Logging.REDO && tail + 2 > logWords) {
            abort(Abort.LOG_SPACE);
        }
        if (aborted != null) {
            return;
        }
        if (logging != Logging.NONE) {
            append(address, value);
        }
        if ((l1.mark(slot) & WRITTEN) == 0) {
            machine.caches().cleanL1(core, slot);
            track(slot, WRITTEN);
        }
        l1.write(slot, address, value);
        history.addLong(address | STORE);
        history.addLong(value);
    }

    void commit() {
        long start = core.clock();
        if (logging == Logging.REDO && tail > 0) {
            commitLog();
        } else {
            releaseToPersistentCaches();
        }
        lastCommitCycles = core.clock() - start;
        for (int i = 0; i < slots.size(); i++) {
            int slot = slots.getInt(i);
            l1.setMark(slot, core.clock() << TIME_SHIFT | ((l1.mark(slot) & WRITTEN) == 0 ? 0 : COMMITTED_WRITE));
        }
        slots.clear();
    }

    /** Drops the written lines. Log entries need nothing: they count only once the tail says so. */
    void discard() {
        for (int i = 0; i < slots.size(); i++) {
            int slot = slots.getInt(i);
            if ((l1.mark(slot) & WRITTEN) != 0) {
                machine.caches().dropFromL1(core, slot);
            }
            l1.setMark(slot, 0);
        }
        slots.clear();
    }

    /** Hears that the first-level cache gives up a marked line. */
    void releasing(int slot, Cause cause) {
        long mark = l1.mark(slot);
        if (cause == Cause.EVICTED) {
            if ((mark & (READ | WRITTEN)) != 0) {
                abort(Abort.CAPACITY);
            }
        } else if (cause == Cause.INVALIDATED || (cause == Cause.SHARED && (mark & (WRITTEN | COMMITTED_WRITE)) != 0)) {
            Core requester = machine.running();
            long cyclesLeft = (mark >>> TIME_SHIFT) - requester.clock();
            if (cyclesLeft > 0) {
                platform.contended();
                requester.spend(cyclesLeft <= lastCommitCycles ? cyclesLeft : 0, Cost.LOCK);
            }
            if ((mark & (cause == Cause.SHARED ? WRITTEN : READ | WRITTEN)) != 0) {
                platform.contended();
                abort(l1.line(slot) == ThreadLog.LOCK ? Abort.LOCK : Abort.CONFLICT);
            }
        }
    }

    private void abort(Abort cause) {
        aborted = cause;
        discard();
    }

    private void track(int slot, long bit) {
        long mark = l1.mark(slot);
        if ((mark & (READ | WRITTEN)) == 0) {
            slots.addInt(slot);
        }
        l1.setMark(slot, mark | bit);
    }

    private void append(long address, long value) {
        long entry = log.address(tail);
        if (logging == Logging.REDO) {
            core.storeNonTemporal(entry, address);
            core.storeNonTemporal(entry + 8, value);
        } else {
            machine.memory().persist(entry, address);
            machine.memory().persist(entry + 8, value);
        }
        tail += 2;
    }

    private void commitLog() {
        // The entries must be durable before the tail that commits them.
        core.fence();
        core.storeNonTemporal(ThreadLog.tail(core.id()), tail);
        // The tail must be durable before any data.
        core.fence();
        for (int i = 0; i < slots.size(); i++) {
            if ((l1.mark(slots.getInt(i)) & WRITTEN) != 0) {
                core.writeBack(l1.line(slots.getInt(i)));
            }
        }
        // The data must be durable before the log is truncated.
        core.fence();
        core.storeNonTemporal(ThreadLog.tail(core.id()), 0);
        // The truncation must be durable before another transaction can write these lines, or the log.
        core.fence();
    }

    private void releaseToPersistentCaches() {
        MemoryController memory = machine.memory();
        if (tail > 0) {
            memory.persist(ThreadLog.tail(core.id()), tail);
        }
        for (int at = 0; at < history.size(); at += 2) {
            if ((history.getLong(at) & STORE) != 0) {
                memory.storedInCache(history.getLong(at) - STORE, history.getLong(at + 1));
            }
        }
        if (tail > 0) {
            memory.persist(ThreadLog.tail(core.id()), 0);
        }
    }
}
