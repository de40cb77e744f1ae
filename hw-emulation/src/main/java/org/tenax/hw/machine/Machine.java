package org.tenax.hw.machine;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.LongConsumer;
import java.util.function.LongSupplier;
import org.tenax.hw.config.Settings;

/** The parts of one simulated machine, its timers and its counters. */
public final class Machine {
    /** The most cores that a machine can have, those of background threads included. */
    public static final int MAX_CORES = 63;

    /** Background hardware may date a request this far before the slowest core and still meet the queues of then. */
    private static final int HISTORY_CYCLES = 1024;

    private final Settings settings;
    private final double ghz;
    private final SortedMap<String, Counter> counters = new TreeMap<>();
    private final SortedMap<String, LongSupplier> gauges = new TreeMap<>();
    private final List<Timer> timers = new ArrayList<>();
    private final MemoryController memory;
    private final Device dram;
    private final Hierarchy caches;
    Core[] cores = {};
    long nextTimer = Long.MAX_VALUE;
    private Core running;
    private long rivalClock = Long.MAX_VALUE;

    /**
     * Builds a machine with empty caches and one core; more cores come as they are asked for.
     *
     * @throws IllegalArgumentException if the settings contradict each other
     */
    @SuppressWarnings("NullAway") // The parts keep this reference, and ask it only for what precedes them here.
    public Machine(Settings settings, Storage storage) {
        MachineKeys.check(settings);
        this.settings = settings;
        ghz = settings.get(MachineKeys.GHZ);
        memory = new MemoryController(this, storage);
        dram = new Device(this, MachineKeys.DRAM);
        caches = new Hierarchy(this);
        running = core(0);
    }

    /** Returns the settings. */
    public Settings settings() {
        return settings;
    }

    /** Returns the caches. */
    public Hierarchy caches() {
        return caches;
    }

    /** Returns the controller of the NVM. */
    public MemoryController memory() {
        return memory;
    }

    /** Returns the DRAM. It prices accesses; a design that uses it keeps the bytes. */
    public Device dram() {
        return dram;
    }

    /** Returns a core, which is built if it has not been used yet. */
    public Core core(int id) {
        while (cores.length <= id) {
            Core core = new Core(this, cores.length);
            cores = Arrays.copyOf(cores, cores.length + 1);
            cores[core.id()] = core;
        }
        return cores[id];
    }

    /** Returns how many cores have been built. */
    public int coreCount() {
        return cores.length;
    }

    /** Returns the core whose operation is being simulated. */
    public Core running() {
        return running;
    }

    /** For the scheduler: names the running core, and the earliest time at which another may still act. */
    public void switchTo(Core core, long earliestRival) {
        running = core;
        rivalClock = earliestRival;
    }

    /** Returns a time before which no more requests are expected. */
    long horizon() {
        return Math.min(running.clock(), rivalClock) - HISTORY_CYCLES;
    }

    /** Returns the clock frequency in GHz. */
    public double ghz() {
        return ghz;
    }

    /** Converts nanoseconds to the nearest number of cycles. */
    public int cycles(double nanoseconds) {
        return (int) Math.round(nanoseconds * ghz);
    }

    /** Makes a timer. The action is given the time for which the timer was set. */
    public Timer timer(LongConsumer action) {
        Timer timer = new Timer(this, action);
        timers.add(timer);
        return timer;
    }

    /** Fires the timers that are due by the running core's clock, earliest first. */
    public void fireTimers() {
        if (running.clock() >= nextTimer) {
            fireTimers(running.clock());
        }
    }

    private void fireTimers(long now) {
        while (true) {
            Timer first = timers.get(0);
            for (int i = 1; i < timers.size(); i++) {
                first = timers.get(i).due < first.due ? timers.get(i) : first;
            }
            long due = first.due;
            nextTimer = due;
            if (due > now) {
                return;
            }
            first.cancel();
            first.action.accept(due);
        }
    }

    /** Returns the counter of this name, which appears in reports from now on. */
    public Counter counter(String name) {
        return counters.computeIfAbsent(name, unused -> new Counter());
    }

    /** Adds a figure that is a state rather than a count. */
    public void gauge(String name, LongSupplier value) {
        gauges.put(name, value);
    }

    /** Sets every figure to zero. */
    public void resetFigures() {
        counters.values().forEach(counter -> counter.value = 0);
        memory.resetFigures();
        dram.resetFigures();
        for (Core core : cores) {
            Arrays.fill(core.spent, 0);
        }
    }

    /** Returns every counter, with wear and energy as they are now. */
    public SortedMap<String, Long> figures() {
        SortedMap<String, Long> figures = new TreeMap<>();
        counters.forEach((name, counter) -> figures.put(name, counter.value));
        gauges.forEach((name, value) -> figures.put(name, value.getAsLong()));
        memory.addFigures(figures);
        dram.addFigures(figures);
        figures.put("caches.dirtyLines", caches.countDirtyLines());
        return figures;
    }

    /** Returns the name of a constant as a part of a counter's name: {@code LOG_SPACE} gives {@code logSpace}. */
    public static String figureName(Enum<?> constant) {
        StringBuilder name = new StringBuilder();
        for (String part : constant.name().split("_", -1)) {
            int kept = name.length() == 0 ? 0 : 1;
            name.append(part, 0, kept).append(part.substring(kept).toLowerCase(Locale.ROOT));
        }
        return name.toString();
    }
}
