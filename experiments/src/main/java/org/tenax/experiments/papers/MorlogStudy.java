package org.tenax.experiments.papers;

import static java.util.stream.Collectors.joining;
import static org.tenax.experiments.claims.Unit.CHANGE;
import static org.tenax.experiments.papers.NamedDesign.ranked;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.tenax.experiments.claims.Cause;
import org.tenax.experiments.claims.Claim;
import org.tenax.experiments.claims.Exhibit;
import org.tenax.experiments.claims.Measure;
import org.tenax.experiments.claims.Study;
import org.tenax.experiments.report.Numbers;

/** Section VI of "MorLog: Morphable Hardware Logging for Atomic Persistence in Non-Volatile Main Memory". */
final class MorlogStudy {
    private static final NamedDesign BASE = new NamedDesign("FWB-CRADE", "hw-fwb");
    private static final NamedDesign UNSAFE = BASE.as("FWB-Unsafe").with("fwb.logBufferEntries=48");
    private static final NamedDesign FWB_SLDE = BASE.as("FWB-SLDE").with("log.encoding=slde");
    private static final NamedDesign SLDE = new NamedDesign("MorLog-SLDE", "hw-morlog");
    private static final NamedDesign CRADE = SLDE.as("MorLog-CRADE").with("log.encoding=crade");
    private static final NamedDesign DP = new NamedDesign("MorLog-DP", "hw-morlog-dp");
    private static final List<NamedDesign> OTHERS = List.of(UNSAFE, FWB_SLDE, CRADE, SLDE, DP);
    private static final List<String> MICRO = List.of("btree", "hash", "queue", "rbtree", "sdg", "sps");
    private static final String ENERGY = "nvm.writeEnergyPj";

    /** The paper's Tables V and VI: the percentage that each of the other designs saves. */
    private static final List<Double> ENERGY_SMALL = List.of(0.6, 39.5, 2.1, 43.7, 45.9);

    private static final List<Double> ENERGY_LARGE = List.of(1.6, 30.3, 4.3, 34.6, 36.0);
    private static final List<Double> BITS_SMALL = List.of(10.4, 41.6, 16.0, 57.1, 59.5);
    private static final List<Double> BITS_LARGE = List.of(4.2, 33.7, 9.9, 43.5, 45.8);

    private final Scale scale;
    private final List<Case> small;
    private final List<Case> large;
    private final List<Case> macro;
    private final List<Case> all;

    MorlogStudy(Scale scale) {
        this.scale = scale;
        small = MICRO.stream().map(this::small).toList();
        large = MICRO.stream().map(this::large).toList();
        macro = List.of(
                small("echo"),
                large("echo"),
                small("ycsb"),
                large("ycsb"),
                scale.pick(input("tpcc").measuring(400), input("tpcc")));
        all = Stream.of(small, large, macro).flatMap(List::stream).toList();
    }

    Study study() {
        return new Study(
                "morlog",
                "MorLog (ISCA 2020)",
                "Micro-benchmarks on eight threads and WHISPER on four, with values of 64 bytes (small) and 4 KB"
                        + " (large), all against FWB-CRADE. The paper does not say what its values hold, but"
                        + " measured that 70.5% of the bytes that WHISPER stores are unchanged. So that share of the"
                        + " bytes, at scattered places, is alike in all our values; in sps all are, as in the paper."
                        + " Energy, traffic and bits are arithmetic means. Log bits are those that change in NVM,"
                        + " without expansion coding."
                        + scale.pick(
                                " Scaled down: an eighth of the shared cache, the log and the scan's period, a quarter"
                                        + " of L2, and 4 MB of data.",
                                ""),
                claims(),
                exhibits());
    }

