package org.tenax.hw.machine;

/** The geometry of a line. */
public final class Lines {
    /** The bytes of a line. */
    public static final int BYTES = 64;

    /** The words of a line. */
    public static final int WORDS = 8;

    /** The mask of a whole line. */
    public static final int ALL_WORDS = 0xFF;

    private Lines() {}

    /** Returns the line that holds an address. */
    public static long of(long address) {
        return address & -BYTES;
    }

    /** Returns which word of its line an address is in. */
    public static int word(long address) {
        return (int) (address >>> 3) & (WORDS - 1);
    }

    /** Copies the words of a line. At this length that is faster than {@link System#arraycopy}. */
    static void copy(long[] from, int fromOffset, long[] to, int toOffset) {
        to[toOffset + 7] = from[fromOffset + 7];
        to[toOffset] = from[fromOffset];
        to[toOffset + 1] = from[fromOffset + 1];
        to[toOffset + 2] = from[fromOffset + 2];
        to[toOffset + 3] = from[fromOffset + 3];
        to[toOffset + 4] = from[fromOffset + 4];
        to[toOffset + 5] = from[fromOffset + 5];
        to[toOffset + 6] = from[fromOffset + 6];
    }
}
