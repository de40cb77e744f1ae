package org.tenax.experiments.papers;

import static org.tenax.experiments.claims.Unit.CHANGE;
import static org.tenax.experiments.claims.Unit.PLAIN;
import static org.tenax.experiments.papers.NamedDesign.ranked;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.tenax.experiments.claims.Cause;
import org.tenax.experiments.claims.Claim;
import org.tenax.experiments.claims.Exhibit;
import org.tenax.experiments.claims.Measure;
import org.tenax.experiments.claims.Study;

/**
 * The evaluation of "Efficient Hardware-assisted Logging with Asynchronous and Direct-Update for Persistent Memory".
 */
final class ReduStudy {
    private static final NamedDesign UNDO = new NamedDesign("undo", "hw-atom");
    private static final NamedDesign REDO = new NamedDesign("redo", "hw-wrap");
    private static final NamedDesign BOTH = new NamedDesign("undo+redo", "hw-fwb");
    private static final NamedDesign REDU = new NamedDesign("ReDU", "hw-redu");
    private static final NamedDesign UNPACKED = REDU.with("log.granularity=line log.packing=false");
    private static final List<NamedDesign> DESIGNS = List.of(UNDO, REDO, BOTH, REDU);
    private static final List<String> TABLES = List.of("hashmap", "btree", "rbtree");

    private final Scale scale;
    private final List<Case> large = new ArrayList<>();
    private final List<Case> small = new ArrayList<>();
    private final List<Case> skewed = new ArrayList<>();

    ReduStudy(Scale scale) {
        this.scale = scale;
        for (String workload : List.of("vector", "sps", "hashmap", "btree", "rbtree")) {
            List.of(1024, 4096, 8192, 16_384).forEach(bytes -> large.add(objects(workload, bytes)));
            List.of(4, 8, 16, 64).forEach(count -> small.add(words(workload, count)));
        }
        for (String workload : List.of("ycsb", "echo")) {
            List.of(256, 1024, 2048, 4096).forEach(bytes -> large.add(objects(workload, bytes)));
            List.of(8, 16, 32, 64)
                    .forEach(bytes -> small.add(sized(input(workload), bytes).measuring(scale.pick(5000, 100_000))));
        }
        large.add(input("tpcc").measuring(scale.pick(600, 20_000)));
        for (String workload : TABLES) {
            skewed.add(input(workload).with("readShare=0.5 zipf=0.8").measuring(scale.pick(4000, 100_000)));
        }
    }

    Study study() {
        return new Study(
                "redu",
                "ReDU: asynchronous and direct update (MICRO 2018)",
                "Large transactions write whole objects; small ones write one word in each of several. Undo is hw-atom,"
                        + " redo is hw-wrap, and undo+redo is hw-fwb, all with coalescing and packing."
                        + scale.pick(
                                " Scaled down: an eighth of the shared cache, the DRAM cache, the log and the scan's"
                                        + " period, a quarter of L2, and 4 MB of data.",
                                ""),
                claims(),
                exhibits());
    }

    private List<Claim> claims() {
        List<Case> all = Stream.concat(large.stream(), small.stream()).toList();
        return List.of(
                gain("overall", UNDO, all, 1.086),
                gain("overall", REDO, all, 1.142),
                gain("overall", BOTH, all, 1.236),
                gain("large writes", UNDO, large, 1).because(undoWaits()),
                gain("large writes", REDO, large, 1.212),
                gain("large writes", BOTH, large, 1.354),
                gain("small writes", UNDO, small, 1.167),
                gain("small writes", REDO, small, 1.121),
                gain("small writes", BOTH, small, 1.217),
                Claim.value("Log writes with coalescing and packing, large writes", PLAIN, 0.56, logSize(large)),
                Claim.value("Log writes with coalescing and packing, small writes", PLAIN, 0.68, logSize(small)),
                Claim.value(
                                "LRU over the eager policy with half reads and Zipf 0.8, best case",
                                CHANGE,
                                1.304,
                                Measure.max(skewed, input -> lru(32).speedOver(REDU, input)))
                        .because(logRemains()),
                Claim.order("Throughput, large writes", ranked(d -> d.speedOver(UNDO, large), UNDO, REDO, BOTH)),
                Claim.order("Throughput, small writes", ranked(d -> d.speedOver(UNDO, small), REDU, REDO, UNDO, BOTH))
                        .because(undoWaits()));
    }

