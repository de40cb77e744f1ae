package org.tenax.hw.runtime;

import java.nio.file.Path;
import java.util.SplittableRandom;
import java.util.function.BiFunction;
import java.util.function.BooleanSupplier;
import java.util.function.IntConsumer;
import org.tenax.Heap;
import org.tenax.HeapOptions;
import org.tenax.core.engine.Engine;
import org.tenax.core.engine.EngineProvider;
import org.tenax.core.engine.Engines;
import org.tenax.core.format.Header;
import org.tenax.core.format.Superblock;
import org.tenax.core.format.Volume;
import org.tenax.core.heap.Heaps;
import org.tenax.core.medium.Words;
import org.tenax.hw.config.Settings;
import org.tenax.hw.design.Platform;
import org.tenax.hw.machine.Core;
import org.tenax.hw.machine.Cost;
import org.tenax.hw.machine.Lines;
import org.tenax.hw.machine.Machine;
import org.tenax.hw.machine.MachineKeys;
import org.tenax.spi.Seeds;

/** A heap in memory on a machine in lockstep, under any engine: the work behind {@link org.tenax.hw.Simulation}. */
public final class Simulator {
    private final String engine;
    private final int threads;
    private final Machine machine;
    private final Lockstep lockstep;
    private final Rig rig;
    private final SimulatedHost host;
    private final CrashImages images;
    private final RamMedium file;
    private final Heap heap;
    /** What collections draw their hash seeds from. */
    private final SplittableRandom chance;

    private BooleanSupplier crashSafe = () -> false;
    private boolean closed;
    private long start;
    private long measuredFrom;
    private long end;

    /** Negative if runs start as the caches are. */
    private long warmUpCommits = -1;

    private long commits;
    private long barrierArrivals;
    private long barrierLatest;

    public Simulator(Settings settings, String engine, int threads, long seed, boolean durableCommits) {
        this(settings, engine, threads, seed, durableCommits, new RamMedium(), (volume, opened) -> opened);
    }

    /** Creates one on a given file, with something between the heap and its engine. */
    Simulator(
            Settings settings,
            String engine,
            int threads,
            long seed,
            boolean durableCommits,
            RamMedium file,
            BiFunction<Volume, Engine, Engine> observer) {
        if (!Catalog.engines().contains(engine)) {
            throw new IllegalArgumentException(
                    "There is no engine \"" + engine + "\". Choose from " + String.join(", ", Catalog.engines()) + ".");
        }
        if (threads < 1) {
            throw new IllegalArgumentException("A simulation needs at least one thread, not " + threads + ".");
        }
        if (threads > settings.get(MachineKeys.CORES)) {
            throw settings.refuse(MachineKeys.CORES, threads + " threads need a core each. Raise it, or use fewer.");
        }
        this.engine = engine;
        this.threads = threads;
        this.file = file;
        chance = new SplittableRandom(seed).split().split();
        HeapStorage storage = new HeapStorage(file);
        machine = new Machine(settings, storage);
        machine.core(threads - 1);
        lockstep = new Lockstep(machine);
        rig = new Rig(machine, lockstep, seed);
        rig.setMeasuring(false);
        host = new SimulatedHost(rig, lockstep, threads);
        images = new CrashImages(machine, file);
        HeapOptions options =
                HeapOptions.defaults().engine(engine).logSize(Math.max(4096, settings.get(Platform.LOG_SIZE)));
        if (engine.equals(Catalog.NONE) || Catalog.design(engine).isPresent()) {
            heap = Heaps.open(file, host, options, volume -> {
                HardwareEngine hardware = new HardwareEngine(volume, rig, storage, durableCommits, threads > 1);
                crashSafe = hardware::isCrashSafe;
                return observer.apply(volume, hardware);
            });
        } else {
            EngineProvider provider = Engines.require(engine);
            SimulatedMedium medium = new SimulatedMedium(file, rig);
            crashSafe = medium::isCrashSafe;
            heap = Heaps.open(
                    medium,
                    host,
                    options,
                    volume -> observer.apply(
                            volume,
                            new MeteredEngine(
                                    provider.open(volume),
                                    rig,
                                    host,
                                    volume.header().current().dataEnd())));
        }
    }

    /** Returns a simulator whose heap is a copy of this one's, cleanly closed and with a log of the size it sets. */
    public Simulator fork(Settings settings, String otherEngine, int otherThreads, long seed, boolean durableCommits) {
        if (!engine.equals(Catalog.NONE) || closed || lockstep.isRunning() || heap.inTransaction()) {
            throw new IllegalStateException(
                    "Only an open, idle simulation of the engine none can have its heap copied.");
        }
        rig.bypassed();
        RamMedium copy = file.copy();
        Header header = Header.read(copy);
        long logBytes = Math.max(Words.PAGE, settings.get(Platform.LOG_SIZE) & -Words.PAGE);
        Superblock block = Superblock.closed(header.current().dataEnd(), logBytes);
        copy.resize(block.ring().end());
        header.publish(copy, block);
        return new Simulator(
                settings, otherEngine, otherThreads, seed, durableCommits, copy, (volume, opened) -> opened);
    }

