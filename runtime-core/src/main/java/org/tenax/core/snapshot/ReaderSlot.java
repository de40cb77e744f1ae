package org.tenax.core.snapshot;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import org.tenax.core.host.Roster;
import org.tenax.core.host.VarHandles;

/** Where one reader or snapshot shows the number that it has pinned. */
public class ReaderSlot {
    static final long UNPINNED = Long.MAX_VALUE;

    private static final VarHandle PINNED = VarHandles.field(MethodHandles.lookup(), "pinned", long.class);

    @SuppressWarnings("this-escape") // The place only keeps the reference.
    final Roster.Place<ReaderSlot> place = new Roster.Place<>(this);

    volatile long pinned = UNPINNED;

    /** Whether it may be looking at old lines. Their memory is given back only when no reader is. */
    volatile boolean searching;

    public ReaderSlot() {}

    /** Gives up the number, after all the caller's loads. */
    public final void unpin() {
        PINNED.setRelease(this, UNPINNED);
    }
}
