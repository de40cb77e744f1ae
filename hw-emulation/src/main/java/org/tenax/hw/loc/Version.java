package org.tenax.hw.loc;

import org.jspecify.annotations.Nullable;

/** A block as one transaction left it. This says where the data is; the caches and the backing hold it. */
final class Version {
    static final int NOWHERE = -1;

    final long line;
    final LocTransaction writer;

    /** While the writer is open, the committed version, unless that is at home. */
    @Nullable
    Version older;

    /** Its way in the shared cache, while it is kept there beside a newer version. */
    int keptSlot = NOWHERE;

    /** The address of its copy in the backing. */
    long savedAt = NOWHERE;

    /** TxCnt for its tag: its transaction's number of blocks if it is the last to be logged, else 0. */
    long count;

    /** Whether the copy was made because the version had to leave the caches. */
    boolean evicted;

    /** Whether it is at home, or a later version has committed. */
    boolean gone;

    Version(long line, LocTransaction writer, @Nullable Version older) {
        this.line = line;
        this.writer = writer;
        this.older = older;
    }

    boolean isSaved() {
        return savedAt != NOWHERE;
    }

    boolean isTxDirty() {
        return !gone && !isSaved();
    }
}
