package org.tenax.testkit.judge;

import static org.tenax.core.medium.Words.PAGE;

import java.util.Arrays;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;
import org.tenax.core.alloc.Descriptor;
import org.tenax.core.alloc.Layout;
import org.tenax.core.alloc.SizeClass;
import org.tenax.core.format.Sealed;
import org.tenax.testkit.device.Image;

/** The live blocks of a heap's data, and whether the allocator's three accounts of them agree. */
final class Census {
    private final Image data;
    private final BitSet owned = new BitSet();
    private long[] ranges = new long[16];
    private int used;
    private long liveBytes;
    private @Nullable String leak;

    Census(Image data) {
        this.data = data;
        int pages = Layout.groups(Layout.pagesBefore(data.size()) + 1) * Layout.GROUP_PAGES;
        for (int page = 0; page < pages; page++) {
            count(page);
            long inUse = get(Layout.pageWord(page)) >>> (page % Layout.PAGES_PER_WORD) & 1;
            if (owned.get(page) != (inUse != 0)) {
                leak = "page " + page + (inUse != 0 ? " is in use but has no block" : " has a block but is free");
            }
        }
        long counted = 0;
        for (int counter = 0; counter < Layout.COUNTERS; counter++) {
            counted += get(Layout.counter(counter));
        }
        if (Sealed.value(counted) != liveBytes) {
            leak = Sealed.value(counted) + " bytes count as allocated, but the live blocks have " + liveBytes;
        }
        ranges = Arrays.copyOf(ranges, used);
    }

    /** Returns the start and the end of each run of live bytes, as offsets. */
    long[] liveRanges() {
        return ranges;
    }

    boolean isLive(long offset) {
        int place = Arrays.binarySearch(ranges, offset);
        return (place >= 0 ? place : -place - 2) % 2 == 0;
    }

    /** Returns what the allocator has lost track of, or null. */
    @Nullable
    String leak() {
        return leak;
    }

    private void count(int page) {
        long descriptor = get(Layout.descriptor(page));
        int value = (int) Descriptor.value(descriptor);
        if (Descriptor.kind(descriptor) == Descriptor.LARGE) {
            own(page, value);
            addBlock(Layout.addressOf(page), (long) value * PAGE);
        } else if (Descriptor.kind(descriptor) == Descriptor.SLAB) {
            SizeClass size = SizeClass.at(value);
            own(page, size.pages());
            long before = liveBytes;
            for (int word = 0; word < size.words(); word++) {
                for (long bits = get(Descriptor.slotWord(page, word)); bits != 0; bits &= bits - 1) {
                    long slot = (long) word * Descriptor.SLOTS_PER_WORD + Long.numberOfTrailingZeros(bits);
                    addBlock(Layout.addressOf(page) + slot * size.bytes(), size.bytes());
                }
            }
            if (liveBytes == before) {
                leak = "the slab at page " + page + " is empty but was not given back";
            }
        }
    }

    private void own(int first, int pages) {
        if (owned.get(first)) {
            leak = "page " + first + " belongs to two blocks";
        }
        owned.set(first, first + pages);
    }

    private void addBlock(long address, long bytes) {
        liveBytes += bytes;
        for (long at = address, end = address + bytes; at < end; ) {
            int step = Layout.contiguous(at, end - at);
            long offset = Layout.offsetOf(at);
            if (used == 0 || ranges[used - 1] != offset) {
                ranges = used < ranges.length ? ranges : Arrays.copyOf(ranges, 2 * used);
                ranges[used] = offset;
                used += 2;
            }
            ranges[used - 1] = offset + step;
            at += step;
        }
    }

    private long get(long offset) {
        return offset < data.size() ? Sealed.value(data.load(offset)) : 0;
    }
}
