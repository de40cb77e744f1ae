package org.tenax.hw.fwb;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.LongSummaryStatistics;
import org.junit.jupiter.api.Test;
import org.tenax.hw.Report;
import org.tenax.hw.Runs;
import org.tenax.hw.Simulation;
import org.tenax.hw.machine.Cost;

/**
 * The mechanisms, with cycle counts worked out by hand. On the machine fwb each call costs 2 cycles, a load from NVM
 * 4 + 11 + 250, a write 750, and a write to the open row 90.
 */
class FwbCyclesTest {
    /** Begin, then a store that misses everywhere. Its record enters the log buffer now. */
    private static final long STORED_AT = 2 + 2 + (4 + 11 + 250);

    private static Report oneStore(Simulation.Builder builder) {
        try (Simulation simulation = builder.open()) {
            long word = simulation.unmeasured(heap -> heap.call(tx -> tx.allocate(8)));
            return simulation.run(thread -> thread.heap().run(tx -> tx.putLong(word, 5)));
        }
    }

    private static Report oneDurableStore(String settings) {
        return oneStore(Runs.builder("hw-fwb", settings).durableCommits(true));
    }

    @Test
    void commitIsInstant() {
        Report report = oneStore(Runs.builder("hw-fwb", ""));
        assertEquals(STORED_AT + 2, report.cycles());
        assertEquals(oneStore(Runs.builder("none", "")).cycles(), report.cycles());
        assertEquals(0, report.figure("core.fences") + report.figure("core.writeBacks"));
    }

    @Test
    void aRecordHasTheValuesThatItsDesignNeeds() {
        assertEquals(8 * (4 + 1), oneStore(Runs.builder("hw-fwb", "")).figure("log.bytes"));
        assertEquals(8 * (3 + 1), oneStore(Runs.builder("hw-ulog", "")).figure("log.bytes"));
        assertEquals(8 * (3 + 1), oneStore(Runs.builder("hw-rlog", "")).figure("log.bytes"));
    }

    @Test
    void aDurableCommitWaitsForTheBufferAndThePersistenceDomain() {
        assertEquals(STORED_AT + 15 + 750, oneDurableStore("").cycles());
        assertEquals(
                STORED_AT + 15, oneDurableStore("persistence.domain=controller").cycles());
    }

    @Test
    void theBufferJoinsTheRecordsOfALine() {
        assertEquals(64, oneDurableStore("").logWriteBytes());
        Report unbuffered = oneDurableStore("fwb.logBufferEntries=0");
        assertEquals(128, unbuffered.logWriteBytes());
        assertEquals(STORED_AT + 750 + 90, unbuffered.cycles());
    }

    @Test
    void withoutABufferARecordHoldsUpItsCoreUntilTheBankTakesIt() {
        assertEquals(
                STORED_AT + 750,
                oneStore(Runs.builder("hw-fwb", "fwb.logBufferEntries=0")).cycles());
    }

    @Test
    void theSoftwareBaselinesIssueEachWordAndWaitOnce() {
        Report undo = oneStore(Runs.builder("hw-ulog", "fwb.baselineLogging=software"));
        Report redo = oneStore(Runs.builder("hw-rlog", "fwb.baselineLogging=software"));
        Report unsafe = oneStore(Runs.builder("hw-rlog", "fwb.baselineLogging=unsafe-base"));
        assertEquals(STORED_AT + 2 + 4 * 2, unsafe.cycles());
        assertEquals(unsafe.cycles() + 750 + (2 + 1), redo.cycles());
        assertEquals(redo.figure("instructions") + 4, undo.figure("instructions"));
        for (Report report : List.of(undo, redo)) {
            assertEquals(1, report.figure("core.fences"));
            assertEquals(64, report.figure("nvm.dataWriteBytes"));
            assertFalse(report.isCrashSafe());
        }
    }

    @Test
    void aNewBlockIsZeroedOnlyWhereTheProgramLeavesItAlone() {
        assertEquals(recordsForABlockInUsedMemory(0), recordsForABlockInUsedMemory(3));
    }

    /** Initialises some words of a block, whose four words all held something before. */
    private static long recordsForABlockInUsedMemory(int initialised) {
        try (Simulation simulation = Runs.builder("hw-fwb", "").open()) {
            long used = simulation.unmeasured(heap -> heap.call(tx -> {
                tx.allocate(32);
                long block = tx.allocate(32);
                for (int word = 0; word < 4; word++) {
                    tx.putLong(block + 8 * word, -1);
                }
                return block;
            }));
            simulation.run(thread -> thread.heap().run(tx -> tx.free(used)));
            Report report = simulation.run(thread -> thread.heap().run(tx -> {
                assertEquals(used, tx.allocate(32));
                assertEquals(0, tx.getLong(used));
                for (int word = 0; word < initialised; word++) {
                    tx.putLong(used + 8 * word, 7);
                }
            }));
            assertEquals(0L, simulation.heap().<Long>read(tx -> tx.getLong(used + 24)));
            return report.figure("log.records");
        }
    }

