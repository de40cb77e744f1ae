package org.tenax.core.contention;

import static org.tenax.core.medium.Words.LINE;

/**
 * Maps lines to stripes. Consecutive lines have consecutive stripes, so threads that work on separate data also work on
 * separate parts of a table. Lines share a stripe when they lie a multiple of 32 MiB apart in the file.
 */
public final class Stripes {
    private static final int MOST = 1 << 19;
    private static final int LINE_SHIFT = Integer.numberOfTrailingZeros(LINE);

    private Stripes() {}

    /** Returns how many stripes a file of at most this size gets: a power of two. */
    public static int countFor(long maxSize) {
        return (int) Math.min(MOST, Long.highestOneBit(maxSize / LINE - 1) << 1);
    }

    /** Returns the stripe of an offset. */
    public static int of(long offset, int count) {
        return (int) (offset >>> LINE_SHIFT) & (count - 1);
    }

    /** Returns the stripe that lies some lines after that of an offset. */
    public static int of(long offset, int lines, int count) {
        return of(offset + (long) lines * LINE, count);
    }

    /** Returns how many stripes a range covers. */
    public static int covered(long offset, long length, int count) {
        return length == 0
                ? 0
                : (int) Math.min(count, ((offset + length - 1) >>> LINE_SHIFT) - (offset >>> LINE_SHIFT) + 1);
    }
}
