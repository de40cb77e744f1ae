package org.tenax.hw.runtime;

import java.util.Arrays;
import org.tenax.HeapFullException;
import org.tenax.core.medium.TransientMedium;
import org.tenax.hw.machine.Lines;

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
        return pages[(int) (offset >>> PAGE_SHIFT)][indexOf(offset)];
    }

    void loadLine(long line, long[] into) {
        System.arraycopy(pages[(int) (line >>> PAGE_SHIFT)], indexOf(line), into, 0, Lines.WORDS);
    }

    @Override
    public void store(long offset, long word) {
        if (load(offset) != word) {
            writablePage(offset)[indexOf(offset)] = word;
        }
    }

    void storeLine(long line, long[] words, int offset, int mask) {
        long[] page = writablePage(line);
        for (int left = mask; left != 0; left &= left - 1) {
            int word = Integer.numberOfTrailingZeros(left);
            page[indexOf(line) + word] = words[offset + word];
        }
    }

    @Override
    public void close() {
        pages = new long[0][];
    }

    @SuppressWarnings("ReferenceEquality") // The shared page of zeros is known by its identity.
    private long[] writablePage(long offset) {
        int page = (int) (offset >>> PAGE_SHIFT);
        if (pages[page] == ZEROS) {
            pages[page] = new long[PAGE_WORDS];
        }
        return pages[page];
    }

    private static int indexOf(long offset) {
        return (int) (offset >>> 3) & (PAGE_WORDS - 1);
    }
}
