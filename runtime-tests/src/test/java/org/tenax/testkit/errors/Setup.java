package org.tenax.testkit.errors;

import java.util.ArrayList;
import java.util.List;
import org.tenax.Durability;
import org.tenax.HeapOptions;
import org.tenax.core.medium.Medium;

/** An engine at a durability level on a kind of medium. */
record Setup(String engine, Durability level, Medium.Kind kind) {
    static final List<String> ENGINES =
            List.of("redo", "undo", "undoredo", "lock-redo", "lock-undo", "lock-undoredo", "stm");

    /** Returns each engine at each level that it offers on a disk, and under {@code SYNC} on persistent memory. */
    static List<Setup> all() {
        List<Setup> all = new ArrayList<>();
        for (String engine : ENGINES) {
            for (Durability level : Durability.values()) {
                if (level != Durability.DELAYED || !engine.endsWith("undo")) {
                    all.add(new Setup(engine, level, Medium.Kind.DISK));
                }
            }
            all.add(new Setup(engine, Durability.SYNC, Medium.Kind.PERSISTENT_MEMORY));
        }
        return all;
    }

    /** Returns options with a log and a cache that hold a few small posts, but not a large one. Old data spills. */
    HeapOptions options() {
        return HeapOptions.defaults()
                .engine(engine)
                .durability(level)
                .logSize(8 << 10)
                .cacheSize(48 << 10)
                .snapshotMemory(0);
    }

    @Override
    public String toString() {
        return engine + " " + level + " on " + kind;
    }
}
