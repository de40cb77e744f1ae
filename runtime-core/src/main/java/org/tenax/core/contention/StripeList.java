package org.tenax.core.contention;

import java.util.Arrays;
import java.util.BitSet;

/**
 * The stripes that a transaction has touched. It may hold one many times, but drops the repeats before it grows.
 *
 * <p>It changes at every access, and the collector may move it next to what other threads read. So all that changes,
 * the size too, lies within one array, a cache line away from either end.
 */
public final class StripeList {
    private static final int MARGIN = 16;
    private static final int SIZE = MARGIN - 1;
    private static final int FIRST_CAPACITY = 32;
    private static final int KEPT_CAPACITY = 1 << 12;

    private final int[] firstCells = new int[FIRST_CAPACITY + 2 * MARGIN];
    private int[] cells = firstCells;

    /** Creates an empty list. */
    public StripeList() {}

    public int size() {
        return cells[SIZE];
    }

    public int get(int index) {
        return cells[MARGIN + index];
    }

    public void add(int stripe) {
        if (size() == capacity()) {
            makeRoom();
        }
        cells[MARGIN + cells[SIZE]++] = stripe;
    }

    public void removeLast() {
        cells[SIZE]--;
    }

    /** Empties the list, and lets go of the memory that a large transaction took. It allocates nothing. */
    public void clear() {
        if (capacity() > KEPT_CAPACITY) {
            cells = firstCells;
        }
        cells[SIZE] = 0;
    }

    private int capacity() {
        return cells.length - 2 * MARGIN;
    }

    private void makeRoom() {
        if (size() >= KEPT_CAPACITY) {
            BitSet distinct = new BitSet();
            for (int i = 0; i < size(); i++) {
                distinct.set(get(i));
            }
            int[] kept = distinct.stream().toArray();
            System.arraycopy(kept, 0, cells, MARGIN, kept.length);
            cells[SIZE] = kept.length;
        }
        if (size() > capacity() / 2) {
            cells = Arrays.copyOf(cells, 2 * capacity() + 2 * MARGIN);
        }
    }
}
