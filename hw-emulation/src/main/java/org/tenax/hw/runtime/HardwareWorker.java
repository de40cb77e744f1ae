package org.tenax.hw.runtime;

import org.agrona.collections.LongArrayList;
import org.jspecify.annotations.Nullable;
import org.tenax.core.engine.Worker;
import org.tenax.core.host.Waiter;
import org.tenax.core.medium.Words;
import org.tenax.hw.config.Key;
import org.tenax.hw.design.Design;
import org.tenax.hw.machine.Core;
import org.tenax.hw.machine.Cost;
import org.tenax.hw.machine.Lines;

/** Passes transactions to a design, one operation at a time: it takes turns, charges instructions and locks lines. */
final class HardwareWorker implements Worker, WordMemory {
    static final Key<Integer> BACK_OFF = Key.integer(
            "core.backOffCycles", 32, 0, 1 << 20, "A retry waits a random time up to this, doubled for each loss.");

    private static final int MOST_DOUBLINGS = 8;

    /** What a turn at the machine does. These are constants rather than lambdas, which would allocate. */
    private static final int LOAD = 0;

    private static final int STORE = 1;
    private static final int LOCK_SHARED = 2;
    private static final int LOCK_EXCLUSIVE = 3;
    private static final int COMMIT = 4;

    private final HardwareEngine engine;
    private final Waiter waiter;
    private final Rig rig;
    private final Scheduler scheduler;
    private final Design design;
    private final @Nullable LineLocks locks;
    private final long backOffCycles;
    private final OwedZeros owed = new OwedZeros();

    /** Addresses and old values of a transaction that goes past the machine. */
    private final LongArrayList bypassUndo = new LongArrayList();

    /** Null while no transaction is on the machine. */
    private @Nullable Core held;

    private boolean stored;
    private int losses;
    private long begunAt;
    private long age;

    HardwareWorker(HardwareEngine engine, Waiter waiter) {
        this.waiter = waiter;
        this.engine = engine;
        rig = engine.rig;
        scheduler = rig.scheduler;
        design = engine.design;
        locks = engine.locks;
        backOffCycles = rig.machine.settings().get(BACK_OFF);
    }

    /** Counts losses itself, so that a program's own loop around {@code Heap.begin} ends too. */
    @Override
    public void begin(boolean readOnly, int attempt) {
        engine.checkReadable();
        scheduler.checkCaller();
        if (rig.bypassed()) {
            return;
        }
        losses = attempt == ONLY_ATTEMPT ? losses : attempt;
        Core core = scheduler.takeCore(waiter);
        try {
            scheduler.enter(core);
            start(core);
            held = core;
        } catch (RuntimeException e) {
            scheduler.ended(core);
            throw engine.failed(e);
        } catch (Error e) {
            engine.storage.cutOffBy = e;
            scheduler.ended(core);
            throw engine.stop(e);
        } finally {
            scheduler.exit();
        }
    }

    @Override
    public long load(long offset) {
        return held == null ? engine.storage.load(offset) : turn(held, LOAD, offset, 0, 0);
    }

    @Override
    public void read(long offset, byte[] into, int position, int length) {
        lockAtOnce(LOCK_SHARED, offset, length);
        WordMemory.super.read(offset, into, position, length);
    }

    @Override
    public void store(long offset, long word) {
        store(offset, word, 0);
    }

    @Override
    public void write(long offset, byte[] from, int position, int length) {
        lockAtOnce(LOCK_EXCLUSIVE, offset, length);
        for (int done = 0; done < length; done += Words.WORD) {
            long line = Lines.of(offset + done);
            boolean whole = line >= offset && line + Lines.BYTES <= offset + length;
            store(offset + done, Words.get(from, position + done), whole ? length : 0);
        }
    }

    /** Hardware logs every store, so only words that are not zero get one. A large new block is searched for free. */
    @Override
    public void clear(long offset, long length, boolean fresh) {
        if (held != null && length <= LARGE_RANGE) {
            owed.add(offset, length);
        } else if (held == null || !fresh) {
            for (long at = offset; at < offset + length; at += Words.WORD) {
                zero(at);
            }
        } else if (design.isolates() && engine.isFreeRunning()) {
            // A transaction that has lost unawares may see the zeros of another that has the block for now. The load
            // tells it, and no other core runs between that and the search.
            scheduler.hold();
            try {
                load(offset);
                searchAndZero(offset, length);
            } finally {
                scheduler.exit();
            }
        } else {
            searchAndZero(offset, length);
        }
    }

