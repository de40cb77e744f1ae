package org.tenax.experiments.papers;

import static org.tenax.experiments.papers.NamedDesign.NONE;

import java.util.List;
import org.tenax.experiments.claims.Cause;
import org.tenax.experiments.claims.Claim;
import org.tenax.experiments.claims.Exhibit;
import org.tenax.experiments.claims.Measure;
import org.tenax.experiments.claims.Study;
import org.tenax.experiments.claims.Unit;
import org.tenax.workloads.Workloads;

/** What a transaction of each workload reads and writes. */
final class WorkloadStudy {
    private final Scale scale;

    WorkloadStudy(Scale scale) {
        this.scale = scale;
    }

    Study study() {
        Cause vacation = Cause.of("""
                A booking writes 7 words in our layout of the tables, and a task makes up to three. The program is
                written from STAMP's description, which does not give the layout.
                """);
        Cause kmeans = Cause.of("""
                A transaction that adds a point writes exactly 17 words. The mean includes those that take the next
                three points, which write 1.
                """);
        Cause genome = Cause.of("""
                The mean is over three phases that write different amounts, and whose shares follow the gene's and the
                segments' lengths. The published input is another, and was not run.
                """);
        Cause labyrinth = Cause.of(
                """
                A transaction writes its path, and paths are short in the 32×32 grid of the simulator input. In a
                512×512 grid, as wide as the large input's, a transaction writes {} words.
                """,
                Measure.total(
                        NONE.on(scale.of("cchtm", "labyrinth").with("threads=1 width=512 height=512 depth=2 paths=16")),
                        "writesPerTransaction"));
        return new Study(
                "workloads",
                "Reads and writes per transaction",
                "Words that a transaction's loads and stores touch, without the allocator's, on one thread. The"
                        + " published updates are for STAMP's large inputs, derived from Table 2 of SpecPMT (ASPLOS"
                        + " 2023). Ours are for its simulator inputs, so close figures are no proof of equal programs.",
                List.of(
                        updates("vacation", 7.5).because(vacation),
                        updates("vacation-high", 10.5).because(vacation),
                        updates("kmeans", 17).because(kmeans),
                        updates("ssca2", 4),
                        updates("intruder", 4.6),
                        updates("genome", 2.9).because(genome),
                        updates("labyrinth", 180).because(labyrinth)),
                List.of(Exhibit.of(
                        Exhibit.Kind.TABLE,
                        "Words per transaction",
                        "workload",
                        Workloads.names(),
                        List.of("read", "written"),
                        (workload, kind) -> words(
                                workload, kind.equals("read") ? "readsPerTransaction" : "writesPerTransaction"))));
    }

    private Claim updates(String workload, double published) {
        return Claim.value("Updates, " + workload, Unit.PLAIN, published, words(workload, "writesPerTransaction"));
    }

    private Measure words(String workload, String figure) {
        Case input = scale.of("cchtm", workload).with("threads=1");
        boolean sized = Workloads.parameters(workload).stream()
                .anyMatch(parameter -> parameter.key().equals("footprint"));
        if (!scale.full() && (sized || workload.equals("tpcc"))) {
            input = input.with("transactions=2000").with(sized ? "footprint=4M" : "");
        }
        return Measure.total(NONE.on(input), figure);
    }
}
