package org.tenax.hw.runtime;

import java.util.Arrays;
import org.tenax.HeapFullException;
import org.tenax.core.medium.TransientMedium;

/** A heap file in the Java heap. Pages are made when first written. */
class RamMedium implements TransientMedium, WordMemory {
    private static final int PAGE_SHIFT = 16;
    private static final int PAGE_WORDS = 1 << (PAGE_SHIFT - 3);
    private static final long[] ZEROS = new long[PAGE_WORDS];

    private long[][] pages = {};
    private long size;

    @SuppressWarnings("ReferenceEquality") // The shared page of zeros is known by its identity.
    RamMedium copy() {
        RamMedium copy = new RamMedium();
        copy.pages = Arrays.stream(pages)
                .map(page -> page == ZEROS ? ZEROS : page.clone())
                .toArray(long[][]::new);
        copy.size = size;
        return copy;
    }

    @Override
    public String name() {
        return "the simulated heap";
    }

    @Override
    public Kind kind() {
        return Kind.PERSISTENT_CACHES;
    }

    @Override
    public long size() {
        return size;
    }

    @Override
    public void resize(long bytes) {
        if (bytes > Runtime.getRuntime().maxMemory()) {
            throw new HeapFullException(
                    "The simulated heap cannot grow to " + bytes + " bytes in this JVM's memory. Raise -Xmx.");
        }
        int before = pages.length;
        int count = (int) ((bytes >>> PAGE_SHIFT) + 1);
        pages = Arrays.copyOf(pages, count);
        Arrays.fill(pages, Math.min(before, count), count, ZEROS);
        for (long offset = bytes; offset < Math.min(size, (long) count << PAGE_SHIFT); offset += 8) {
            store(offset, 0);
        }
        size = bytes;
    }

    @Override
    public long load(long offset) {
        return pages[(int) (offset >>> PAGE_SHIFT)][(int) (offset >>> 3) & (PAGE_WORDS - 1)];
    }

    @Override
    @SuppressWarnings("ReferenceEquality") // The shared page of zeros is known by its identity.
    public void store(long offset, long word) {
        int page = (int) (offset >>> PAGE_SHIFT);
        if (pages[page] == ZEROS) {
            if (word == 0) {
                return;
            }
            pages[page] = new long[PAGE_WORDS];
        }
        pages[page][(int) (offset >>> 3) & (PAGE_WORDS - 1)] = word;
    }

    @Override
    public void close() {
        pages = new long[0][];
    }
}
