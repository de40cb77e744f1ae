package org.tenax.hw.loc;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.tenax.hw.Report;
import org.tenax.hw.Runs;
import org.tenax.hw.machine.Core;

/** Each mechanism changes the counter that it should. */
class MechanismsTest {
    private static final String[] FOUR_LINES = {"l1.size=128", "l2.size=0", "llc.size=256", "llc.ways=4"};

    /** The counter is more than a tenth lower in the first run than in the second. */
    @ParameterizedTest(name = "{0}: {3}")
    @CsvSource({
        "Eager Commit,     hw-ec,       hw-wal,                                  loc.commitRecords",
        "Eager Commit,     hw-ec,       hw-wal,                                  cycles.fence",
        "Eager Commit,     hw-loc-kiln loc.speculationDegree=1, hw-kiln,         cycles.fence",
        "speculation,      hw-loc,      hw-loc loc.speculationDegree=1,          loc.windows",
        "speculation,      hw-loc,      hw-loc loc.speculationDegree=1,          nvm.logWriteBytes",
        "speculation,      hw-loc,      hw-loc loc.speculationDegree=1,          cycles",
        "speculation,      hw-loc loc.speculationDegree=32, hw-loc,              loc.loggedBlocks",
        "speculation,      hw-loc-kiln, hw-loc-kiln loc.speculationDegree=1,     kiln.flushedBlocks",
        "versions,         hw-loc,      hw-loc loc.multiVersion=false,           loc.loggedBlocks",
        "versions,         hw-loc loc.multiVersion=false, hw-loc,                loc.dependencyPairs",
        "versions,         hw-loc,      hw-loc llc.ways=1,                       loc.versionOverflows",
        "pair buffer,      hw-loc,      hw-loc loc.pairBufferSize=64,            loc.windows",
        "state table,      hw-ec,       hw-ec loc.stateTableEntries=1,           loc.forcedWriteBacks",
        "flush buffers,    hw-ec loc.blockingFlush=false, hw-ec loc.blockingFlush=false loc.flushBuffers=1,"
                + " cycles.writeQueue",
        "blocking flush,   hw-ec loc.blockingFlush=false, hw-ec,                 cycles.fence",
        "log size,         hw-ec,       hw-ec log.size=4KB,                      log.truncations",
        "persistent cache, hw-kiln,     hw-wal,                                  nvm.logWriteBytes",
        "persistent cache, hw-kiln,     hw-wal,                                  cycles.fence"
    })
    void turningAMechanismOffShows(String mechanism, String lower, String higher, String counter) {
        long low = run(lower).figure(counter);
        long high = run(higher).figure(counter);
        assertTrue(low < 0.9 * high, mechanism + ": " + low + " against " + high);
    }

    @Test
    void everyBlockIsEitherLoggedOrMerged() {
        Report speculative = run("hw-loc");
        assertEquals(
                run("hw-ec").figure("loc.loggedBlocks"),
                speculative.figure("loc.loggedBlocks") + speculative.figure("loc.mergedBlocks"));
    }

    @Test
    void aDegreeOfOneIsEagerCommitAlone() {
        assertEquals(
                run("hw-ec").figures(), run("hw-loc loc.speculationDegree=1").figures());
    }

    @ParameterizedTest
    @CsvSource({"hw-kiln, 0", "hw-ec, 1"})
    void onlyKilnEvictsAnUncommittedBlockLast(String engine, long evicted) {
        Board board = new Board(engine, FOUR_LINES);
        board.open(board.core, "A", 1);
        assertEquals("0000", board.load("WXYZ"));
        assertEquals(evicted, board.figure("loc.evictedBlocks"));
    }

    @Test
    void aVersionThatOverflowsItsSetIsLoggedAndStillCounts() {
        Board board = new Board("hw-loc", FOUR_LINES);
        board.commit("A", 1);
        board.open(board.core, "A", 2);
        assertEquals("0000", board.load("WXYZ"));
        board.design.abort(board.core);
        board.design.flush(board.core);
        assertEquals(1, board.figure("loc.versionOverflows"));
        assertEquals(0, board.figure("loc.rescuedBlocks"));
        assertEquals(List.of("0", "1"), board.states("A"));
    }

    @ParameterizedTest
    @CsvSource({"hw-ec, 201", "hw-wal, 369", "hw-kiln, 63"})
    void aCommitDoesNotWaitForACoreThatRanAhead(String engine, long cycles) {
        Board board = new Board(engine, "loc.blockingFlush=false");
        Core ahead = board.machine.core(1);
        ahead.execute(9000);
        board.open(ahead, "KLMNOPQRSTUV", 1);
        board.design.commit(ahead);
        assertEquals(cycles, board.commit("ABC", 2));
    }

    @Test
    void aClosingWindowStallsNewTransactionsOfOtherCores() {
        Board board = new Board("hw-loc", "loc.speculationDegree=2");
        board.commit("A", 1);
        long cycles = board.commit("B", 2);
        Core other = board.machine.core(1);
        other.execute(board.core.clock() - cycles / 2);
        board.open(other, "", 0);
        assertEquals(board.core.clock(), other.clock());
    }

    @ParameterizedTest
    @ValueSource(strings = {"fwb", "cchtm", "redu", "morlog", "loc"})
    void everyDesignRunsOnEveryMachine(String machine) {
        for (String engine : new LocProvider().engines()) {
            Report report =
                    Runs.transfers(Runs.builder(engine, "").machine(machine).threads(2), 64, 40, 2);
            assertTrue(report.isCrashSafe() && report.figure("loc.windows") > 0, engine);
        }
    }

    private static Report run(String engineAndSettings) {
        String[] parts = (engineAndSettings + " ").split(" ", 2);
        return Runs.transfers(Runs.builder(parts[0], "log.size=1MB " + parts[1]), 32, 160, 3);
    }
}
