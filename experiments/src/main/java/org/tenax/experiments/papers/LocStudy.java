package org.tenax.experiments.papers;

import static org.tenax.experiments.claims.Unit.CHANGE;
import static org.tenax.experiments.claims.Unit.PLAIN;
import static org.tenax.experiments.papers.NamedDesign.NONE;
import static org.tenax.experiments.papers.NamedDesign.ranked;

import java.util.List;
import java.util.Map;
import org.tenax.experiments.claims.Cause;
import org.tenax.experiments.claims.Claim;
import org.tenax.experiments.claims.Exhibit;
import org.tenax.experiments.claims.Measure;
import org.tenax.experiments.claims.Study;

/** Section V of "Loose-Ordering Consistency for Persistent Memory". */
final class LocStudy {
    private static final NamedDesign S_WAL = NamedDesign.PLAIN_REDO.as("S-WAL");
    private static final NamedDesign REDO = new NamedDesign("Tenax's redo", "redo");
    private static final NamedDesign H_WAL = new NamedDesign("H-WAL", "hw-wal");
    private static final NamedDesign EC_WAL = new NamedDesign("EC-WAL", "hw-ec");
    private static final NamedDesign LOC_WAL = new NamedDesign("LOC-WAL", "hw-loc");
    private static final NamedDesign KILN = new NamedDesign("Kiln", "hw-kiln");
    private static final NamedDesign LOC_KILN = new NamedDesign("LOC-Kiln", "hw-loc-kiln");

    private final Scale scale;
    private final List<Case> all;

    LocStudy(Scale scale) {
        this.scale = scale;
        all = List.of(
                input("btree", 200),
                input("hash", 8000),
                input("rbtree", 3000),
                input("sps", 12_000),
                input("sdg", 3000),
                input("sqlite", 1000));
    }

    Study study() {
        return new Study(
                "loc",
                "Loose-Ordering Consistency (ICCD 2014)",
                "One thread. S-WAL is a plain software redo log with a commit record. The paper's core blocks, and"
                        + " its H-WAL orders as S-WAL does, so we assume that every design flushes one block at a time."
                        + " The workload sqlite is a"
                        + " stand-in: a B+tree table with page-sized nodes, and not SQLite."
                        + scale.pick(" Scaled down: 4 MB of data, beside the paper's 1 MB shared cache.", ""),
                claims(),
                exhibits());
    }

    private List<Claim> claims() {
        return List.of(
                relative("S-WAL", S_WAL, 0.316).because(softwareWritesTwice()),
                relative("H-WAL", H_WAL, 0.331),
                relative("LOC-WAL", LOC_WAL, 0.651),
                relative("LOC-Kiln", LOC_KILN, 0.811),
                Claim.value("Eager Commit alone over H-WAL", CHANGE, 1.064, EC_WAL.speedOver(H_WAL, all)),
                relative("LOC-WAL at speculation degree 1", degree(1), 0.353),
                relative("LOC-WAL at speculation degree 32", degree(32), 0.689),
                Claim.order(
                        "Throughput",
                        ranked(design -> design.speedOver(NONE, all), LOC_KILN, LOC_WAL, EC_WAL, H_WAL, S_WAL)),
                Claim.order("LOC helps Kiln", ranked(design -> design.speedOver(NONE, all), LOC_KILN, KILN)),
                Claim.order(
                        "LOC's gain over H-WAL grows with the memory's latency",
                        List.of(1000, 168, 35).stream()
                                .map(ns -> Map.entry(ns + " ns", LOC_WAL.speedOver(H_WAL, latency(ns))))
                                .toList()));
    }

    private List<Exhibit> exhibits() {
        List<NamedDesign> designs = List.of(S_WAL, REDO, H_WAL, EC_WAL, LOC_WAL, KILN, LOC_KILN);
        return List.of(
                Exhibit.bars("Throughput over no transactions", designs, all, (d, c) -> d.speedOver(NONE, c)),
                Exhibit.bars(
                        "The same if a commit flushes its blocks side by side",
                        List.of(H_WAL, LOC_WAL),
                        all,
                        (d, c) -> d.with("loc.blockingFlush=false").speedOver(NONE, c)),
                Exhibit.lines(
                        "Throughput over no transactions",
                        "data, of which the caches hold 1 MB",
                        List.of(H_WAL, LOC_WAL),
                        scale.pick(List.of("256K", "1M", "4M"), List.of("256K", "1M", "4M", "32M")),
                        (design, size) -> design.speedOver(NONE, footprint(size))),
                Exhibit.lines(
                        "LOC-WAL's throughput over no transactions",
                        "speculation degree",
                        all,
                        List.of(1, 2, 4, 8, 16, 32),
                        (input, degree) -> degree(degree).speedOver(NONE, input)),
                Exhibit.lines(
                        "Throughput over no transactions",
                        "memory latency, ns",
                        List.of(H_WAL, LOC_WAL),
                        List.of(35, 95, 168, 1000),
                        (design, ns) -> design.speedOver(NONE, latency(ns))));
    }

    private Claim relative(String name, NamedDesign design, double published) {
        Measure measure = design.speedOver(NONE, all);
        return Claim.value("Throughput of " + name + " over no transactions", PLAIN, published, measure)
                .because(missesDominate());
    }

    private Cause softwareWritesTwice() {
        return Cause.of("""
                Our S-WAL flushes its log and then its data at each commit, and clflush evicts both. It waits at fences
                for {}% of its time, and misses the shared cache {} times a transaction to H-WAL's {}. The paper's S-WAL
                is within 5% of its H-WAL, but it does not say when that writes its data.
                """, S_WAL.share(all, "fence"), S_WAL.each(all, "llc.misses"), H_WAL.each(all, "llc.misses"));
    }

    private Cause missesDominate() {
        List<Case> cached = footprint("256K");
        return Cause.of(
                """
                The paper does not give its data sizes. Ours exceed the caches, so a run without transactions already
                waits for memory for {}% of its time, and ordering weighs less. With 256 KB of data, which fits, H-WAL
                gets {}. None of our sizes gives both it and LOC-WAL their figures, because speculation gains less here:
                {}× over H-WAL, to the paper's 1.97×. Of {} blocks a transaction, only {} merge within a window. The
                paper's design takes every store of a transaction as persistent, which would include its stack, and such
                blocks always merge. Ours logs only the heap.
                """,
                NONE.share(all, "memory"),
                H_WAL.speedOver(NONE, cached),
                LOC_WAL.speedOver(H_WAL, all),
                H_WAL.each(all, "loc.loggedBlocks"),
                LOC_WAL.each(all, "loc.mergedBlocks"));
    }

    private static NamedDesign degree(int degree) {
        return degree == 16 ? LOC_WAL : LOC_WAL.with("loc.speculationDegree=" + degree);
    }

    private List<Case> footprint(String size) {
        return all.stream().map(input -> input.with("footprint", size)).toList();
    }

    private List<Case> latency(int ns) {
        return all.stream()
                .map(input -> ns == 168 ? input : input.with("nvm.readNs", ns).with("nvm.writeNs", ns))
                .toList();
    }

    private Case input(String workload, int transactions) {
        Case input = scale.of("loc", workload).with(scale.pick("footprint=4M log.size=4MB", ""));
        return input.measuring(scale.pick(transactions, 25 * transactions));
    }
}
