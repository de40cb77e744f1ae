package org.tenax.core.alloc;

import static org.tenax.core.alloc.Descriptor.SLOTS_PER_WORD;
import static org.tenax.core.alloc.SlabHints.NONE;

import java.util.Arrays;
import org.agrona.collections.IntArrayList;
import org.jspecify.annotations.Nullable;

/**
 * Takes and returns small blocks for one transaction at a time, in constant time: each changes one bit. A slab whose
 * last block is freed goes back to the pages at once, where it serves any size.
 *
 * <p>Each slab with a free slot is known in one place: as some allocator's current slab, in the shared hints, or, if
 * this transaction freed its first slot, in {@code reopened}.
 */
final class SlabAllocator {
    private static final int GROUPS_PER_DISCOVERY = 4;

    private final Space space;
    private final SlabHints hints;
    private final Metadata metadata;
    private final PageAllocator pages;
    private final int[] current = new int[SizeClass.count()];
    private final @Nullable IntArrayList[] reopened = new IntArrayList[SizeClass.count()];
    private final IntArrayList reopenedClasses = new IntArrayList();
    /** Slabs that this transaction filled or emptied. They have room again if it aborts. */
    private final IntArrayList retired = new IntArrayList();

    /** How many of those and of the reopened ones there are. */
    private int mayOffer;

    SlabAllocator(Space space, Metadata metadata, PageAllocator pages) {
        this.space = space;
        this.hints = space.slabs();
        this.metadata = metadata;
        this.pages = pages;
        Arrays.fill(current, NONE);
    }

    /** Returns the address of a slot, or 0 if the heap is full. */
    long take(SizeClass size) {
        while (true) {
            if (current[size.index()] == NONE && (current[size.index()] = nextSlab(size)) == NONE) {
                return takeFromAnySlab(size);
            }
            long address = takeSlot(current[size.index()], size);
            if (address != 0) {
                return address;
            }
            current[size.index()] = NONE;
        }
    }

    /** Frees a slot, and tells whether it was in use. */
    boolean free(int slab, SizeClass size, int slot) {
        int index = slot / SLOTS_PER_WORD;
        long before = metadata.get(Descriptor.slotWord(slab, index));
        long after = before & ~(1L << (slot % SLOTS_PER_WORD));
        if (after == before) {
            return false;
        }
        metadata.set(Descriptor.slotWord(slab, index), after);
        if (after == 0 && othersAre(slab, size, index, false)) {
            dissolve(slab, size);
        } else if (before == size.fullWord(index) && othersAre(slab, size, index, true)) {
            reopen(slab, size);
        }
        return true;
    }

    void finish(boolean committed) {
        for (int i = 0; i < reopenedClasses.size(); i++) {
            IntArrayList slabs = reopenedOf(reopenedClasses.getInt(i));
            while (!slabs.isEmpty()) {
                int slab = slabs.popInt();
                if (committed) {
                    hints.offer(slab);
                }
            }
        }
        reopenedClasses.clear();
        if (!committed) {
            for (int i = 0; i < retired.size(); i++) {
                hints.offer(retired.getInt(i));
            }
            giveUpCurrent();
        }
        retired.clear();
        mayOffer = 0;
    }

    /** Hands the current slabs to the shared hints. */
    void giveUpCurrent() {
        for (int size = 0; size < current.length; size++) {
            if (current[size] != NONE) {
                hints.offer(current[size]);
                current[size] = NONE;
            }
        }
    }

    private long takeSlot(int slab, SizeClass size) {
        if (metadata.get(Layout.descriptor(slab)) != size.descriptor()) {
            return 0;
        }
        for (int index = 0; index < size.words(); index++) {
            long before = metadata.get(Descriptor.slotWord(slab, index));
            long free = ~before & size.fullWord(index);
            if (free != 0) {
                metadata.set(Descriptor.slotWord(slab, index), before | (free & -free));
                if (Long.bitCount(free) == 1 && othersAre(slab, size, index, true)) {
                    retire(slab, size);
                }
                long slot = (long) index * SLOTS_PER_WORD + Long.numberOfTrailingZeros(free);
                return Layout.addressOf(slab) + slot * size.bytes();
            }
        }
        return 0;
    }

    private boolean othersAre(int slab, SizeClass size, int except, boolean full) {
        for (int index = size.words() - 1; index >= 0; index--) {
            if (index != except
                    && metadata.get(Descriptor.slotWord(slab, index)) != (full ? size.fullWord(index) : 0)) {
                return false;
            }
        }
        return true;
    }

    private int nextSlab(SizeClass size) {
        IntArrayList own = reopened[size.index()];
        if (own != null && !own.isEmpty()) {
            return own.popInt();
        }
        int slab = hints.take(size, GROUPS_PER_DISCOVERY);
        if (slab != NONE) {
            return slab;
        }
        int page = pages.take(size.pages());
        if (page == PageAllocator.NONE) {
            while (!hints.allDiscovered()) {
                if ((slab = hints.take(size, GROUPS_PER_DISCOVERY)) != NONE) {
                    return slab;
                }
            }
            page = pages.takeOrGrow(size.pages());
        }
        if (page == PageAllocator.NONE) {
            return NONE;
        }
        metadata.set(Layout.descriptor(page), size.descriptor());
        for (int back = 1; back < size.pages(); back++) {
            metadata.set(Layout.descriptor(page + back), Descriptor.of(Descriptor.SLAB_REST, back));
        }
        return page;
    }

    /** The last resort in a full heap: a slab that another allocator has as its current one. */
    private long takeFromAnySlab(SizeClass size) {
        for (int page = 0; page < space.pages(); page++) {
            long address = hints.classWithRoom(page) == size.index() ? takeSlot(page, size) : 0;
            if (address != 0) {
                return address;
            }
        }
        return 0;
    }

    private void dissolve(int slab, SizeClass size) {
        for (int page = slab; page < slab + size.pages(); page++) {
            metadata.set(Layout.descriptor(page), Descriptor.NONE);
        }
        pages.free(slab, size.pages());
        retire(slab, size);
    }

    private void retire(int slab, SizeClass size) {
        if (current[size.index()] == slab) {
            current[size.index()] = NONE;
            retired.addInt(slab);
            hints.reserve(++mayOffer);
        }
    }

    private void reopen(int slab, SizeClass size) {
        IntArrayList slabs = reopenedOf(size.index());
        if (slabs.isEmpty()) {
            reopenedClasses.addInt(size.index());
        }
        slabs.addInt(slab);
        hints.reserve(++mayOffer);
    }

    private IntArrayList reopenedOf(int size) {
        IntArrayList slabs = reopened[size];
        if (slabs == null) {
            slabs = new IntArrayList();
            reopened[size] = slabs;
        }
        return slabs;
    }
}
