package org.tenax.hw.runtime;

import java.util.SplittableRandom;
import org.tenax.core.medium.Memory;
import org.tenax.hw.machine.Core;
import org.tenax.hw.machine.Counter;
import org.tenax.hw.machine.Lines;
import org.tenax.hw.machine.Machine;

/** What every engine on a machine shares: the machine, its scheduler, and the counts of transactions. */
final class Rig {
    static final String CONFLICT = "conflict";

    final Machine machine;
    final Scheduler scheduler;
    final SplittableRandom random;
    final Counter accesses;

    /** Reads the data as the cores see it, in no time. */
    final Memory peek = new WordMemory() {
        @Override
        public long load(long offset) {
            scheduler.hold();
            try {
                return machine.caches().peek(offset);
            } finally {
                scheduler.exit();
            }
        }

        @Override
        public void store(long offset, long word) {
            throw new UnsupportedOperationException("This view is for loads only.");
        }
    };

    private final long[] words = new long[Lines.WORDS];
    private final Counter transactions;
    private final Counter abortedCycles;
    private final Counter growths;

    /** Puts everything in NVM and empties the caches. */
    private Runnable quiesce = () -> {};

    private Runnable onCommit = () -> {};

    private boolean measuring = true;
    private boolean warm;

    Rig(Machine machine, Scheduler scheduler, long seed) {
        this.machine = machine;
        this.scheduler = scheduler;
        random = new SplittableRandom(~seed);
        accesses = machine.counter("accesses");
        transactions = machine.counter("transactions");
        abortedCycles = machine.counter("cyclesInAbortedAttempts");
        growths = machine.counter("heap.growths");
        machine.counter("aborts." + CONFLICT);
    }

    /** Tells whether the cores see nothing but zeros in a line, in no time. */
    boolean isZero(long line) {
        scheduler.hold();
        try {
            machine.caches().peek(line, words);
            long bits = 0;
            for (long word : words) {
                bits |= word;
            }
            return bits == 0;
        } finally {
            scheduler.exit();
        }
    }

    void onQuiesce(Runnable work) {
        quiesce = work;
    }

    void onCommit(Runnable listener) {
        onCommit = listener;
    }

    void setMeasuring(boolean on) {
        measuring = on;
        warm |= on;
    }

    /** Tells whether accesses go past the machine, straight to the file. If so, the machine holds no data. */
    boolean bypassed() {
        if (!measuring && warm) {
            warm = false;
            quiesce.run();
            machine.caches().evictAll(machine.running().clock());
            machine.memory().settleAll();
        }
        return !measuring;
    }

    /** Starts an operation of a software engine, which is always in lockstep, and returns its core. */
    Core issue() {
        Core core = machine.running();
        scheduler.enter(core);
        core.issue();
        return core;
    }

    void committed() {
        transactions.increment();
        onCommit.run();
    }

    void aborted(Core core, String cause, long begunAt) {
        machine.counter("aborts." + cause).increment();
        abortedCycles.add(core.clock() - begunAt);
    }

    void grown(long dataStart, long dataEnd) {
        growths.increment();
        machine.memory().setDataRange(dataStart, dataEnd);
    }
}
