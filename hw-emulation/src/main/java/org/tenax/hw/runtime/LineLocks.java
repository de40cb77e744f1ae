package org.tenax.hw.runtime;

import java.util.Arrays;
import org.agrona.collections.Long2LongHashMap;
import org.agrona.collections.LongArrayList;
import org.tenax.hw.machine.Core;
import org.tenax.hw.machine.Cost;
import org.tenax.hw.machine.Lines;
import org.tenax.hw.machine.Machine;

/**
 * The software locks that the logging papers assume: two-phase locking of lines, shared or exclusive. Like the locks of
 * the software engines they cost only their waiting. Waiters for a line go oldest first. A deadlock aborts its youngest
 * transaction, which keeps its age when it runs again, so every transaction ends.
 */
final class LineLocks {
    private static final long EXCLUSIVE = 1L << Machine.MAX_CORES;
    private static final int RECENT_BITS = 11;
    /** The cycles for which a wait keeps the cores close. */
    private static final int CLOSE_AFTER_WAIT = 2000;
    /** The same for a line that a core ahead in time had first. */
    private static final int CLOSE_AFTER_INVERSION = 300;
    /** A meeting at a new line, more than so many transactions after the last one, does not foretell another. */
    private static final int CHANCE_DISTANCE = 2;

    private static final int MET_BITS = 6;

    private static final class Holder {
        final LongArrayList lines = new LongArrayList();
        /** Lines that it holds, to spare most accesses a lookup. */
        long last = -1;

        long lastExclusive = -1;
        long age;
        long firstLockAt;
        long wantedLine;
        boolean wantsExclusive;
        boolean victim;
    }

    private final Scheduler scheduler;
    private final Holder[] holders = new Holder[Machine.MAX_CORES];

    /** For each locked line, a bit for each core that holds it, and {@link #EXCLUSIVE}. */
    private final Long2LongHashMap locks = new Long2LongHashMap(256, 0.3f, 0);

    /** Line, start and end of recent exclusive locks: a core that lags must still wait for one that covers its time. */
    private final long[] recent = new long[3 << RECENT_BITS];

    /** Lines at which transactions have met lately. */
    private final long[] metLines = new long[1 << MET_BITS];

    private long waiting;
    private long transactions;
    private long lastMetAge;
    private long lastMetAt;
    private boolean byChance;

    LineLocks(Scheduler scheduler) {
        this.scheduler = scheduler;
        Arrays.setAll(holders, core -> new Holder());
    }

    /** Starts a transaction of an earlier age, or a new one for 0, and returns its age. A higher number is younger. */
    long begin(Core core, long age) {
        scheduler.locking();
        holders[core.id()].age = age == 0 ? ++transactions : age;
        return holders[core.id()].age;
    }

    /** Returns false if the transaction must abort. */
    boolean lock(Core core, long address, boolean exclusive) {
        long line = Lines.of(address);
        Holder holder = holders[core.id()];
        if (line == holder.lastExclusive || (line == holder.last && !exclusive)) {
            return true;
        }
        long wanted = 1L << core.id() | (exclusive ? EXCLUSIVE : 0);
        if ((locks.get(line) & wanted) != wanted && !acquire(core, holder, line, wanted)) {
            return false;
        }
        holder.last = line;
        holder.lastExclusive = exclusive ? line : holder.lastExclusive;
        return true;
    }

    private boolean acquire(Core core, Holder holder, long line, long wanted) {
        scheduler.awaitRivals();
        long state = locks.get(line);
        holder.wantedLine = line;
        holder.wantsExclusive = (wanted & EXCLUSIVE) != 0;
        if ((state != 0 || waiting != 0) && blockers(core.id()) != 0) {
            if (!await(core, holder)) {
                return false;
            }
            state = locks.get(line);
        }
        locks.put(line, state | wanted);
        if ((state >>> core.id() & 1) == 0) {
            awaitPastHolder(core, line);
            holder.firstLockAt = holder.lines.isEmpty() ? core.clock() : holder.firstLockAt;
            holder.lines.addLong(line);
        }
        return true;
    }

