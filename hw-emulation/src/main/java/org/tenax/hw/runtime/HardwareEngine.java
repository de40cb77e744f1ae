package org.tenax.hw.runtime;

import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.tenax.ConflictException;
import org.tenax.HeapBusyException;
import org.tenax.HeapFullException;
import org.tenax.core.engine.Conflicts;
import org.tenax.core.engine.Engine;
import org.tenax.core.engine.Worker;
import org.tenax.core.format.Header;
import org.tenax.core.format.Volume;
import org.tenax.core.host.Health;
import org.tenax.core.host.HeapClosedException;
import org.tenax.core.host.Host;
import org.tenax.core.host.Waiter;
import org.tenax.core.log.LogSizes;
import org.tenax.core.medium.Barrier;
import org.tenax.core.medium.Memory;
import org.tenax.core.medium.Words;
import org.tenax.hw.design.Design;
import org.tenax.hw.design.Platform;
import org.tenax.hw.machine.Core;
import org.tenax.hw.machine.Cost;
import org.tenax.hw.machine.Machine;

/** A design on its machine, as an engine of the runtime. */
final class HardwareEngine implements Engine, Platform {
    private static final long FLUSH_DELAY_NANOS = 1_000_000;

    final Rig rig;
    final HeapStorage storage;
    final Design design;
    final Health health;

    /** Null if the design isolates, or there is only one thread. */
    final @Nullable LineLocks locks;

    /** For each core, why its transaction lost. */
    final @Nullable String[] lostTo = new String[Machine.MAX_CORES];

    private final Volume volume;
    private final boolean durableCommits;

    /** Simulated time stands still while a program idles, so its last commits need a push. */
    private final Host.@Nullable Task flusher;

    private Consumer<Measurement> onClose = figures -> {};
    private @Nullable Measurement atClose;
    private volatile long syncs;

    @SuppressWarnings("NullAway") // The design is given this platform, which needs only the fields set before it.
    HardwareEngine(Volume volume, Rig rig, HeapStorage storage, boolean durableCommits, boolean concurrent) {
        this.volume = volume;
        this.rig = rig;
        this.storage = storage;
        this.durableCommits = durableCommits;
        health = new Health(volume.name());
        String name = volume.options().engine();
        storage.open(volume, name.equals(Catalog.NONE) ? "" : name);
        rig.machine
                .memory()
                .setDataRange(Header.DATA_START, volume.header().current().dataEnd());
        design = createDesign(name);
        locks = concurrent && !design.isolates() ? new LineLocks(rig.scheduler) : null;
        rig.onQuiesce(() -> design.checkpoint(rig.machine.running()));
        flusher = durableCommits || !isFreeRunning()
                ? null
                : volume.host().background("tenax-sync " + volume.name(), FLUSH_DELAY_NANOS, this::flushDesign);
    }

    /** A design that refuses its settings, or finds no room for its log, leaves the heap closed. */
    private Design createDesign(String name) {
        try {
            return Catalog.design(name)
                    .map(found -> found.create(name, this))
                    .orElseGet(() -> new NoPersistence(rig.machine));
        } catch (IllegalArgumentException | HeapFullException e) {
            closeStorage();
            throw e;
        }
    }

    boolean isFreeRunning() {
        return rig.scheduler instanceof FreeRunning;
    }

    boolean isCrashSafe() {
        return design.isCrashSafe();
    }

    void onClose(Consumer<Measurement> listener) {
        onClose = listener;
    }

    /** Does what the durability level asks after a commit that stored something, before its locks are released. */
    void afterCommit(Core core) {
        try {
            if (durableCommits) {
                flush(core);
            } else if (flusher != null) {
                flusher.wake();
            }
        } catch (HeapFullException e) {
            throw stop(e); // It is too late to refuse: the design has committed.
        }
    }

    /** Returns what to throw for a throw from the design. Unless that is a refusal, the file is left to recovery. */
    RuntimeException failed(Throwable thrown) {
        if (thrown instanceof ConflictException
                || thrown instanceof HeapFullException
                || thrown instanceof HeapBusyException
                || thrown instanceof HeapClosedException) {
            return (RuntimeException) thrown;
        }
        return stop(thrown);
    }

    /** Leaves the file to recovery, and returns the exception that says so. */
    RuntimeException stop(Throwable cause) {
        storage.cutOffBy = cause;
        health.poisonData(cause);
        return health.fail(cause);
    }

