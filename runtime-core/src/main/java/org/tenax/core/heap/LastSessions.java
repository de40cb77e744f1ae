package org.tenax.core.heap;

import java.util.concurrent.atomic.AtomicLongArray;

/**
 * The number of the session that each thread claimed last. It lies in the heap rather than in a thread-local variable,
 * so that a closed heap leaves nothing in any thread. It has a fixed size, and forgets the oldest threads first.
 *
 * <pre>
 * entry: | thread's id | session's number: 8 bits |
 * </pre>
 */
final class LastSessions {
    static final int UNKNOWN = -1;

    private static final int ENTRIES = 256;
    private static final int PROBES = 8;
    private static final int NUMBER_BITS = 8;

    private final AtomicLongArray entries = new AtomicLongArray(ENTRIES);

    /** Returns what this thread last put, or {@link #UNKNOWN}. Only a thread itself asks and puts. */
    int get(long id) {
        for (int probe = 0; probe < PROBES; probe++) {
            long entry = entries.getPlain(index(id, probe));
            if (entry >>> NUMBER_BITS == id) {
                return (int) entry & ((1 << NUMBER_BITS) - 1);
            }
        }
        return UNKNOWN;
    }

    void put(long id, int number) {
        while (true) {
            int chosen = 0;
            long replaced = Long.MAX_VALUE;
            for (int probe = 0; probe < PROBES && replaced >>> NUMBER_BITS != id; probe++) {
                long entry = entries.get(index(id, probe));
                if (entry < replaced || entry >>> NUMBER_BITS == id) {
                    chosen = index(id, probe);
                    replaced = entry;
                }
            }
            if (entries.compareAndSet(chosen, replaced, id << NUMBER_BITS | number)) {
                return;
            }
        }
    }

    private static int index(long id, int probe) {
        return (int) (id + probe) & (ENTRIES - 1);
    }
}