    private Cause undoWaits() {
        return Cause.of(
                """
                Undo waits at commit for its data to reach NVM: fences take {}% of its time with large writes and {}%
                with small ones, against ReDU's {}% and {}%. That weighs most where a transaction writes a few lines,
                as in ycsb and echo, and there even undo+redo passes it. On vector and sps with the largest objects,
                where NVM's bandwidth is the limit, ReDU runs at {} of undo's speed.
                """,
                UNDO.share(large, "fence"),
                UNDO.share(small, "fence"),
                REDU.share(large, "fence"),
                REDU.share(small, "fence"),
                REDU.speedOver(UNDO, List.of(objects("vector", 16_384), objects("sps", 16_384))));
    }

    private Cause logRemains() {
        return Cause.of(
                """
                LRU does its part: data written to NVM falls from {} bytes a transaction to {}. But {} bytes of log
                remain, and the eager policy waits at fences for only {}% of its time. These runs have 1 KB objects;
                the paper's size is not known to us.
                """,
                REDU.each(skewed, "nvm.dataWriteBytes"),
                lru(32).each(skewed, "nvm.dataWriteBytes"),
                lru(32).each(skewed, "logWriteBytes"),
                REDU.share(skewed, "fence"));
    }

    private List<Exhibit> exhibits() {
        List<Case> micro = scale.pick(List.of(words("sps", 16), words("hashmap", 16)), small);
        return List.of(
                Exhibit.bars("Throughput over undo, large writes", DESIGNS, large, (d, c) -> d.speedOver(UNDO, c)),
                Exhibit.bars("Throughput over undo, small writes", DESIGNS, small, (d, c) -> d.speedOver(UNDO, c)),
                Exhibit.bars(
                        "NVM bytes written over undo, large writes",
                        DESIGNS,
                        large,
                        (d, c) -> d.costOver(UNDO, c, "nvmWriteBytes")),
                Exhibit.bars(
                        "NVM bytes written over undo, small writes",
                        DESIGNS,
                        small,
                        (d, c) -> d.costOver(UNDO, c, "nvmWriteBytes")),
                Exhibit.lines(
                        "Throughput over undo, small writes",
                        "NVM write latency, ns",
                        DESIGNS,
                        List.of(50, 150, 300, 600),
                        (design, ns) -> Measure.geomean(
                                micro, c -> design.speedOver(UNDO, ns == 150 ? c : c.with("nvm.writeNs", ns)))),
                Exhibit.lines(
                        "Throughput of LRU over the eager policy",
                        scale.pick("DRAM cache, MB before scaling", "DRAM cache, MB"),
                        skewed,
                        List.of(4, 8, 16, 32),
                        (input, megabytes) -> lru(megabytes).speedOver(REDU, input)));
    }

    private static Claim gain(String kind, NamedDesign baseline, List<Case> inputs, double published) {
        return Claim.value("ReDU over " + baseline + ", " + kind, CHANGE, published, REDU.speedOver(baseline, inputs));
    }

    private static Measure logSize(List<Case> inputs) {
        return REDU.costOver(UNPACKED, inputs, "log.writes");
    }

    private NamedDesign lru(int megabytes) {
        return REDU.with("redu.policy=lru redu.dramCacheSize=" + megabytes * scale.pick(128, 1024) + "KB");
    }

    /** Every run of objects stores the same number of bytes. */
    private Case objects(String workload, int bytes) {
        int each = workload.equals("sps") ? 2 * bytes : bytes;
        return sized(input(workload), bytes).measuring(scale.pick(2 << 20, 128 << 20) / each);
    }

    private Case words(String workload, int count) {
        return input(workload)
                .with("valueBytes=64 write=word")
                .with("operations", workload.equals("sps") ? count / 2 : count)
                .with(TABLES.contains(workload) ? "filled=1" : workload.equals("vector") ? "operation=update" : "")
                .measuring(scale.pick(workload.endsWith("tree") ? 8000 : 16_000, 800_000) / count)
                .suffixed(count + " words");
    }

    private static Case sized(Case input, int bytes) {
        return input.with("valueBytes", bytes).suffixed(bytes + " B");
    }

    private Case input(String workload) {
        Case input = scale.of("redu", workload);
        return scale.pick(
                input.with("llc.size=1MB l2.size=64KB redu.dramCacheSize=4MB log.size=4MB fwb.scanPeriodCycles=625000")
                        .with(workload.equals("tpcc") ? "" : "footprint=4M"),
                input);
    }
}
