package org.tenax.testkit.contract;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.tenax.testkit.contract.Accesses.cell;
import static org.tenax.testkit.contract.Accesses.wordAt;
import static org.tenax.testkit.contract.Trial.assertRefused;

import java.util.Arrays;
import java.util.function.LongConsumer;
import org.tenax.Heap;
import org.tenax.HeapFullException;
import org.tenax.Transaction;

/** A call that is refused for its arguments changes nothing, and its transaction can go on to commit. */
final class BadArguments {
    private static final int MAX_SIZE = 1 << 20;

    private BadArguments() {}

    @Clause
    static void anAddressOutsideTheData(Trial trial) {
        amidWrites(trial, (tx, cell) -> {
            for (long address : new long[] {0, 8, -8, 4096, MAX_SIZE, 1L << 40, Long.MAX_VALUE - 3, Long.MIN_VALUE}) {
                assertOutside(address, tx::getByte);
                assertOutside(address, tx::getLong);
                assertOutside(address, at -> tx.putShort(at, (short) 5));
                assertOutside(address, at -> tx.putLong(at, 5));
                assertOutside(address, at -> tx.getBytes(at, new byte[16], 0, 16));
                assertOutside(address, at -> tx.putBytes(at, new byte[16], 0, 16));
            }
        });
    }

    @Clause
    static void aRangeThatRunsOutOfTheData(Trial trial) {
        byte[] ones = new byte[MAX_SIZE];
        Arrays.fill(ones, (byte) -1);
        amidWrites(trial, (tx, cell) -> assertOutside(cell, at -> tx.putBytes(at, ones, 0, ones.length)));
    }

    @Clause
    static void aRangeOutsideTheArray(Trial trial) {
        amidWrites(trial, (tx, cell) -> {
            for (int[] range : new int[][] {{-1, 4}, {0, -1}, {0, 17}, {9, 8}, {8, Integer.MAX_VALUE}}) {
                byte[] array = new byte[16];
                assertThrows(IndexOutOfBoundsException.class, () -> tx.putBytes(cell, array, range[0], range[1]));
                assertThrows(IndexOutOfBoundsException.class, () -> tx.getBytes(cell, array, range[0], range[1]));
            }
            tx.putBytes(cell, new byte[16], 16, 0);
        });
    }

    @Clause
    static void aFreeOfWhatIsNoLiveBlock(Trial trial) {
        amidWrites(trial, (tx, cell) -> {
            long small = tx.allocate(64);
            long large = tx.allocate(20_000);
            for (long address : new long[] {0, -1, cell + 1, cell + 8, large + 8, large + 4096, Long.MAX_VALUE}) {
                assertRefused(IllegalArgumentException.class, Long.toString(address), () -> tx.free(address));
            }
            for (long block : new long[] {small, large}) {
                tx.free(block);
                assertRefused(IllegalArgumentException.class, "free already", () -> tx.free(block));
            }
        });
    }

    @Clause
    static void aSecondFreeInALaterTransaction(Trial trial) {
        Heap heap = trial.open();
        long kept = cell(heap);
        long freed = cell(heap);
        heap.run(tx -> tx.free(freed));
        assertThrows(IllegalArgumentException.class, () -> heap.run(tx -> tx.free(freed)));
        Heap reopened = trial.reopen(heap);
        assertThrows(IllegalArgumentException.class, () -> reopened.run(tx -> tx.free(freed)));
        assertEquals(1, wordAt(reopened, kept));
        assertEquals(64, reopened.stats().allocatedBytes());
    }

    @Clause
    static void aSizeThatIsNotPositiveOrDoesNotFit(Trial trial) {
        amidWrites(trial, (tx, cell) -> {
            for (long bytes : new long[] {0, -1, Long.MIN_VALUE}) {
                assertRefused(IllegalArgumentException.class, Long.toString(bytes), () -> tx.allocate(bytes));
            }
            for (long bytes : new long[] {MAX_SIZE, 1L << 32, 1L << 44, Long.MAX_VALUE}) {
                assertRefused(HeapFullException.class, "maxSize", () -> tx.allocate(bytes));
            }
        });
    }

    @Clause
    @SuppressWarnings("NullAway") // Passing null is the test.
    static void aNameThatIsTooLongOrAnArgumentThatIsNull(Trial trial) {
        amidWrites(trial, (tx, cell) -> {
            assertRefused(IllegalArgumentException.class, "1000", () -> tx.setRoot("x".repeat(1001), cell));
            assertEquals(0, tx.root("x".repeat(1001)));
            assertThrows(NullPointerException.class, () -> tx.root(null));
            assertThrows(NullPointerException.class, () -> tx.setRoot(null, cell));
            assertThrows(NullPointerException.class, () -> tx.putBytes(cell, null, 0, 0));
        });
    }

    private interface BadCalls {
        void make(Transaction tx, long cell);
    }

    private static void amidWrites(Trial trial, BadCalls calls) {
        Heap heap = trial.open(trial.file(), trial.options().maxSize(MAX_SIZE));
        long cell = cell(heap);
        heap.run(tx -> {
            tx.putLong(cell + 8, 2);
            calls.make(tx, cell);
            tx.putLong(cell + 16, 3);
        });
        assertTrue(trial.file().toFile().length() <= MAX_SIZE);
        Heap reopened = trial.reopen(heap);
        for (int word = 0; word < 8; word++) {
            assertEquals(word < 3 ? word + 1 : 0, wordAt(reopened, cell + 8L * word));
        }
        assertEquals(64, reopened.stats().allocatedBytes());
    }

    private static void assertOutside(long address, LongConsumer access) {
        assertRefused(IndexOutOfBoundsException.class, Long.toString(address), () -> access.accept(address));
    }
}