    @Override
    public void commit() {
        bypassUndo.clear();
        Core core = held;
        if (core != null) {
            owed.drain(this::zero);
            turn(core, COMMIT, 0, 0, 0);
        }
    }

    @Override
    public void rollBack() {
        for (int at = bypassUndo.size() - 2; at >= 0; at -= 2) {
            engine.storage.store(bypassUndo.getLong(at), bypassUndo.getLong(at + 1));
        }
        bypassUndo.clear();
        Core core = held;
        if (core == null) {
            return;
        }
        owed.drain(word -> {});
        try {
            scheduler.enter(core);
            scheduler.awaitRivals();
            core.issue();
            design.abort(core);
            String cause = engine.lostTo[core.id()];
            losses = cause == null ? 0 : losses + 1;
            rig.aborted(core, cause == null ? "explicit" : cause, begunAt);
        } catch (RuntimeException | Error e) {
            engine.storage.cutOffBy = e;
            engine.stop(e);
        } finally {
            end(core);
            scheduler.exit();
        }
    }

    private void searchAndZero(long offset, long length) {
        for (long at = offset; at < offset + length; at += Words.WORD) {
            if (Lines.word(at) == 0 && rig.isZero(at)) {
                at += Lines.BYTES - Words.WORD;
            } else if (rig.peek.load(at) != 0) {
                store(at, 0);
            }
        }
    }

    private void zero(long offset) {
        if (load(offset) != 0) {
            store(offset, 0);
        }
    }

    private void store(long offset, long word, int copyBytes) {
        if (held != null) {
            turn(held, STORE, offset, word, copyBytes);
        } else {
            bypassUndo.addLong(offset);
            bypassUndo.addLong(engine.storage.load(offset));
            engine.storage.store(offset, word);
        }
    }

    /** Software locks a range before it copies it. */
    private void lockAtOnce(int operation, long offset, int length) {
        if (locks != null && held != null && offset + length > Lines.of(offset) + Lines.BYTES) {
            turn(held, operation, offset, 0, length);
        }
    }

    /** Runs one operation of the open transaction on the machine, and returns the word if it is a load. */
    private long turn(Core core, int operation, long offset, long word, int length) {
        try {
            scheduler.enter(core);
            engine.checkReadable();
            switch (operation) {
                case LOAD -> {
                    issueAccess(core, offset, false);
                    long loaded = design.load(core, offset);
                    return owed.contains(offset) ? 0 : loaded;
                }
                case STORE -> storeOn(core, offset, word, length);
                case COMMIT -> commitOn(core);
                default -> {
                    for (long line = Lines.of(offset); line < offset + length; line += Lines.BYTES) {
                        lock(core, line, operation == LOCK_EXCLUSIVE);
                    }
                }
            }
            return 0;
        } catch (RuntimeException e) {
            throw engine.failed(e);
        } catch (Error e) {
            engine.storage.cutOffBy = e;
            throw e;
        } finally {
            scheduler.exit();
        }
    }

    private void start(Core core) {
        if (losses > 0) {
            core.spend(rig.random.nextLong(1 + (backOffCycles << Math.min(losses - 1, MOST_DOUBLINGS))), Cost.LOCK);
        }
        begunAt = core.clock();
        stored = false;
        engine.lostTo[core.id()] = null;
        if (locks != null) {
            age = locks.begin(core, losses == 0 ? 0 : age);
        }
        core.issue();
        design.begin(core, losses);
    }

    private void storeOn(Core core, long offset, long word, int copyBytes) {
        scheduler.awaitRivals();
        issueAccess(core, offset, true);
        stored = true;
        owed.remove(offset);
        if (copyBytes == 0) {
            design.store(core, offset, word);
        } else {
            design.storeCopied(core, offset, word, copyBytes);
        }
    }

    private void commitOn(Core core) {
        scheduler.awaitRivals();
        if (stored) {
            engine.health.checkWritable();
        }
        core.issue();
        design.commit(core);
        if (stored) {
            engine.afterCommit(core);
            engine.checkReadable(); // A thread that waits for the machine may have failed meanwhile, and cut it off.
        }
        rig.committed();
        losses = 0;
        end(core);
    }

    private void issueAccess(Core core, long offset, boolean exclusive) {
        rig.accesses.increment();
        core.issue();
        lock(core, offset, exclusive);
    }

    private void lock(Core core, long offset, boolean exclusive) {
        if (locks != null && !locks.lock(core, offset, exclusive)) {
            throw engine.conflict(Rig.CONFLICT);
        }
    }

    private void end(Core core) {
        if (locks != null) {
            locks.unlockAll(core);
        }
        held = null;
        scheduler.ended(core);
    }
}
