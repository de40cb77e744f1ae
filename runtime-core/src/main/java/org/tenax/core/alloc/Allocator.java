package org.tenax.core.alloc;

import static org.tenax.core.medium.Words.PAGE;

import java.util.BitSet;
import org.tenax.HeapFullException;
import org.tenax.core.engine.Access;

/**
 * Allocates and frees blocks for one transaction at a time. All it stores goes through that transaction, so a crash or
 * an abort leaks nothing, and a freed block is reused only after the isolation scheme has dealt with its readers.
 */
public final class Allocator {
    private static final int REMEMBERED_FREES = 16;

    private final Space space;
    private final Access access;
    private final Metadata metadata;
    private final PageAllocator pages;
    private final SlabAllocator slabs;
    private final long counter;
    /** The start and end of the first blocks that this transaction freed. */
    private final long[] freed = new long[2 * REMEMBERED_FREES];

    /** The pages of the blocks that it freed after those. */
    private final BitSet freedPages = new BitSet(0);

    private long frees;
    private long growth;
    private boolean used;

    /** Creates the allocator of the worker with this number. */
    public Allocator(Space space, String name, Access access, int number) {
        this.space = space;
        this.access = access;
        this.metadata = new Metadata(name, access);
        this.pages = new PageAllocator(space, metadata);
        this.slabs = new SlabAllocator(space, metadata, pages);
        this.counter = Layout.counter(number % Layout.COUNTERS);
    }

    /** Returns the address of a zeroed block, or 0 with nothing changed: {@link #refusal} then says why. */
    public long allocate(long bytes) {
        used = true;
        long address;
        long rounded;
        if (bytes <= SizeClass.LARGEST) {
            SizeClass size = SizeClass.of((int) bytes);
            rounded = size.bytes();
            address = slabs.take(size);
        } else {
            long length = (bytes - 1) / PAGE + 1;
            rounded = length * PAGE;
            address = takeLarge(length);
        }
        if (address != 0) {
            growth += rounded;
            clear(address, rounded);
        }
        return address;
    }

    public HeapFullException refusal() {
        return pages.refusal();
    }

    /** Frees the block that starts at an address, or changes nothing and returns false if there is none. */
    public boolean free(long address) {
        if (address < Layout.FIRST_ADDRESS || address >= Layout.addressOf(space.pages())) {
            return false;
        }
        used = true;
        int first = Blocks.firstPage(metadata, Layout.pageOf(address));
        long descriptor = metadata.get(Layout.descriptor(first));
        long distance = address - Layout.addressOf(first);
        long bytes;
        if (descriptor == Descriptor.NONE) {
            return false;
        } else if (Descriptor.kind(descriptor) == Descriptor.LARGE) {
            if (distance != 0) {
                return false;
            }
            bytes = freeLarge(first, Descriptor.value(descriptor));
        } else {
            SizeClass size = Blocks.sizeClass(metadata, first, descriptor);
            int slot = (int) distance / size.bytes();
            if (distance != (long) slot * size.bytes() || slot >= size.slots() || !slabs.free(first, size, slot)) {
                return false;
            }
            bytes = size.bytes();
        }
        if (frees < REMEMBERED_FREES) {
            freed[2 * (int) frees] = address;
            freed[2 * (int) frees + 1] = address + bytes;
        } else {
            freedPages.set(Layout.pageOf(address), Layout.pageOf(address + bytes - 1) + 1);
        }
        frees++;
        growth -= bytes;
        return true;
    }

    /** Makes the transaction's last store. */
    public void beforeCommit() {
        if (growth != 0) {
            metadata.set(counter, metadata.get(counter) + growth);
        }
    }

    /** Updates the hints, once the data shows the transaction's outcome. It allocates nothing, and may be repeated. */
    public void finish(boolean committed) {
        if (used) {
            freedPages.clear();
            frees = 0;
            growth = 0;
            slabs.finish(committed);
            pages.finish();
            used = false;
        }
    }

    /** Leaves its partly used slabs to other allocators. */
    public void retire() {
        slabs.giveUpCurrent();
    }

    private long takeLarge(long length) {
        int first = length > Layout.MAX_PAGES ? PageAllocator.NONE : pages.take((int) length);
        if (first == PageAllocator.NONE && (first = pages.takeOrGrow(length)) == PageAllocator.NONE) {
            return 0;
        }
        metadata.set(Layout.descriptor(first), Descriptor.of(Descriptor.LARGE, (int) length));
        return Layout.addressOf(first);
    }

    private long freeLarge(int first, long length) {
        if (length == 0 || length > space.pages() - first) {
            throw metadata.damaged(Layout.descriptor(first));
        }
        metadata.set(Layout.descriptor(first), Descriptor.NONE);
        pages.free(first, (int) length);
        return length * PAGE;
    }

    /** Of a large block that is not fresh as a whole, each run of pages is cleared as what it is. */
    private void clear(long address, long bytes) {
        boolean wholeIsFresh = isFresh(address, bytes);
        for (long at = address, end = address + bytes; at < end; ) {
            int step = Layout.contiguous(at, end - at);
            boolean fresh = wholeIsFresh;
            if (!fresh && bytes > SizeClass.LARGEST) {
                fresh = isFresh(at, PAGE);
                int most = step;
                step = PAGE;
                while (step < most && isFresh(at + step, PAGE) == fresh) {
                    step += PAGE;
                }
            }
            access.clear(Layout.offsetOf(at), step, fresh);
            at += step;
        }
    }

    /** Tells whether a range is clear of all that this transaction freed, so that an abort needs none of its bytes. */
    private boolean isFresh(long address, long bytes) {
        boolean fresh = frees <= REMEMBERED_FREES
                || freedPages
                        .get(Layout.pageOf(address), Layout.pageOf(address + bytes - 1) + 1)
                        .isEmpty();
        for (int i = 0; fresh && i < Math.min(frees, REMEMBERED_FREES); i++) {
            fresh = address >= freed[2 * i + 1] || address + bytes <= freed[2 * i];
        }
        return fresh;
    }
}
