package org.tenax.testkit.judge;

import java.util.List;

/** One call of commit by a transaction that stored something. Times are those of the history's clock. */
final class Commit {
    static final int UNPUBLISHED = -1;

    final Writes writes;
    final Reads reads;
    final long calledAt;
    /** How many commits were published when it was called. */
    final int predecessors;
    /** The commits that had been called by then, but not published. */
    final List<Commit> rivals;

    int number = UNPUBLISHED;
    long returnedAt = Long.MAX_VALUE;
    long durableAt = Long.MAX_VALUE;

    Commit(Writes writes, Reads reads, long calledAt, int predecessors, List<Commit> rivals) {
        this.writes = writes;
        this.reads = reads;
        this.calledAt = calledAt;
        this.predecessors = predecessors;
        this.rivals = rivals;
    }

    boolean isPublished() {
        return number != UNPUBLISHED;
    }
}
