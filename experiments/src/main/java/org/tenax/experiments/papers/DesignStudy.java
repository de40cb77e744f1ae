package org.tenax.experiments.papers;

import static org.tenax.experiments.papers.NamedDesign.NONE;

import java.util.List;
import java.util.stream.Stream;
import org.tenax.experiments.claims.Exhibit;
import org.tenax.experiments.claims.Measure;
import org.tenax.experiments.claims.Study;

/** Every safe design and the software engines, on one machine and the same workloads. No paper has this. */
final class DesignStudy {
    private static final List<NamedDesign> ENGINES = Stream.of(
                    "undo",
                    "redo",
                    "undoredo",
                    "lock-undo",
                    "lock-redo",
                    "lock-undoredo",
                    "stm",
                    "hw-hwl",
                    "hw-fwb",
                    "hw-htm-undo",
                    "hw-htm-redo",
                    "hw-atom",
                    "hw-wrap",
                    "hw-redu",
                    "hw-morlog",
                    "hw-morlog-dp",
                    "hw-wal",
                    "hw-ec",
                    "hw-loc",
                    "hw-kiln",
                    "hw-loc-kiln")
            .map(engine -> new NamedDesign(engine, engine))
            .toList();

    private static final String SPEED = "Throughput: no persistence = 1";
    private static final String DURABLE = "With durable commits: no persistence = 1";
    private static final String TRAFFIC = "NVM writes: bytes per transaction";
    private static final String ENERGY = "Memory energy: nJ per transaction";

    private final Scale scale;
    private final List<Case> workloads;

    DesignStudy(Scale scale) {
        this.scale = scale;
        String data = scale.pick("footprint=4M", "footprint=256M");
        workloads = List.of(
                input("hash", data, 8000),
                input("rbtree", data, 3000),
                input("sps", data + " valueBytes=256", 1500),
                input("ycsb", data, 4000),
                input("tpcc", "", 300));
    }

    Study study() {
        return new Study(
                "designs",
                "All designs on one machine",
                "Every safe engine on the machine of Steal but No Force, against no persistence. Some designs return"
                        + " from a commit before it is durable, so throughput is also shown with each commit waiting."
                        + " The Kiln designs alone get a non-volatile shared cache, whose writes are not counted,"
                        + " and ReDU its DRAM cache. The cells are plain, so MorLog's encoding saves no energy. The"
                        + " software engines' lock tables are not in simulated memory, so on one thread they cost"
                        + " nothing."
                        + scale.pick(" Scaled down: an eighth of the shared cache and the log, and 4 MB of data.", ""),
                List.of(),
                List.of(
                        Exhibit.of(
                                Exhibit.Kind.PANELS,
                                "One simulated core; geometric mean of hash, rbtree, sps, ycsb and tpcc",
                                "engine",
                                ENGINES,
                                List.of(SPEED, DURABLE, TRAFFIC, ENERGY),
                                this::overall),
                        Exhibit.bars(
                                "Throughput over no persistence, 1 thread",
                                ENGINES,
                                workloads,
                                (d, c) -> d.speedOver(NONE, c)),
                        Exhibit.bars(
                                "Throughput over no persistence, 4 threads",
                                ENGINES,
                                workloads,
                                (d, c) -> d.speedOver(NONE, c.with("threads=4")))));
    }

    private Measure overall(NamedDesign design, String column) {
        return switch (column) {
            case SPEED -> design.speedOver(NONE, workloads);
            case DURABLE ->
                (design.engine().startsWith("hw-") ? design.with("commit=durable") : design).speedOver(NONE, workloads);
            case TRAFFIC -> cost(design, "nvmWriteBytes");
            default -> cost(design, "energyPj").map(pj -> pj / 1000);
        };
    }

    private Measure cost(NamedDesign design, String figure) {
        return Measure.geomean(workloads, input -> Measure.each(design.on(input), figure));
    }

    private Case input(String workload, String settings, int transactions) {
        return scale.of("fwb", workload)
                .with(settings)
                .with(scale.pick("llc.size=1MB log.size=512KB", ""))
                .measuring(scale.pick(transactions, 30 * transactions));
    }
}