    private List<Claim> claims() {
        List<Claim> claims = new ArrayList<>(List.of(
                Claim.value("Throughput of MorLog-DP", CHANGE, 1.725, DP.speedOver(BASE, all)),
                Claim.value("NVM write traffic of MorLog-DP", CHANGE, 0.589, meanCost(DP, all, "nvmWriteBytes"))
                        .because(fewEntriesSaved()),
                Claim.value("NVM write energy of MorLog-DP", CHANGE, 0.501, meanCost(DP, all, ENERGY))
                        .because(fewEntriesSaved()),
                faster("Each step adds throughput", DP, SLDE, CRADE),
                faster("MorLog is faster than FWB", SLDE, BASE),
                faster("Morphing alone is faster too", CRADE, BASE).because(waitingCommit())));
        claims.addAll(table("Write energy, small", small, ENERGY, ENERGY_SMALL, fewEntriesSaved()));
        claims.addAll(table("Write energy, large", large, ENERGY, ENERGY_LARGE, largeValues()));
        claims.addAll(table("Log bits, small", unexpanded(small), "wear.logBits", BITS_SMALL, fewEntriesSaved()));
        claims.addAll(table("Log bits, large", unexpanded(large), "wear.logBits", BITS_LARGE, fewRewrites()));
        return claims;
    }

    private Claim faster(String text, NamedDesign... fastestFirst) {
        return Claim.order(text, ranked(design -> design.speedOver(BASE, all), fastestFirst));
    }

    private List<Claim> table(String title, List<Case> inputs, String figure, List<Double> savings, Cause ofSlde) {
        List<Claim> claims = new ArrayList<>();
        for (int i = 0; i < OTHERS.size(); i++) {
            NamedDesign design = OTHERS.get(i);
            claims.add(Claim.value(
                            title + ": " + design, CHANGE, 1 - savings.get(i) / 100, meanCost(design, inputs, figure))
                    .because(design.equals(UNSAFE) || design.equals(CRADE) ? fewRewrites() : ofSlde));
        }
        return claims;
    }

    private Cause fewEntriesSaved() {
        List<Case> sps = List.of(small("sps"), large("sps"));
        List<Case> others = all.stream().filter(input -> !sps.contains(input)).toList();
        return Cause.of(
                """
                SLDE shortens our entries, but drops few: scattered clean bytes seldom fill a word, and few words are
                stored again. Outside sps, MorLog-DP logs {} of FWB-CRADE's entries, and runs {}× as fast because they
                are quicker to write. On sps it logs {} of them and runs {}× as fast. In echo, whose new versions go
                into memory that was never used, only {}% of the stored bytes are clean.
                """,
                meanCost(DP, others, "log.records"),
                DP.speedOver(BASE, others),
                meanCost(DP, sps, "log.records"),
                DP.speedOver(BASE, sps),
                cleanShare(macro.subList(0, 2)));
    }

    private Cause largeValues() {
        return Cause.of("""
                The paper says that its large data is dirtier than its small, but not by how much. Ours is not: outside
                sps, {}% of the stored bytes are clean with large values and {}% with small ones. And large values
                leave less room to pointers and counts, which CRADE shortens already.
                """, cleanShare(large.subList(0, 5)), cleanShare(small.subList(0, 5)));
    }

    private Cause fewRewrites() {
        return Cause.of(
                """
                In the paper's programs 83% of the data is stored more than once in a transaction, which a larger buffer
                or MorLog's lazy redo can merge. Ours keep their working values outside the heap, and store most words
                once. In the small runs FWB-CRADE logs {} entries a transaction, FWB-Unsafe {} and MorLog-CRADE {}.
                """,
                BASE.each(small, "log.records"), UNSAFE.each(small, "log.records"), CRADE.each(small, "log.records"));
    }

    private Cause waitingCommit() {
        return Cause.of("""
                Morphing has few repeated stores to save here, and MorLog-CRADE logs {} of FWB-CRADE's entries. What
                remains is its commit, which waits for the log where FWB's does not. The log's tail keeps one channel's
                write queue full, so that takes {}% of its time.
                """, meanCost(CRADE, all, "log.records"), CRADE.share(all, "fence"));
    }

    private static Measure cleanShare(List<Case> inputs) {
        return Measure.mean(
                inputs,
                input -> Measure.total(BASE.on(input), "morlog.cleanBytes")
                        .over(Measure.total(BASE.on(input), "morlog.storedBytes"))
                        .map(share -> 100 * share));
    }

