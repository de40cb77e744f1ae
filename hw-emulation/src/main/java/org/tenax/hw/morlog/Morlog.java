package org.tenax.hw.morlog;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.tenax.hw.design.Design;
import org.tenax.hw.design.ForceWriteBack;
import org.tenax.hw.design.Platform;
import org.tenax.hw.design.UndoList;
import org.tenax.hw.encoding.Encoding;
import org.tenax.hw.encoding.SlotCodec;
import org.tenax.hw.machine.Cache;
import org.tenax.hw.machine.CacheListener;
import org.tenax.hw.machine.Core;
import org.tenax.hw.machine.Cost;
import org.tenax.hw.machine.Counter;
import org.tenax.hw.machine.Lines;
import org.tenax.hw.machine.Machine;
import org.tenax.hw.machine.MemoryPort;
import org.tenax.hw.morlog.WordStates.State;
import org.tenax.hw.redu.WriteAheadPort;

/**
 * Morphable logging: the first store to a word makes a pair, which is logged eagerly; later ones stay in the cache, and
 * only the last becomes a redo entry, lazily. Without morphing every store makes a pair, which is the baseline.
 *
 * <p>Invariants: a line goes home only behind its pairs. The head passes an entry only when the scan has sent its line
 * home and its transaction is settled.
 */
final class Morlog implements Design, MemoryPort, CacheListener {
    /**
     * One of the paper's designs.
     *
     * @param entries the size of the undo+redo buffer
     * @param stayCycles how long an entry stays in it
     * @param waits whether a commit waits until it is persisted and durable
     */
    record Variant(boolean morphs, boolean waits, Encoding encoding, int entries, int stayCycles) {
        boolean dropsSilent() {
            return encoding == Encoding.SLDE;
        }
    }

    /** One store promises at most its own entry and the end of its transaction. */
    private static final int STORE_ENTRIES = 2;

    private final Platform platform;
    private final Machine machine;
    private final Variant variant;
    private final long nonTemporalBytes;
    private final EncodedLog log;
    private final UndoRedoBuffer eager;
    private final RedoBuffer lazy;
    private final WriteAheadPort port;
    private final Staging staging;
    private final ForceWriteBack scan;
    private final Counter silent;
    private final Counter absorbed;
    private final Counter storedBytes;
    private final Counter cleanBytes;
    private final Counter fullStalls;
    private final @Nullable WordStates[] states = new WordStates[Machine.MAX_CORES];
    private final UndoList[] stores = new UndoList[Machine.MAX_CORES];

    /** Null for a core whose transaction has changed nothing. */
    private final @Nullable MorlogTransaction[] open = new MorlogTransaction[Machine.MAX_CORES];

    Morlog(Platform platform, Variant variant) {
        this.platform = platform;
        this.variant = variant;
        machine = platform.machine();
        nonTemporalBytes = variant.morphs ? machine.settings().get(MorlogProvider.NON_TEMPORAL) : 0;
        log = new EncodedLog(platform, variant.encoding);
        lazy = new RedoBuffer(machine, log);
        eager = new UndoRedoBuffer(machine, log, variant, this::pairLeft);
        port = new WriteAheadPort(machine, log.packed, eager::release);
        staging = new Staging(machine, port);
        scan = new ForceWriteBack(machine, log.packed, this::truncate);
        silent = machine.counter("log.silentStores");
        storedBytes = machine.counter("morlog.storedBytes");
        cleanBytes = machine.counter("morlog.cleanBytes");
        absorbed = machine.counter("morlog.storesKeptInL1");
        fullStalls = machine.counter("log.fullStalls");
        Arrays.setAll(stores, core -> new UndoList());
        machine.caches().setPort(this);
        machine.caches().setListener(this);
    }

    @Override
    public void store(Core core, long address, long value) {
        makeRoom(core);
        if (staging.holds(Lines.of(address))) {
            // The cache could supply only an uncommitted value as the old one.
            storeNonTemporal(core, address, value, false);
            return;
        }
        int slot = core.fetch(address, true);
        long old = core.l1().word(slot, address);
        storedBytes.add(Long.BYTES);
        cleanBytes.add(Long.BYTES - Integer.bitCount(SlotCodec.dirtyBytes(old, value)));
        if (old == value && variant.dropsSilent()) {
            silent.increment();
        } else {
            logStore(core, transaction(core), slot, address, value);
            stores[core.id()].add(address, old);
        }
        core.storeAt(slot, address, value);
        port.stored(core, slot);
    }

    @Override
    public void storeCopied(Core core, long address, long value, int copyBytes) {
        if (nonTemporalBytes > 0 && copyBytes >= nonTemporalBytes) {
            makeRoom(core);
            storeNonTemporal(core, address, value, true);
        } else {
            store(core, address, value);
        }
    }

    @Override
    public void commit(Core core) {
        MorlogTransaction transaction = open[core.id()];
        if (transaction == null) {
            return;
        }
        if (variant.waits) {
            states(core.id()).pay(transaction, eager.drain(core));
        }
        end(core, transaction, Kind.COMMIT);
        if (variant.waits || staging.holdsAny(core)) {
            flush(core);
        }
        if (staging.holdsAny(core)) {
            staging.sendHome(core);
        }
    }

