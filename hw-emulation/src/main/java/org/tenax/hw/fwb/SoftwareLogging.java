package org.tenax.hw.fwb;

import java.util.Arrays;
import org.tenax.hw.design.Design;
import org.tenax.hw.design.Platform;
import org.tenax.hw.design.UndoList;
import org.tenax.hw.machine.Core;
import org.tenax.hw.machine.Lines;
import org.tenax.hw.machine.Machine;

/**
 * What the paper's software baselines cost, after its Figure 1. Instructions write a record for each store to one
 * uncacheable log, through the write-combining buffers.
 *
 * <pre>
 * undo-clwb    at commit: write the data back, a fence, the commit record
 * redo-clwb    at commit: the commit record, a fence, write the data back
 * unsafe-base  the commit record alone
 * </pre>
 *
 * <p>As in the paper, nothing but a head start keeps a record before its data, so these are not safe and have no
 * recovery. Redo's stores go in place at once, so its loads need not look in the log.
 */
final class SoftwareLogging implements Design {
    private final Machine machine;
    private final int kind;
    private final boolean forces;
    private final long start;
    private final long lines;
    private final UndoList[] stores = new UndoList[Machine.MAX_CORES];

    /** Each core fills a line of the log before it takes the next free one, or the cores could not combine. */
    private final long[] tails = new long[Machine.MAX_CORES];

    private long linesTaken;

    SoftwareLogging(Platform platform, int kind, boolean forces) {
        this.kind = kind;
        this.forces = forces;
        machine = platform.machine();
        lines = platform.logSize() / Lines.BYTES;
        // The first line stays zero, which recovery takes for no log.
        start = platform.extendLog(Lines.BYTES + platform.logSize()) + Lines.BYTES;
        Arrays.setAll(stores, core -> new UndoList());
    }

    @Override
    public void store(Core core, long address, long value) {
        long logged = value;
        if (kind == Records.UNDO) {
            core.issue();
            logged = core.load(address);
        }
        append(core, Records.header(kind, core.id(), 0));
        append(core, address);
        append(core, logged);
        stores[core.id()].store(core, address, value);
    }

    @Override
    public void commit(Core core) {
        UndoList own = stores[core.id()];
        if (own.size() == 0) {
            return;
        }
        if (forces && kind == Records.UNDO) {
            own.writeBack(core);
            fence(core);
        }
        append(core, Records.header(Records.COMMIT, core.id(), 0));
        if (forces && kind == Records.REDO) {
            fence(core);
            own.writeBack(core);
        }
        own.clear();
    }

    @Override
    public void abort(Core core) {
        stores[core.id()].restore(core);
        stores[core.id()].clear();
    }

    @Override
    public void flush(Core core) {
        fence(core);
    }

    @Override
    public void checkpoint(Core core) {
        core.awaitDurable(machine.caches().evictAll(core.clock()));
    }

    @Override
    public boolean isCrashSafe() {
        return false;
    }

    private void append(Core core, long word) {
        if (Lines.word(tails[core.id()]) == 0) {
            tails[core.id()] = start + linesTaken++ % lines * Lines.BYTES;
        }
        core.issue();
        core.storeNonTemporal(tails[core.id()], word);
        tails[core.id()] += Long.BYTES;
    }

    private static void fence(Core core) {
        core.issue();
        core.fence();
    }
}
