package org.tenax.core.snapshot;

import java.util.Arrays;
import org.tenax.core.host.Roster;

/** The distinct numbers that readers had pinned at one look, in ascending order. */
final class PinnedNumbers {
    private static final int FIRST_CAPACITY = 8;

    private long[] numbers = new long[FIRST_CAPACITY];
    private int size;

    /**
     * Collects the numbers below a bound. Snapshots come first: a reader of one pins the same number before it checks
     * that the snapshot is still open, so the number is found in one place or the other.
     */
    void collect(Roster<ReaderSlot> snapshots, Roster<ReaderSlot> readers, long below) {
        if (size > FIRST_CAPACITY) {
            numbers = new long[FIRST_CAPACITY];
        }
        size = 0;
        add(snapshots.members(), below);
        add(readers.members(), below);
        Arrays.sort(numbers, 0, size);
        int distinct = 0;
        for (int i = 0; i < size; i++) {
            if (i == 0 || numbers[i] != numbers[i - 1]) {
                numbers[distinct++] = numbers[i];
            }
        }
        size = distinct;
    }

    boolean isEmpty() {
        return size == 0;
    }

    /** Returns the lowest number that is at least this, or {@link Long#MAX_VALUE}. */
    long firstFrom(long least) {
        int index = indexFrom(least);
        return index < size ? numbers[index] : Long.MAX_VALUE;
    }

    /** Tells whether a number is at least {@code from} and below {@code to}. */
    boolean anyWithin(long from, long to) {
        return firstFrom(from) < to;
    }

    /** Drops the numbers that are not at least {@code from} and below {@code to}. */
    void keepWithin(long from, long to) {
        int first = indexFrom(from);
        size = Math.max(0, indexFrom(to) - first);
        System.arraycopy(numbers, first, numbers, 0, size);
    }

    /** Takes the numbers of another, and tells whether one of its own has gone by that. */
    boolean replaceWith(PinnedNumbers other) {
        boolean gone = false;
        for (int i = 0; i < size; i++) {
            gone |= other.firstFrom(numbers[i]) != numbers[i];
        }
        if (numbers.length != other.numbers.length) {
            numbers = new long[other.numbers.length];
        }
        System.arraycopy(other.numbers, 0, numbers, 0, other.size);
        size = other.size;
        return gone;
    }

    private int indexFrom(long least) {
        int found = Arrays.binarySearch(numbers, 0, size, least);
        return found >= 0 ? found : ~found;
    }

    private void add(Roster.Members<ReaderSlot> slots, long below) {
        for (int i = 0, count = slots.size(); i < count; i++) {
            ReaderSlot slot = slots.get(i);
            long number = slot == null ? ReaderSlot.UNPINNED : slot.pinned;
            if (number < below) {
                if (size == numbers.length) {
                    numbers = Arrays.copyOf(numbers, 2 * size);
                }
                numbers[size++] = number;
            }
        }
    }
}
