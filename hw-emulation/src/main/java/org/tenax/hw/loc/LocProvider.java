package org.tenax.hw.loc;

import java.util.List;
import org.tenax.hw.config.Key;
import org.tenax.hw.design.Design;
import org.tenax.hw.design.DesignProvider;
import org.tenax.hw.design.Platform;
import org.tenax.hw.machine.Storage;

/** Provides {@code hw-loc} and {@code hw-loc-kiln}, and their baselines. */
public final class LocProvider implements DesignProvider {
    static final Key<Integer> DEGREE =
            Key.integer("loc.speculationDegree", 16, 1, 256, "Transactions in a speculation window.");
    static final Key<Boolean> MULTI_VERSION = Key.flag(
            "loc.multiVersion", true, "Keep a block's committed version in the cache while the next one is written.");
    static final Key<Long> PAIR_BUFFER = Key.size(
            "loc.pairBufferSize", "32KB", 8, 1 << 20, "Room for a window's dependency pairs, of 8 bytes each.");
    static final Key<Integer> STATE_TABLE = Key.integer(
            "loc.stateTableEntries", 128, 1, 1 << 20, "Transactions whose blocks may be away from their home.");
    static final Key<Integer> FLUSH_BUFFERS = Key.integer(
            "loc.flushBuffers", 10, 1, 4096, "Blocks of one core that may be on their way out of the caches.");
    static final Key<Boolean> BLOCKING =
            Key.flag("loc.blockingFlush", false, "Whether a commit waits for each block before it flushes the next.");
    static final Key<Boolean> CHECKSUM =
            Key.flag("loc.groupChecksum", true, "Detect a torn block group. Eager Commit is unsafe without it.");

    /** For the service loader. */
    public LocProvider() {}

    @Override
    public List<String> engines() {
        return List.of("hw-loc", "hw-ec", "hw-wal", "hw-kiln", "hw-loc-kiln");
    }

    @Override
    public String defaultMachine() {
        return "loc";
    }

    @Override
    public List<Key<?>> keys() {
        return List.of(DEGREE, MULTI_VERSION, PAIR_BUFFER, STATE_TABLE, FLUSH_BUFFERS, BLOCKING, CHECKSUM);
    }

    @Override
    public Design create(String engine, Platform platform) {
        int degree = engine.startsWith("hw-loc") ? platform.machine().settings().get(DEGREE) : 1;
        return isKiln(engine)
                ? new Kiln(platform, degree, engine.equals("hw-loc-kiln"))
                : new WriteAheadLogging(platform, degree, !engine.equals("hw-wal"));
    }

    @Override
    public Recovered recover(String engine, Storage nvm) {
        return isKiln(engine) ? NvCache.recover(nvm) : LogRecovery.run(nvm);
    }

    private static boolean isKiln(String engine) {
        return engine.endsWith("-kiln");
    }
}