    Measurement measure() {
        rig.scheduler.hold();
        try {
            long cycles = 0;
            for (int core = 0; core < rig.machine.coreCount(); core++) {
                cycles = Math.max(cycles, rig.machine.core(core).clock());
            }
            String name = volume.options().engine();
            return atClose != null
                    ? atClose
                    : Measurement.take(rig.machine, name, isCrashSafe(), rig.machine.coreCount(), cycles);
        } finally {
            rig.scheduler.exit();
        }
    }

    @Override
    public Worker newWorker(int number, Waiter waiter) {
        return new HardwareWorker(this, waiter);
    }

    @Override
    public Memory peek() {
        return rig.peek;
    }

    @Override
    public void grow(long dataEnd) {
        rig.scheduler.hold();
        try {
            checkReadable();
            health.checkWritable();
            storage.growData(volume.header(), dataEnd);
            rig.grown(Header.DATA_START, dataEnd);
        } catch (RuntimeException e) {
            throw failed(e);
        } catch (Error e) {
            storage.cutOffBy = e;
            throw e;
        } finally {
            rig.scheduler.exit();
        }
    }

    @Override
    public void flush() {
        health.checkWritable();
        flushDesign();
        checkReadable();
        try {
            volume.medium().syncAll(Barrier.FLUSH);
        } catch (RuntimeException e) {
            throw health.fail(e);
        }
    }

    @Override
    public Health health() {
        Throwable cause = storage.cutOffBy;
        if (cause != null) {
            health.poisonData(cause);
        }
        return health;
    }

    void checkReadable() {
        Throwable cause = storage.cutOffBy;
        if (cause != null) {
            throw stop(cause);
        }
    }

    @Override
    public Figures figures() {
        rig.scheduler.hold();
        try {
            long truncations = rig.machine.counter("log.truncations").get();
            return new Figures(design.logUsedBytes(), 0, syncs, truncations);
        } finally {
            rig.scheduler.exit();
        }
    }

    @Override
    public void close() {
        if (flusher != null) {
            flusher.stop();
        }
        if (hasFailed() || !isFreeRunning()) {
            return;
        }
        Measurement figures = measure();
        rig.scheduler.hold();
        try {
            atClose = figures;
            design.checkpoint(rig.machine.running());
            rig.machine.memory().settleAll();
            closeStorage();
        } catch (Error e) {
            storage.cutOffBy = e;
            throw e;
        } finally {
            rig.scheduler.exit();
        }
        onClose.accept(figures);
    }

    @Override
    public Machine machine() {
        return rig.machine;
    }

    /** The log and the gap that its move can leave must fit into the eighth of the size limit that is kept for it. */
    @Override
    public long logSize() {
        long allowed = Math.min(volume.options().logSize(), volume.options().maxSize() / 16 - 2L * Words.PAGE);
        return Math.min(rig.machine.settings().get(LOG_SIZE), allowed) & -Words.LINE;
    }

    @Override
    public long extendLog(long bytes) {
        checkReadable();
        return storage.extendLog(volume.header(), bytes);
    }

    @Override
    public void await(Core core, BooleanSupplier condition) {
        rig.scheduler.await(core, condition);
    }

    @Override
    public void stall(Core core, long until, Cost cost) {
        core.waitUntil(until, cost);
        try {
            rig.scheduler.enter(core);
        } finally {
            rig.scheduler.exit();
        }
    }

    @Override
    public void contended() {
        rig.scheduler.contended();
    }

    @Override
    public ConflictException conflict(String cause) {
        lostTo[rig.machine.running().id()] = cause;
        return Conflicts.lost();
    }

    private void closeStorage() {
        storage.close(volume.header(), new LogSizes(volume.options()).atRest());
    }

    private boolean hasFailed() {
        return health.failed() || storage.cutOffBy != null;
    }

    private void flushDesign() {
        Core core = rig.scheduler.takeCore(null);
        try {
            rig.scheduler.enter(core);
            if (!hasFailed()) {
                flush(core);
            }
        } catch (RuntimeException | Error e) {
            storage.cutOffBy = e;
            throw stop(e);
        } finally {
            rig.scheduler.ended(core);
            rig.scheduler.exit();
        }
    }

    @SuppressWarnings("NonAtomicVolatileUpdate") // One thread at a time uses the machine.
    private void flush(Core core) {
        design.flush(core);
        syncs++;
    }
}
