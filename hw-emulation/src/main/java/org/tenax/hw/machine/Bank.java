package org.tenax.hw.machine;

import java.util.Arrays;

/**
 * The timetable of one bank: its requests in the order of service. A request is slotted in by its time, so that a core
 * which lags meets the bank as it was then. A read goes before writes that have not started, and a write goes next to
 * a waiting one of its row. Whatever is displaced moves back and keeps the bank busy for longer, but the completion
 * time that it was given stands.
 */
final class Bank {
    private static final int ARRIVAL = 0;
    private static final int START = 1;
    private static final int END = 2;
    private static final int ROW = 3;
    /** The line of a write, or -1 for a read. */
    private static final int WRITTEN = 4;

    private static final int ACCEPTED = 5;
    private static final int MISS_CYCLES = 6;
    private static final int FIELDS = 8;

    /** A request is named by the index of its first field. The one at {@link #first} is past, and left its row open. */
    private long[] table = new long[16 * FIELDS];

    private int first;
    private int limit = FIELDS;

    Bank() {
        table[ROW] = -1;
        table[WRITTEN] = -1;
    }

    /** Drops the requests that ended before a time. */
    void forget(long horizon) {
        while (first + FIELDS < limit && table[first + FIELDS + END] < horizon) {
            first += FIELDS;
        }
        if (limit == table.length) {
            System.arraycopy(table, first, table, 0, limit - first);
            limit -= first;
            first = 0;
            if (limit > table.length / 2) {
                table = Arrays.copyOf(table, 2 * table.length);
            }
        }
    }

    /** Returns the latest write of a line that has been made by a time and is not complete then, or -1. */
    int findWrite(long line, long time) {
        for (int at = limit - FIELDS; at > first && table[at + END] > time; at -= FIELDS) {
            if (table[at + WRITTEN] == line && table[at + ARRIVAL] <= time) {
                return at;
            }
        }
        return -1;
    }

    /** Returns where a read goes: behind earlier reads, and behind the writes that start by {@code writesUntil}. */
    int placeForRead(long time, long writesUntil) {
        int at = firstUnfinished(time);
        while (at < limit
                && (table[at + START] <= time
                        || (table[at + ARRIVAL] <= time
                                && (table[at + WRITTEN] < 0 || table[at + START] < writesUntil)))) {
            at += FIELDS;
        }
        return at;
    }

    /**
     * Returns where a write goes: behind all that came earlier, or behind a write of its row that outlasts its wait.
     */
    int placeForWrite(long time, long acceptedAt, long row) {
        int last = limit - FIELDS;
        while (last > first && table[last + ARRIVAL] > time && table[last + START] >= acceptedAt) {
            last -= FIELDS;
        }
        for (int at = last; row >= 0 && at > first && table[at + END] >= acceptedAt; at -= FIELDS) {
            if (table[at + ROW] == row || table[at + WRITTEN] < 0) {
                return table[at + ROW] == row ? at + FIELDS : last + FIELDS;
            }
        }
        return last + FIELDS;
    }

    long rowOpenAt(int place) {
        return table[place - FIELDS + ROW];
    }

    /** Inserts a request and returns when it ends. */
    long insert(int place, long time, long acceptedAt, long row, long written, int cycles, int missCycles) {
        if (place < limit) {
            System.arraycopy(table, place, table, place + FIELDS, limit - place);
        }
        limit += FIELDS;
        long start = Math.max(acceptedAt, table[place - FIELDS + END]);
        table[place + ARRIVAL] = time;
        table[place + START] = start;
        table[place + END] = start + cycles;
        table[place + ROW] = row;
        table[place + WRITTEN] = written;
        table[place + ACCEPTED] = acceptedAt;
        table[place + MISS_CYCLES] = missCycles;
        int next = place + FIELDS;
        if (next < limit && table[next + ROW] != row) {
            table[next + END] = Math.max(table[next + END], table[next + START] + table[next + MISS_CYCLES]);
        }
        displaceBehind(place);
        return start + cycles;
    }

    /** Makes a waiting write take at least so many cycles, and returns when it ends. */
    long lengthen(int request, int cycles) {
        table[request + END] = Math.max(table[request + END], table[request + START] + cycles);
        displaceBehind(request);
        return table[request + END];
    }

    long start(int request) {
        return table[request + START];
    }

    long acceptedAt(int request) {
        return table[request + ACCEPTED];
    }

    private void displaceBehind(int request) {
        for (int at = request + FIELDS; at < limit; at += FIELDS) {
            long overlap = table[at - FIELDS + END] - table[at + START];
            if (overlap > 0) {
                table[at + START] += overlap;
                table[at + END] += overlap;
            } else if (at > request + FIELDS) {
                return;
            }
        }
    }

    private int firstUnfinished(long time) {
        int at = limit;
        while (at - FIELDS > first && table[at - FIELDS + END] > time) {
            at -= FIELDS;
        }
        return at;
    }
}
