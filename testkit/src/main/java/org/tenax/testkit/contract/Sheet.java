package org.tenax.testkit.contract;

import static org.tenax.testkit.contract.Accesses.bytesOf;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import org.tenax.Heap;
import org.tenax.ReadTransaction;
import org.tenax.Transaction;

/**
 * A block in which every word tells its own address and the edition that wrote it. So a reader notices a word from
 * another time, and one from another page.
 */
record Sheet(long address, int bytes) {
    private static final int EDITION_SHIFT = 40;
    private static final int LINE = 64;
    private static final int PIECE = 8 << 10;

    /** Commits a new one in this edition. */
    static Sheet in(Heap heap, int bytes, long edition) {
        return heap.call(tx -> in(tx, bytes, edition));
    }

    static Sheet in(Transaction tx, int bytes, long edition) {
        Sheet sheet = new Sheet(tx.allocate(bytes), bytes);
        sheet.write(tx, edition);
        return sheet;
    }

    Sheet part(int from, int length) {
        return new Sheet(address + from, length);
    }

    void write(Transaction tx, long edition) {
        ByteBuffer words = ByteBuffer.allocate(bytes).order(ByteOrder.LITTLE_ENDIAN);
        for (int at = 0; at < bytes; at += Long.BYTES) {
            words.putLong(word(at, edition));
        }
        tx.putBytes(address, words.array(), 0, bytes);
    }

    /** Rewrites it with a commit for every few pages. */
    void rewrite(Heap heap, long edition) {
        for (int from = 0; from < bytes; from += PIECE) {
            Sheet piece = part(from, Math.min(PIECE, bytes - from));
            heap.run(tx -> piece.write(tx, edition));
        }
    }

    /** Returns its edition, having checked that all words agree, both in one copy and in a load from each line. */
    long edition(ReadTransaction tx) {
        long edition = tx.getLong(address) >>> EDITION_SHIFT;
        ByteBuffer words = ByteBuffer.wrap(bytesOf(tx, address, bytes)).order(ByteOrder.LITTLE_ENDIAN);
        for (int at = 0; at < bytes; at += Long.BYTES) {
            check(at, edition, words.getLong());
        }
        for (int at = 0; at < bytes; at += LINE + Long.BYTES) {
            check(at, edition, tx.getLong(address + at));
        }
        return edition;
    }

    boolean overlaps(Sheet other) {
        return address < other.address + other.bytes && other.address < address + bytes;
    }

    private void check(int at, long edition, long found) {
        if (found != word(at, edition)) {
            throw new AssertionError("Address " + (address + at) + " holds edition " + (found >>> EDITION_SHIFT)
                    + " of address " + (found & (1L << EDITION_SHIFT) - 1) + ", in a sheet that starts with edition "
                    + edition + ".");
        }
    }

    private long word(int at, long edition) {
        return edition << EDITION_SHIFT | address + at;
    }
}
