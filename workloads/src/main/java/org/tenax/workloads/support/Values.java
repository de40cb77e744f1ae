package org.tenax.workloads.support;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.List;
import java.util.function.LongUnaryOperator;
import java.util.stream.IntStream;
import org.tenax.ReadTransaction;
import org.tenax.Transaction;
import org.tenax.workloads.settings.Key;
import org.tenax.workloads.settings.Settings;

/**
 * Values that show whether they are whole.
 *
 * <pre>
 * | stamp: 8 bytes, or 4 in a shorter value | filling, a function of the cell and the stamp |
 * </pre>
 *
 * When updates write the stamp alone, the filling is a function of the cell alone.
 */
public final class Values {
    public static final Key BYTES = Key.size("valueBytes", "8", "4", "1M", "Size of a value; 4 or 8 is an integer.");
    public static final Key CONTENT = Key.choice(
            "content",
            List.of("text", "random", "integers"),
            "What follows a value's first word: letters, random bits, or 16-bit numbers in words.");
    public static final Key ALIKE =
            Key.share("alike", "0", "Share of those bytes, at scattered places, that are the same in every value.");
    public static final Key WRITE = Key.choice(
            "write", List.of("value", "word"), "Whether an update writes the whole value or only its first word.");

    /** What {@link #stamp} gives for a value that nobody wrote like this. */
    public static final long TORN = -1;

    private final int bytes;
    private final int stampBytes;
    private final boolean wordOnly;
    private final int[] alikePlaces;
    private final byte[] alike;
    private final LongUnaryOperator shape;

    public Values(Settings settings) {
        bytes = settings.count(BYTES);
        stampBytes = bytes < Long.BYTES ? Integer.BYTES : Long.BYTES;
        wordOnly = settings.is(WRITE, "word");
        if (settings.is(CONTENT, "random")) {
            shape = bits -> bits;
        } else {
            shape = settings.is(CONTENT, "integers") ? bits -> bits & 0xFFFF : Values::letters;
        }
        alike = fill(bytes, 0, shape).array();
        int filling = bytes - stampBytes;
        Shuffle places = new Shuffle(Math.max(1, filling), 0);
        alikePlaces = IntStream.range(0, (int) Math.round(filling * settings.real(ALIKE)))
                .map(i -> stampBytes + places.at(i))
                .sorted()
                .toArray();
    }

    /** Makes a string of letters that follows from the salt. */
    public static byte[] text(int bytes, long salt) {
        return fill(bytes, salt, Values::letters).array();
    }

    public int bytes() {
        return bytes;
    }

    public boolean wordOnly() {
        return wordOnly;
    }

    /** Writes a whole value. */
    public void create(Transaction tx, long address, long cell, long stamp) {
        if (bytes == stampBytes) {
            putStamp(tx, address, stamp);
        } else {
            Idioms.write(tx, address, make(cell, stamp));
        }
    }

    /** Overwrites a value, or its first word. */
    public void update(Transaction tx, long address, long cell, long stamp) {
        if (wordOnly) {
            putStamp(tx, address, stamp);
        } else {
            create(tx, address, cell, stamp);
        }
    }

    /** Exchanges two values, or their first words. */
    public void swap(Transaction tx, long first, long second) {
        if (wordOnly || bytes == stampBytes) {
            long held = getStamp(tx, first);
            putStamp(tx, first, getStamp(tx, second));
            putStamp(tx, second, held);
        } else {
            byte[] held = Idioms.read(tx, first, bytes);
            Idioms.move(tx, second, first, bytes);
            Idioms.write(tx, second, held);
        }
    }

    /** Reads a whole value and returns its stamp, or {@link #TORN}. */
    public long stamp(ReadTransaction tx, long address, long cell) {
        if (bytes == stampBytes) {
            return Math.max(TORN, getStamp(tx, address));
        }
        byte[] value = Idioms.read(tx, address, bytes);
        ByteBuffer buffer = ByteBuffer.wrap(value).order(ByteOrder.LITTLE_ENDIAN);
        long stamp = stampBytes == Long.BYTES ? buffer.getLong(0) : buffer.getInt(0);
        return stamp >= 0 && Arrays.equals(value, make(cell, stamp)) ? stamp : TORN;
    }

    private long getStamp(ReadTransaction tx, long address) {
        return stampBytes == Long.BYTES ? tx.getLong(address) : tx.getInt(address);
    }

    private void putStamp(Transaction tx, long address, long stamp) {
        if (stampBytes == Long.BYTES) {
            tx.putLong(address, stamp);
        } else {
            tx.putInt(address, (int) stamp);
        }
    }

    private byte[] make(long cell, long stamp) {
        ByteBuffer value = fill(bytes, Rng.mix(cell, wordOnly ? 0 : stamp), shape);
        for (int place : alikePlaces) {
            value.put(place, alike[place]);
        }
        return (stampBytes == Long.BYTES ? value.putLong(0, stamp) : value.putInt(0, (int) stamp)).array();
    }

    /** Turns each byte into one of sixteen lower-case letters. */
    private static long letters(long bits) {
        return (bits & 0x0F0F0F0F0F0F0F0FL) + 0x6161616161616161L;
    }

    private static ByteBuffer fill(int bytes, long salt, LongUnaryOperator shape) {
        ByteBuffer buffer = ByteBuffer.allocate(bytes).order(ByteOrder.LITTLE_ENDIAN);
        Rng rng = new Rng(salt, 0);
        while (buffer.remaining() >= Long.BYTES) {
            buffer.putLong(shape.applyAsLong(rng.next()));
        }
        for (long rest = shape.applyAsLong(rng.next()); buffer.hasRemaining(); rest >>>= Byte.SIZE) {
            buffer.put((byte) rest);
        }
        return buffer;
    }
}