    @Test
    void theBufferIsSafeUpToTheCyclesThroughTheCaches() {
        assertTrue(oneDurableStore("fwb.logBufferEntries=15").isCrashSafe());
        assertFalse(oneDurableStore("fwb.logBufferEntries=16").isCrashSafe());
        assertTrue(
                oneDurableStore("fwb.logBufferEntries=16,llc.latencyCycles=12").isCrashSafe());
    }

    @Test
    void hwlWritesItsLinesBackWithoutAFence() {
        Report report = oneStore(Runs.builder("hw-hwl", ""));
        assertEquals(STORED_AT + 2 + (2 + 1), report.cycles());
        assertEquals(64, report.figure("nvm.dataWriteBytes"));
        assertEquals(0, report.figure("core.fences"));
    }

    @Test
    void theScanPeriodIsHalfTheLeastTimeToFillTheLog() {
        assertEquals((4 << 20) / 64 * 90 / 2, oneDurableStore("").figure("fwb.scanPeriodCycles"));
        assertEquals((16 << 20) / 64 * 90 / 2, oneDurableStore("log.size=16MB").figure("fwb.scanPeriodCycles"));
    }

    @Test
    void oneScanFlagsADirtyLineAndTheNextWritesItBackAndFreesTheLog() {
        try (Simulation simulation = Runs.builder("hw-fwb", "llc.size=64KB,fwb.scanPeriodCycles=10000")
                .open()) {
            long word = simulation.unmeasured(heap -> heap.call(tx -> tx.allocate(8)));
            simulation.run(thread -> thread.heap().run(tx -> tx.putLong(word, 5)));
            assertEquals(List.of(1L, 0L, 1L, 40L), idle(simulation, 15_000));
            assertEquals(List.of(1L, 1L, 0L, 0L), idle(simulation, 10_000));
            assertEquals(List.of(0L, 0L, 0L, 0L), idle(simulation, 50_000));
        }
    }

    /** Returns the scans, their write-backs, the dirty lines and the bytes in the log. */
    private static List<Long> idle(Simulation simulation, int cycles) {
        Report report = simulation.run(thread -> {
            thread.compute(2L * cycles);
            thread.compute(0);
        });
        return List.of(
                report.figure("fwb.scans"),
                report.figure("fwb.forcedWriteBacks"),
                report.figure("caches.dirtyLines"),
                simulation.heap().stats().logUsedBytes());
    }

    @Test
    void smallTransactionsWrapTheLogAndOneTooLargeForItMakesItGrow() {
        Report small = Runs.transfers(Runs.builder("hw-fwb", Runs.TINY), 50, 100, 1);
        assertEquals(100 * (3 * 32 + 8), small.figure("log.bytes"));
        assertTrue(small.figure("log.truncations") >= 10, small::toString);
        assertEquals(0, small.figure("log.growths"));
        // 101 records of 32 bytes need a log of 4 KB.
        assertEquals(
                2, Runs.transfers(Runs.builder("hw-fwb", Runs.TINY), 50, 1, 50).figure("log.growths"));
    }

    @Test
    void aFullLogHoldsUpEveryCore() {
        try (Simulation simulation = Runs.builder("hw-fwb", "llc.size=4MB,log.size=8KB,sim.quantumCycles=100")
                .threads(4)
                .open()) {
            long words = simulation.unmeasured(heap -> heap.call(tx -> tx.allocate(4 * 64)));
            LongSummaryStatistics ends = new LongSummaryStatistics();
            Report report = simulation.run(thread -> {
                for (int i = 0; i < 90; i++) {
                    thread.heap().run(tx -> tx.putLong(words + 64L * thread.index(), thread.cycles()));
                }
                ends.accept(thread.cycles());
            });
            // The log fills once, and two scans of 65,536 tags must pass before it has room.
            assertTrue(ends.getMin() > 2 * 65_536 && ends.getMax() < 3 * 65_536, ends::toString);
            assertTrue(report.cyclesByCost().get(Cost.LOG) > 4 * 2 * 65_536, report::toString);
        }
    }
}
