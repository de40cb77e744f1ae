package org.tenax.core.alloc;

import static org.tenax.core.alloc.Layout.GROUP_PAGES;

import java.util.BitSet;
import java.util.function.IntUnaryOperator;
import org.tenax.HeapFullException;
import org.tenax.core.engine.Engine;
import org.tenax.core.format.Sealed;
import org.tenax.core.format.Volume;
import org.tenax.core.host.Mutex;
import org.tenax.core.log.LogSizes;
import org.tenax.core.medium.Memory;

/**
 * The heap's pages: how many there are, and hints on where free ones lie. A transaction <em>claims</em> a group before
 * it takes pages from it, and others then look elsewhere, so transactions that only allocate do not conflict.
 *
 * <p>None of this is stored. At open every group is assumed empty until it is looked at, so opening reads none of them.
 */
public final class Space {
    private static final int MOST_PAGES_AT_ONCE = 1 << 15;

    private static final Mutex.Section<Space, Space> CLAIM_FOR =
            (space, same, length, unused) -> space.claimFirst((int) length);
    private static final Mutex.Section<Space, Space> CLAIM =
            (space, same, group, unused) -> space.claim((int) group) ? 1 : 0;
    private static final Mutex.Section<Space, Space> RELEASE =
            (space, same, group, own) -> space.unclaim((int) group, own != 0);

    private final Volume volume;
    private final Engine engine;
    private final Memory peek;
    private final IntUnaryOperator peekUsed = this::peekUsed;
    private final int maxPages;
    private final SlabHints slabs;
    private final Mutex growing;
    private volatile int pages;

    private final Mutex lock;

    /** For each group that is not claimed, no less than its longest free run. */
    private final MaxTree longestRuns = new MaxTree();

    private final BitSet claimed = new BitSet();

    public Space(Volume volume, Engine engine) {
        this.volume = volume;
        this.engine = engine;
        this.peek = engine.peek();
        this.maxPages = Layout.pagesBefore(new LogSizes(volume.options()).maxDataEnd());
        this.growing = new Mutex(volume.host());
        this.lock = new Mutex(volume.host());
        this.pages = Layout.pagesBefore(volume.header().current().dataEnd());
        this.slabs = new SlabHints(volume.host(), peek, this::pages);
        assumeEmpty(0);
    }

    public int pages() {
        return pages;
    }

    /** Returns the total size of the live blocks. */
    public long allocatedBytes() {
        Metadata metadata = new Metadata(volume.name(), peek);
        long sum = 0;
        for (int counter = 0; counter < Layout.COUNTERS; counter++) {
            sum += metadata.get(Layout.counter(counter));
        }
        // Counters are read one by one, so a free may be seen without its allocation.
        return Math.max(0, sum << (Long.SIZE - Sealed.VALUE_BITS) >> (Long.SIZE - Sealed.VALUE_BITS));
    }

    SlabHints slabs() {
        return slabs;
    }

    int peekUsed(int page) {
        return (int) peek.load(Layout.pageWord(page));
    }

    int endOf(int group) {
        return Math.min(pages, (group + 1) * GROUP_PAGES);
    }

    /** Claims the first group that seems to have a free run of this length, and returns it or -1. */
    int claimFor(int length) {
        return (int) lock.call(CLAIM_FOR, this, this, length, 0);
    }

    boolean tryClaim(int group) {
        return lock.call(CLAIM, this, this, group, 0) != 0;
    }

    BitSet claimedGroups() {
        BitSet copy = new BitSet();
        lock.run(() -> copy.or(claimed));
        return copy;
    }

    /** Gives up a finished transaction's claim on a group, if it has one, and looks at the group again. */
    void release(int group, boolean own) {
        lock.call(RELEASE, this, this, group, own ? 1 : 0);
    }

    /**
     * Grows to at least this many pages: by a sixteenth, or by less where the disk or the size limit leaves no more.
     *
     * @throws HeapFullException if it cannot
     */
    void growTo(long needed) {
        growing.run(() -> {
            int before = pages;
            if (needed <= before) {
                return;
            }
            if (needed > maxPages) {
                throw new HeapFullException(volume.name() + " is full: it has "
                        + volume.medium().size() + " bytes and"
                        + (maxPages == Layout.MAX_PAGES
                                ? " the data of a heap cannot pass 4 TiB. Free some blocks."
                                : " may not grow past " + volume.options().maxSize()
                                        + ". Free some blocks, or open it with a larger maxSize."));
            }
            int step = Math.min(Math.max(before / 16, Math.min(before, GROUP_PAGES)), MOST_PAGES_AT_ONCE);
            pages = grow((int) needed, (int) Math.min(Math.max(needed, before + step), maxPages));
            assumeEmpty(before / GROUP_PAGES);
        });
    }

    private long claimFirst(int length) {
        int group;
        while ((group = longestRuns.first(length)) >= 0) {
            if (refresh(group) >= length) {
                claim(group);
                break;
            }
        }
        return group;
    }

    private boolean claim(int group) {
        boolean free = !claimed.get(group);
        longestRuns.set(group, 0);
        claimed.set(group);
        return free;
    }

    private long unclaim(int group, boolean own) {
        if (own) {
            claimed.clear(group);
        }
        return claimed.get(group) ? 0 : refresh(group);
    }

    private int grow(int needed, int wanted) {
        try {
            engine.grow(Layout.dataEnd(wanted));
            return wanted;
        } catch (HeapFullException e) {
            if (wanted == needed) {
                throw e;
            }
            return grow(needed, needed + (wanted - needed) / 4);
        }
    }

    private void assumeEmpty(int fromGroup) {
        lock.run(() -> {
            for (int group = fromGroup; group < Layout.groups(pages); group++) {
                longestRuns.set(group, claimed.get(group) ? 0 : GROUP_PAGES);
            }
        });
    }

    private int refresh(int group) {
        int longest = PageRuns.longest(peekUsed, group * GROUP_PAGES, endOf(group));
        longestRuns.set(group, longest);
        return longest;
    }
}
