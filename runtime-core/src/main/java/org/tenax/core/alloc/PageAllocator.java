package org.tenax.core.alloc;

import static org.tenax.core.alloc.Layout.GROUP_PAGES;
import static org.tenax.core.alloc.Layout.PAGES_PER_WORD;

import java.util.BitSet;
import java.util.function.IntUnaryOperator;
import org.agrona.collections.IntArrayList;
import org.jspecify.annotations.Nullable;
import org.tenax.HeapFullException;
import org.tenax.core.medium.Words;

/**
 * Takes and returns runs of pages for one transaction at a time. Free neighbours are one run, with no merging to do.
 */
final class PageAllocator {
    static final int NONE = -1;

    /** From this length on, a search across all groups costs little beside zeroing the run. */
    private static final int WORTH_SEARCHING = 64;
    /** With this many groups claimed, a transaction shares one rather than grow the heap for one of its own. */
    private static final int CROWD = 64;

    private final Space space;
    private final Metadata metadata;
    private final IntUnaryOperator loadUsed = this::loadUsed;
    private final IntArrayList touched = new IntArrayList();
    private final BitSet isTouched = new BitSet();
    private final BitSet own = new BitSet();
    private int lastGroup = NONE;
    private boolean hasFreed;
    private @Nullable HeapFullException refusal;

    PageAllocator(Space space, Metadata metadata) {
        this.space = space;
        this.metadata = metadata;
    }

    /** Takes a run from the pages that the heap has, and returns its first page or {@link #NONE}. */
    int take(int length) {
        if (length <= GROUP_PAGES) {
            int page = lastGroup == NONE ? NONE : takeIn(lastGroup, length);
            for (int group; page == NONE && (group = space.claimFor(length)) != NONE; ) {
                touch(group);
                own.set(group);
                page = takeIn(group, length);
            }
            if (page != NONE) {
                return page;
            }
        }
        return length >= WORTH_SEARCHING || hasFreed ? Math.max(NONE, search(length, false)) : NONE;
    }

    /** Takes a run, growing the heap if need be. After {@link #NONE}, {@link #refusal} says why. */
    int takeOrGrow(long length) {
        int searched = (int) Math.min(length, Layout.MAX_PAGES + 1L);
        while (true) {
            int found = search(searched, false);
            int freeFrom = ~found;
            if (found < 0 && space.claimedGroups().cardinality() - own.cardinality() >= CROWD) {
                found = search(searched, true);
            }
            if (found >= 0) {
                return found;
            }
            // A last group that another has claimed stays out of reach when it grows.
            boolean lastIsBarred = freeFrom >= space.pages() && othersClaims().get(freeFrom / GROUP_PAGES);
            try {
                space.growTo((lastIsBarred ? Words.alignUp(freeFrom, GROUP_PAGES) : freeFrom) + (long) searched);
            } catch (HeapFullException e) {
                refusal = e;
                return takeShared(searched);
            }
        }
    }

    HeapFullException refusal() {
        HeapFullException reason = refusal;
        if (reason == null) {
            throw new IllegalStateException("No allocation was refused.");
        }
        return reason;
    }

    void free(int first, int length) {
        hasFreed = true;
        for (int group = first / GROUP_PAGES; group <= (first + length - 1) / GROUP_PAGES; group++) {
            touch(group);
        }
        flip(first, length, false);
    }

    /** Ends the transaction, whether it committed or not. */
    void finish() {
        if (!touched.isEmpty()) {
            for (int i = 0; i < touched.size(); i++) {
                space.release(touched.getInt(i), own.get(touched.getInt(i)));
                own.clear(touched.getInt(i));
            }
            isTouched.clear();
            lastGroup = NONE;
            hasFreed = false;
            touched.clear();
        }
    }

    /** The last resort: any free run, even at the risk of a conflict, and the least growth that completes one. */
    private int takeShared(int length) {
        int found;
        while ((found = search(length, true)) < 0) {
            try {
                space.growTo((long) ~found + length);
            } catch (HeapFullException e) {
                refusal = e;
                return NONE;
            }
        }
        return found;
    }

    private int takeIn(int group, int length) {
        int page = PageRuns.firstFit(loadUsed, group * GROUP_PAGES, space.endOf(group), length);
        if (page < 0) {
            return NONE;
        }
        lastGroup = group;
        flip(page, length, true);
        return page;
    }

    /** Takes the first fitting run of the whole heap. Its result is like that of {@link PageRuns#firstFit}. */
    private int search(int length, boolean shared) {
        while (true) {
            BitSet barred = shared ? new BitSet() : othersClaims();
            int page = PageRuns.firstFit(
                    at -> barred.get(at / GROUP_PAGES)
                            ? -1
                            : isTouched.get(at / GROUP_PAGES) ? loadUsed(at) : space.peekUsed(at),
                    0,
                    space.pages(),
                    length);
            if (page < 0) {
                return page;
            }
            if ((claim(page, length) || shared) && isFree(page, length)) {
                int group = (page + length - 1) / GROUP_PAGES;
                lastGroup = own.get(group) || shared ? group : lastGroup;
                flip(page, length, true);
                return page;
            }
        }
    }

    private BitSet othersClaims() {
        BitSet claimed = space.claimedGroups();
        claimed.andNot(own);
        return claimed;
    }

    private boolean claim(int first, int length) {
        boolean all = true;
        for (int group = first / GROUP_PAGES; group <= (first + length - 1) / GROUP_PAGES; group++) {
            touch(group);
            if (own.get(group) || space.tryClaim(group)) {
                own.set(group);
            } else {
                all = false;
            }
        }
        return all;
    }

    private boolean isFree(int first, int length) {
        for (int page = first, end = first + length; page < end; page += Words.within(page, end - page, 32)) {
            if ((loadUsed(page) & mask(page, end)) != 0) {
                return false;
            }
        }
        return true;
    }

    private void flip(int first, int length, boolean toUsed) {
        for (int page = first, end = first + length; page < end; page += Words.within(page, end - page, 32)) {
            int used = loadUsed(page);
            int mask = mask(page, end);
            if ((used & mask) != (toUsed ? 0 : mask)) {
                throw metadata.damaged(Layout.pageWord(page));
            }
            metadata.set(Layout.pageWord(page), Integer.toUnsignedLong(used ^ mask));
        }
    }

    /** Returns the bits of the pages from one up to an end, as far as they lie in the first one's word. */
    private static int mask(int page, int end) {
        return (int) ((1L << Words.within(page, end - page, PAGES_PER_WORD)) - 1) << (page % PAGES_PER_WORD);
    }

    private int loadUsed(int page) {
        return (int) metadata.get(Layout.pageWord(page));
    }

    private void touch(int group) {
        if (!isTouched.get(group)) {
            touched.addInt(group);
            isTouched.set(group);
        }
    }
}
