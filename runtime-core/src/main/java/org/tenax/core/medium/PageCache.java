package org.tenax.core.medium;

import static org.tenax.core.medium.Words.PAGE;

import java.lang.invoke.VarHandle;
import java.nio.ByteBuffer;
import org.tenax.core.host.Health;
import org.tenax.core.host.Host;
import org.tenax.core.host.Mutex;

/**
 * Private copies of the data pages that were stored to. The kernel may write a shared page at any time, so on a disk
 * the data changes here first. This is the volatile cache of "Steal but No Force", and {@link #sync} is its force
 * write-back scan.
 *
 * <p>Invariant: a page goes to the file only when all the log written before it was copied is durable. That makes
 * ordering the log before a store free.
 *
 * <p>A frame goes CLEAN, DIRTY (stored to), WRITING (copied for the file) and CLEAN again, or back to DIRTY. Only a
 * clean one is evicted. Stores take a lock; loads take none, and start over if there was an eviction meanwhile.
 */
public final class PageCache implements Memory {
    private static final int CLEAN = 0;
    private static final int DIRTY = 1;
    private static final int WRITING = 2;

    private static final int PAGE_SHIFT = 12;
    /** So many dirty pages are worth a checkpoint if nearly all lie apart. */
    private static final int SCATTERED_PAGES = 8192;

    // The sections under the lock. Those that store return NONE if every frame is in use and none is clean.
    private static final Mutex.Section<PageCache, Frames> STORE = PageCache::storeWord;
    private static final Mutex.Section<PageCache, byte[]> WRITE =
            (cache, from, offset, range) -> cache.storeBytes(offset, from, (int) (range >>> 32), (int) range);
    private static final Mutex.Section<PageCache, Frames> COUNT_DIRTY = (cache, frames, a, b) -> frames.queued();
    private static final Mutex.Section<PageCache, long[]> TAKE_DIRTY =
            (cache, links, count, unused) -> cache.dequeue(links, (int) count);
    private static final Mutex.Section<PageCache, Frames> START_WRITING = (cache, frames, frame, unused) -> {
        frames.setState((int) frame, WRITING);
        return 0;
    };
    private static final Mutex.Section<PageCache, long[]> END_WRITING =
            (cache, links, from, to) -> cache.markClean(links, (int) from, (int) to);

    private final Medium medium;
    private final Health health;
    private final Runnable crowded;
    private final Frames frames;
    private final PageWriter writer;
    private volatile int evictions;

    /** Guards the frames' contents and states, and the fields below. */
    private final Mutex stores;

    private final byte[] incoming = new byte[PAGE];
    private final Runnable makeDirty = this::makeDirty;

    /** Whether an error may have cut a change of the frames short. They can then still be read. */
    private boolean halfChanged;

    private long wantedPage;
    private int wantedFrame;
    private int unclean;
    private int dirtied;
    private int dirtiedApart;
    private int hand;

    /**
     * Creates an empty cache.
     *
     * @param writeAhead makes the whole log durable
     * @param crowded is told when a checkpoint is due; it must not block
     */
    public PageCache(Medium medium, long bytes, Host host, Health health, Runnable writeAhead, Runnable crowded) {
        int capacity = (int) Math.min(bytes / PAGE, 1 << Frames.INDEX_BITS);
        this.medium = medium;

        this.health = health;

        this.crowded = crowded;
        this.frames = new Frames(medium, capacity);
        this.stores = new Mutex(host);
        this.writer = new PageWriter(this, medium, host, health, writeAhead);
    }

    public long bytes() {
        return (long) frames.used() * PAGE;
    }

    @Override
    public long load(long offset) {
        while (true) {
            int seen = evictions;
            int frame = frames.find(offset >>> PAGE_SHIFT);
            long word = frame == Frames.NONE
                    ? medium.load(offset)
                    : frames.slab(frame).getLong(Frames.position(frame, offset));
            VarHandle.acquireFence(); // The load above must precede the check that its frame was not reused.
            if (seen == evictions) {
                return word;
            }
        }
    }

    @Override
    public void read(long offset, byte[] into, int position, int length) {
        for (int done = 0; done < length; ) {
            long at = offset + done;
            int step = Words.within(at, length - done, PAGE);
            int seen = evictions;
            int frame = frames.find(at >>> PAGE_SHIFT);
            if (frame == Frames.NONE) {
                medium.read(at, into, position + done, step);
            } else {
                frames.slab(frame).get(Frames.position(frame, at), into, position + done, step);
            }
            VarHandle.acquireFence(); // As in load.
            if (seen == evictions) {
                done += step;
            }
        }
    }

    @Override
    public long touch(long offset, int length) {
        int frame = frames.find(offset >>> PAGE_SHIFT);
        return frame == Frames.NONE
                ? medium.touch(offset, length)
                : Words.touch(frames.slab(frame), Frames.position(frame, offset), length);
    }

    @Override
    public void copyLine(long line, ByteBuffer into, int position) {
        while (true) {
            int seen = evictions;
            int frame = frames.find(line >>> PAGE_SHIFT);
            if (frame == Frames.NONE) {
                medium.copyLine(line, into, position);
            } else {
                Words.copyLine(frames.slab(frame), Frames.position(frame, line), into, position);
            }
            VarHandle.acquireFence(); // As in load.
            if (seen == evictions) {
                return;
            }
        }
    }

