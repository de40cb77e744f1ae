package org.tenax.core.medium;

import java.util.Arrays;

/** A set of offsets, as disjoint ranges in ascending order. Only adding to it allocates. */
public final class Ranges {
    private static final long[] NONE = {};

    /** Each range's start, followed by its end. */
    private long[] bounds = NONE;

    private int size;

    public Ranges() {}

    public boolean isEmpty() {
        return size == 0;
    }

    public int size() {
        return size;
    }

    public long offset(int range) {
        return bounds[2 * range];
    }

    public long length(int range) {
        return bounds[2 * range + 1] - bounds[2 * range];
    }

    /** Adds a range, and merges it with those that it touches. */
    public void add(long offset, long length) {
        int first = firstEndingAfter(offset - 1);
        int next = first;
        long start = offset;
        long end = offset + length;
        for (; next < size && bounds[2 * next] <= end; next++) {
            start = Math.min(start, bounds[2 * next]);
            end = Math.max(end, bounds[2 * next + 1]);
        }
        if (2 * size == bounds.length) {
            bounds = Arrays.copyOf(bounds, 4 * size + 8);
        }
        System.arraycopy(bounds, 2 * next, bounds, 2 * first + 2, 2 * (size - next));
        bounds[2 * first] = start;
        bounds[2 * first + 1] = end;
        size += first + 1 - next;
    }

    public boolean contains(long offset) {
        if (size == 0) {
            return false;
        }
        int range = firstEndingAfter(offset);
        return range < size && bounds[2 * range] <= offset;
    }

    public void clear() {
        if (size != 0) {
            size = 0;
            bounds = NONE;
        }
    }

    private int firstEndingAfter(long offset) {
        int low = 0;
        for (int high = size; low < high; ) {
            int middle = (low + high) >>> 1;
            if (bounds[2 * middle + 1] > offset) {
                high = middle;
            } else {
                low = middle + 1;
            }
        }
        return low;
    }
}
