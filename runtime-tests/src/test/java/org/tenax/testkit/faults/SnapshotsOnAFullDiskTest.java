package org.tenax.testkit.faults;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.tenax.testkit.faults.Setups.assertRefused;
import static org.tenax.testkit.faults.Setups.filled;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.tenax.Heap;
import org.tenax.HeapOptions;
import org.tenax.Snapshot;
import org.tenax.SnapshotExpiredException;

/** Snapshots whose old data shares a small, real file system with the heap. It needs Linux and root. */
class SnapshotsOnAFullDiskTest extends WithFiles {
    private static final int BLOCK = 3 << 20;
    private static final int STEP = 32 << 10;

    @Test
    void theSnapshotsGiveWayAndNoWriterFails() throws IOException {
        assertEquals(
                List.of("the oldest expired", "the heap grew"),
                SmallFileSystemTest.runOn(
                        "mount -t tmpfs -o size=14m tmpfs \"$0\"",
                        directory.file("mount"),
                        SnapshotsOnAFullDiskTest.class));
    }

    public static void main(String[] arguments) {
        HeapOptions options =
                HeapOptions.defaults().engine("redo").logSize(256 << 10).snapshotMemory(0);
        try (Heap heap = Heap.open(Path.of(arguments[0], "test.heap"), options)) {
            long block = heap.call(tx -> tx.allocate(BLOCK));
            List<Snapshot> snapshots = new ArrayList<>();
            for (int value = 1; value <= 3; value++) {
                snapshots.add(heap.snapshot());
                rewrite(heap, block, value);
            }
            // The disk has room for two old copies of the block, but not for three.
            assertRefused(SnapshotExpiredException.class, () -> valueIn(snapshots.get(0), block), "No space left");
            assertEquals(1, valueIn(snapshots.get(1), block));
            assertEquals(2, valueIn(snapshots.get(2), block));
            System.out.println("the oldest expired");

            heap.run(tx -> tx.allocate(2L * BLOCK));
            assertRefused(SnapshotExpiredException.class, () -> valueIn(snapshots.get(2), block), "to grow");
            assertEquals(3, valueIn(heap.snapshot(), block));
            System.out.println("the heap grew");
        }
    }

    private static void rewrite(Heap heap, long block, int value) {
        for (long at = block; at < block + BLOCK; at += STEP) {
            long address = at;
            heap.run(tx -> tx.putBytes(address, filled(STEP, value), 0, STEP));
        }
    }

    private static int valueIn(Snapshot snapshot, long block) {
        byte[] bytes = new byte[BLOCK];
        return snapshot.read(tx -> {
            tx.getBytes(block, bytes, 0, BLOCK);
            assertArrayEquals(filled(BLOCK, bytes[0]), bytes);
            return bytes[0];
        });
    }
}
