package org.tenax.core.medium;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.zip.CRC32C;

/** The units of storage, and little-endian words in byte arrays. */
public final class Words {
    public static final int WORD = 8;
    public static final int LINE = 64;
    public static final int PAGE = 4096;

    private static final VarHandle LONGS = MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);

    private Words() {}

    public static long get(byte[] bytes, int position) {
        return (long) LONGS.get(bytes, position);
    }

    public static void put(byte[] bytes, int position, long word) {
        LONGS.set(bytes, position, word);
    }

    /** Copies a line between two little-endian buffers. */
    public static void copyLine(ByteBuffer from, int index, ByteBuffer into, int position) {
        into.put(position, from, index, LINE);
    }

    /** Loads from each line of a range, and returns a sum of what it saw. */
    static long touch(ByteBuffer buffer, int index, int length) {
        int last = index + length - 1;
        long sum = buffer.get(index) + buffer.get(index + length / 2) + (long) buffer.get(last);
        for (int at = index + LINE; length > 2 * LINE && at < last; at += LINE) {
            sum += buffer.get(at);
        }
        return sum;
    }

    /** Rounds up to a multiple of a power of two. */
    public static long alignUp(long value, int unit) {
        return (value + unit - 1) & -unit;
    }

    /** Returns how many of {@code length} bytes from {@code offset} lie before the next multiple of a power of two. */
    public static int within(long offset, long length, int unit) {
        return (int) Math.min(length, unit - (offset & (unit - 1)));
    }

    /** Returns the CRC-32C of the first bytes of an array. */
    public static long checksum(byte[] bytes, int length) {
        CRC32C crc = new CRC32C();
        crc.update(bytes, 0, length);
        return crc.getValue();
    }
}
