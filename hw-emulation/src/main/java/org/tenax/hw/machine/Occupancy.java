package org.tenax.hw.machine;

import java.util.Arrays;

/**
 * When the entries of a queue or buffer are taken. Cores run ahead of each other, so requests do not come in the order
 * of their times; a request must wait only for those that were made before it in simulated time.
 */
public final class Occupancy {
    private final Machine machine;
    private long[] starts = new long[64];

    /** Ascending from {@link #first} to {@link #limit}. */
    private long[] ends = new long[64];

    private int first;
    private int limit;

    /** No entry is taken for longer. */
    private long longest;

    /** Makes an empty one. */
    public Occupancy(Machine machine) {
        this.machine = machine;
    }

    /** Records that an entry was asked for at one time and is free again at another. */
    public void add(long start, long end) {
        long horizon = machine.horizon();
        while (first < limit && ends[first] < horizon) {
            first++;
        }
        if (limit == ends.length) {
            int length = limit - first > limit / 2 ? 2 * limit : limit;
            starts = compact(starts, length);
            ends = compact(ends, length);
            limit -= first;
            first = 0;
            longest = 0;
            for (int at = 0; at < limit; at++) {
                longest = Math.max(longest, ends[at] - starts[at]);
            }
        }
        longest = Math.max(longest, end - start);
        int at = limit;
        if (at > first && ends[at - 1] > end) {
            at = firstEndingAfter(end);
            System.arraycopy(starts, at, starts, at + 1, limit - at);
            System.arraycopy(ends, at, ends, at + 1, limit - at);
        }
        limit++;
        starts[at] = start;
        ends[at] = end;
    }

    /** Returns when fewer than {@code count} of the entries asked for up to a time are left, that time at least. */
    public long fewerThan(int count, long time) {
        if (limit - first < count || ends[limit - count] <= time) {
            return time;
        }
        int behind = ends[limit - 1] <= time + longest ? limit : firstEndingAfter(time + longest);
        if (behind - first < count || ends[behind - count] <= time) {
            return time;
        }
        long missing = count;
        for (int at = behind - 1; at >= first && ends[at] > time; at--) {
            missing += (starts[at] - time - 1) >> 63; // Counts without a branch, which could not be predicted.
            if (missing == 0) {
                return ends[at];
            }
        }
        return time;
    }

    /** Returns when all entries asked for up to a time are free, that time at least. */
    public long drainedAt(long time) {
        return fewerThan(1, time);
    }

    private int firstEndingAfter(long time) {
        int low = first;
        for (int length = limit - first; length > 0; length >>>= 1) {
            int half = length >>> 1;
            low += (length - half) & (int) ((ends[low + half] - time - 1) >> 63);
        }
        return low;
    }

    private long[] compact(long[] values, int length) {
        long[] target = length == values.length ? values : Arrays.copyOf(values, length);
        System.arraycopy(values, first, target, 0, limit - first);
        return target;
    }
}
