package org.tenax.hw.runtime;

import org.tenax.core.medium.Barrier;
import org.tenax.core.medium.Medium;
import org.tenax.hw.config.Key;
import org.tenax.hw.machine.Lines;
import org.tenax.hw.machine.MemoryController;

/**
 * The machine as the medium of a production software engine. Each word, line written back and fence is an operation.
 */
final class SimulatedMedium implements Medium, WordMemory {
    /** How much of its logging a software engine really does. */
    enum Logging {
        FULL,
        /** The log is written, but nothing is written back or fenced. */
        UNSAFE_BASE,
        /** Accesses to the log are free too, which leaves the engine's isolation. */
        OFF
    }

    static final Key<Logging> LOGGING =
            Key.choice("software.logging", Logging.FULL, "What software engines pay for. Only full is safe.");
    static final Key<Boolean> NON_TEMPORAL_LOG = Key.flag(
            "software.nonTemporalLog", true, "Whether software writes its log past the caches, if these are volatile.");

    private final Medium file;
    private final Rig rig;
    private final MemoryController memory;
    private final Logging logging;
    private final boolean persistentCaches;
    private final boolean nonTemporalLog;
    /** The range that has been transferred since the last write-back. */
    private long transferredFrom;

    private long transferredTo;

    SimulatedMedium(Medium file, Rig rig) {
        this.file = file;
        this.rig = rig;
        memory = rig.machine.memory();
        logging = rig.machine.settings().get(LOGGING);
        persistentCaches = memory.usePersistentCaches();
        nonTemporalLog = rig.machine.settings().get(NON_TEMPORAL_LOG) && !persistentCaches;
    }

    boolean isCrashSafe() {
        return logging == Logging.FULL;
    }

    @Override
    public String name() {
        return file.name();
    }

    @Override
    public Kind kind() {
        return persistentCaches ? Kind.PERSISTENT_CACHES : Kind.PERSISTENT_MEMORY;
    }

    @Override
    public long size() {
        return file.size();
    }

    @Override
    public void resize(long bytes) {
        if (!rig.bypassed()) {
            for (long line = bytes; line < file.size(); line += Lines.BYTES) {
                rig.machine.caches().discard(line);
            }
            memory.settleAll();
        }
        file.resize(bytes);
    }

    @Override
    public long load(long offset) {
        return isFree(offset) ? file.load(offset) : rig.issue().load(offset);
    }

    @Override
    public void store(long offset, long word) {
        if (isFree(offset)) {
            file.store(offset, word);
        } else if (nonTemporalLog && !memory.isData(offset)) {
            rig.issue().storeNonTemporal(offset, word);
        } else {
            rig.issue().store(offset, word);
        }
    }

    /** Engines call this only to move their log and to clear space. That takes no time, as under a hardware design. */
    @Override
    public void transfer(long offset, byte[] from, int position, int length) {
        if (!rig.bypassed()) {
            for (long line = Lines.of(offset); line < offset + length; line += Lines.BYTES) {
                rig.machine.caches().evict(line, rig.machine.running().clock());
            }
            memory.settleAll();
        }
        file.write(offset, from, position, length);
        transferredFrom = offset == transferredTo ? transferredFrom : offset;
        transferredTo = offset + length;
    }

    @Override
    public void writeBack(long offset, long length) {
        boolean durable = offset >= transferredFrom && offset + length <= transferredTo;
        transferredTo = 0;
        if (isOrdered() && !durable) {
            for (long line = Lines.of(offset); line < offset + length; line += Lines.BYTES) {
                rig.issue().writeBack(line);
            }
        }
    }

    @Override
    public void order(Barrier barrier) {
        sync(barrier);
    }

    @Override
    public void sync(Barrier barrier) {
        if (isOrdered()) {
            rig.issue().fence();
        }
    }

    /** While a run is on, engines call this only for the file's length, which is durable at once here. */
    @Override
    public void syncAll(Barrier barrier) {
        sync(barrier);
    }

    @Override
    public void close() {
        file.close();
    }

    private boolean isFree(long offset) {
        return rig.bypassed() || (logging == Logging.OFF && !memory.isData(offset));
    }

    private boolean isOrdered() {
        return logging == Logging.FULL && !persistentCaches && !rig.bypassed();
    }
}
