package org.tenax.workloads;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.tenax.Transaction;

class CountingHeapTest {
    @TempDir
    Path directory;

    @Test
    void countsTheWordsThatFinishedTransactionsTouch() {
        try (CountingHeap heap = new CountingHeap(Fixtures.open(directory))) {
            long block = heap.call(tx -> tx.allocate(64));
            heap.run(tx -> {
                tx.putFloat(block, 1);
                tx.putLong(block + 4, 1);
                heap.run(joined -> joined.putBytes(block, new byte[17], 0, 17));
                tx.putBytes(block, new byte[1], 0, 0);
            });
            heap.read(tx -> tx.getByte(block) + tx.getShort(block + 7));
            assertEquals(new AccessCounts(3, 1 + 2, 1 + 2 + 3), heap.counts());
            assertEquals(2, heap.counts().writesPerTransaction());

            assertThrows(
                    ArithmeticException.class,
                    () -> heap.run(tx -> {
                        tx.putLong(block, 2);
                        throw new ArithmeticException();
                    }));
            try (Transaction tx = heap.begin()) {
                tx.putLong(block, 3);
            }
            try (Transaction tx = heap.begin()) {
                tx.putLong(block, heap.read(joined -> joined.getLong(block)));
                tx.commit();
            }
            assertEquals(new AccessCounts(4, 4, 7), heap.counts());
        }
    }
}
