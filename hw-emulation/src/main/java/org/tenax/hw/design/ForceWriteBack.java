package org.tenax.hw.design;

import java.util.List;
import org.agrona.collections.IntArrayList;
import org.tenax.hw.config.Key;
import org.tenax.hw.machine.Cache;
import org.tenax.hw.machine.Counter;
import org.tenax.hw.machine.Hierarchy;
import org.tenax.hw.machine.Lines;
import org.tenax.hw.machine.Machine;
import org.tenax.hw.machine.Timer;

/**
 * FWB: a periodic pass over the tags of the shared cache, which includes all others.
 *
 * <pre>
 * IDLE  clean              nothing to do
 * FLAG  dirty, flag clear  set the flag
 * FWB   dirty, flag set    write the line back, which makes it IDLE, as an eviction does
 * </pre>
 *
 * <p>So when a pass has sent its write-backs, NVM gets every store from before the previous pass, and the log is
 * truncated to where its tail was then. The shared cache answers no core while its tags are read; the write-backs
 * follow in the background.
 *
 * <p>A design that uses it gives a line in the shared cache a mark above the {@link #FLAG} at each store, and clears
 * the mark when the line is written back.
 */
public final class ForceWriteBack {
    /** The flag's bit in a line's mark. */
    public static final long FLAG = 1;

    private static final Key<Integer> SCAN_PERIOD = Key.integer(
            "fwb.scanPeriodCycles", 0, 0, Integer.MAX_VALUE, "Cycles between scans. 0 derives them from log.size.");
    private static final Key<Integer> SCAN_WIDTH =
            Key.integer("fwb.scanTagsPerCycle", 1, 1, 1 << 22, "Tags that the scan reads in a cycle.");
    private static final Key<Integer> SCAN_WRITES =
            Key.integer("fwb.scanWritesInFlight", 32, 1, 4096, "Write-backs that the scan has under way at once.");

    private static final int PREFETCHED_LINES = 16;

    /** What frees the log after a pass. */
    public interface Truncation {
        /** Says that the stores logged before a position have all been sent to NVM by a time. */
        void upTo(long position, long time);
    }

    private final Machine machine;
    private final Hierarchy caches;
    private final CircularLog log;
    private final Truncation truncation;
    private final Timer timer;
    private final int fixedPeriod;
    private final int tagCycles;
    private final Counter scans;
    private final Counter forced;
    private final IntArrayList due = new IntArrayList();
    private final long[] prefetched = new long[Lines.WORDS];

    /** When each of the latest write-backs is complete, oldest at {@link #nextInFlight}. */
    private final long[] inFlight;

    private int nextInFlight;
    private int nextDue;
    private boolean running;
    private boolean inPass;
    private long passStart;
    private long passEnd;
    private long nextStep;
    private long tailAtPass;
    private long tailAtPreviousPass;

    /** Makes a scan that is not running yet. */
    public ForceWriteBack(Machine machine, CircularLog log, Truncation truncation) {
        this.machine = machine;
        this.log = log;
        this.truncation = truncation;
        caches = machine.caches();
        fixedPeriod = machine.settings().get(SCAN_PERIOD);
        int width = machine.settings().get(SCAN_WIDTH);
        tagCycles = (caches.shared().slots() + width - 1) / width;
        inFlight = new long[machine.settings().get(SCAN_WRITES)];
        scans = machine.counter("fwb.scans");
        forced = machine.counter("fwb.forcedWriteBacks");
        timer = machine.timer(this::step);
        machine.gauge("fwb.scanPeriodCycles", this::period);
    }

    /** Returns the settings that a scan reads. */
    public static List<Key<?>> keys() {
        return List.of(SCAN_PERIOD, SCAN_WIDTH, SCAN_WRITES);
    }

    /** Starts the scans, which pause while the log is empty. */
    public void keepRunning(long time) {
        if (!running) {
            running = true;
            schedule(time + period());
        }
    }

    /** Starts a pass now unless one is under way, for a core that waits on a full log. Returns when it next acts. */
    public long hurry(long time) {
        if (!inPass && nextStep > time) {
            running = true;
            schedule(Math.max(time, passEnd));
        }
        return nextStep;
    }

    /** Two passes must fit into the least time in which NVM can take a whole log. The cores keep half the time. */
    private long period() {
        double fillCycles = machine.memory().device().streamingWriteCycles() * log.lines();
        return Math.max(2L * tagCycles, fixedPeriod > 0 ? fixedPeriod : (long) (fillCycles / 2));
    }

    private void step(long time) {
        if (!inPass) {
            readTags(time);
            schedule(time + tagCycles);
        } else if (nextDue < due.size()) {
            if (nextDue % PREFETCHED_LINES == 0) {
                prefetch();
            }
            force(due.getInt(nextDue++), time);
            schedule(Math.max(time, inFlight[nextInFlight]));
        } else {
            inPass = false;
            passEnd = time;
            truncation.upTo(tailAtPreviousPass, time);
            running = log.head() < log.tail();
            schedule(running ? Math.max(time, passStart + period()) : Long.MAX_VALUE);
        }
    }

    private void readTags(long time) {
        Cache shared = caches.shared();
        due.clear();
        nextDue = 0;
        for (int slot = 0; slot < shared.slots(); slot++) {
            long mark = shared.mark(slot);
            if ((mark & FLAG) != 0) {
                due.addInt(slot);
            } else if (mark != 0) {
                // Only a store marks a line, and its write-back clears the mark: a marked line is a dirty one.
                shared.setMark(slot, mark | FLAG);
            }
        }
        caches.occupyShared(time, time + tagCycles);
        scans.increment();
        inPass = true;
        passStart = time;
        tailAtPreviousPass = tailAtPass;
        tailAtPass = log.tail();
    }

    /** Makes the host load the next lines, from the cache and from NVM, so that its own misses overlap. */
    private void prefetch() {
        Cache shared = caches.shared();
        int end = Math.min(due.size(), nextDue + PREFETCHED_LINES);
        for (int i = nextDue; i < end; i++) {
            int slot = due.getInt(i);
            prefetched[0] += shared.line(slot) + shared.mark(slot) + shared.word(slot, 0) + shared.word(slot, 56);
        }
        for (int i = nextDue; i < end; i++) {
            if (shared.line(due.getInt(i)) >= 0) {
                machine.memory().peek(shared.line(due.getInt(i)), prefetched);
            }
        }
    }

    private void force(int slot, long time) {
        if ((caches.shared().mark(slot) & FLAG) != 0) {
            caches.writeBack(caches.shared().line(slot), time);
            forced.increment();
            inFlight[nextInFlight] = machine.memory().device().completedAt();
            nextInFlight = (nextInFlight + 1) % inFlight.length;
        }
    }

    private void schedule(long time) {
        nextStep = time;
        timer.fireAt(time);
    }
}
