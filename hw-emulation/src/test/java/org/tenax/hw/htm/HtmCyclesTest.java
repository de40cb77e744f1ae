package org.tenax.hw.htm;

import static org.junit.jupiter.api.Assertions.assertEquals;

import org.junit.jupiter.api.Test;
import org.tenax.hw.Report;
import org.tenax.hw.Runs;
import org.tenax.hw.Simulation;

/**
 * Cycle counts worked out by hand, for a transaction of one store whose lines are all in the first-level cache. On the
 * machine cchtm an operation's instructions take 2 cycles, and a hit 2. A write is durable once it is through the
 * caches, after 2 + 18 + 34.
 */
class HtmCyclesTest {
    private static final int ISSUE = 2;
    private static final int ACCESS = ISSUE + 2;
    private static final int TO_CONTROLLER = 54;
    /** Begin, which reads the lock; the store; commit. */
    private static final int FAST_PATH = ACCESS + ACCESS + ISSUE;
    /** The three calls, and the stores that take and release the lock. */
    private static final int UNDER_LOCK = 3 * ISSUE + 2 * ACCESS;
    /** A write-back and a fence, which is issued while the line is on its way. */
    private static final int PERSIST = ISSUE + 1 + TO_CONTROLLER;
    /** A non-temporal store, and the fence that sends it. */
    private static final int PUBLISH = 2 * ISSUE + TO_CONTROLLER;

    private static Report oneStore(String engine, String settings) {
        try (Simulation simulation =
                Runs.builder(engine, "llc.size=512KB," + settings).open()) {
            long word = simulation.unmeasured(heap -> heap.call(tx -> tx.allocate(8)));
            simulation.run(thread -> thread.heap().run(tx -> tx.putLong(word, 5)));
            return simulation.run(thread -> thread.heap().run(tx -> tx.putLong(word, 6)));
        }
    }

    @Test
    void plainHtmAddsOnlyTheReadOfTheLock() {
        Report report = oneStore("hw-htm", "");
        assertEquals(FAST_PATH, report.cycles());
        assertEquals(0, report.nvmWriteBytes());
    }

    @Test
    void theOverheadIsPaidOnTheFastPathAlone() {
        assertEquals(FAST_PATH + 50, oneStore("hw-htm", "htm.overheadCycles=50").cycles());
        assertEquals(
                oneStore("hw-htm", "htm.attempts=0").cycles(),
                oneStore("hw-htm", "htm.attempts=0,htm.overheadCycles=50").cycles());
    }

    @Test
    void clflushLeavesTheLogAndTheDataUncached() {
        assertEquals(0, oneStore("hw-htm-redo", "htm.attempts=0").figure("llc.misses"));
        assertEquals(
                2, oneStore("hw-htm-redo", "htm.attempts=0,htm.clflush=true").figure("llc.misses"));
    }

    @Test
    void aCrashConsistentCommitHasFourFencesAndOneWriteBack() {
        Report report = oneStore("hw-cchtm", "");
        assertEquals(FAST_PATH + 4 * TO_CONTROLLER + 1, report.cycles());
        assertEquals(4, report.figure("core.fences"));
        assertEquals(1, report.figure("core.writeBacks"));
        assertEquals(report.cycles(), oneStore("hw-htm-undo", "").cycles());
    }

    @Test
    void withPersistentCachesTheFastPathHasNoLog() {
        Report report = oneStore("hw-cchtm", "persistence.domain=caches");
        assertEquals(FAST_PATH, report.cycles());
        assertEquals(0, report.nvmWriteBytes() + report.figure("core.fences"));
    }

    @Test
    void theUndoFallbackPersistsItsEntryThenTheDataThenTheEpoch() {
        int loadOldValueAndWriteEntry = 4 * ACCESS;
        int store = 2;
        assertEquals(
                UNDER_LOCK + loadOldValueAndWriteEntry + PERSIST + store + PERSIST + PUBLISH,
                oneStore("hw-htm-undo", "htm.attempts=0").cycles());
    }

    @Test
    void theRedoFallbackPersistsItsEntryTheTailTheDataAndTheTruncation() {
        int lookUpAndWriteEntry = ISSUE + 2 * ACCESS;
        int replay = 3 * ACCESS;
        assertEquals(
                UNDER_LOCK + lookUpAndWriteEntry + PERSIST + PUBLISH + replay + PERSIST + PUBLISH,
                oneStore("hw-htm-redo", "htm.attempts=0").cycles());
    }
}
