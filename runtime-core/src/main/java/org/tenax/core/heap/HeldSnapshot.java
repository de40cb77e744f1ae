package org.tenax.core.heap;

import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.tenax.ReadTransaction;
import org.tenax.Snapshot;
import org.tenax.core.host.Roster;
import org.tenax.core.snapshot.ReaderSlot;
import org.tenax.core.snapshot.VersionStore;

/** What the application holds of a snapshot: a pinned number, which each of its reads pins again for itself. */
final class HeldSnapshot implements Snapshot {
    final Roster.Place<HeldSnapshot> place = new Roster.Place<>(this);
    final long takenAtNanos = System.nanoTime();

    private final Snapshots all;
    private final ReaderSlot slot = new ReaderSlot();

    /** Null once it is closed, so that a copy can be collected when its readers have been trimmed. */
    private volatile @Nullable VersionStore versions;

    private volatile long number;
    private volatile boolean closed;

    HeldSnapshot(Snapshots all) {
        this.all = all;
    }

    /** Pins the newest state of these versions. */
    void open(VersionStore source) {
        versions = source;
        number = source.hold(slot);
    }

    @Override
    public long commitNumber() {
        return number;
    }

    @Override
    public <T extends @Nullable Object> T read(Function<ReadTransaction, T> body) {
        return all.read(this, Objects.requireNonNull(body, "body"));
    }

    @Override
    public void close() {
        VersionStore source = versions;
        if (source != null) {
            closed = true; // First: a read that finds it open has then pinned the number before it is let go.
            source.letGo(slot);
            all.closed(this, source);
            versions = null;
        }
    }

    @Override
    public String toString() {
        return "Snapshot[" + all.heapName() + ", commit " + number + "]";
    }

    /** Takes back a snapshot that a throw kept from the application, however far it was opened. */
    void discard() {
        all.unlist(this);
        close();
    }

    /** Makes a session read this state. */
    void pinIn(SessionData data) {
        VersionStore source = versions;
        if (source != null) {
            data.useSnapshot(source).pin(number);
        }
        if (source == null || closed) {
            throw new IllegalStateException(this + " is closed.");
        }
        source.checkValid(number);
    }
}
