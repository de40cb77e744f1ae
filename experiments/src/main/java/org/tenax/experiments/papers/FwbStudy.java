package org.tenax.experiments.papers;

import static org.tenax.experiments.claims.Unit.CHANGE;
import static org.tenax.experiments.claims.Unit.PLAIN;
import static org.tenax.experiments.claims.Unit.TIMES;
import static org.tenax.experiments.papers.NamedDesign.NONE;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.tenax.experiments.claims.Cause;
import org.tenax.experiments.claims.Claim;
import org.tenax.experiments.claims.Exhibit;
import org.tenax.experiments.claims.Measure;
import org.tenax.experiments.claims.Study;

/** Section VI of "Steal but No Force". */
final class FwbStudy {
    private static final NamedDesign ULOG = new NamedDesign("hw-ulog", "hw-ulog");
    private static final NamedDesign RLOG = new NamedDesign("hw-rlog", "hw-rlog");
    private static final NamedDesign UNDO = ULOG.as("undo-clwb").with("fwb.baselineLogging=software");
    private static final NamedDesign REDO = RLOG.as("redo-clwb").with("fwb.baselineLogging=software");
    private static final NamedDesign UNSAFE = RLOG.as("unsafe-base").with("fwb.baselineLogging=unsafe-base");
    private static final NamedDesign TENAX_UNDO = new NamedDesign("Tenax's undo", "lock-undo");
    private static final NamedDesign TENAX_REDO = new NamedDesign("Tenax's redo", "lock-redo");
    private static final NamedDesign HWL = new NamedDesign("hwl", "hw-hwl");
    private static final NamedDesign FWB = new NamedDesign("fwb", "hw-fwb");
    private static final List<NamedDesign> SOFTWARE = List.of(UNDO, REDO);
    private static final List<NamedDesign> SAFE = List.of(UNDO, REDO, HWL, FWB);

    private final Scale scale;
    private final List<Case> one;
    private final List<Case> eight;
    private final List<Case> whisper;
    private final List<Case> hash;

    FwbStudy(Scale scale) {
        this.scale = scale;
        one = micro(1);
        eight = micro(8);
        hash = one.subList(0, 2);
        whisper = List.of(
                whisper("ctree", "copies=private", 4000),
                whisper("hashmap", "copies=private", 8000),
                whisper("echo", scale.pick("copies=private footprint=8M", "copies=private"), 2000),
                whisper("ycsb", scale.pick("copies=private footprint=8M", "copies=private"), 8000),
                whisper("tpcc", "", 600));
    }

    Study study() {
        return new Study(
                "fwb",
                "Steal but No Force (HPCA 2018)",
                "The micro-benchmarks run with integers and with 256-byte strings, and each thread has its own copy of"
                        + " the structure. WHISPER runs on four threads. The claims are against the paper's own"
                        + " undo-clwb and redo-clwb, whichever is better on each input. Tenax's lock-undo and lock-redo"
                        + " stand beside them in the charts. Without a log buffer, records still pass the four"
                        + " write-combining buffers that the paper names."
                        + scale.pick(
                                " Scaled down: an eighth of the shared cache, the log and the graph, and"
                                        + " 8 MB of data.",
                                ""),
                claims(),
                exhibits());
    }