    @Override
    public void abort(Core core) {
        MorlogTransaction transaction = open[core.id()];
        if (transaction != null) {
            core.waitUntil(eager.drain(core), Cost.LOG);
            states(core.id()).drop(transaction);
            staging.drop(core);
            core.waitUntil(log.packed.readBack(transaction.firstPosition, core.clock()), Cost.MEMORY);
            stores[core.id()].restore(core);
            stores[core.id()].writeBack(core);
            // The old values must be durable before the entry that tells recovery to skip this transaction.
            core.fence();
            end(core, transaction, Kind.ABORT);
        }
    }

    @Override
    public void flush(Core core) {
        long time = eager.drain(core);
        for (MorlogTransaction transaction : log.unpersisted()) {
            states(transaction.core).pay(transaction, time);
        }
        core.awaitDurable(log.packed.drain(time));
    }

    @Override
    public void checkpoint(Core core) {
        flush(core);
        machine.caches().evictAll(core.clock());
        log.packed.empty(core, port.dataDurableAt());
    }

    @Override
    public long logUsedBytes() {
        return log.packed.usedBytes();
    }

    @Override
    public boolean isCrashSafe() {
        return variant.stayCycles <= machine.caches().traversalCycles();
    }

    @Override
    public void releasing(Cache cache, int slot, Cause cause) {
        if (cache.core() >= 0) {
            states(cache.core()).release(slot, machine.running().clock());
        }
    }

    @Override
    public long fill(long line, long[] into, long time) {
        return staging.peek(line, into) ? machine.dram().read(line, time) : port.fill(line, into, time);
    }

    @Override
    public void peek(long line, long[] into) {
        if (!staging.peek(line, into)) {
            port.peek(line, into);
        }
    }

    @Override
    public long writeBack(Cache shared, int slot, long time) {
        long acceptedAt = port.writeBack(shared, slot, time);
        lazy.wentHome(shared.line(slot), time);
        return acceptedAt;
    }

    private void logStore(Core core, MorlogTransaction transaction, int slot, long address, long value) {
        long old = core.l1().word(slot, address);
        WordStates words = states(core.id());
        if (variant.morphs) {
            words.claim(slot, transaction, core.clock());
        }
        if (!eager.coalesce(core, transaction, address, value)) {
            State state = words.state(slot, address);
            if (state == State.URLOG || state == State.ULOG) {
                words.storedAgain(transaction, slot, address, SlotCodec.dirtyBytes(old, value));
                absorbed.increment();
                return;
            }
            eager.addPair(core, transaction, address, old, value, lazy.supersede(transaction, address));
        }
        if (variant.morphs) {
            words.pairBuffered(slot, address);
        }
    }

    private void storeNonTemporal(Core core, long address, long value, boolean combined) {
        MorlogTransaction transaction = transaction(core);
        staging.store(core, address, value, combined);
        eager.addRedo(core, transaction, address, value);
    }

    private MorlogTransaction transaction(Core core) {
        MorlogTransaction transaction = open[core.id()];
        if (transaction == null) {
            transaction = log.open(core.id());
            open[core.id()] = transaction;
        }
        scan.keepRunning(core.clock());
        return transaction;
    }

    private void end(Core core, MorlogTransaction transaction, Kind kind) {
        eager.addEnd(core, transaction, kind);
        open[core.id()] = null;
        stores[core.id()].clear();
    }

    WordStates states(int core) {
        WordStates words = states[core];
        if (words == null) {
            words = new WordStates(machine.core(core).l1(), log, lazy);
            states[core] = words;
        }
        return words;
    }

    private void pairLeft(MorlogTransaction transaction, long address, boolean logged) {
        states(transaction.core).pairLeft(transaction, address, logged);
        if (logged) {
            port.logged(Lines.of(address));
        }
    }

    private void makeRoom(Core core) {
        fullStalls.add(isFull() ? 1 : 0);
        while (isFull()) {
            // The scans will persist and free every transaction that has ended, so only open ones call for more room.
            log.packed.growToHold(core, log.packed.tail() - oldestOpen() + log.promised() + STORE_ENTRIES);
            if (isFull()) {
                platform.stall(core, scan.hurry(core.clock()), Cost.LOG);
            }
        }
        if (open[core.id()] == null && !log.hasFreeId()) {
            flush(core);
        }
    }

    private boolean isFull() {
        return log.packed.free() < log.promised() + STORE_ENTRIES;
    }

    private long oldestOpen() {
        long oldest = log.packed.tail();
        for (int core = 0; core < machine.coreCount(); core++) {
            MorlogTransaction transaction = open[core];
            oldest = transaction == null ? oldest : Math.min(oldest, transaction.firstPosition);
        }
        return oldest;
    }

    private void truncate(long position, long time) {
        log.packed.truncate(Math.min(position, log.neededFrom()), Math.max(time, port.dataDurableAt()));
    }
}
