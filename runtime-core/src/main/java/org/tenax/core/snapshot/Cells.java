package org.tenax.core.snapshot;

import java.io.IOException;
import java.lang.System.Logger.Level;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import org.tenax.core.medium.Spill;

/**
 * A growing array of equal cells outside the Java heap. Its first cells are in memory, up to a bound, and the rest, the
 * <em>overflow</em>, in the medium's {@link Spill}. One thread at a time changes its size, while any may read.
 */
final class Cells {
    private static final int CHUNK_SHIFT = 11;
    private static final int CHUNK_CELLS = 1 << CHUNK_SHIFT;
    private static final int MOST_CHUNKS = (1 << (Integer.SIZE - 1 - CHUNK_SHIFT)) - 1;
    private static final int MOST_CHUNKS_AT_ONCE = 64;

    private final int cellBytes;
    private final int chunkBytes;
    private final long memoryBytes;
    private final Spill spill;

    private volatile ByteBuffer[] chunks = new ByteBuffer[0];
    private int count;
    private int inMemory;

    Cells(int cellBytes, long memoryBytes, Spill spill) {
        this.cellBytes = cellBytes;
        this.chunkBytes = cellBytes * CHUNK_CELLS;
        // The JVM limits all direct memory to the size of its heap, and the writers need some too.
        this.memoryBytes = Math.min(memoryBytes, Runtime.getRuntime().maxMemory() / 8);
        this.spill = spill;
    }

    ByteBuffer buffer(int cell) {
        return chunks[cell >>> CHUNK_SHIFT];
    }

    int position(int cell) {
        return (cell & (CHUNK_CELLS - 1)) * cellBytes;
    }

    int capacity() {
        return count << CHUNK_SHIFT;
    }

    /** Returns the first cell of the overflow. */
    int overflowStart() {
        return inMemory << CHUNK_SHIFT;
    }

    /** Adds some cells, or throws why there is no room. */
    void grow() throws IOException {
        if (count == inMemory && (count + 1L) * chunkBytes <= memoryBytes && growInMemory()) {
            inMemory = count;
            return;
        }
        if (count == MOST_CHUNKS) {
            throw new IOException("the old data has reached " + (long) count * chunkBytes + " bytes");
        }
        int more = Math.min(Math.min((count - inMemory) / 4 + 1, MOST_CHUNKS_AT_ONCE), MOST_CHUNKS - count);
        ByteBuffer extent = spill.extend(more * chunkBytes);
        for (int i = 0; i < more; i++) {
            add(extent.slice(i * chunkBytes, chunkBytes));
        }
    }

    /** Adds some cells to the overflow, in memory although that passes the bound. */
    void growPastBound() {
        add(ByteBuffer.allocateDirect(chunkBytes));
    }

    long overflowBytes() {
        return (long) (count - inMemory) * chunkBytes;
    }

    boolean canShrink() {
        return count > Math.min(inMemory, 1);
    }

    /** Gives back all but the first memory, which is soon needed again. No thread may touch the rest, now or later. */
    void shrink() {
        inMemory = Math.min(inMemory, 1);
        releaseOverflow();
    }

    /** Gives back the overflow. No thread may touch it, now or later. */
    void releaseOverflow() {
        chunks = Arrays.copyOf(chunks, inMemory);
        count = inMemory;
        try {
            spill.release();
        } catch (IOException e) {
            System.getLogger("org.tenax").log(Level.WARNING, "Cannot remove a temporary file of snapshots", e);
        }
    }

    private boolean growInMemory() {
        try {
            growPastBound();
            return true;
        } catch (OutOfMemoryError noDirectMemory) {
            return false;
        }
    }

    private void add(ByteBuffer chunk) {
        ByteBuffer[] all = count < chunks.length ? chunks : Arrays.copyOf(chunks, 2 * count + 1);
        all[count] = chunk.order(ByteOrder.LITTLE_ENDIAN);
        chunks = all;
        count++;
    }
}
