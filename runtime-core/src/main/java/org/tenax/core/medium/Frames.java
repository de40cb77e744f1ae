package org.tenax.core.medium;

import static org.tenax.core.medium.Words.PAGE;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;

/**
 * Page-sized frames up to a fixed number, a hash table from page to frame, and each frame's state. One thread at a time
 * changes it. Any may call {@link #find} meanwhile, and must discard the answer if a frame was unlinked since.
 *
 * <pre>
 * link:   | page | frame: 22 bits |      0 ends a chain, since page 0 is not data
 * frame:  | next link in its bucket | page | next frame in the queue |
 * </pre>
 */
final class Frames {
    static final int NONE = -1;
    static final int INDEX_BITS = 22;

    private static final int SLAB_SHIFT = 8;
    private static final int PER_SLAB = 1 << SLAB_SHIFT;

    private static final int WORDS = 3;
    private static final int NEXT_LINK = 0;
    private static final int PAGE_NUMBER = 1;
    private static final int NEXT_QUEUED = 2;

    private final Medium medium;
    private final int capacity;
    private final ByteBuffer[] slabs;
    private final WordTable buckets;
    private final WordTable frames;
    private volatile int used;

    /** Two bits for each frame. Every store looks here, so they lie close together. */
    private int[] states = {};

    private int firstQueued;
    private int lastQueued;
    private int queued;

    Frames(Medium medium, int capacity) {
        this.medium = medium;
        this.capacity = capacity;
        this.slabs = new ByteBuffer[(capacity + PER_SLAB - 1) / PER_SLAB];
        this.buckets = new WordTable(Integer.highestOneBit(capacity * 2 - 1));
        this.frames = new WordTable(capacity * WORDS);
    }

    int capacity() {
        return capacity;
    }

    int used() {
        return used;
    }

    ByteBuffer slab(int frame) {
        return slabs[frame >>> SLAB_SHIFT];
    }

    /** Returns where in its slab a frame holds the byte at this offset of the file. */
    static int position(int frame, long offset) {
        return (frame & (PER_SLAB - 1)) * PAGE + ((int) offset & (PAGE - 1));
    }

    long page(int frame) {
        return frames.get(frame * WORDS + PAGE_NUMBER);
    }

    int state(int frame) {
        return (states[frame >>> 4] >>> (2 * frame)) & 3;
    }

    void setState(int frame, int state) {
        states[frame >>> 4] ^= (state(frame) ^ state) << (2 * frame);
    }

    int find(long page) {
        long link = buckets.getAcquire(bucket(page));
        while (link != 0) {
            if (link >>> INDEX_BITS == page) {
                return frameOf(link);
            }
            link = frames.getAcquire(frameOf(link) * WORDS + NEXT_LINK);
        }
        return NONE;
    }

    /** Takes the memory that a frame for this page will need. It changes nothing else, so it may fail. */
    void prepare(long page) {
        buckets.prepare(bucket(page));
        if (used < capacity && slabs[used >>> SLAB_SHIFT] == null) {
            states = Arrays.copyOf(states, (used + PER_SLAB) / 16);
            frames.prepare(used * WORDS);
            frames.prepare(Math.min(used + PER_SLAB, capacity) * WORDS - 1);
            int bytes = Math.min(PER_SLAB, capacity - used) * PAGE;
            slabs[used >>> SLAB_SHIFT] = medium.scratch(bytes).order(ByteOrder.LITTLE_ENDIAN);
        }
    }

    /** Takes a frame that was never used. */
    int add() {
        int frame = used;
        used = frame + 1;
        return frame;
    }

    /** Publishes a filled frame. */
    void link(int frame, long page) {
        frames.set(frame * WORDS + PAGE_NUMBER, page);
        frames.setRelease(frame * WORDS + NEXT_LINK, buckets.get(bucket(page)));
        buckets.setRelease(bucket(page), page << INDEX_BITS | frame);
    }

    void unlink(int frame) {
        WordTable table = buckets;
        int from = bucket(page(frame));
        for (int other; (other = frameOf(table.get(from))) != frame; table = frames) {
            from = other * WORDS + NEXT_LINK;
        }
        table.setRelease(from, frames.get(frame * WORDS + NEXT_LINK));
    }

    int queued() {
        return queued;
    }

    void enqueue(int frame) {
        if (queued++ == 0) {
            firstQueued = frame;
        } else {
            frames.set(lastQueued * WORDS + NEXT_QUEUED, frame);
        }
        lastQueued = frame;
    }

    /** Takes the frame that has been in the queue longest, and returns a link to it. */
    long dequeue() {
        int frame = firstQueued;
        firstQueued = (int) frames.get(frame * WORDS + NEXT_QUEUED);
        queued--;
        return page(frame) << INDEX_BITS | frame;
    }

    static int frameOf(long link) {
        return (int) link & ((1 << INDEX_BITS) - 1);
    }

    private int bucket(long page) {
        return (int) page & (buckets.length() - 1);
    }
}
