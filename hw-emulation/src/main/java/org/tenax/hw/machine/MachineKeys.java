package org.tenax.hw.machine;

import static org.tenax.hw.config.Key.choice;
import static org.tenax.hw.config.Key.integer;
import static org.tenax.hw.config.Key.number;
import static org.tenax.hw.config.Key.size;
import static org.tenax.hw.config.Key.word;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.ServiceLoader;
import org.tenax.hw.config.Key;
import org.tenax.hw.config.Settings;

/** The settings of the machine itself. The defaults are those of the machine {@code fwb}. */
public final class MachineKeys {
    private static final List<Key<?>> ALL = new ArrayList<>();

    /** The number of cores that threads may use. */
    public static final Key<Integer> CORES = add(integer("core.count", 8, 1, 60, "Cores for the program's threads."));

    /** The persistence domain. */
    public static final Key<PersistenceDomain> DOMAIN =
            add(choice("persistence.domain", PersistenceDomain.MEMORY, "What a power cut spares."));

    static final Key<Double> GHZ = add(number("core.ghz", 2.5, 0.01, 100, "Clock frequency."));
    static final Key<Double> IPC = add(number("core.ipc", 2, 0.01, 64, "Instructions a cycle, when not stalled."));
    static final Key<Integer> OPERATION_INSTRUCTIONS = add(
            integer("core.instructionsPerOperation", 4, 1, 10_000, "Instructions charged for each memory operation."));
    static final Key<Integer> FLUSH_BUFFERS = add(integer(
            "core.flushBuffers", 10, 1, 4096, "Write-backs of one core that may be on their way to the controller."));

    /** The lines in which a core combines its uncached stores. */
    public static final Key<Integer> COMBINING_BUFFERS =
            add(integer("core.writeCombiningBuffers", 4, 1, 64, "Lines in which non-temporal stores combine."));

    static final CacheKeys L1 = CacheKeys.of("l1", "32KB", 64, 8, 4);
    static final CacheKeys L2 = CacheKeys.of("l2", "0", 0, 8, 12);
    static final CacheKeys LLC = CacheKeys.of("llc", "8MB", 128, 16, 11);
    static final Key<Integer> TRANSFER = add(
            integer("coherence.latencyCycles", 20, 0, 100_000, "Extra cycles when another core must give up a line."));

    static final Key<Integer> CONTROLLER_LATENCY =
            add(integer("controller.latencyCycles", 0, 0, 100_000, "Cycles from the last cache to the controller."));
    static final Key<Integer> READ_QUEUE = add(integer("controller.readQueue", 64, 1, 4096, "Reads a channel holds."));
    static final Key<Integer> WRITE_QUEUE =
            add(integer("controller.writeQueue", 64, 1, 4096, "Writes a channel holds."));
    static final Key<Double> WATERMARK = add(number(
            "controller.drainWatermark", 0.8, 0.01, 1, "How full the write queue is when reads lose their priority."));

    static final Key<Boolean> MERGE_WRITES =
            add(Key.flag("controller.mergeWrites", true, "Whether a waiting write takes later ones of its line."));
    static final DeviceKeys NVM = DeviceKeys.of("nvm", 100, 300, 36, 2.47, 16.82);
    static final Key<String> CELLS = add(word("nvm.cells", "flat", "The cell model, which prices each write."));
    static final DeviceKeys DRAM = DeviceKeys.of("dram", 46.25, 46.25, 18.75, 1.17, 0.39);

    private MachineKeys() {}

    /** Returns every key of the machine. */
    public static List<Key<?>> all() {
        return List.copyOf(ALL);
    }

    /**
     * Checks the machine's settings against each other.
     *
     * @throws IllegalArgumentException if no machine can have them all
     */
    public static void check(Settings settings) {
        List.of(L1, L2, LLC).forEach(cache -> cache.check(settings));
        List.of(NVM, DRAM).forEach(device -> device.check(settings));
        long l1 = settings.get(L1.bytes());
        long l2 = settings.get(L2.bytes());
        if (l2 != 0 && l2 < l1) {
            throw settings.refuse(L2.bytes(), "must be 0 or at least l1.size, which it includes.");
        }
        if (settings.get(LLC.bytes()) < Math.max(l1, l2)) {
            throw settings.refuse(LLC.bytes(), "must be at least as large as the caches it includes.");
        }
        cellModel(settings);
    }

