package org.tenax.testkit.faults;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import org.tenax.Heap;
import org.tenax.HeapFullException;
import org.tenax.HeapOptions;
import org.tenax.core.heap.Heaps;
import org.tenax.core.medium.Barrier;
import org.tenax.core.medium.Medium;

/**
 * A file in memory whose disk can fill up, and fail one operation. A failed write is half done. A failed write-back is
 * dropped and the next one succeeds, as on Linux.
 */
final class Disk implements Medium {
    static final String NAME = "test.heap";

    private static final int CAPACITY = 3 << 19;

    final AtomicLong operations = new AtomicLong();
    volatile long failingOperation = -1;
    volatile long room = CAPACITY;
    volatile Consumer<Barrier> onBarrier = barrier -> {};
    volatile int refusedGrowths;
    volatile boolean closed;

    private final Kind kind;
    private final ByteBuffer cache = ByteBuffer.allocate(CAPACITY).order(ByteOrder.LITTLE_ENDIAN);
    private final byte[] durable = new byte[CAPACITY];
    private volatile int size;

    Disk() {
        this(Kind.DISK);
    }

    Disk(Kind kind) {
        this.kind = kind;
    }

    static Disk holding(byte[] bytes) {
        return new Disk().fill(bytes);
    }

    /** Replaces the file. */
    Disk fill(byte[] bytes) {
        cache.put(0, bytes);
        System.arraycopy(bytes, 0, durable, 0, bytes.length);
        size = bytes.length;
        return this;
    }

    Heap open(HeapOptions options) {
        return Heaps.open(this, new ManualHost(), options);
    }

    /** Returns what a kill would leave. */
    byte[] cached() {
        return Arrays.copyOf(cache.array(), size);
    }

    /** Returns what a power cut would leave at the least. */
    byte[] durable() {
        return Arrays.copyOf(durable, size);
    }

    boolean hasFailed() {
        return failingOperation >= 0 && operations.get() > failingOperation;
    }

    @Override
    public String name() {
        return NAME;
    }

    @Override
    public Kind kind() {
        return kind;
    }

    @Override
    public long size() {
        return size;
    }

    @Override
    public void resize(long bytes) {
        if (bytes > size && bytes > room) {
            refusedGrowths++;
            throw new HeapFullException(NAME + " cannot grow: No space left on device.");
        }
        if (bytes > size) {
            Arrays.fill(cache.array(), size, (int) bytes, (byte) 0);
            Arrays.fill(durable, size, (int) bytes, (byte) 0);
        } else {
            operate();
        }
        size = (int) bytes;
    }

    @Override
    public long load(long offset) {
        return cache.getLong(within(offset, Long.BYTES));
    }

    @Override
    public void store(long offset, long word) {
        cache.putLong(within(offset, Long.BYTES), word);
    }

    @Override
    public void read(long offset, byte[] into, int position, int length) {
        cache.get(within(offset, length), into, position, length);
    }

    @Override
    public void write(long offset, byte[] from, int position, int length) {
        cache.put(within(offset, length), from, position, length);
    }

    @Override
    public void transfer(long offset, byte[] from, int position, int length) {
        write(offset, from, position, length / 2 & -Long.BYTES);
        operate();
        write(offset, from, position, length);
    }

    @Override
    public synchronized void writeBack(long offset, long length) {
        operate();
        cache.get(within(offset, length), durable, (int) offset, (int) length);
    }

    @Override
    public void order(Barrier barrier) {
        sync(barrier);
    }

    @Override
    public void sync(Barrier barrier) {
        onBarrier.accept(barrier);
        operate();
    }

    @Override
    public void syncAll(Barrier barrier) {
        onBarrier.accept(barrier);
        writeBack(0, size);
    }

    @Override
    public ByteBuffer scratch(int bytes) {
        return ByteBuffer.allocate(bytes);
    }

    @Override
    public void close() {
        closed = true;
    }

    private void operate() {
        if (operations.getAndIncrement() == failingOperation) {
            throw new UncheckedIOException("Input/output error", new IOException("Input/output error"));
        }
    }

    private int within(long offset, long length) {
        if (offset < 0 || length < 0 || offset + length > size) {
            throw new AssertionError("A mapping would fault: " + length + " bytes at " + offset + " of " + size);
        }
        return (int) offset;
    }
}
