package org.tenax.hw.machine;

import org.jspecify.annotations.Nullable;
import org.tenax.hw.config.Settings;

/**
 * An in-order core with its own clock and private caches. Loads and stores block until they have their line;
 * write-backs and non-temporal stores go on in the background until a fence.
 */
@SuppressWarnings("EnumOrdinal") // Costs index an array, which is on the path of every access.
public final class Core {
    private static final int FRACTION_BITS = 16;
    private static final int COMPUTE = Cost.COMPUTE.ordinal();
    private static final int CACHE = Cost.CACHE.ordinal();

    final Cache l1;
    final @Nullable Cache l2;
    final long[] spent = new long[Cost.values().length];
    final WriteCombiner combiner;

    private final int id;
    private final Hierarchy caches;
    private final MemoryController memory;
    private final long cyclesPerInstruction;
    private final int instructionsPerOperation;
    private final Counter instructions;
    private final Counter writeBacks;
    private final Counter fences;
    private final Counter nonTemporalStores;

    /** When each of the latest write-backs was accepted, oldest at {@link #nextFlushBuffer}. */
    private final long[] flushBuffers;

    private int nextFlushBuffer;
    private long clock;
    private long fraction;
    private long writesDurableAt;

    Core(Machine machine, int id) {
        Settings settings = machine.settings();
        this.id = id;
        caches = machine.caches();
        memory = machine.memory();
        l1 = new Cache(machine, MachineKeys.L1, id);
        l2 = settings.get(MachineKeys.L2.bytes()) == 0 ? null : new Cache(machine, MachineKeys.L2, id);
        cyclesPerInstruction = Math.round((1 << FRACTION_BITS) / settings.get(MachineKeys.IPC));
        instructionsPerOperation = settings.get(MachineKeys.OPERATION_INSTRUCTIONS);
        flushBuffers = new long[settings.get(MachineKeys.FLUSH_BUFFERS)];
        combiner = new WriteCombiner(settings.get(MachineKeys.COMBINING_BUFFERS));
        instructions = machine.counter("instructions");
        writeBacks = machine.counter("core.writeBacks");
        fences = machine.counter("core.fences");
        nonTemporalStores = machine.counter("core.nonTemporalStores");
    }

    /** Returns its number, from 0. */
    public int id() {
        return id;
    }

    /** Returns its first-level cache. */
    public Cache l1() {
        return l1;
    }

    /** Returns its time. */
    public long clock() {
        return clock;
    }

    /** Returns the cycles that went to one cost since measuring started. */
    public long spent(Cost cost) {
        return spent[cost.ordinal()];
    }

    /** Lets cycles pass. */
    public void spend(long cycles, Cost cost) {
        spend(cycles, cost.ordinal());
    }

    /** Stalls until a time, unless that has passed. */
    public void waitUntil(long time, Cost cost) {
        if (time > clock) {
            spend(time - clock, cost);
        }
    }

    /** Executes instructions that touch no persistent data. */
    public void execute(long count) {
        instructions.value += count;
        fraction += count * cyclesPerInstruction;
        spend(fraction >>> FRACTION_BITS, COMPUTE);
        fraction &= (1 << FRACTION_BITS) - 1;
    }

    /** Executes the instructions that go with one operation issued by software. Hardware's own operations have none. */
    public void issue() {
        execute(instructionsPerOperation);
    }

    /** Does as {@link #issue()}, so many times. */
    public void issue(long operations) {
        execute(operations * instructionsPerOperation);
    }

    /** Brings a line into the first-level cache, with the right to write it if asked, and returns its slot. */
    public int fetch(long address, boolean forWriting) {
        long line = Lines.of(address);
        int slot = l1.findAgain(line);
        spend(l1.latency, CACHE);
        if (slot < 0 || (forWriting && l1.state(slot) == Cache.SHARED)) {
            return l1.remember(line, caches.miss(this, line, forWriting, slot >= 0));
        }
        l1.hit(slot);
        return slot;
    }

    /** Returns the slot in the shared cache of the line in a first-level slot. */
    public int sharedSlot(int slot) {
        return l2 == null ? l1.below(slot) : l2.below(l1.below(slot));
    }

    /** Loads a word. */
    public long load(long address) {
        return l1.word(fetch(address, false), address);
    }

    /** Stores a word. */
    public void store(long address, long value) {
        storeAt(fetch(address, true), address, value);
    }

    /** Stores a word into a line that has just been fetched for writing. */
    public void storeAt(int slot, long address, long value) {
        l1.write(slot, address, value);
        memory.storedInCache(address, value);
    }

    /** Stores a word past the caches ({@code movnt}). Stores to one line combine until it is full, or a fence. */
    public void storeNonTemporal(long address, long value) {
        nonTemporalStores.value++;
        long line = Lines.of(address);
        int buffer = combiner.find(line);
        if (buffer < 0) {
            awaitFlushBuffer();
            sent(line, caches.evict(line, clock + caches.traversalCycles()));
            if (combiner.isFull()) {
                drainCombiner(0);
            }
            buffer = combiner.open(line);
        }
        memory.storedInCache(address, value);
        if (combiner.put(buffer, address, value) == Lines.ALL_WORDS) {
            drainCombiner(buffer);
        }
    }

    /** Starts writing a line back, wherever it is dirty, and leaves it cached ({@code clwb}). */
    public void writeBack(long address) {
        writeBacks.value++;
        long line = Lines.of(address);
        int buffer = combiner.find(line);
        if (buffer >= 0) {
            drainCombiner(buffer);
            return;
        }
        spend(1, Cost.CACHE);
        awaitFlushBuffer();
        sent(line, caches.writeBack(line, clock + caches.traversalCycles()));
    }

    /** Waits until this core's write-backs and non-temporal stores are durable ({@code sfence}). */
    public void fence() {
        fences.value++;
        while (!combiner.isEmpty()) {
            drainCombiner(0);
        }
        awaitDurable(writesDurableAt);
    }

    /** Waits for a write that the controller said is durable at this time. On return, a crash cannot lose it. */
    public void awaitDurable(long time) {
        waitUntil(time, Cost.FENCE);
        memory.settleAll();
    }

    /** Returns the cache with the newest copy of a line that this core holds. */
    Cache highestHolding(long line) {
        return l2 == null || l1.find(line) >= 0 ? l1 : l2;
    }

    /** Sends a combining buffer on behalf of another core that wants its line. */
    void surrenderCombined(int buffer, long time) {
        long line = combiner.line(buffer);
        sent(line, combiner.drain(buffer, memory, time));
    }

    private void spend(long cycles, int cost) {
        clock += cycles;
        spent[cost] += cycles;
    }

    private void drainCombiner(int buffer) {
        awaitFlushBuffer();
        surrenderCombined(buffer, clock + caches.traversalCycles());
    }

    private void awaitFlushBuffer() {
        waitUntil(flushBuffers[nextFlushBuffer], Cost.WRITE_QUEUE);
    }

    /** A clean line counts too: an eviction may have left its data on the way. */
    private void sent(long line, long acceptedAt) {
        writesDurableAt = Math.max(writesDurableAt, memory.durableAt(line));
        if (acceptedAt > 0) {
            flushBuffers[nextFlushBuffer] = acceptedAt;
            nextFlushBuffer = nextFlushBuffer + 1 == flushBuffers.length ? 0 : nextFlushBuffer + 1;
        }
    }
}
