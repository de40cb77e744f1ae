package org.tenax.lock;

import org.tenax.core.contention.StripeList;
import org.tenax.core.host.Waiter;
import org.tenax.core.medium.WordTable;

/**
 * The locks of one worker. Nothing here waits.
 *
 * <p>A reader marks the stripe and then looks for an owner; a writer becomes the owner and then looks for marks. So at
 * least one sees the other, and steps back.
 */
final class Locks {

    private static final int NOBODY = 0;
    private static final int WRITES_BETWEEN_SWEEPS = 1 << 16;
    private static final int MARGIN = 16;

    private final WordTable owners;
    private final Readers readers;
    private final ReadMarks marks;
    private final int self;
    private final StripeList read = new StripeList();
    private final StripeList written = new StripeList();
    /** One count, with a cache line to itself. */
    private final int[] sinceSweep = new int[2 * MARGIN];

    Locks(WordTable owners, Readers readers, int number) {
        this.owners = owners;
        this.readers = readers;
        this.marks = readers.marksFor(number);
        this.self = number + 1;
    }

    /** Tells whether it may read the stripe, or write it. */
    boolean holds(int stripe, boolean write) {
        return (!write && marks.has(stripe)) || owners.get(stripe) == self;
    }

    /** Takes a lock that it does not hold, unless another's is in the way. */
    boolean tryLock(int stripe, boolean write) {
        return write ? tryWrite(stripe) : tryRead(stripe);
    }

    /** Tells whether {@link #tryLock} is worth a try, without disturbing the holders. */
    boolean seemsFree(int stripe, boolean write) {
        return !isOwned(stripe) && !(write && readers.anyBut(marks, stripe));
    }

    /** Returns the number of another worker that holds a stripe, or {@link Waiter#UNKNOWN}. */
    int holderOf(int stripe) {
        int owner = (int) owners.getVolatile(stripe);
        return owner != NOBODY && owner != self ? owner - 1 : readers.numberOfAnyBut(marks, stripe);
    }

    void releaseAll() {
        // Newest first, as an error can have left only the newest mark half made.
        for (int i = read.size() - 1; i >= 0; i--) {
            marks.unmark(read.get(i));
        }
        for (int i = 0; i < written.size(); i++) {
            if (owners.get(written.get(i)) == self) {
                owners.setRelease(written.get(i), NOBODY);
            }
        }
        read.clear();
        written.clear();
    }

    // A stripe is listed before it is locked, so that running out of memory or stack cannot leave a lock behind. It may
    // leave a stripe listed that is not held.
    private boolean tryRead(int stripe) {
        read.add(stripe);
        marks.mark(stripe);
        if (!isOwned(stripe)) {
            return true;
        }
        marks.unmark(stripe);
        read.removeLast();
        return false;
    }

    private boolean tryWrite(int stripe) {
        if (++sinceSweep[MARGIN] % WRITES_BETWEEN_SWEEPS == 0) {
            readers.dropIdleLanes();
        }
        written.add(stripe);
        if (owners.compareAndSet(stripe, NOBODY, self)) {
            if (!readers.anyBut(marks, stripe)) {
                return true;
            }
            owners.setRelease(stripe, NOBODY);
        }
        written.removeLast();
        return false;
    }

    private boolean isOwned(int stripe) {
        return owners.getVolatile(stripe) != NOBODY;
    }
}
