package org.tenax.core.heap;

import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.tenax.ReadTransaction;
import org.tenax.Snapshot;
import org.tenax.core.format.Header;
import org.tenax.core.host.Roster;
import org.tenax.core.medium.Memory;
import org.tenax.core.snapshot.SnapshotReader;
import org.tenax.core.snapshot.VersionStore;

/** Takes a heap's snapshots and backups, and knows the snapshots that are open. */
final class Snapshots {
    /** Work on one state of the data, which ends at an offset. */
    @FunctionalInterface
    private interface StateWork {
        void run(Memory data, long dataEnd, long number);
    }

    /** A backup looks this often at whether the heap has been closed. */
    private static final int BACKUP_STEP = 1 << 20;

    private final OpenHeap heap;
    private final Sessions sessions;
    private final Roster<HeldSnapshot> open = new Roster<>();

    Snapshots(OpenHeap heap, Sessions sessions) {
        this.heap = heap;
        this.sessions = sessions;
    }

    String heapName() {
        return heap.name();
    }

    List<HeldSnapshot> open() {
        return open.toList();
    }

    /** Takes a snapshot. An engine that keeps no old lines has its data copied to the Java heap. */
    Snapshot take(Session session) {
        HeldSnapshot snapshot = new HeldSnapshot(this);
        session.taking = snapshot;
        open.add(snapshot.place);
        VersionStore versions = heap.versions();
        if (versions != null) {
            snapshot.open(versions);
        } else {
            betweenTransactions(
                    session,
                    (data, dataEnd, number) -> snapshot.open(
                            VersionStore.unchanging(heap.volume(), new FrozenData(data, dataEnd), number)));
        }
        heap.numbers().cover(snapshot.commitNumber(), heap.engine().health());
        session.taking = null;
        return snapshot;
    }

    <T extends @Nullable Object> T read(HeldSnapshot snapshot, Function<ReadTransaction, T> body) {
        long id = ThreadIds.current();
        Session outer = sessions.current(id);
        return outer != null
                ? outer.readAside(snapshot, body)
                : sessions.lend(id, (session, task) -> session.readAside(snapshot, task), body);
    }

    void unlist(HeldSnapshot snapshot) {
        open.remove(snapshot.place);
    }

    void closed(HeldSnapshot snapshot, VersionStore versions) {
        unlist(snapshot);
        if (heap.volume().host().mayBlock()) {
            sessions.lifetime.watch.wake(); // It frees the old lines, so that this reader takes no lock of the writers.
        } else {
            versions.tidy();
        }
    }

    /** Writes a snapshot to a new file. */
    void backUp(Session session, Path target) {
        try (HeapCopy copy = HeapCopy.start(target)) {
            StateWork copyAll = (data, dataEnd, number) -> {
                copy.extendTo(dataEnd);
                heap.numbers().cover(number, heap.engine().health());
                copy.setCommitNumber(number);
                for (long at = Header.DATA_START; at < dataEnd; at += BACKUP_STEP) {
                    sessions.checkOpen();
                    copy.copy(data, at, Math.min(dataEnd, at + BACKUP_STEP));
                }
            };
            VersionStore versions = heap.versions();
            if (versions == null) {
                betweenTransactions(session, copyAll);
            } else {
                SnapshotReader reader = session.data.useSnapshot(versions);
                reader.pinNewest();
                copyAll.run(reader, heap.dataEnd(), reader.number()); // The data has only grown since the pin.
                reader.unpin();
            }
            copy.finish();
        }
    }

    private void betweenTransactions(Session session, StateWork work) {
        heap.gate().whileEmpty(session.waiter, () -> {
            work.run(heap.engine().peek(), heap.dataEnd(), heap.commitNumber());
            heap.engine().health().checkReadable();
        });
    }
}
