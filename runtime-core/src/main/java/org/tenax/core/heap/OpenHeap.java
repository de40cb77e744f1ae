package org.tenax.core.heap;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import org.tenax.core.alloc.Space;
import org.tenax.core.engine.Engine;
import org.tenax.core.format.Volume;
import org.tenax.core.snapshot.VersionStore;

/**
 * The parts of an open heap that all its sessions share.
 *
 * @param versions where snapshots come from, or null if reads are transactions of the engine
 * @param gate stops the writers for a copy, if there are no versions
 * @param exactSizes for {@link AccessChecker}
 */
record OpenHeap(
        Volume volume,
        Engine engine,
        Space space,
        CommitNumbers numbers,
        @Nullable VersionStore versions,
        WriterGate gate,
        Map<Long, Long> exactSizes) {

    OpenHeap(Volume volume, Engine engine, CommitNumbers numbers) {
        this(
                volume,
                engine,
                new Space(volume, engine),
                numbers,
                engine.versions(),
                new WriterGate(volume),
                new ConcurrentHashMap<>());
    }

    String name() {
        return volume.name();
    }

    boolean readOnly() {
        return volume.options().readOnly();
    }

    long dataEnd() {
        return volume.header().current().dataEnd();
    }

    /** Returns the commit number of the newest state that a snapshot can have. */
    long commitNumber() {
        return versions != null ? versions.visible() : gate.commitNumber();
    }
}
