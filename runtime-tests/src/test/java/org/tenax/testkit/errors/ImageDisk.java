package org.tenax.testkit.errors;

import java.nio.ByteBuffer;
import java.util.concurrent.atomic.AtomicReference;
import org.tenax.core.medium.Barrier;
import org.tenax.core.medium.Medium;
import org.tenax.core.medium.Spill;
import org.tenax.testkit.device.Image;

/** A file in memory that gives, at any moment and without copying it, what a kill and a power cut would leave. */
final class ImageDisk implements Medium {
    private final Kind kind;
    private final Image cached;
    private Image durable;
    private final byte[] passing = new byte[512];
    private final AtomicReference<Runnable> atNextSync = new AtomicReference<>();
    private boolean closed;
    private AssertionError useAfterClose;

    ImageDisk(Kind kind, Image contents) {
        this.kind = kind;
        this.cached = contents.copy();
        this.durable = contents.copy();
    }

    synchronized Image afterKill() {
        return cached.copy();
    }

    /** Returns only what was written back. */
    synchronized Image afterPowerCut() {
        return durable.copy();
    }

    /** Has the next thread that syncs run an action first. */
    void atNextSync(Runnable action) {
        atNextSync.set(action);
    }

    synchronized boolean isClosed() {
        return closed;
    }

    /** Throws if the file was used after it was closed, even if the runtime has swallowed the error. */
    synchronized void assertUnusedSinceClose() {
        if (useAfterClose != null) {
            throw useAfterClose;
        }
    }

    @Override
    public String name() {
        return "struck.heap";
    }

    @Override
    public Kind kind() {
        return kind;
    }

    @Override
    public synchronized long size() {
        return cached.size();
    }

    @Override
    public synchronized void resize(long bytes) {
        mapping().resize(bytes);
        durable.resize(bytes);
    }

    @Override
    public synchronized long load(long offset) {
        return mapping().load(offset);
    }

    @Override
    public synchronized void store(long offset, long word) {
        mapping().store(offset, word);
    }

    @Override
    public synchronized void read(long offset, byte[] into, int position, int length) {
        mapping().read(offset, into, position, length);
    }

    @Override
    public synchronized void write(long offset, byte[] from, int position, int length) {
        mapping().write(offset, from, position, length);
    }

    @Override
    public synchronized void writeBack(long offset, long length) {
        long end = offset + length;
        for (long at = offset; at < end; at += passing.length) {
            int step = (int) Math.min(passing.length, end - at);
            mapping().read(at, passing, 0, step);
            durable.write(at, passing, 0, step);
        }
    }

    @Override
    public void order(Barrier barrier) {
        sync(barrier);
    }

    @Override
    public void sync(Barrier barrier) {
        Runnable action = atNextSync.getAndSet(null);
        if (action != null) {
            action.run();
        }
    }

    @Override
    public synchronized void syncAll(Barrier barrier) {
        durable = mapping().copy();
    }

    @Override
    public ByteBuffer scratch(int bytes) {
        return ByteBuffer.allocate(bytes);
    }

    @Override
    public Spill spill() {
        return ByteBuffer::allocate;
    }

    @Override
    public synchronized void close() {
        closed = true;
    }

    private Image mapping() {
        if (closed) {
            useAfterClose = new AssertionError("The file was used after it was unmapped, which would kill the JVM.");
            throw useAfterClose;
        }
        return cached;
    }
}