    private List<Claim> claims() {
        Measure period = Measure.total(FWB.on(idle("4MB")), "fwb.scanPeriodCycles");
        Measure scanCost = FWB.share(one, "scan").map(share -> 100 / (100 - share));
        Measure bestCase = Measure.max(whisper, input -> overSoftware(List.of(input)));
        Measure worstCase = Measure.min(SOFTWARE, design -> Measure.min(one, input -> design.speedOver(NONE, input)));
        return List.of(
                Claim.value("fwb over the better software log, 1 thread", TIMES, 1.86, overSoftware(one)),
                Claim.value("fwb over the better software log, 8 threads", TIMES, 1.75, overSoftware(eight))
                        .because(logBound()),
                Claim.value("The same on WHISPER, best case", TIMES, 2.7, bestCase)
                        .because(logBound()),
                Claim.value("Software logging against no persistence, worst case", CHANGE, 0.41, worstCase)
                        .because(shortTransactions()),
                Claim.value("Log buffer of 8 entries against none, hash", CHANGE, 1.10, buffered(8, hash)),
                Claim.value("Log buffer of 15 entries against none, hash", CHANGE, 1.18, buffered(15, hash)),
                Claim.value("Cycles between scans for a 4 MB log", PLAIN, 3e6, period),
                Claim.value("Run time that the scan adds", CHANGE, 1.036, scanCost),
                throughputOrder("Throughput, 1 thread", one, NONE, FWB, HWL),
                throughputOrder("Throughput, 8 threads", eight, NONE, FWB, HWL).because(logBound()),
                throughputOrder("Throughput, WHISPER", whisper, NONE, FWB).because(logBound()),
                costOrder("NVM bytes written, 1 thread", "nvmWriteBytes").because(largerRecords()),
                costOrder("Memory energy, 1 thread", "energyPj").because(largerRecords()));
    }

    private Cause logBound() {
        return Cause.of(
                """
                Our programs do little but store, so several threads fill the log faster than NVM takes it, and the
                design with the larger log loses its lead. On eight threads fwb stalls on its log buffer for {}% of its
                time, and on WHISPER for {}%. There it writes {} log bytes a transaction to redo-clwb's {}. The paper
                describes one header for a whole object, where each of our words has its own; and its fwb kept 73% of
                the throughput without persistence on WHISPER, where ours keeps {}%.
                """,
                FWB.share(eight, "log"),
                FWB.share(whisper, "log"),
                FWB.each(whisper, "logWriteBytes"),
                REDO.each(whisper, "logWriteBytes"),
                FWB.speedOver(NONE, whisper).map(ratio -> 100 * ratio));
    }

    private Cause shortTransactions() {
        List<Case> graph = one.subList(8, 9);
        return Cause.of(
                """
                The worst case is ssca2. We run its first kernel alone, whose transactions take {} cycles without a log,
                and undo-clwb then waits {} at its fence. The paper's SSCA2 also analyses the graph, and suffers least.
                Without ssca2, software keeps at least {} of the throughput.
                """,
                NONE.each(graph, "cycles"),
                UNDO.each(graph, "cycles.fence"),
                Measure.min(SOFTWARE, d -> Measure.min(one.subList(0, 8), input -> d.speedOver(NONE, input))));
    }

    private Cause largerRecords() {
        return Cause.of(
                """
                fwb writes less data, {} bytes a transaction to redo-clwb's {}, but its records hold two values, and it
                writes {} bytes of log to redo-clwb's {}.
                """,
                FWB.each(one, "nvm.dataWriteBytes"),
                REDO.each(one, "nvm.dataWriteBytes"),
                FWB.each(one, "logWriteBytes"),
                REDO.each(one, "logWriteBytes"));
    }

