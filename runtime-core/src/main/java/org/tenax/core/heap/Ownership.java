package org.tenax.core.heap;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.lang.ref.WeakReference;
import org.jspecify.annotations.Nullable;
import org.tenax.core.host.VarHandles;

/**
 * Which thread holds a session. Threads are known by their {@linkplain ThreadIds ids}, so that claiming it again stores
 * no reference, and a thread that has gone is not kept in memory.
 */
abstract class Ownership {
    static final long NOBODY = 0;

    /** The owner of a session whose thread met an error while ending it. Whoever adopts it ends it. */
    static final long ORPHANED = -1;

    private static final VarHandle OWNER = VarHandles.field(MethodHandles.lookup(), "owner", long.class);

    private record Claimant(long id, WeakReference<Thread> thread) {}

    /** Orphaning is a plain store to this field, because the thread may have no stack left for a call. */
    volatile long owner;

    private volatile @Nullable Claimant last;
    private long lastId;

    final boolean isClaimed() {
        return owner != NOBODY;
    }

    /** Claims it for the thread with this id, unless another has it. */
    final boolean tryClaim(long id) {
        return owner == NOBODY && OWNER.compareAndSet(this, NOBODY, id);
    }

    /** Takes it over from a thread that has orphaned it or has ended, if one has. */
    final boolean tryAdopt(long id) {
        long holder = owner;
        Claimant claimant = last;
        boolean left = holder == ORPHANED || (claimant != null && claimant.id == holder && !isAlive(claimant));
        return left && OWNER.compareAndSet(this, holder, id);
    }

    /** Notes the calling thread, which has claimed it under this id. */
    final void noteThread(long id) {
        if (lastId != id) {
            last = new Claimant(id, new WeakReference<>(Thread.currentThread()));
            lastId = id;
        }
    }

    /** Returns the thread that holds it, if that is known. */
    final @Nullable Thread thread() {
        Claimant claimant = last;
        return claimant != null && claimant.id == owner ? claimant.thread.get() : null;
    }

    final void disown() {
        OWNER.setRelease(this, NOBODY);
    }

    private static boolean isAlive(Claimant claimant) {
        Thread thread = claimant.thread.get();
        return thread != null && thread.isAlive();
    }
}
