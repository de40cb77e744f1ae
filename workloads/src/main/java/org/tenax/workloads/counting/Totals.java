package org.tenax.workloads.counting;

import java.util.concurrent.atomic.LongAdder;
import org.tenax.workloads.AccessCounts;

/** The sum over all threads' finished transactions. */
public final class Totals {
    @SuppressWarnings("ThreadLocalUsage") // Transactions on different heaps are independent.
    private final ThreadLocal<Tally> current = ThreadLocal.withInitial(Tally::new);

    private final LongAdder transactions = new LongAdder();
    private final LongAdder wordsRead = new LongAdder();
    private final LongAdder wordsWritten = new LongAdder();

    /** Returns the calling thread's tally, cleared unless the body joins an open transaction. */
    public Tally attempt(boolean joined) {
        Tally tally = current.get();
        if (!joined) {
            tally.clear();
        }
        return tally;
    }

    /** Adds the calling thread's last attempt. */
    public void finish() {
        Tally tally = current.get();
        transactions.increment();
        wordsRead.add(tally.wordsRead);
        wordsWritten.add(tally.wordsWritten);
    }

    public AccessCounts counts() {
        return new AccessCounts(transactions.sum(), wordsRead.sum(), wordsWritten.sum());
    }
}