    private List<Exhibit> exhibits() {
        List<NamedDesign> all = List.of(NONE, UNSAFE, UNDO, REDO, TENAX_UNDO, TENAX_REDO, ULOG, RLOG, HWL, FWB);
        List<NamedDesign> threaded = List.of(NONE, UNDO, REDO, TENAX_REDO, HWL, FWB);
        return List.of(
                Exhibit.bars("Throughput over unsafe-base, 1 thread", all, one, (d, c) -> d.speedOver(UNSAFE, c)),
                Exhibit.bars(
                        "NVM bytes written over unsafe-base, 1 thread",
                        all,
                        one,
                        (d, c) -> d.costOver(UNSAFE, c, "nvmWriteBytes")),
                Exhibit.bars(
                        "Memory energy over unsafe-base, 1 thread",
                        all,
                        one,
                        (d, c) -> d.costOver(UNSAFE, c, "energyPj")),
                Exhibit.bars(
                        "Throughput over no persistence, 8 threads", threaded, eight, (d, c) -> d.speedOver(NONE, c)),
                Exhibit.bars(
                        "Throughput over no persistence, WHISPER", threaded, whisper, (d, c) -> d.speedOver(NONE, c)),
                Exhibit.lines(
                        "Throughput over one thread of fwb, hash",
                        "threads",
                        SAFE,
                        List.of(1, 2, 4, 8),
                        (design, threads) -> Measure.geomean(
                                List.of(0, 1),
                                i -> design.speed(micro(threads).get(i)).over(FWB.speed(hash.get(i))))),
                Exhibit.lines(
                        "Throughput over no log buffer",
                        "entries (4 is no log buffer; more than 15 are unsafe)",
                        hash,
                        List.of(0, 4, 8, 15, 32, 64, 128, 256),
                        (input, entries) -> buffered(entries, List.of(input))),
                Exhibit.lines(
                        "Cycles between scans",
                        "log size",
                        List.of(FWB),
                        List.of("512KB", "1MB", "2MB", "4MB", "8MB", "16MB"),
                        (design, size) -> Measure.total(design.on(idle(size)), "fwb.scanPeriodCycles")));
    }

    /** Claims that some designs rank as given, and the better software log behind them. */
    private static Claim throughputOrder(String text, List<Case> inputs, NamedDesign... ahead) {
        List<Map.Entry<String, Measure>> ranks =
                new ArrayList<>(NamedDesign.ranked(design -> design.speedOver(NONE, inputs), ahead));
        ranks.add(Map.entry(
                "software",
                Measure.geomean(inputs, input -> Measure.max(SOFTWARE, design -> design.speedOver(NONE, input)))));
        return Claim.order(text, ranks);
    }

    private Claim costOrder(String text, String figure) {
        Function<Case, Measure> cheaper = input -> Measure.min(SOFTWARE, design -> design.costOver(FWB, input, figure));
        return Claim.order(
                text,
                List.of(
                        Map.entry("software", Measure.geomean(one, cheaper)),
                        Map.entry("fwb", FWB.costOver(FWB, one, figure))));
    }

    private static Measure overSoftware(List<Case> inputs) {
        return Measure.geomean(inputs, input -> Measure.min(SOFTWARE, design -> FWB.speedOver(design, input)));
    }

    private static Measure buffered(int entries, List<Case> inputs) {
        return FWB.with("fwb.logBufferEntries=" + entries).speedOver(FWB.with("fwb.logBufferEntries=4"), inputs);
    }

    private List<Case> micro(int threads) {
        List<Case> cases = new ArrayList<>();
        for (String workload : List.of("hash", "rbtree", "sps", "btree")) {
            Case base = machine(workload).with("threads", threads).with(scale.pick("footprint=8M", ""));
            base = threads > 1 ? base.with("copies=private") : base;
            int integers = workload.endsWith("tree") ? 6000 : 16_000;
            cases.add(base.measuring(scale.pick(integers, 400_000)));
            cases.add(base.with("valueBytes=256")
                    .measuring(scale.pick(4000, 100_000))
                    .suffixed("strings"));
        }
        Case graph = machine("ssca2").with("threads", threads);
        cases.add(graph.with(scale.pick("scale=13 warmup=20000", "warmup=160000")));
        return cases;
    }

    private Case whisper(String workload, String settings, int transactions) {
        Case input = machine(workload).with("threads=4 " + settings);
        return scale.pick(input.measuring(transactions), input.with("warmup=0"));
    }

    private Case machine(String workload) {
        return scale.of("fwb", workload).with(scale.pick("llc.size=1MB log.size=512KB", ""));
    }

    /** The period follows from the machine, so the least of runs shows it. */
    private Case idle(String logSize) {
        return scale.of("fwb", "sps").with("items=64 transactions=1 log.size=" + logSize);
    }
}
