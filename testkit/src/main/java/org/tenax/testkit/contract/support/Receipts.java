package org.tenax.testkit.contract.support;

import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.IOException;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.file.Path;

/**
 * What a heap has promised the writers of a {@link Ledger}, in a mapped file beside it. A store there outlives a kill
 * and, unlike a line on a pipe, takes so little time that the kill falls inside a transaction.
 */
public final class Receipts {
    private static final VarHandle WORDS = MethodHandles.byteBufferViewVarHandle(long[].class, ByteOrder.nativeOrder());
    private static final int FLUSHED = Ledger.WRITERS * Long.BYTES;
    private static final int NUMBERS = 2 * FLUSHED;
    private static final int ISSUED = 3 * FLUSHED;

    private final ByteBuffer words;

    private Receipts(ByteBuffer words) {
        this.words = words;
    }

    public static Receipts of(Path heap) throws IOException {
        try (FileChannel channel = FileChannel.open(Path.of(heap + ".receipts"), CREATE, READ, WRITE)) {
            return new Receipts(channel.map(FileChannel.MapMode.READ_WRITE, 0, ISSUED + Long.BYTES));
        }
    }

    /** Returns the receipts of a heap, all set to zero. */
    public static Receipts create(Path heap) throws IOException {
        Receipts receipts = of(heap);
        receipts.words.put(0, new byte[receipts.words.capacity()]);
        return receipts;
    }

    /** Returns the number of a writer's last commit that has returned. */
    public long committed(int writer) {
        return (long) WORDS.getVolatile(words, writer * Long.BYTES);
    }

    /** Returns the number of a writer's last commit before a flush that has returned. */
    public long flushed(int writer) {
        return (long) WORDS.getVolatile(words, FLUSHED + writer * Long.BYTES);
    }

    /** Returns the commit number of a snapshot that lacks a commit of this writer which has returned, or 0. */
    public long passedNumber(int writer) {
        return (long) WORDS.getVolatile(words, NUMBERS + writer * Long.BYTES);
    }

    /** Returns how many receipts for a commit there have been since {@link #create}. */
    public long issued() {
        return (long) WORDS.getVolatile(words, ISSUED);
    }

    void noteCommit(int writer, long number) {
        WORDS.setVolatile(words, writer * Long.BYTES, number);
        WORDS.getAndAdd(words, ISSUED, 1L);
    }

    void notePassedNumber(int writer, long commitNumber) {
        WORDS.setVolatile(words, NUMBERS + writer * Long.BYTES, commitNumber);
    }

    void noteFlush(int writer, long number) {
        WORDS.setVolatile(words, FLUSHED + writer * Long.BYTES, number);
    }
}
