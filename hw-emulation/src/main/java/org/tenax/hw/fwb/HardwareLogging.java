package org.tenax.hw.fwb;

import org.tenax.hw.design.Design;
import org.tenax.hw.design.ForceWriteBack;
import org.tenax.hw.design.Platform;
import org.tenax.hw.design.TornBitLog;
import org.tenax.hw.design.UndoList;
import org.tenax.hw.machine.Cache;
import org.tenax.hw.machine.Core;
import org.tenax.hw.machine.Cost;
import org.tenax.hw.machine.Counter;
import org.tenax.hw.machine.Lines;
import org.tenax.hw.machine.Machine;
import org.tenax.hw.machine.MemoryPort;

/**
 * HWL: each store becomes a record, with the old value from its cache line and the new one from the store itself. Data
 * may reach NVM before its commit (steal) and need not at its commit (no force), so a transaction has no barrier.
 *
 * <p>Invariants: a line goes to NVM only behind the records of its stores, and the log's head passes a record only when
 * its transaction has ended and its line has gone to NVM. The unsafe baselines keep the first but not the second.
 *
 * <p>A line's mark in the shared cache is the position after its last record, above the scan's flag.
 */
final class HardwareLogging implements Design, MemoryPort {
    /** What makes committed data go to NVM. */
    enum Force {
        SCAN,
        AFTER_COMMIT,
        NEVER
    }

    private static final class Transaction {
        final UndoList stores = new UndoList();
        long firstPosition;
        int id;
    }

    private final Platform platform;
    private final Machine machine;
    private final Cache shared;
    private final int kind;
    private final Force force;
    private final TornBitLog log;
    private final ForceWriteBack scan;
    private final Counter records;
    private final Counter fullStalls;
    private final Transaction[] transactions = new Transaction[Machine.MAX_CORES];

    /** The cores whose open transaction has a record. */
    private long writers;

    private long dataDurableAt;

    HardwareLogging(Platform platform, int kind, Force force) {
        this(platform, kind, force, platform.machine().settings().get(FwbProvider.BUFFER_ENTRIES));
    }

    HardwareLogging(Platform platform, int kind, Force force, int bufferEntries) {
        this.platform = platform;
        this.kind = kind;
        this.force = force;
        machine = platform.machine();
        shared = machine.caches().shared();
        log = new TornBitLog(platform, bufferEntries);
        scan = new ForceWriteBack(machine, log, this::truncate);
        records = machine.counter("log.records");
        fullStalls = machine.counter("log.fullStalls");
        for (int core = 0; core < transactions.length; core++) {
            transactions[core] = new Transaction();
        }
        machine.caches().setPort(this);
    }

    @Override
    public void store(Core core, long address, long value) {
        if (log.free() < needed()) {
            makeRoom(core);
        }
        Transaction transaction = transactions[core.id()];
        if (transaction.stores.size() == 0) {
            transaction.firstPosition = log.tail();
            writers |= 1L << core.id();
            if (force == Force.SCAN) {
                scan.keepRunning(core.clock());
            }
        }
        int slot = core.fetch(address, true);
        long old = core.l1().word(slot, address);
        Records.appendStore(log, core, Records.header(kind, core.id(), transaction.id), address, old, value);
        records.increment();
        transaction.stores.add(address, old);
        core.storeAt(slot, address, value);
        int sharedSlot = core.sharedSlot(slot);
        shared.setMark(sharedSlot, log.tail() << 1 | (shared.mark(sharedSlot) & ForceWriteBack.FLAG));
    }

    @Override
    public void commit(Core core) {
        Transaction transaction = transactions[core.id()];
        if (transaction.stores.size() > 0) {
            appendEnd(core, Records.COMMIT);
            if (force == Force.AFTER_COMMIT) {
                transaction.stores.writeBack(core);
            }
            end(core);
        }
    }

    @Override
    public void abort(Core core) {
        Transaction transaction = transactions[core.id()];
        if (transaction.stores.size() > 0) {
            log.chargeReadBack(core, transaction.firstPosition);
            transaction.stores.restore(core);
            transaction.stores.writeBack(core);
            // The old values must be durable before the record that tells recovery to skip this transaction.
            core.fence();
            appendEnd(core, Records.ABORT);
            end(core);
        }
    }

    @Override
    public void flush(Core core) {
        core.awaitDurable(log.drain(core.clock()));
    }

    @Override
    public void checkpoint(Core core) {
        flush(core);
        machine.caches().evictAll(core.clock());
        truncate(log.tail(), core.clock());
        core.awaitDurable(machine.memory().durableAt(Platform.LOG));
    }

    @Override
    public long logUsedBytes() {
        return 8 * (log.tail() - log.head());
    }

    @Override
    public boolean isCrashSafe() {
        return force != Force.NEVER
                && machine.settings().get(FwbProvider.BUFFER_ENTRIES)
                        <= machine.caches().traversalCycles();
    }

    @Override
    public long fill(long line, long[] into, long time) {
        return machine.memory().fill(line, into, time);
    }

    @Override
    public void peek(long line, long[] into) {
        machine.memory().peek(line, into);
    }

    @Override
    public long writeBack(Cache cache, int slot, long time) {
        long line = cache.line(slot);
        long ordered = log.orderAfter(cache.mark(slot) >>> 1, time);
        cache.setMark(slot, 0);
        long acceptedAt =
                machine.memory().writeInOrder(line, cache.words(), slot * Lines.WORDS, Lines.ALL_WORDS, ordered);
        dataDurableAt = Math.max(dataDurableAt, machine.memory().durableAt(line));
        return acceptedAt;
    }

    private void appendEnd(Core core, int endKind) {
        log.append(core, Records.header(endKind, core.id(), transactions[core.id()].id++));
        log.endRecord(core);
    }

    private void end(Core core) {
        transactions[core.id()].stores.clear();
        writers &= ~(1L << core.id());
        if (force != Force.SCAN && oldestOpen() - log.head() > log.capacity() / 2) {
            truncate(log.tail(), core.clock());
        }
    }

    private void makeRoom(Core core) {
        fullStalls.increment();
        while (log.free() < needed()) {
            if (log.tail() - oldestOpen() + needed() > log.capacity() * 3 / 4) {
                log.grow(core);
            } else if (force == Force.SCAN) {
                platform.stall(core, scan.hurry(core.clock()), Cost.LOG);
            } else {
                truncate(log.tail(), core.clock());
            }
        }
    }

    /** Returns the room that a store needs: every open transaction keeps a word for its end record. */
    private long needed() {
        return Records.words(kind) + 1L + Long.bitCount(writers);
    }

    /** Frees the log up to a position whose data has all been sent, or up to the oldest open transaction. */
    private void truncate(long position, long time) {
        log.truncate(Math.min(position, oldestOpen()), Math.max(time, dataDurableAt));
    }

    private long oldestOpen() {
        long oldest = log.tail();
        for (long left = writers; left != 0; left &= left - 1) {
            oldest = Math.min(oldest, transactions[Long.numberOfTrailingZeros(left)].firstPosition);
        }
        return oldest;
    }
}
