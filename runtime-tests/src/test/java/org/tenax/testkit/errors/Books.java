package org.tenax.testkit.errors;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import org.tenax.Heap;
import org.tenax.ReadTransaction;
import org.tenax.Transaction;

/**
 * A workload of direct calls on a transaction, whose state an audit can check from the number of posts of each writer.
 * A post raises a total that all writers share, and replaces the writer's block.
 *
 * <pre>
 * | total, sheet, stamp | writer: posts, block | ... |      each a line
 * </pre>
 */
record Books(long base) {
    static final int WRITERS = 5;

    /** How much a post changes. */
    enum Size {
        SMALL,
        /** It also stamps a sheet of more bytes than the log has, and more pages than the cache. */
        LARGE,
        /** Its block does not fit in the file. */
        GROWING
    }

    private static final int LINE = 64;
    private static final int PAGE = 4096;
    private static final int BLOCK_BYTES = 2 * LINE;
    private static final int GROWING_BYTES = 200 << 10;
    private static final int SHEET_PAGES = 16;
    private static final int STAMPED_BYTES = 640;
    private static final int SHEET = 8;
    private static final int STAMP = 16;
    private static final int BLOCK = 8;

    static Books create(Transaction tx) {
        Books books = new Books(tx.allocate((1 + WRITERS) * LINE));
        tx.putLong(books.base + SHEET, tx.allocate(SHEET_PAGES * PAGE));
        for (int writer = 0; writer < WRITERS; writer++) {
            tx.putLong(books.line(writer) + BLOCK, tx.allocate(BLOCK_BYTES));
        }
        return books;
    }

    /** Makes a writer's next post, and returns its number. */
    long post(Transaction tx, int writer, Size size) {
        tx.putLong(base, tx.getLong(base) + 1);
        long number = tx.getLong(line(writer)) + 1;
        long old = tx.getLong(line(writer) + BLOCK);
        assertFilled(tx, old, BLOCK_BYTES, number - 1);
        tx.free(old);
        long block = tx.allocate(size == Size.GROWING ? GROWING_BYTES : BLOCK_BYTES);
        tx.putBytes(block, filled(BLOCK_BYTES, number), 0, BLOCK_BYTES);
        tx.putLong(line(writer) + BLOCK, block);
        if (size == Size.LARGE) {
            long sheet = tx.getLong(base + SHEET);
            for (int page = 0; page < SHEET_PAGES; page++) {
                tx.putBytes(sheet + page * PAGE, filled(STAMPED_BYTES, number), 0, STAMPED_BYTES);
            }
            tx.putInt(base + STAMP, (int) number);
        }
        tx.putLong(line(writer), number);
        return number;
    }

    /** Checks that every post is there whole or not at all, and returns each writer's number of posts. */
    long[] audit(ReadTransaction tx) {
        long[] posts = new long[WRITERS];
        for (int writer = 0; writer < WRITERS; writer++) {
            posts[writer] = tx.getLong(line(writer));
            assertFilled(tx, tx.getLong(line(writer) + BLOCK), BLOCK_BYTES, posts[writer]);
        }
        assertEquals(Arrays.stream(posts).sum(), tx.getLong(base), "The total is torn");
        long sheet = tx.getLong(base + SHEET);
        int stamp = tx.getInt(base + STAMP);
        for (int page = 0; page < SHEET_PAGES; page++) {
            assertFilled(tx, sheet + page * PAGE, STAMPED_BYTES, stamp);
        }
        return posts;
    }

    /** Frees every block, which must leave the heap empty. */
    void drop(Heap heap) {
        heap.run(tx -> {
            for (int writer = 0; writer < WRITERS; writer++) {
                tx.free(tx.getLong(line(writer) + BLOCK));
            }
            tx.free(tx.getLong(base + SHEET));
            tx.free(base);
        });
        assertEquals(0, heap.stats().allocatedBytes(), "A block has leaked");
    }

    private long line(int writer) {
        return base + (1L + writer) * LINE;
    }

    private static void assertFilled(ReadTransaction tx, long address, int length, long value) {
        byte[] found = new byte[length];
        tx.getBytes(address, found, 0, length);
        assertTrue(Arrays.equals(filled(length, value), found), "A block is torn");
    }

    private static byte[] filled(int length, long value) {
        byte[] bytes = new byte[length];
        Arrays.fill(bytes, (byte) value);
        return bytes;
    }
}