    void unlockAll(Core core) {
        Holder holder = holders[core.id()];
        for (int i = 0; i < holder.lines.size(); i++) {
            long line = holder.lines.getLong(i);
            long state = locks.remove(line);
            if ((state & EXCLUSIVE) != 0) {
                int at = recentIndex(line);
                recent[at] = line;
                recent[at + 1] = holder.firstLockAt;
                recent[at + 2] = core.clock();
            } else if (state != 1L << core.id()) {
                locks.put(line, state & ~(1L << core.id()));
            }
        }
        holder.lines.clear();
        holder.last = -1;
        holder.lastExclusive = -1;
    }

    private void awaitPastHolder(Core core, long line) {
        int at = recentIndex(line);
        if (recent[at] == line && core.clock() < recent[at + 2]) {
            boolean held = recent[at + 1] <= core.clock();
            met(holders[core.id()], held ? CLOSE_AFTER_WAIT : CLOSE_AFTER_INVERSION);
            core.waitUntil(held ? recent[at + 2] : 0, Cost.LOCK);
        }
    }

    /** Keeps the cores close after two transactions have met at a line, unless that looks like chance. */
    private void met(Holder holder, int cycles) {
        int at = hash(holder.wantedLine, MET_BITS);
        if (holder.age != lastMetAge) {
            byChance = metLines[at] != holder.wantedLine && transactions - lastMetAt > CHANCE_DISTANCE;
            lastMetAge = holder.age;
            lastMetAt = transactions;
        }
        metLines[at] = holder.wantedLine;
        if (!byChance) {
            scheduler.contendedFor(cycles);
        }
    }

    private boolean await(Core core, Holder holder) {
        int id = core.id();
        met(holder, CLOSE_AFTER_WAIT);
        waiting |= 1L << id;
        for (int victim; (victim = youngestInDeadlock(id)) >= 0; ) {
            holders[victim].victim = true;
            waiting &= ~(1L << victim);
            scheduler.signal(core);
        }
        try {
            scheduler.await(core, () -> holder.victim || blockers(id) == 0);
            return !holder.victim;
        } finally {
            holder.victim = false;
            waiting &= ~(1L << id);
        }
    }

    /** Returns the cores that a core must wait for: those that hold its line, and older ones that wait for it. */
    private long blockers(int id) {
        Holder self = holders[id];
        long state = locks.get(self.wantedLine);
        long blockers = self.wantsExclusive || (state & EXCLUSIVE) != 0 ? state & ~EXCLUSIVE : 0;
        for (long left = (state >>> id & 1) == 0 ? waiting : 0; left != 0; left &= left - 1) {
            Holder other = holders[Long.numberOfTrailingZeros(left)];
            if (other.wantedLine == self.wantedLine
                    && other.age < self.age
                    && (other.wantsExclusive || self.wantsExclusive)) {
                blockers |= Long.lowestOneBit(left);
            }
        }
        return blockers & ~(1L << id);
    }

    /** Returns the youngest core on a cycle of waits through a core, or -1. */
    private int youngestInDeadlock(int id) {
        long reached = waitedFor(id);
        int youngest = -1;
        for (long left = (reached >>> id & 1) == 0 ? 0 : reached; left != 0; left &= left - 1) {
            int other = Long.numberOfTrailingZeros(left);
            if ((waitedFor(other) >>> id & 1) != 0 && (youngest < 0 || holders[other].age > holders[youngest].age)) {
                youngest = other;
            }
        }
        return youngest;
    }

    /** Returns the waiting cores that a core waits for, directly or not. */
    private long waitedFor(int id) {
        long reached = 0;
        for (long open = waiting & 1L << id; open != 0; ) {
            long found = blockers(Long.numberOfTrailingZeros(open)) & waiting & ~reached;
            open = (open & (open - 1)) | found;
            reached |= found;
        }
        return reached;
    }

    private static int recentIndex(long line) {
        return 3 * hash(line, RECENT_BITS);
    }

    private static int hash(long line, int bits) {
        return (int) ((line * 0x9E3779B97F4A7C15L) >>> -bits);
    }
}
