package org.tenax.hw.machine;

import java.util.Map;
import org.agrona.collections.Long2ObjectHashMap;

/** Counts the writes to each line of NVM. */
final class Wear {
    private static final int PAGE_SHIFT = 12;

    private final Long2ObjectHashMap<int[]> pages = new Long2ObjectHashMap<>();
    /** Lines are counted in batches, so that the host's cache misses overlap. */
    private final long[] uncounted = new long[256];

    private int size;
    private long linesWritten;
    private long mostWrites;

    void written(long line) {
        uncounted[size++] = line >>> 6;
        if (size == uncounted.length) {
            count();
        }
    }

    void reset() {
        pages.clear();
        size = 0;
        linesWritten = 0;
        mostWrites = 0;
    }

    void addFigures(Map<String, Long> figures) {
        count();
        figures.put("wear.linesWritten", linesWritten);
        figures.put("wear.mostWritesToALine", mostWrites);
    }

    private void count() {
        for (int i = 0; i < size; i++) {
            int[] page = pages.get(uncounted[i] >>> PAGE_SHIFT);
            if (page == null) {
                page = new int[1 << PAGE_SHIFT];
                pages.put(uncounted[i] >>> PAGE_SHIFT, page);
            }
            int writes = ++page[(int) uncounted[i] & ((1 << PAGE_SHIFT) - 1)];
            linesWritten += (writes - 2) >>> 31; // One for the first write, without a branch.
            mostWrites = Math.max(mostWrites, writes);
        }
        size = 0;
    }
}
