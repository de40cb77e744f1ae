package org.tenax.core.contention;

import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;
import org.tenax.core.host.FairLock;
import org.tenax.core.host.Waiter;

/**
 * Ranks the losers of conflicts, and lines them up by the stripe they lost. However many want one stripe, one at a time
 * tries for it while the rest sleep, and those that want another are not held up.
 */
public final class RetryLines {
    /** The rank of a transaction without a ticket: younger than all that have one. */
    public static final long NO_TICKET = Long.MAX_VALUE;

    /** One stripe's line. It exists while a worker is in it. */
    private static final class Line {
        final Integer key;
        final FairLock front = new FairLock();
        int members;

        Line(Integer key) {
            this.key = key;
        }
    }

    private final AtomicLong tickets = new AtomicLong();
    private final Map<Integer, Line> lines = new HashMap<>();

    public RetryLines() {}

    /** Returns this ticket, or a new one for {@link #NO_TICKET}. */
    public long ticket(long held) {
        return held == NO_TICKET ? tickets.getAndIncrement() : held;
    }

    /** One worker's place in at most one line. */
    public final class Position {
        private final Waiter waiter;
        private @Nullable Line line;

        public Position(Waiter waiter) {
            this.waiter = waiter;
        }

        /**
         * Waits until it is at the front of the line to read or write a stripe. The caller holds nothing that another
         * could wait for. Readers have their own line, because a writer may stay at the front for as long as an idle
         * reader keeps the stripe.
         */
        public void awaitFront(int stripe, boolean write) {
            Line joined;
            synchronized (lines) {
                joined = lines.computeIfAbsent(write ? stripe : ~stripe, Line::new);
                joined.members++;
                line = joined;
            }
            joined.front.lock(waiter);
        }

        /** Leaves its line, if it is in one. This allocates nothing. */
        public void leave() {
            Line joined = line;
            if (joined != null) {
                joined.front.unlock(waiter);
                synchronized (lines) {
                    if (joined.members == 1) {
                        lines.remove(joined.key);
                    }
                    joined.members--;
                    line = null;
                }
            }
        }
    }
}
