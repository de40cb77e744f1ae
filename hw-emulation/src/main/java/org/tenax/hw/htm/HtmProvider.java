package org.tenax.hw.htm;

import java.util.List;
import org.tenax.hw.config.Key;
import org.tenax.hw.design.Design;
import org.tenax.hw.design.DesignProvider;
import org.tenax.hw.design.Platform;
import org.tenax.hw.machine.Storage;

/** Provides {@code hw-htm-undo}, {@code hw-htm-redo} (also {@code hw-cchtm}) and the unsafe baseline {@code hw-htm}. */
public final class HtmProvider implements DesignProvider {
    static final Key<Integer> ATTEMPTS = Key.integer(
            "htm.attempts", 5, 0, 1_000_000, "Tries on the fast path. 0 leaves the global lock and its software log.");
    static final Key<Long> LOG_SIZE =
            Key.size("htm.logSize", "10MB", 16, 1L << 32, "Size of each core's hardware log.");
    static final Key<Boolean> REDO_SEARCH = Key.flag(
            "htm.redoSearch", false, "Whether the redo fallback searches its log at each access, instead of an index.");
    static final Key<Boolean> CLFLUSH = Key.flag(
            "htm.clflush", false, "Whether the fallback evicts each line and waits for it, instead of using clwb.");
    static final Key<Integer> OVERHEAD = Key.integer(
            "htm.overheadCycles", 0, 0, 100_000, "Cycles that starting and ending a hardware transaction add to it.");

    /** For the service loader. */
    public HtmProvider() {}

    @Override
    public List<String> engines() {
        return List.of("hw-htm-undo", "hw-htm-redo", "hw-cchtm", "hw-htm");
    }

    @Override
    public String defaultMachine() {
        return "cchtm";
    }

    @Override
    public List<Key<?>> keys() {
        return List.of(ATTEMPTS, LOG_SIZE, REDO_SEARCH, CLFLUSH, OVERHEAD);
    }

    @Override
    public Design create(String engine, Platform platform) {
        ThreadLog.format(platform);
        boolean persistentCaches = platform.machine().memory().usePersistentCaches();
        SoftwareLog log = new SoftwareLog(platform, persistentCaches);
        return switch (engine) {
            case "hw-htm" -> new HtmDesign(platform, Speculation.Logging.NONE, new UnloggedFallback());
            case "hw-htm-undo" -> new HtmDesign(platform, logging(persistentCaches), new UndoFallback(log));
            default ->
                new HtmDesign(
                        platform,
                        logging(persistentCaches),
                        new RedoFallback(log, platform.machine().settings().get(REDO_SEARCH)));
        };
    }

    /** Logs are truncated before their lines are released, so no two hold the same word and any order will do. */
    @Override
    public Recovered recover(String engine, Storage nvm) {
        long replayed = 0;
        long rolledBack = 0;
        if (ThreadLog.isFormatted(nvm)) {
            for (int owner = 0; owner <= ThreadLog.FALLBACK; owner++) {
                replayed += ThreadLog.replay(nvm, owner) ? 1 : 0;
            }
            rolledBack = engine.equals("hw-htm-undo") && UndoFallback.rollBack(nvm) ? 1 : 0;
        }
        return new Recovered(replayed, rolledBack);
    }

    private static Speculation.Logging logging(boolean persistentCaches) {
        return persistentCaches ? Speculation.Logging.BATTERY : Speculation.Logging.REDO;
    }
}
