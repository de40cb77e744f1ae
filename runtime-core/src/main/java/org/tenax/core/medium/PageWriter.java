package org.tenax.core.medium;

import static org.tenax.core.medium.Words.PAGE;

import java.lang.ref.WeakReference;
import java.util.Arrays;
import org.tenax.core.host.Health;
import org.tenax.core.host.Host;
import org.tenax.core.host.Mutex;

/**
 * Writes a {@link PageCache}'s dirty pages to the file, and syncs them. It copies a batch of pages, makes the log
 * durable, and only then writes the copies, so no change reaches the file ahead of its record.
 *
 * <p>Large batches, sorted by their place in the file, need large buffers. Those are held weakly, so that an idle heap
 * has none, and a small pair serves when there is no memory for them or a transaction is ending.
 */
final class PageWriter {
    private static final int SMALL_BATCH_PAGES = 8;
    private static final int BATCH_PAGES = 256;

    private static final Mutex.Section<PageWriter, Barrier> SYNC =
            (writer, barrier, first, second) -> writer.syncAlone(barrier);
    private static final Mutex.Section<PageWriter, PageCache> CLEAN =
            (writer, unused, most, large) -> writer.clean((int) most, large != 0);

    private final PageCache cache;
    private final Medium medium;
    private final Host host;
    private final Health health;
    private final Runnable writeAhead;

    /** Guards the fields down to {@link #syncing}. */
    private final Mutex cleaning;

    private final long[] fewLinks = new long[SMALL_BATCH_PAGES];
    private final byte[] fewPages = new byte[SMALL_BATCH_PAGES * PAGE];
    private WeakReference<byte[]> manyPages = new WeakReference<>(null);
    private final Runnable writePages = this::writePages;
    private int pagesToWrite;
    private boolean inLargeBatches;
    private long unsyncedFrom = Long.MAX_VALUE;
    private long unsyncedTo;

    /** Guards the fields below. A sync does not keep others from cleaning while it waits for the disk. */
    private final Mutex syncing;

    private final Runnable takeUnsynced = this::takeUnsynced;
    private final Runnable syncRange = this::syncRange;
    private Barrier syncBarrier = Barrier.CHECKPOINT_DATA;
    private long syncFrom = Long.MAX_VALUE;
    private long syncTo;

    PageWriter(PageCache cache, Medium medium, Host host, Health health, Runnable writeAhead) {
        this.cache = cache;
        this.medium = medium;
        this.host = host;
        this.health = health;
        this.writeAhead = writeAhead;
        this.cleaning = new Mutex(host);
        this.syncing = new Mutex(host);
    }

    /** Makes every earlier store durable in the file. Only a checkpoint's sync allocates. */
    void sync(Barrier barrier) {
        syncing.call(SYNC, this, barrier, 0, 0);
    }

    /** Makes some frames clean, or waits one round for the thread that is at it. */
    void cleanSome(int round) {
        if (cleaning.tryCall(CLEAN, this, cache, BATCH_PAGES, 1) == Mutex.BUSY) {
            host.pause(round);
        }
    }

    private long syncAlone(Barrier barrier) {
        cleaning.call(CLEAN, this, cache, Integer.MAX_VALUE, barrier == Barrier.CHECKPOINT_DATA ? 1 : 0);
        cleaning.run(takeUnsynced);
        if (syncFrom < syncTo) {
            syncBarrier = barrier;
            health.guard(syncRange);
        }
        return 0;
    }

    private void takeUnsynced() {
        syncFrom = Math.min(syncFrom, unsyncedFrom);
        syncTo = Math.max(syncTo, unsyncedTo);
        unsyncedFrom = Long.MAX_VALUE;
        unsyncedTo = 0;
    }

    private void syncRange() {
        medium.writeBack(syncFrom, syncTo - syncFrom);
        medium.sync(syncBarrier);
        syncFrom = Long.MAX_VALUE;
        syncTo = 0;
    }

    private long clean(int most, boolean large) {
        health.checkWritable();
        pagesToWrite = Math.min(most, cache.dirtyPages());
        inLargeBatches = large && pagesToWrite > SMALL_BATCH_PAGES;
        health.guard(writePages);
        return 0;
    }

    /** Writes the pages that have been dirty longest. */
    private void writePages() {
        long[] links = fewLinks;
        byte[] pages = fewPages;
        if (inLargeBatches) {
            try {
                pages = largeBuffer(Math.min(pagesToWrite, BATCH_PAGES) * PAGE);
                links = new long[pagesToWrite];
            } catch (OutOfMemoryError e) {
                pages = fewPages;
            }
        }
        int batch = pages.length / PAGE;
        for (int left = pagesToWrite, count; left > 0; left -= count) {
            count = Math.min(left, links.length);
            cache.takeDirty(links, count);
            Arrays.sort(links, 0, count);
            for (int from = 0; from < count; from += batch) {
                writeOut(links, from, Math.min(count, from + batch), pages);
            }
        }
    }

    private byte[] largeBuffer(int bytes) {
        byte[] buffer = manyPages.get();
        if (buffer == null || buffer.length < bytes) {
            buffer = new byte[bytes];
            manyPages = new WeakReference<>(buffer);
        }
        return buffer;
    }

    private void writeOut(long[] links, int from, int to, byte[] pages) {
        for (int i = from; i < to; i++) {
            cache.copyOut(Frames.frameOf(links[i]), pages, (i - from) * PAGE);
        }
        writeAhead.run();
        for (int first = from, next; first < to; first = next) {
            next = first + 1;
            while (next < to && offsetOf(links[next]) == offsetOf(links[next - 1]) + PAGE) {
                next++;
            }
            medium.transfer(offsetOf(links[first]), pages, (first - from) * PAGE, (next - first) * PAGE);
        }
        unsyncedFrom = Math.min(unsyncedFrom, offsetOf(links[from]));
        unsyncedTo = Math.max(unsyncedTo, offsetOf(links[to - 1]) + PAGE);
        cache.written(links, from, to);
    }

    private static long offsetOf(long link) {
        return (link >>> Frames.INDEX_BITS) * PAGE;
    }
}
