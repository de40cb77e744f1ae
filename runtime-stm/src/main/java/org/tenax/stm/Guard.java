package org.tenax.stm;

import java.util.concurrent.atomic.AtomicLongArray;
import java.util.concurrent.atomic.AtomicReferenceArray;
import org.jspecify.annotations.Nullable;
import org.tenax.core.host.Roster;

/**
 * The stripes that one attempt with priority has touched, for other threads to see. Its bits come in blocks as they are
 * needed, since thousands of transactions may have a guard at once.
 *
 * <p>The attempt adds a stripe and then looks for a lock; a committer locks and then looks at the guards. So at least
 * one sees the other.
 */
final class Guard {
    private static final int BLOCK_STRIPES = 1 << 12;

    final long ticket;
    final int worker;
    final Roster.Place<Guard> place = new Roster.Place<>(this);
    private final AtomicReferenceArray<@Nullable AtomicLongArray> blocks;
    private volatile boolean lifted;

    Guard(long ticket, int worker, int stripes) {
        this.worker = worker;
        this.ticket = ticket;
        this.blocks = new AtomicReferenceArray<>((stripes + BLOCK_STRIPES - 1) / BLOCK_STRIPES);
    }

    void add(int stripe) {
        AtomicLongArray block = blocks.get(stripe / BLOCK_STRIPES);
        if (block == null) {
            block = new AtomicLongArray(BLOCK_STRIPES / Long.SIZE);
            blocks.set(stripe / BLOCK_STRIPES, block);
        }
        long bits = block.get(wordOf(stripe));
        if ((bits & 1L << stripe) == 0) {
            block.set(wordOf(stripe), bits | 1L << stripe);
        }
    }

    boolean covers(int stripe) {
        AtomicLongArray block = blocks.get(stripe / BLOCK_STRIPES);
        return block != null && (block.get(wordOf(stripe)) & 1L << stripe) != 0;
    }

    void lift() {
        lifted = true;
    }

    boolean isLifted() {
        return lifted;
    }

    private static int wordOf(int stripe) {
        return stripe % BLOCK_STRIPES / Long.SIZE;
    }
}
