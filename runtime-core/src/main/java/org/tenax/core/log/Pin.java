package org.tenax.core.log;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import org.jspecify.annotations.Nullable;
import org.tenax.core.host.VarHandles;

/** Holds the log's head at a running transaction's first record. */
final class Pin {
    private static final VarHandle POSITION = VarHandles.field(MethodHandles.lookup(), "position", long.class);

    final Log log;

    // Its place in the log's list, which the log's lock guards.
    boolean listed;

    @Nullable
    Pin previous;

    @Nullable
    Pin next;

    /** Whether a last record may be in the log, and its writer has yet to go on from there. */
    boolean inDoubt;

    private volatile long position;

    Pin(Log log) {
        this.log = log;
    }

    /** Returns the pinned position, or 0. */
    long position() {
        return position;
    }

    /** Pins a position, or none for 0. A checkpoint that sees the 0 also sees the transaction's stores. */
    void set(long first) {
        POSITION.setRelease(this, first);
    }
}