    /** Returns the model that {@code nvm.cells} names, or none for the flat price. */
    static Optional<CellModelProvider> cellModel(Settings settings) {
        String name = settings.get(CELLS);
        if (name.equals("flat")) {
            return Optional.empty();
        }
        List<String> known = new ArrayList<>(List.of("flat"));
        for (CellModelProvider provider : ServiceLoader.load(CellModelProvider.class, Machine.class.getClassLoader())) {
            if (provider.name().equals(name)) {
                return Optional.of(provider);
            }
            known.add(provider.name());
        }
        throw settings.refuse(CELLS, "must be one of " + String.join(", ", known) + ".");
    }

    private static <T> Key<T> add(Key<T> key) {
        ALL.add(key);
        return key;
    }

    record CacheKeys(String name, Key<Long> bytes, Key<Integer> ways, Key<Integer> latency) {
        static CacheKeys of(String name, String bytes, long least, int ways, int cycles) {
            String none = least == 0 ? " 0 leaves the level out." : "";
            return new CacheKeys(
                    name,
                    add(size(name + ".size", bytes, least, 256L << 20, "Capacity." + none)),
                    add(integer(name + ".ways", ways, 1, 1024, "Associativity.")),
                    add(integer(name + ".latencyCycles", cycles, 1, 100_000, "Cycles that a lookup adds.")));
        }

        void check(Settings settings) {
            if (settings.get(bytes) % ((long) settings.get(ways) * Lines.BYTES) != 0) {
                throw settings.refuse(bytes, "must be a multiple of " + settings.get(ways) + " ways of 64 bytes.");
            }
        }
    }

    record DeviceKeys(
            String name,
            Key<Integer> channels,
            Key<Integer> banks,
            Key<Long> row,
            Key<Long> interleave,
            Key<Double> readNs,
            Key<Double> writeNs,
            Key<Double> rowHitNs,
            Key<Double> bufferReadPj,
            Key<Double> bufferWritePj,
            Key<Double> arrayReadPj,
            Key<Double> arrayWritePj) {
        static DeviceKeys of(String name, double read, double write, double hit, double readPj, double writePj) {
            return new DeviceKeys(
                    name,
                    add(integer(name + ".channels", 1, 1, 64, "Channels, each with its own queues.")),
                    add(integer(name + ".banks", 8, 1, 256, "Banks of a channel.")),
                    add(size(name + ".rowSize", "2KB", 64, 1 << 20, "Size of a row.")),
                    add(size(name + ".interleaveSize", "2KB", 64, 1 << 20, "Consecutive bytes in one bank.")),
                    add(number(name + ".readNs", read, 0.1, 1e6, "A read of a row that is not open.")),
                    add(number(name + ".writeNs", write, 0.1, 1e6, "A write to a row that is not open.")),
                    add(number(name + ".rowHitNs", hit, 0, 1e6, "An access to the open row. 0: no row stays open.")),
                    add(number(name + ".bufferReadPjPerBit", 0.93, 0, 1e6, "Energy of reading the row buffer.")),
                    add(number(name + ".bufferWritePjPerBit", 1.02, 0, 1e6, "Energy of writing the row buffer.")),
                    add(number(name + ".arrayReadPjPerBit", readPj, 0, 1e6, "Energy of reading cells.")),
                    add(number(name + ".arrayWritePjPerBit", writePj, 0, 1e6, "Energy of writing cells.")));
        }

        void check(Settings settings) {
            for (Key<Long> size : List.of(row, interleave)) {
                if (Long.bitCount(settings.get(size)) != 1) {
                    throw settings.refuse(size, "must be a power of two.");
                }
            }
            if (settings.get(interleave) > settings.get(row)) {
                throw settings.refuse(interleave, "must not exceed " + row + ".");
            }
        }
    }
}