    /** The mean is arithmetic, as in the paper's tables. A geometric one would follow sps, which is almost free. */
    private static Measure meanCost(NamedDesign design, List<Case> inputs, String figure) {
        return Measure.mean(inputs, input -> design.costOver(BASE, input, figure));
    }

    private List<Exhibit> exhibits() {
        List<Case> few = scale.pick(List.of(small("hash"), small("sps")), small);
        Case echo = small("echo");
        return List.of(
                Exhibit.bars("Throughput over FWB-CRADE, small", OTHERS, small, (d, c) -> d.speedOver(BASE, c)),
                Exhibit.bars("Throughput over FWB-CRADE, large", OTHERS, large, (d, c) -> d.speedOver(BASE, c)),
                Exhibit.bars("Throughput over FWB-CRADE, WHISPER", OTHERS, macro, (d, c) -> d.speedOver(BASE, c)),
                Exhibit.bars(
                        "NVM bytes written over FWB-CRADE, small",
                        OTHERS,
                        small,
                        (d, c) -> d.costOver(BASE, c, "nvmWriteBytes")),
                Exhibit.bars(
                        "Write energy over FWB-CRADE, small", OTHERS, small, (d, c) -> d.costOver(BASE, c, ENERGY)),
                Exhibit.lines(
                        "Throughput over the smallest buffers, echo",
                        "entries of the undo+redo buffer",
                        List.of(redoEntries(2), redoEntries(32)),
                        List.of(1, 4, 16, 64),
                        (design, entries) -> design.with("morlog.undoRedoEntries=" + entries)
                                .speedOver(redoEntries(2).with("morlog.undoRedoEntries=1"), echo)),
                Exhibit.lines(
                        "Throughput over FWB-CRADE, small",
                        "threads",
                        List.of(SLDE, DP),
                        List.of(1, 2, 4, 8),
                        (design, threads) -> Measure.geomean(
                                few, c -> design.speedOver(BASE, threads == 8 ? c : c.with("threads", threads)))),
                Exhibit.lines(
                        "Throughput over FWB-CRADE, small",
                        "times the write latency",
                        List.of(SLDE, DP),
                        List.of(1, 4, 32),
                        (design, times) -> Measure.geomean(few, c -> design.speedOver(BASE, slower(c, times)))),
                Exhibit.lines(
                        "Throughput of MorLog-DP over FWB-CRADE",
                        "share of the bytes that are alike in all values",
                        List.of(small("hash"), small("ycsb")),
                        List.of(0.0, 0.5, 0.705, 0.9, 1.0),
                        (input, alike) -> DP.speedOver(BASE, input.with("alike", alike))));
    }

    private static NamedDesign redoEntries(int entries) {
        return SLDE.as(entries + " redo entries").with("morlog.redoEntries=" + entries);
    }

    private static Case slower(Case input, int times) {
        String latencies = Stream.of(15.2, 46.8, 98.3, 143.0, 150.0, 101.0, 52.7, 12.1)
                .map(ns -> Numbers.format("%.1f", ns * times))
                .collect(joining(" "));
        return times == 1 ? input : input.with("tlc.writeNs", latencies);
    }

    /** Bits need no steady state in the caches, so scaled down these runs are half as long. */
    private List<Case> unexpanded(List<Case> inputs) {
        return inputs.stream()
                .map(input -> input.with("crade.expansion=false"))
                .map(input -> scale.full() ? input : input.halved())
                .toList();
    }

    private Case small(String workload) {
        Case input = input(workload).suffixed("small");
        return scale.pick(input.measuring(workload.endsWith("tree") ? 4000 : 6000), input);
    }

    private Case large(String workload) {
        Case input = input(workload).with("valueBytes=4K").suffixed("large");
        return scale.pick(
                input.measuring(Map.of("sps", 160, "echo", 240, "ycsb", 240).getOrDefault(workload, 480)), input);
    }

    private Case input(String workload) {
        return scale.of("morlog", workload)
                .with(scale.pick("llc.size=1MB l2.size=64KB log.size=8MB fwb.scanPeriodCycles=375000", ""))
                .with(workload.equals("tpcc") ? "" : scale.pick("footprint=4M", ""));
    }
}
