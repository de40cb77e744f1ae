package org.tenax.core.engine;

import org.jspecify.annotations.Nullable;
import org.tenax.Durability;
import org.tenax.HeapOptions;
import org.tenax.core.format.Volume;
import org.tenax.core.host.Health;
import org.tenax.core.host.Waiter;
import org.tenax.core.log.Store;
import org.tenax.core.medium.Memory;
import org.tenax.core.snapshot.OldLines;
import org.tenax.core.snapshot.VersionStore;

/** A logging scheme times an isolation scheme, on the shared log. */
public final class SoftwareEngine implements Engine {
    private final Store store;
    private final LoggingScheme scheme;
    private final Isolation isolation;
    private final @Nullable VersionStore versions;

    public SoftwareEngine(Volume volume, LoggingScheme scheme, Isolation isolation) {
        this.store = Store.open(volume);
        this.scheme = scheme;
        this.isolation = isolation;
        VersionStore.Writers writers =
                new VersionStore.Writers(isolation.stripes(), !store.hasLanes(), store.commitsAwaitSync());
        this.versions = volume.host().keepsSnapshots()
                ? new VersionStore(
                        volume,
                        store.data(),
                        store.health(),
                        writers,
                        volume.header().openingNumber())
                : null;
        if (versions != null) {
            volume.medium().onFullDisk(versions::yieldDiskSpace);
        }
    }

    public LoggingScheme scheme() {
        return scheme;
    }

    public boolean hasSingleWriter() {
        return isolation.stripes() == 0;
    }

    /** Refuses options that the scheme cannot serve. */
    public static void check(LoggingScheme scheme, HeapOptions options) {
        if (options.durability() == Durability.DELAYED && !scheme.hasRedoData()) {
            throw new IllegalArgumentException("Durability.DELAYED needs redo data, but the engine " + options.engine()
                    + " has only an undo log. Use redo, undoredo, lock, lock-redo, lock-undoredo or stm.");
        }
    }

    @Override
    public Worker newWorker(int number, Waiter waiter) {
        OldLines oldLines = versions == null ? OldLines.NONE : versions.newSaver();
        return isolation.newWorker(number, waiter, scheme.factory().create(store, number, oldLines));
    }

    @Override
    public @Nullable VersionStore versions() {
        return versions;
    }

    @Override
    public Memory peek() {
        return store.data();
    }

    @Override
    public void grow(long dataEnd) {
        store.grow(dataEnd);
    }

    @Override
    public void flush() {
        store.flush();
    }

    @Override
    public Health health() {
        return store.health();
    }

    @Override
    public Figures figures() {
        return new Figures(store.logUsedBytes(), store.cacheBytes(), store.syncs(), store.checkpoints());
    }

    @Override
    public void close() {
        store.close();
    }
}
