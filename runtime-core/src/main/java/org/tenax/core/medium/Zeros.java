package org.tenax.core.medium;

import static org.tenax.core.medium.Words.PAGE;

import java.util.Arrays;

/** Clears ranges. */
public final class Zeros {
    /** Also the size of the kernel's folios for these pages. Larger ones make the sync of one stored word slow. */
    static final int BLOCK = 64 << 10;

    static final byte[] ZEROS = new byte[BLOCK];

    private Zeros() {}

    /** Clears whole words. Of a long range, it leaves the pages alone that are zero already. */
    public static void clear(Memory memory, long offset, long length) {
        if (length <= PAGE) {
            memory.write(offset, ZEROS, 0, (int) length);
            return;
        }
        byte[] page = new byte[PAGE];
        for (long at = offset, end = offset + length; at < end; ) {
            int step = Words.within(at, end - at, PAGE);
            memory.read(at, page, 0, step);
            if (!Arrays.equals(page, 0, step, ZEROS, 0, step)) {
                memory.write(at, ZEROS, 0, step);
            }
            at += step;
        }
    }

    /** Clears whole words, also those that read as zero. */
    public static void write(Memory memory, long offset, long length) {
        for (long done = 0; done < length; done += BLOCK) {
            memory.write(offset + done, ZEROS, 0, (int) Math.min(BLOCK, length - done));
        }
    }

    /** Overwrites a range with zeros by {@link Medium#transfer}. */
    public static void fill(Medium medium, long offset, long length) {
        for (long at = offset, end = offset + length; at < end; ) {
            int step = Words.within(at, end - at, BLOCK);
            medium.transfer(at, ZEROS, 0, step);
            at += step;
        }
    }
}
