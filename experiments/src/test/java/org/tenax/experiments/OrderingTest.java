package org.tenax.experiments;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.ValueSource;
import org.tenax.experiments.run.Pool;
import org.tenax.hw.Report;

/**
 * The published orderings that hold here, on inputs that are small but still several times their caches. Runs repeat
 * exactly, and each lead must be over 1%, so that no tie passes by luck.
 */
@ParameterizedClass
@ValueSource(longs = {1, 2, 3})
class OrderingTest {
    private static final String SMALL = " l1.size=4KB llc.size=64KB footprint=512K";
    private static final String LEVELS = " l2.size=8KB";
    private static final String PLAIN = " htm.attempts=0";
    private static final String SOFTWARE = " fwb.baselineLogging=software";

    @Parameter
    long seed;

    @Test
    void stealButNoForce() {
        String input = "fwb hash transactions=3000 warmup=1000 log.size=64KB" + SMALL;
        for (String software : List.of("hw-rlog" + SOFTWARE, "hw-ulog" + SOFTWARE)) {
            fastestFirst(input, "hw-hwl", software);
            fastestFirst(input + " threads=8 copies=private", "none", "hw-fwb", software);
        }
        fastestFirst(input, "hw-fwb", "hw-hwl", "redo", "undo");
        fastestFirst(
                input + " valueBytes=256", "hw-fwb", "hw-fwb fwb.logBufferEntries=8", "hw-fwb fwb.logBufferEntries=4");
    }

    @Test
    void crashConsistentHtm() {
        String vacation = "cchtm vacation transactions=200 rows=1024 warmup=0";
        fastestFirst(vacation, "hw-htm", "hw-htm-redo", "hw-htm-redo" + PLAIN);
        fastestFirst(vacation, "hw-htm-undo", "hw-htm-undo" + PLAIN);
        fastestFirst(vacation + " threads=1 persistence.domain=caches", "hw-htm-undo" + PLAIN, "hw-htm-redo" + PLAIN);
    }

    @Test
    void labyrinthOverflowsTheHtm() {
        List<Report> reports = fastestFirst(
                "cchtm labyrinth width=64 height=64 paths=4 warmup=0 threads=1", "hw-htm-undo" + PLAIN, "hw-htm-undo");
        assertTrue(reports.get(1).figure("aborts.capacity") > 0, reports.get(1).toString());
    }

    @Test
    void redu() {
        String machine = " fwb.scanPeriodCycles=40000 log.size=512KB redu.dramCacheSize=256KB" + SMALL + LEVELS;
        fastestFirst("redu sps transactions=120 warmup=40 valueBytes=2K" + machine, "hw-atom", "hw-wrap", "hw-fwb");
        fastestFirst(
                "redu hashmap transactions=900 warmup=300 valueBytes=64 write=word operations=4 filled=1" + machine,
                "hw-redu",
                "hw-wrap",
                "hw-atom");
    }

    @Test
    void morlog() {
        String input =
                "morlog hash transactions=2400 warmup=800 fwb.scanPeriodCycles=30000 log.size=1MB" + SMALL + LEVELS;
        List<Report> reports = fastestFirst(input, "hw-morlog-dp", "hw-fwb");
        fastestFirst(input, "hw-morlog-dp", "hw-morlog", "hw-morlog log.encoding=crade");
        descending(List.of(reports.get(1), reports.get(0)), Report::nvmWriteBytes);
        descending(List.of(reports.get(1), reports.get(0)), Report::energyPj);
    }

    @Test
    void looseOrdering() {
        String input = "loc hash transactions=1500 warmup=500 log.size=1MB" + SMALL + LEVELS;
        fastestFirst(input, "none", "hw-loc-kiln", "hw-loc", "hw-ec", "hw-wal", "hw-htm-redo" + PLAIN);
        fastestFirst(input, "hw-loc", "hw-loc loc.speculationDegree=4", "hw-loc loc.speculationDegree=1");
    }

    /** The input is a machine, a workload and settings. A design is an engine and settings. */
    private List<Report> fastestFirst(String input, String... designs) {
        List<Trial> trials = new ArrayList<>();
        for (String design : designs) {
            List<String> words = new ArrayList<>(List.of((design + " " + input).split(" ")));
            List<String> names =
                    words.stream().filter(word -> !word.contains("=")).toList();
            words.removeAll(names);
            Trial trial = Trial.of(names.get(1), names.get(0), names.get(2)).with("seed", seed);
            for (String setting : words) {
                trial = trial.with(setting.split("=")[0], setting.split("=")[1]);
            }
            trials.add(trial);
        }
        List<Report> reports = Pool.run(trials, (done, total) -> {}).stream()
                .map(Outcome::report)
                .toList();
        descending(reports, Report::transactionsPerSecond);
        return reports;
    }

    private static void descending(List<Report> reports, ToDoubleFunction<Report> figure) {
        for (int i = 1; i < reports.size(); i++) {
            Report before = reports.get(i - 1);
            Report after = reports.get(i);
            double lead = figure.applyAsDouble(before) / figure.applyAsDouble(after);
            assertTrue(lead > 1.01, () -> "A lead of only " + lead + ":\n" + before + "\n" + after);
        }
    }
}
