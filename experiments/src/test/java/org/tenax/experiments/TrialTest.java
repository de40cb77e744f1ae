package org.tenax.experiments;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.tenax.hw.Report;
import org.tenax.hw.Simulation;
import org.tenax.workloads.Workloads;

class TrialTest {
    private static Trial small(String machine, String engine, String workload) {
        return Trial.of(machine, engine, workload).with("items", 400).with("transactions", 200);
    }

    @Test
    void everyEngineRunsOnSeveralThreadsAndRepeatsItself() {
        for (String engine : Simulation.engines()) {
            Trial trial = small(Trial.machineFor(List.of(engine)), engine, "rbtree")
                    .with("threads", 3)
                    .with("valueBytes", 16);
            Outcome outcome = trial.run();
            assertEquals(200, outcome.report().transactions(), engine);
            assertEquals(200, outcome.accesses().transactions(), engine);
            assertEquals(outcome.details(), trial.run().details(), engine);
        }
    }

    @Test
    void everyHeadlineConfigurationIsValid() {
        for (String machine : List.of("fwb", "cchtm", "redu", "morlog", "loc")) {
            for (String workload : Workloads.names()) {
                new Trial(machine, "none", workload, machine.equals("fwb"), new TreeMap<>()).validate();
            }
        }
    }

    @Test
    void aSettingReplacesThePapersAndWhatDependsOnIt() {
        Outcome outcome = small("redu", "none", "btree").with("value_bytes", 8).run();
        assertEquals(4, outcome.report().threads());
        assertEquals(
                Map.of("copies", "private", "items", "400", "operation", "put", "valueBytes", "8"),
                outcome.parameters());
        assertFalse(outcome.report().isCrashSafe());
    }

    @Test
    void aMachineFileGetsTheDefaultsOfItsBase(@TempDir Path directory) throws IOException {
        String based = Files.writeString(directory.resolve("a"), "base = MorLog\nl1.ways = 4\n")
                .toString();
        Outcome outcome = small(based, "none", "hash").run();
        assertEquals(8, outcome.report().threads());
        assertEquals(small("morlog", "none", "hash").run().parameters(), outcome.parameters());
        assertEquals("hw-morlog-dp", Trial.engineFor(based));
        String plain =
                Files.writeString(directory.resolve("b"), "l1.ways = 4\n").toString();
        assertEquals(Map.of("items", "400"), small(plain, "none", "hash").run().parameters());
    }

    @Test
    void aSoftwareEnginePaysForItsIsolationIfAsked() {
        Trial free = small("fwb", "stm", "sps");
        long more = free.with("software.isolationOperations", 3).run().report().figure("instructions")
                - free.run().report().figure("instructions");
        assertEquals(200 * 4 * 3 * 4, more, "transactions, accesses, operations, instructions");
    }

    @Test
    void valuesThatAreAlikeLeaveThatShareOfTheirBytesClean() {
        Trial updates = small("morlog", "hw-fwb", "hash")
                .with("operation", "put")
                .with("filled", 1)
                .with("valueBytes", "1K")
                .with("content", "random");
        for (double alike : List.of(0.0, 0.705, 1.0)) {
            Report report = updates.with("alike", alike).run().report();
            assertEquals(
                    alike, (double) report.figure("morlog.cleanBytes") / report.figure("morlog.storedBytes"), 0.015);
        }
    }

    @Test
    void aCommandQuotesWhatAShellWouldRead() {
        assertEquals(
                "tenax sim --machine 'Jo'\\''s $m' --engine redo --workload sps --seed 3 --set 'tlc.writeNs=1 2'",
                Trial.of("Jo's $m", "REDO", "sps")
                        .with("tlc.writens", "1 2")
                        .with("seed", 3)
                        .command());
    }

    @Test
    void aSweepWithOneBadValueRunsNothing() {
        int[] finished = {0};
        Exception refusal = assertThrows(
                IllegalArgumentException.class,
                () -> Sweep.run(
                        small("fwb", "none", "sps"),
                        List.of("none"),
                        "l1.ways",
                        List.of("1", "2", "4", "many"),
                        (done, total) -> finished[0] = done));
        assertTrue(refusal.getMessage().contains("many"), refusal.getMessage());
        assertEquals(0, finished[0]);
    }
}
