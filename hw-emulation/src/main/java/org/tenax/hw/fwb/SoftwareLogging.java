package org.tenax.hw.fwb;

import java.util.Arrays;
import org.tenax.hw.design.Design;
import org.tenax.hw.design.Platform;
import org.tenax.hw.design.UndoList;
import org.tenax.hw.machine.Core;
import org.tenax.hw.machine.Machine;
import org.tenax.hw.machine.MachineKeys;

/**
 * The paper's software baselines, after its Figure 1. Instructions write the records that {@code hw-ulog} or {@code
 * hw-rlog} would, to the same uncacheable log. It reaches NVM in order, through the write-combining buffers.
 *
 * <pre>
 * undo-clwb    at commit: write the data back, a fence, the commit record
 * redo-clwb    at commit: the commit record, a fence, write the data back
 * unsafe-base  the commit record alone
 * </pre>
 *
 * <p>They are here for their cost, and are not safe. Redo's stores go in place at once, so its loads need not look in
 * the log.
 */
final class SoftwareLogging implements Design {
    private final HardwareLogging log;
    private final int kind;
    private final boolean forces;
    private final UndoList[] stores = new UndoList[Machine.MAX_CORES];

    SoftwareLogging(Platform platform, int kind, boolean forces) {
        this.kind = kind;
        this.forces = forces;
        int buffers = platform.machine().settings().get(MachineKeys.COMBINING_BUFFERS);
        log = new HardwareLogging(platform, kind, HardwareLogging.Force.NEVER, buffers);
        Arrays.setAll(stores, core -> new UndoList());
    }

    @Override
    public void store(Core core, long address, long value) {
        if (kind == Records.UNDO) {
            core.issue();
            core.load(address);
        }
        core.issue(Records.words(kind));
        log.store(core, address, value);
        stores[core.id()].add(address, value);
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
        core.issue();
        log.commit(core);
        if (forces && kind == Records.REDO) {
            fence(core);
            own.writeBack(core);
        }
        own.clear();
    }

    @Override
    public void abort(Core core) {
        log.abort(core);
        stores[core.id()].clear();
    }

    @Override
    public void flush(Core core) {
        fence(core);
    }

    @Override
    public void checkpoint(Core core) {
        log.checkpoint(core);
    }

    @Override
    public long logUsedBytes() {
        return log.logUsedBytes();
    }

    @Override
    public boolean isCrashSafe() {
        return false;
    }

    private void fence(Core core) {
        core.issue();
        log.flush(core);
        core.fence();
    }
}
