package org.tenax.core.medium;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import org.jspecify.annotations.Nullable;

/**
 * An array of words outside the Java heap, all zero at first. Its memory comes in pieces as they are first written, so
 * a table that is sized for the largest heap costs a small one little. Any thread may use it.
 *
 * <p>A write to a word that has been written or {@linkplain #prepare prepared} before allocates nothing.
 */
public final class WordTable {
    private static final int PIECE_SHIFT = 13;
    private static final int PIECE_WORDS = 1 << PIECE_SHIFT;
    private static final VarHandle PIECES = MethodHandles.arrayElementVarHandle(ByteBuffer[].class);
    private static final VarHandle WORDS = MethodHandles.byteBufferViewVarHandle(long[].class, ByteOrder.nativeOrder());

    private final @Nullable ByteBuffer[] pieces;
    private final int length;

    public WordTable(int length) {
        this.length = length;
        this.pieces = new ByteBuffer[(length + PIECE_WORDS - 1) >>> PIECE_SHIFT];
    }

    public int length() {
        return length;
    }

    /** Reads a word. Later loads are not ordered after it. */
    public long get(int index) {
        ByteBuffer piece = existing(index);
        return piece == null ? 0 : piece.getLong(position(index));
    }

    public long getAcquire(int index) {
        long word = get(index);
        VarHandle.acquireFence();
        return word;
    }

    public long getVolatile(int index) {
        ByteBuffer piece = (ByteBuffer) PIECES.getVolatile(pieces, index >>> PIECE_SHIFT);
        return piece == null ? 0 : (long) WORDS.getVolatile(piece, position(index));
    }

    public void set(int index, long word) {
        prepare(index).putLong(position(index), word);
    }

    public void setRelease(int index, long word) {
        VarHandle.releaseFence();
        set(index, word);
    }

    public void setVolatile(int index, long word) {
        WORDS.setVolatile(prepare(index), position(index), word);
    }

    public boolean compareAndSet(int index, long expected, long word) {
        return WORDS.compareAndSet(prepare(index), position(index), expected, word);
    }

    public long getAndAdd(int index, long amount) {
        return (long) WORDS.getAndAdd(prepare(index), position(index), amount);
    }

    /** Makes sure that a word has its memory, and returns the piece that holds it at {@link #position}. */
    public ByteBuffer prepare(int index) {
        ByteBuffer piece = existing(index);
        return piece != null ? piece : create(index >>> PIECE_SHIFT);
    }

    public static int position(int index) {
        return (index & (PIECE_WORDS - 1)) * Words.WORD;
    }

    private @Nullable ByteBuffer existing(int index) {
        ByteBuffer piece = pieces[index >>> PIECE_SHIFT];
        VarHandle.acquireFence(); // The reference must precede the loads of the buffer's fields.
        return piece;
    }

    private ByteBuffer create(int number) {
        int words = Math.min(PIECE_WORDS, length - number * PIECE_WORDS);
        ByteBuffer piece = ByteBuffer.allocateDirect(words * Words.WORD).order(ByteOrder.nativeOrder());
        ByteBuffer raced = (ByteBuffer) PIECES.compareAndExchange(pieces, number, (ByteBuffer) null, piece);
        return raced != null ? raced : piece;
    }
}