    @Override
    public void store(long offset, long word) {
        for (int round = 0; stores.call(STORE, this, frames, offset, word) == Frames.NONE; round++) {
            writer.cleanSome(round);
        }
    }

    @Override
    public void write(long offset, byte[] from, int position, int length) {
        for (int done = 0, step; done < length; done += step) {
            step = Words.within(offset + done, length - done, PAGE);
            long range = (long) (position + done) << 32 | step;
            for (int round = 0; stores.call(WRITE, this, from, offset + done, range) == Frames.NONE; round++) {
                writer.cleanSome(round);
            }
        }
    }

    /** Makes every earlier store durable in the file. */
    public void sync(Barrier barrier) {
        writer.sync(barrier);
    }

    int dirtyPages() {
        return (int) stores.call(COUNT_DIRTY, this, frames, 0, 0);
    }

    /** Fills the array with links to the frames that have been dirty longest. The caller must write them. */
    void takeDirty(long[] links, int count) {
        stores.call(TAKE_DIRTY, this, links, count, 0);
    }

    /** Copies outside the lock. A store that races with the copy leaves the frame dirty, and the log covers it. */
    void copyOut(int frame, byte[] into, int position) {
        stores.call(START_WRITING, this, frames, frame, 0);
        frames.slab(frame).get(Frames.position(frame, 0), into, position, PAGE);
        VarHandle.acquireFence(); // The copy must precede the look at the log's tail.
    }

    /** Says that the copies of these frames are in the file. */
    void written(long[] links, int from, int to) {
        stores.call(END_WRITING, this, links, from, to);
    }

    private long storeWord(Frames all, long offset, long word) {
        int frame = dirtyFrame(offset >>> PAGE_SHIFT);
        if (frame != Frames.NONE) {
            all.slab(frame).putLong(Frames.position(frame, offset), word);
        }
        return frame;
    }

    private long storeBytes(long offset, byte[] from, int position, int length) {
        int frame = dirtyFrame(offset >>> PAGE_SHIFT);
        if (frame != Frames.NONE) {
            frames.slab(frame).put(Frames.position(frame, offset), from, position, length);
        }
        return frame;
    }

    private int dirtyFrame(long page) {
        int frame = frames.find(page);
        return frame != Frames.NONE && frames.state(frame) == DIRTY ? frame : dirtyFrameSlowly(page, frame);
    }

    private int dirtyFrameSlowly(long page, int frame) {
        if (frame == Frames.NONE) {
            if (unclean == frames.capacity()) {
                return Frames.NONE;
            }
            frames.prepare(page);
            medium.read(page << PAGE_SHIFT, incoming, 0, PAGE);
        }
        wantedPage = page;
        wantedFrame = frame;
        if (halfChanged) {
            health.checkWritable();
        }
        halfChanged = true;
        health.guard(makeDirty);
        halfChanged = false;
        return wantedFrame;
    }

    private void makeDirty() {
        if (wantedFrame == Frames.NONE) {
            wantedFrame = frames.used() < frames.capacity() ? frames.add() : evict();
            frames.slab(wantedFrame).put(Frames.position(wantedFrame, 0), incoming, 0, PAGE);
            frames.link(wantedFrame, wantedPage);
        }
        if (frames.state(wantedFrame) == CLEAN) {
            unclean++;
        }
        frames.setState(wantedFrame, DIRTY);
        frames.enqueue(wantedFrame);
        noteDirtied(wantedPage);
    }

    /**
     * Pages that lie apart are slow to recover, one write each, and come from a range so wide that few would be stored
     * to again before a later checkpoint. So they ask for an early one, which keeps recovery short in a heap of any
     * size.
     */
    private void noteDirtied(long page) {
        dirtiedApart += isDirty(page - 1) || isDirty(page + 1) ? 0 : 1;
        if (++dirtied == SCATTERED_PAGES) {
            if (dirtiedApart > SCATTERED_PAGES - SCATTERED_PAGES / 16) {
                crowded.run();
            }
            dirtied = 0;
            dirtiedApart = 0;
        }
    }

    private boolean isDirty(long page) {
        int frame = frames.find(page);
        return frame != Frames.NONE && frames.state(frame) == DIRTY;
    }

    @SuppressWarnings("NonAtomicVolatileUpdate") // Under the lock.
    private int evict() {
        if (frames.queued() >= frames.capacity() - frames.capacity() / 4) {
            crowded.run();
        }
        do {
            hand = hand + 1 == frames.capacity() ? 0 : hand + 1;
        } while (frames.state(hand) != CLEAN);
        frames.unlink(hand);
        evictions++;
        VarHandle.storeStoreFence(); // The count must change before the frame does.
        return hand;
    }

    private long dequeue(long[] links, int count) {
        for (int i = 0; i < count; i++) {
            links[i] = frames.dequeue();
        }
        if (frames.queued() == 0) {
            dirtied = 0;
            dirtiedApart = 0;
        }
        return 0;
    }

    private long markClean(long[] links, int from, int to) {
        for (int i = from; i < to; i++) {
            if (frames.state(Frames.frameOf(links[i])) == WRITING) {
                frames.setState(Frames.frameOf(links[i]), CLEAN);
                unclean--;
            }
        }
        return 0;
    }
}
