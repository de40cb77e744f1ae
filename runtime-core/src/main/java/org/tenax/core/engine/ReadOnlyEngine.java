package org.tenax.core.engine;

import org.tenax.core.format.Volume;
import org.tenax.core.host.Health;
import org.tenax.core.host.Waiter;
import org.tenax.core.medium.Medium;
import org.tenax.core.medium.Memory;
import org.tenax.core.snapshot.VersionStore;

/** The engine of a heap opened read-only. Nothing changes, so it needs no log and no lock. */
public final class ReadOnlyEngine implements Engine, Worker {
    private final Medium medium;

    private final Health health;
    private final VersionStore versions;

    /** Creates one that reads the volume's data from this medium. */
    public ReadOnlyEngine(Volume volume, Medium medium) {
        this.medium = medium;
        this.health = new Health(volume.name());
        this.versions = VersionStore.unchanging(volume, medium, volume.header().openingNumber());
    }

    @Override
    public VersionStore versions() {
        return versions;
    }

    @Override
    public Health health() {
        return health;
    }

    @Override
    public Worker newWorker(int number, Waiter waiter) {
        return this;
    }

    @Override
    public Memory peek() {
        return this;
    }

    @Override
    public long load(long offset) {
        return medium.load(offset);
    }

    @Override
    public void read(long offset, byte[] into, int position, int length) {
        medium.read(offset, into, position, length);
    }

    @Override
    public void store(long offset, long word) {
        throw refusal();
    }

    @Override
    public void write(long offset, byte[] from, int position, int length) {
        throw refusal();
    }

    @Override
    public void clear(long offset, long length, boolean fresh) {
        throw refusal();
    }

    @Override
    public void grow(long dataEnd) {
        throw refusal();
    }

    @Override
    public Figures figures() {
        return new Figures(0, 0, 0, 0);
    }

    @Override
    public void begin(boolean readOnly, int attempt) {}

    @Override
    public void commit() {}

    @Override
    public void rollBack() {}

    @Override
    public void flush() {}

    @Override
    public void close() {}

    private IllegalStateException refusal() {
        return new IllegalStateException(medium.name() + " is open read-only.");
    }
}
