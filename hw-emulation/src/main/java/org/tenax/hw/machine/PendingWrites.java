package org.tenax.hw.machine;

import java.util.Arrays;
import java.util.function.LongConsumer;

/**
 * Writes that have left the caches and are not durable yet. A crash loses them. They reach the storage by rank, which
 * is the time of their durability or later, and in the order of issue among equals. Writes of one line keep their
 * order.
 */
final class PendingWrites {
    private static final int LINE = Lines.WORDS;
    private static final int CHANGED = LINE + 1;
    private static final int RANK = LINE + 2;
    private static final int DURABLE_AT = LINE + 3;
    /** The next older entry of its bucket, or the next unused one. */
    private static final int NEXT = LINE + 4;

    private static final int FIELDS = LINE + 5;
    private static final int BUCKET_BITS = 11;
    private static final int NONE = -1;

    private final Storage storage;
    /** The newest entry among the lines of each hash. */
    private final int[] buckets = new int[1 << BUCKET_BITS];

    private int unused = NONE;
    /** An entry is named by its first index, and starts with the whole line as the write leaves it. */
    private long[] entries = {};
    /** The entries in the order of their ranks, from {@link #first} to {@link #limit}. */
    private int[] queue = new int[256];

    private int first;
    private int limit;
    private long firstRank = Long.MAX_VALUE;
    private long highestRank;
    private long watchedRank = Long.MAX_VALUE;
    private LongConsumer watcher = rank -> {};

    PendingWrites(Storage storage) {
        this.storage = storage;
        Arrays.fill(buckets, NONE);
    }

    /** Reads a line as it will be when all writes are durable. */
    void read(long line, long[] into) {
        int entry = newestOf(line);
        if (entry >= 0) {
            Lines.copy(entries, entry, into, 0);
        } else {
            storage.loadLine(line, into);
        }
    }

    long durableAt(long line) {
        int entry = newestOf(line);
        return entry < 0 ? 0 : entries[entry + DURABLE_AT];
    }

    boolean contains(long line) {
        return newestOf(line) >= 0;
    }

    void add(long line, long[] words, int changed, long durableAt, boolean afterAllEarlier) {
        if (unused == NONE) {
            grow();
        }
        int entry = unused;
        unused = (int) entries[entry + NEXT];
        int earlier = newestOf(line);
        entries[entry + NEXT] = buckets[bucketOf(line)];
        buckets[bucketOf(line)] = entry;
        long rank = Math.max(durableAt, afterAllEarlier ? highestRank : earlier < 0 ? 0 : entries[earlier + RANK]);
        Lines.copy(words, 0, entries, entry);
        entries[entry + LINE] = line;
        entries[entry + CHANGED] = changed;
        entries[entry + RANK] = rank;
        entries[entry + DURABLE_AT] = durableAt;
        enqueue(entry, rank);
    }

    void beforePassing(long rank, LongConsumer action) {
        watchedRank = rank;
        watcher = action;
    }

    /** Moves the writes up to a rank to the storage. */
    void settle(long rank) {
        while (firstRank <= rank && first < limit) {
            if (firstRank > watchedRank) {
                watchedRank = Long.MAX_VALUE;
                watcher.accept(firstRank);
            }
            int entry = queue[first++];
            firstRank = first == limit ? Long.MAX_VALUE : entries[queue[first] + RANK];
            storage.storeLine(entries[entry + LINE], entries, entry, (int) entries[entry + CHANGED]);
            release(entry);
        }
    }

    private int newestOf(long line) {
        int entry = buckets[bucketOf(line)];
        while (entry != NONE && entries[entry + LINE] != line) {
            entry = (int) entries[entry + NEXT];
        }
        return entry;
    }

    private void release(int entry) {
        int bucket = bucketOf(entries[entry + LINE]);
        int newer = buckets[bucket];
        if (newer == entry) {
            buckets[bucket] = (int) entries[entry + NEXT];
        } else {
            while (entries[newer + NEXT] != entry) {
                newer = (int) entries[newer + NEXT];
            }
            entries[newer + NEXT] = entries[entry + NEXT];
        }
        entries[entry + NEXT] = unused;
        unused = entry;
    }

    private static int bucketOf(long line) {
        return (int) ((line * 0x9E3779B97F4A7C15L) >>> -BUCKET_BITS);
    }

    private void enqueue(int entry, long rank) {
        if (limit == queue.length) {
            queue = Arrays.copyOfRange(queue, first, first + Math.max(queue.length, 2 * (limit - first)));
            limit -= first;
            first = 0;
        }
        int at = limit;
        for (int low = rank < highestRank ? first : limit; low < at; ) {
            int middle = (low + at) >>> 1;
            if (entries[queue[middle] + RANK] > rank) {
                at = middle;
            } else {
                low = middle + 1;
            }
        }
        if (at < limit) {
            System.arraycopy(queue, at, queue, at + 1, limit - at);
        }
        queue[at] = entry;
        limit++;
        firstRank = Math.min(firstRank, rank);
        highestRank = Math.max(highestRank, rank);
    }

    private void grow() {
        int before = entries.length;
        entries = Arrays.copyOf(entries, Math.max(64 * FIELDS, 2 * before));
        for (int entry = entries.length - FIELDS; entry >= before; entry -= FIELDS) {
            entries[entry + NEXT] = unused;
            unused = entry;
        }
    }
}
