package org.tenax.core.heap;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.tenax.core.host.Waiter;
import org.tenax.core.medium.Memory;
import org.tenax.core.snapshot.SnapshotReader;
import org.tenax.core.snapshot.VersionStore;

/**
 * The data as a session's transaction sees it: through a snapshot, or through the engine. Both are made when they are
 * first needed. A call site that goes through here sees one class, so the compiler can inline it.
 */
final class SessionData implements Memory {
    private static final SnapshotReader[] NO_READERS = {};

    private final OpenHeap heap;
    private final int number;
    private final Waiter waiter;

    /** One reader for each depth of {@link org.tenax.Snapshot#read} within other transactions. */
    private @Nullable SnapshotReader[] readers = NO_READERS;

    // The session sets these back by plain stores when a nested snapshot read ends.
    int depth;
    boolean onSnapshot;

    @Nullable
    SnapshotReader reader;

    private @Nullable EngineSide engine;

    SessionData(OpenHeap heap, int number, Waiter waiter) {
        this.heap = heap;
        this.number = number;
        this.waiter = waiter;
    }

    /** Goes on through a reader of these versions, which the caller pins. */
    SnapshotReader useSnapshot(VersionStore versions) {
        SnapshotReader chosen = depth < readers.length ? readers[depth] : null;
        if (chosen == null || !chosen.belongsTo(versions)) {
            readers = Arrays.copyOf(readers, Math.max(readers.length, depth + 1));
            chosen = versions.newReader();
            readers[depth] = chosen;
        }
        if (reader != chosen) {
            reader = chosen;
        }
        onSnapshot = true;
        return chosen;
    }

    EngineSide useEngine() {
        if (engine == null) {
            engine = new EngineSide(heap, number, waiter);
        }
        onSnapshot = false;
        return engine;
    }

    /** Returns the engine's side, in a transaction that has it. */
    @SuppressWarnings("NullAway")
    EngineSide engine() {
        return engine;
    }

    /** Returns the snapshot's reader, in a transaction that has one. */
    @SuppressWarnings("NullAway")
    SnapshotReader snapshot() {
        return reader;
    }

    /** Unpins the readers from the present depth on. */
    void unpin() {
        for (int level = depth; level < readers.length; level++) {
            SnapshotReader pinned = readers[level];
            if (pinned != null) {
                pinned.unpin();
            }
        }
    }

    boolean isTrimmed() {
        return engine == null && readers.length == 0;
    }

    /** Lets go of the readers and the engine's side, with all their buffers. No transaction is open. */
    void trim() {
        if (engine != null) {
            engine.retire();
            engine = null;
        }
        for (SnapshotReader each : readers) {
            if (each != null) {
                each.retire();
            }
        }
        readers = NO_READERS;
        reader = null;
    }

    @Override
    public long load(long offset) {
        return onSnapshot ? snapshot().load(offset) : engine().access.load(offset);
    }

    @Override
    public void read(long offset, byte[] into, int position, int length) {
        if (onSnapshot) {
            snapshot().read(offset, into, position, length);
        } else {
            engine().access.read(offset, into, position, length);
        }
    }

    @Override
    public void store(long offset, long word) {
        engine().access.store(offset, word);
    }

    @Override
    public void write(long offset, byte[] from, int position, int length) {
        engine().access.write(offset, from, position, length);
    }
}