    /** Makes each run start with data in the shared cache, and measure from the end of so many transactions. */
    public void warmUp(long transactions) {
        warmUpCommits = transactions;
        rig.onCommit(() -> {
            if (lockstep.isRunning() && ++commits == warmUpCommits) {
                measureFrom(machine.running().clock());
            }
        });
    }

    public Heap heap() {
        return heap;
    }

    public Settings settings() {
        return machine.settings();
    }

    /** Runs work between runs, with the same chance for the same seed. */
    public void unmeasured(Runnable work) {
        Seeds.with(0, chance::nextLong, work);
    }

    /** Runs a body for each thread's index. */
    public Measurement run(IntConsumer body) {
        if (closed || lockstep.isRunning() || heap.inTransaction()) {
            throw new IllegalStateException("A run cannot start inside a run or a transaction, or after close.");
        }
        host.catchUp();
        if (warmUpCommits >= 0) {
            fillSharedCache();
        }
        commits = 0;
        start = 0;
        for (int core = 0; core < machine.coreCount(); core++) {
            start = Math.max(start, machine.core(core).clock());
        }
        end = start;
        barrierArrivals = 0;
        for (int index = 0; index < threads; index++) {
            int number = index;
            machine.core(index).waitUntil(start, Cost.IDLE);
            lockstep.spawn(machine.core(index), "tenax-core-" + index, () -> act(number, body));
        }
        measureFrom(start);
        images.arm(start);
        rig.setMeasuring(true);
        try {
            lockstep.run();
        } finally {
            rig.setMeasuring(false);
            images.finish(end);
        }
        return Measurement.take(machine, engine, crashSafe.getAsBoolean(), threads, end - measuredFrom);
    }

    public void compute(long instructions) {
        if (instructions < 0 || instructions > 1L << 40) {
            throw new IllegalArgumentException(
                    "Cannot compute " + instructions + " instructions: 0 to 2^40 at a time.");
        }
        if (lockstep.isRunning()) {
            lockstep.checkCaller();
            Core core = machine.running();
            lockstep.enter(core);
            core.execute(instructions);
        }
    }

    public long cycles() {
        return machine.running().clock() - start;
    }

    public void barrier() {
        lockstep.checkCaller();
        Core core = machine.running();
        lockstep.enter(core);
        long full = (barrierArrivals++ / threads + 1) * threads;
        barrierLatest = Math.max(barrierLatest, core.clock());
        if (barrierArrivals == full) {
            core.waitUntil(barrierLatest, Cost.LOCK);
            lockstep.signal(core);
        }
        lockstep.await(core, () -> barrierArrivals >= full);
    }

    public void crashImageAt(long cycle, Path target) {
        if (cycle < 0 || lockstep.isRunning()) {
            throw new IllegalArgumentException("Ask for a crash image before the run, at cycle 0 or later.");
        }
        images.add(cycle, target);
    }

    public void close() {
        if (lockstep.isRunning()) {
            throw new IllegalStateException("A simulation cannot be closed while it runs.");
        }
        closed = true;
        heap.close();
    }

    /** Takes pieces from all over a heap that does not fit, so that no thread's own data is favoured. */
    private void fillSharedCache() {
        long capacity = (long) machine.caches().shared().slots() * Lines.BYTES;
        long dataEnd = Header.read(file).current().dataEnd();
        long piece = Math.min(capacity, 64 << 10);
        long stride = piece * ((dataEnd - Header.DATA_START + capacity - 1) / capacity);
        for (long from = Header.DATA_START; from < dataEnd; from += stride) {
            for (long line = from; line < Math.min(dataEnd, from + piece); line += Lines.BYTES) {
                machine.core(0).load(line);
            }
        }
    }

    /** Cores that lag skip ahead, so that no cycle from before this time is counted. */
    private void measureFrom(long time) {
        for (int index = 0; index < threads; index++) {
            machine.core(index).waitUntil(time, Cost.IDLE);
        }
        machine.resetFigures();
        measuredFrom = time;
    }

    private void act(int index, IntConsumer body) {
        try {
            Seeds.with(index, chance::nextLong, () -> body.accept(index));
            if (heap.inTransaction()) {
                throw new IllegalStateException("Simulated thread " + index + " ended inside a transaction.");
            }
        } finally {
            end = Math.max(end, machine.core(index).clock());
        }
    }
}
