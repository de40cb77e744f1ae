package org.tenax.core.alloc;

import static org.tenax.core.alloc.Layout.GROUP_PAGES;

import java.util.Arrays;
import java.util.function.IntSupplier;
import org.tenax.core.format.Sealed;
import org.tenax.core.host.Host;
import org.tenax.core.host.Mutex;
import org.tenax.core.medium.Memory;

/**
 * For each size class, slabs that seem to have a free slot and that no allocator is using. Those that were there at
 * open are discovered a few groups at a time, as they are needed.
 *
 * <p>Slabs are offered when a transaction ends, which must not allocate. So the stacks of all classes share one array
 * of nodes, which grows beforehand. If it is full all the same, the offer is dropped and discovery starts over.
 */
final class SlabHints {
    static final int NONE = -1;

    /** The nodes that stay free beyond what a transaction reserves: for its current slabs, and for other threads. */
    private static final int SPARE_NODES = 1024;

    private static final Mutex.Section<SlabHints, SlabHints> OFFER =
            (hints, same, slab, size) -> hints.push((int) slab, (int) size);
    private static final Mutex.Section<SlabHints, SizeClass> TAKE =
            (hints, size, groups, unused) -> hints.pop(size.index(), (int) groups);

    private final Mutex lock;
    private final Memory peek;
    private final IntSupplier pages;

    /** Each class's top node. A node is a slab, followed by the next node. */
    private final int[] tops = new int[SizeClass.count()];

    private int[] nodes = {};
    private int firstFree = NONE;
    private volatile int freeNodes;

    private volatile int discovered;
    private volatile int toDiscover;

    SlabHints(Host host, Memory peek, IntSupplier pages) {
        this.lock = new Mutex(host);
        this.peek = peek;
        this.pages = pages;
        this.toDiscover = pages.getAsInt();
        Arrays.fill(tops, NONE);
    }

    /** Makes room for this many offers. */
    void reserve(int offers) {
        if (freeNodes < offers + SPARE_NODES) {
            lock.run(() -> makeRoom(offers));
        }
    }

    /** Adds a slab if it has a free slot. */
    void offer(int slab) {
        int size = classWithRoom(slab);
        if (size != NONE) {
            lock.call(OFFER, this, this, slab, size);
        }
    }

    /** Removes and returns a slab, or {@link #NONE}. If it knows none, it first looks through this many more groups. */
    int take(SizeClass size, int groupsToDiscover) {
        return (int) lock.call(TAKE, this, size, groupsToDiscover, 0);
    }

    boolean allDiscovered() {
        return discovered == toDiscover;
    }

    /** Returns the size class of the slab at this page if it seems to have a free slot, or else {@link #NONE}. */
    int classWithRoom(int page) {
        long descriptor = Sealed.value(peek.load(Layout.descriptor(page)));
        if (Descriptor.kind(descriptor) == Descriptor.SLAB && Descriptor.value(descriptor) < SizeClass.count()) {
            SizeClass size = SizeClass.at((int) Descriptor.value(descriptor));
            for (int word = 0; word < size.words(); word++) {
                if (Sealed.value(peek.load(Descriptor.slotWord(page, word))) != size.fullWord(word)) {
                    return size.index();
                }
            }
        }
        return NONE;
    }

    @SuppressWarnings("NonAtomicVolatileUpdate") // Under the lock.
    private long push(int slab, int size) {
        int node = firstFree;
        if (node == NONE) {
            toDiscover = pages.getAsInt();
            discovered = 0;
            return 0;
        }
        firstFree = nodes[node + 1];
        freeNodes--;
        nodes[node] = slab;
        nodes[node + 1] = tops[size];
        tops[size] = node;
        return 0;
    }

    @SuppressWarnings("NonAtomicVolatileUpdate") // Under the lock.
    private long pop(int size, int groupsToDiscover) {
        makeRoom(0);
        for (int i = 0; i < groupsToDiscover && tops[size] == NONE && discovered < toDiscover; i++) {
            discoverGroup();
        }
        for (int node; (node = tops[size]) != NONE; ) {
            boolean fits = classWithRoom(nodes[node]) == size;
            tops[size] = nodes[node + 1];
            nodes[node + 1] = firstFree;
            firstFree = node;
            freeNodes++;
            if (fits) {
                return nodes[node];
            }
        }
        return NONE;
    }

    @SuppressWarnings("NonAtomicVolatileUpdate") // Under the lock.
    private void makeRoom(int offers) {
        if (freeNodes < offers + SPARE_NODES) {
            int before = nodes.length;
            int more = before / 2 + offers + SPARE_NODES;
            nodes = Arrays.copyOf(nodes, before + 2 * more);
            for (int node = before; node < nodes.length; node += 2) {
                nodes[node + 1] = firstFree;
                firstFree = node;
            }
            freeNodes += more;
        }
    }

    private void discoverGroup() {
        makeRoom(GROUP_PAGES);
        int end = Math.min(toDiscover, discovered + GROUP_PAGES);
        for (int page = discovered; page < end; page++) {
            int size = classWithRoom(page);
            if (size != NONE) {
                push(page, size);
            }
        }
        discovered = end;
    }
}
