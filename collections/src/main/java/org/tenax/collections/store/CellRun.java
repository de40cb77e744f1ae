package org.tenax.collections.store;

import org.tenax.ReadTransaction;

/**
 * The keys and values of the cells that a scan found. The cells lie anywhere, so each is a cache miss. One tight loop
 * first asks for them all, which lets those misses overlap.
 */
public final class CellRun {
    private final ReadTransaction tx;
    private final long[] cells;
    private byte[] copy = BlockAccess.EMPTY;
    private int copied = -1;

    /** Takes what {@link Table#scan} filled in. */
    public CellRun(ReadTransaction tx, long[] cells, int count) {
        this.tx = tx;
        this.cells = cells;
        for (int i = 0; i < count; i++) {
            int bytes = Cell.knownBytes(cells[i]);
            tx.prefetch(address(i), bytes == 0 ? Cell.LIKELY_BYTES : bytes);
        }
    }

    /** Returns a new array with a cell's key. */
    public byte[] key(int i) {
        return copy(i) ? Cell.part(copy, cells[i], false) : Cell.key(tx, address(i));
    }

    /** Returns a new array with a cell's value. */
    public byte[] value(int i) {
        return copy(i) ? Cell.part(copy, cells[i], true) : Cell.value(tx, address(i));
    }

    /** Reads a cell in one access, if its size is known. */
    private boolean copy(int i) {
        int bytes = Cell.knownBytes(cells[i]);
        if (bytes != 0 && copied != i) {
            copy = copy.length < bytes ? new byte[bytes] : copy;
            tx.getBytes(address(i), copy, 0, bytes);
            copied = i;
        }
        return bytes != 0;
    }

    private long address(int i) {
        return cells[i] & BlockAccess.ADDRESS_MASK;
    }
}
