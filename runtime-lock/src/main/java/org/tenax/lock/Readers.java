package org.tenax.lock;

import org.agrona.collections.IntHashSet;
import org.jspecify.annotations.Nullable;
import org.tenax.core.host.Roster;
import org.tenax.core.host.Waiter;
import org.tenax.core.medium.WordTable;

/**
 * The read locks of all workers. Each of the first 64 has a lane with one bit for each stripe, so readers of the same
 * data write to no common cache line. Further workers live for one transaction, and share a count for each stripe.
 *
 * <p>A writer looks at every listed lane. Lanes that have fallen idle are taken off the list, so a burst of threads
 * does not slow writers down for good. A reader marks and then checks that it is listed; the sweep says that it is not
 * and then checks for marks.
 */
final class Readers {
    private static final int LANES = 64;

    private final int stripes;
    private final @Nullable Lane[] all = new Lane[LANES];

    /** Its monitor also guards each lane's listing. */
    private final Roster<Lane> lanes = new Roster<>();

    private final WordTable counts;

    Readers(int stripes) {
        this.stripes = stripes;
        this.counts = new WordTable(stripes);
    }

    ReadMarks marksFor(int number) {
        if (number >= LANES) {
            return new Counted(counts);
        }
        Lane lane = all[number];
        if (lane == null) {
            lane = new Lane(number);
            all[number] = lane;
        }
        return lane;
    }

    /** Tells whether another worker has marked the stripe. */
    boolean anyBut(ReadMarks own, int stripe) {
        return numberOfAnyBut(own, stripe) != Waiter.UNKNOWN
                || counts.getVolatile(stripe) > (own instanceof Counted && own.has(stripe) ? 1 : 0);
    }

    /** Returns the number of another worker whose lane marks the stripe, or {@link Waiter#UNKNOWN}. */
    int numberOfAnyBut(ReadMarks own, int stripe) {
        Roster.Members<Lane> listed = lanes.members();
        for (int i = 0, size = listed.size(); i < size; i++) {
            Lane lane = listed.get(i);
            if (lane != null && lane != own && (lane.bits.getVolatile(stripe >>> 6) & 1L << stripe) != 0) {
                return lane.number;
            }
        }
        return Waiter.UNKNOWN;
    }

    /** Takes the lanes off the list that have marked nothing since the last call. */
    void dropIdleLanes() {
        synchronized (lanes) {
            lanes.toList().forEach(Lane::dropIfIdle);
        }
    }

    int listedLanes() {
        return lanes.toList().size();
    }

    private final class Lane implements ReadMarks {
        private final int number;
        private final WordTable bits = new WordTable(stripes / Long.SIZE);
        private final Roster.Place<Lane> place = new Roster.Place<>(this);

        /** Whether the lane is listed, and no sweep has come by since it last marked. */
        private volatile boolean active;

        Lane(int number) {
            this.number = number;
        }

        @Override
        public boolean has(int stripe) {
            return (bits.get(stripe >>> 6) & 1L << stripe) != 0;
        }

        @Override
        public void mark(int stripe) {
            bits.setVolatile(stripe >>> 6, bits.get(stripe >>> 6) | 1L << stripe);
            if (!active) {
                synchronized (lanes) {
                    lanes.add(place);
                    active = true;
                }
            }
        }

        @Override
        public void unmark(int stripe) {
            long word = bits.get(stripe >>> 6);
            if (word != 0) {
                bits.setRelease(stripe >>> 6, word & ~(1L << stripe));
            }
        }

        private void dropIfIdle() {
            if (active) {
                active = false;
                return;
            }
            for (int word = 0; word < bits.length(); word++) {
                if (bits.getVolatile(word) != 0) {
                    return;
                }
            }
            lanes.remove(place);
        }
    }

    private static final class Counted implements ReadMarks {
        private static final int NONE = -1;

        private final WordTable counts;
        private final IntHashSet marked = new IntHashSet();
        /** A stripe that may be in the set, but that an error has left uncounted. */
        private int uncounted = NONE;

        Counted(WordTable counts) {
            this.counts = counts;
        }

        @Override
        public boolean has(int stripe) {
            return marked.contains(stripe);
        }

        @Override
        public void mark(int stripe) {
            uncounted = stripe;
            marked.add(stripe);
            counts.getAndAdd(stripe, 1);
            uncounted = NONE;
        }

        @Override
        public void unmark(int stripe) {
            if (marked.contains(stripe)) {
                if (stripe != uncounted) {
                    counts.getAndAdd(stripe, -1);
                }

                uncounted = stripe;
                marked.remove(stripe);
                uncounted = NONE;
            }
        }
    }
}
