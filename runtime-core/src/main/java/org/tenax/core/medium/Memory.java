package org.tenax.core.medium;

import java.nio.ByteBuffer;

/** Loads and stores by file offset. */
public interface Memory {
    /** Reads one aligned word, atomically. */
    long load(long offset);

    /** Writes one aligned word, atomically. */
    void store(long offset, long word);

    /** Reads any range. */
    void read(long offset, byte[] into, int position, int length);

    /** Writes whole aligned words, in no particular order. */
    void write(long offset, byte[] from, int position, int length);

    /** Copies the line at an offset to a little-endian buffer. No other thread changes it meanwhile. */
    default void copyLine(long line, ByteBuffer into, int position) {
        for (int at = 0; at < Words.LINE; at += Words.WORD) {
            into.putLong(position + at, load(line + at));
        }
    }

    /** May bring a range within one page into the processor's caches. The result is any number. */
    default long touch(long offset, int length) {
        return 0;
    }
}
