package org.tenax.testkit;

import java.util.ArrayList;
import java.util.List;
import org.tenax.Durability;

/** An engine at a durability level on a kind of storage. */
record Setting(String engine, Durability level, Storage storage) {
    static final List<String> ENGINES =
            List.of("redo", "undo", "undoredo", "lock-redo", "lock-undo", "lock-undoredo", "stm");

    /** Returns all that can be opened. */
    static List<Setting> all() {
        List<Setting> all = new ArrayList<>();
        for (String engine : ENGINES) {
            for (Durability level : Durability.values()) {
                for (Storage storage : List.of(Storage.DISK, Storage.PERSISTENT_MEMORY, Storage.PERSISTENT_CACHES)) {
                    if (level != Durability.DELAYED || !engine.endsWith("undo")) {
                        all.add(new Setting(engine, level, storage));
                    }
                }
            }
        }
        return all;
    }

    /**
     * Returns the workload of this seed, on one to three threads. Every fourth restarts in some other setting, and
     * every fifth finds the disk full as the data or the log grows.
     */
    CrashExplorer churn(long seed) {
        CrashExplorer explorer = Churn.explorer(engine, level, storage, 1 + Math.floorMod(seed, 3), seed);
        if (seed % 5 == 0) {
            explorer = explorer.tamper(
                    Tampering.withRoomFor(List.of(452, 712, 1240).get(Math.floorMod(seed / 5, 3)) << 10));
        }
        Setting other = all().get(Math.floorMod(seed * 7 / 4, all().size()));
        return seed % 4 != 0 ? explorer : explorer.optionsAfterCrash(Churn.options(other.engine, other.level, ~seed));
    }

    @Override
    public String toString() {
        return engine + " " + level + " " + storage;
    }
}
