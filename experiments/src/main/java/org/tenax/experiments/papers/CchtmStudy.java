package org.tenax.experiments.papers;

import static org.tenax.experiments.claims.Unit.CHANGE;
import static org.tenax.experiments.claims.Unit.TIMES;
import static org.tenax.experiments.papers.NamedDesign.NONE;
import static org.tenax.experiments.papers.NamedDesign.ranked;

import java.util.List;
import org.tenax.experiments.claims.Cause;
import org.tenax.experiments.claims.Claim;
import org.tenax.experiments.claims.Exhibit;
import org.tenax.experiments.claims.Measure;
import org.tenax.experiments.claims.Study;

/** Sections VI and VII of "Persistence and Synchronization: Friends or Foes?". */
final class CchtmStudy {
    private static final NamedDesign UNDO = NamedDesign.PLAIN_UNDO.as("undo");
    private static final NamedDesign REDO = NamedDesign.PLAIN_REDO.as("redo");
    private static final NamedDesign HTM = new NamedDesign("HTM (unsafe)", "hw-htm");
    private static final NamedDesign HTM_UNDO = new NamedDesign("ccHTM+undo", "hw-htm-undo");
    private static final NamedDesign HTM_REDO = new NamedDesign("ccHTM+redo", "hw-htm-redo");
    private static final NamedDesign CCSTM = new NamedDesign("ccSTM", "stm", "software.isolationOperations=4");
    private static final NamedDesign STM = CCSTM.as("STM (unsafe)").with("software.logging=off");
    private static final List<NamedDesign> ALL = List.of(UNDO, REDO, CCSTM, HTM_UNDO, HTM_REDO, STM, HTM);
    private static final List<NamedDesign> SAFE = List.of(UNDO, REDO, CCSTM, HTM_REDO);

    private final Scale scale;
    private final Case vacation;
    private final Case kmeans;
    private final Case kmeansHigh;
    private final Case labyrinth;
    private final List<Case> stamp;

    CchtmStudy(Scale scale) {
        this.scale = scale;
        vacation = input("vacation", "transactions=2048");
        kmeans = input("kmeans", "rounds=1");
        kmeansHigh = input("kmeans-high", "rounds=1");
        labyrinth = input("labyrinth", "paths=16").with("width=64 height=64");
        stamp = List.of(
                vacation,
                kmeans,
                input("ssca2", "scale=9"),
                input("intruder", "flows=512"),
                input("genome", "gene=128"),
                labyrinth);
    }

    Study study() {
        return new Study(
                "cchtm",
                "Persistence and Synchronization: Friends or Foes?",
                "STAMP on the paper's simulated machine, with the data in the shared cache at the start. Undo and redo"
                        + " are the paper's plain software logs under one lock, and ccSTM is Tenax's stm, which pays"
                        + " four operations at each access: two looks at the version, and one at each of its read and"
                        + " write sets. The paper's kmeans figures are best cases, so we take the better input."
                        + " Labyrinth"
                        + " has a 64×64×3 grid, since its private copy is not in simulated memory and the usual grid"
                        + " alone fits the L1 cache."
                        + scale.pick(" Scaled down: shorter inputs, which fit the shared cache as the paper's do.", ""),
                claims(),
                exhibits());
    }

    private List<Claim> claims() {
        List<Case> four = threads(stamp, 4);
        List<Case> fitting = four.subList(0, 5);
        Case booking = four.get(0);
        return List.of(
                Claim.value(
                                "Run time of ccHTM over HTM without crash consistency, 4 threads",
                                CHANGE,
                                1.08,
                                HTM.speedOver(HTM_REDO, four))
                        .because(shortTransactions()),
                Claim.value("ccHTM+undo over undo, vacation, 4 threads", TIMES, 3, HTM_UNDO.speedOver(UNDO, booking))
                        .because(redoNearUndo(booking)),
                Claim.value("ccHTM+redo over redo, vacation, 4 threads", TIMES, 6, HTM_REDO.speedOver(REDO, booking))
                        .because(redoNearUndo(booking)),
                Claim.value("ccHTM+undo over undo, kmeans, 1 thread", TIMES, 3.2, bestKmeans(HTM_UNDO, UNDO))
                        .because(cheapFences()),
                Claim.value("ccHTM+redo over redo, kmeans, 1 thread", TIMES, 2.7, bestKmeans(HTM_REDO, REDO))
                        .because(cheapFences()),
                Claim.order(
                        "Throughput without labyrinth, 4 threads",
                        ranked(design -> design.speedOver(HTM, fitting), HTM, HTM_REDO, REDO)),
                Claim.order(
                        "The same against the STM, with no log on the fast path as the paper measured it",
                        ranked(design -> design.speedOver(HTM, fitting), HTM, CCSTM)),
                Claim.order(
                                "The same against the STM, with the log",
                                ranked(design -> design.speedOver(HTM, fitting), HTM_REDO, CCSTM))
                        .because(leanStm(fitting)),
                overflow("1 thread", labyrinth),
                overflow("4 threads", four.get(5)),
                cheapest(REDO),
                cheapest(CCSTM),
                cheapest(HTM_UNDO).because(freeHtm()));
    }

    private Measure bestKmeans(NamedDesign design, NamedDesign software) {
        return Measure.max(List.of(kmeans, kmeansHigh), input -> design.speedOver(software, input));
    }

    private static Claim overflow(String threads, Case input) {
        return Claim.order(
                        "Labyrinth overflows the HTM and software wins, " + threads,
                        ranked(design -> design.speedOver(UNDO, input), UNDO, HTM_UNDO))
                .because(Cause.of("""
                        The HTM does overflow, and {} of its transactions take the lock. Both designs then route one
                        path at a time, and the attempts that fail run on cores that would only have waited.
                        """, HTM_UNDO.each(List.of(input), "htm.fallbackCommits")));
    }

    private Claim cheapest(NamedDesign rival) {
        return Claim.order(
                "With persistent caches undo is cheaper than " + rival + ", 1 thread",
                ranked(design -> overSequential(persistent(design), stamp), UNDO, rival));
    }

    private Cause shortTransactions() {
        List<Case> four = threads(stamp, 4);
        return Cause.of(
                """
                A commit waits at four fences, {} cycles in all. That adds {}% to vacation and kmeans, but an ssca2
                transaction takes only {} cycles with the work around it. In intruder the wait also lengthens conflicts.
                The paper itself finds 28.6% over sequential code on one thread, where we find {}%.
                """,
                HTM_REDO.each(stamp.subList(2, 3), "cycles.fence"),
                HTM.speedOver(HTM_REDO, four.subList(0, 2)).map(ratio -> 100 * (ratio - 1)),
                HTM.each(stamp.subList(2, 3), "cycles"),
                overSequential(HTM_REDO, stamp).map(speed -> 100 / speed - 100));
    }

    private Cause redoNearUndo(Case booking) {
        return Cause.of(
                """
                Four threads of ccHTM run {}× as fast as sequential code, with {} aborts a transaction. Under the
                lock, undo runs {}× and redo {}× as fast. The paper's redo is half as fast as its undo, where ours are
                close; it gives no figures that would show which of the two differs.
                """,
                overSequential(HTM_UNDO, List.of(booking)),
                HTM_UNDO.each(List.of(booking), "aborts"),
                overSequential(UNDO, List.of(booking)),
                overSequential(REDO, List.of(booking)));
    }

    private Cause cheapFences() {
        Case slow = kmeansHigh.with("persistence.domain=memory");
        return Cause.of(
                """
                A point takes {} cycles without any log, mostly to find its cluster, and a fence takes {}, since it
                waits only for the memory controller. Undo's {} fences a transaction thus cost little. If fences wait
                for NVM itself, ccHTM gains {}× over undo and {}× over redo. So this accounts for undo; why
                the paper's redo is so much slower than ours is not known.
                """,
                NONE.each(List.of(kmeansHigh), "cycles"),
                Measure.total(UNDO.on(kmeansHigh), "cycles.fence")
                        .over(Measure.total(UNDO.on(kmeansHigh), "core.fences")),
                UNDO.each(List.of(kmeansHigh), "core.fences"),
                HTM_UNDO.speedOver(UNDO, slow),
                HTM_REDO.speedOver(REDO, slow));
    }

    private static Cause leanStm(List<Case> inputs) {
        return Cause.of("""
                Tenax's STM is leaner than the paper's. It has {} fences a transaction to ccHTM's {}, a spare core
                writes its data back, and its version table is in Java's memory, where the simulated caches do not see
                it.
                """, CCSTM.each(inputs, "core.fences"), HTM_REDO.each(inputs, "core.fences"));
    }

    private Cause freeHtm() {
        return Cause.of(
                """
                The paper measured this on a real processor, where hardware transactions take time to begin and end,
                and abort at interrupts. Ours have neither cost, and run {}× as fast as sequential code, while undo
                executes {}× the instructions. The paper does not give that time; at 100 cycles a transaction the HTM
                falls to {}.
                """,
                overSequential(persistent(HTM_UNDO), stamp),
                persistent(UNDO).costOver(NONE, stamp, "instructions"),
                overSequential(persistent(HTM_UNDO).with("htm.overheadCycles=100"), stamp));
    }

    private List<Exhibit> exhibits() {
        List<NamedDesign> persistent = List.of(UNDO, REDO, CCSTM, HTM_UNDO).stream()
                .map(CchtmStudy::persistent)
                .toList();
        return List.of(
                speedUp("Speed-up over sequential, 1 thread", ALL, 1),
                speedUp("Speed-up over sequential, 4 threads", ALL, 4),
                speedUp("The same with persistent caches, 1 thread", persistent, 1),
                speedUp("The same with persistent caches, 4 threads", persistent, 4),
                scaling("Speed-up over sequential, without labyrinth", stamp.subList(0, 5)),
                scaling("Speed-up over sequential, vacation", List.of(vacation)),
                scaling("Speed-up over sequential, labyrinth", List.of(labyrinth)));
    }

    private Exhibit speedUp(String title, List<NamedDesign> designs, int threads) {
        return Exhibit.bars(
                title, designs, stamp, (design, input) -> overSequential(design, threads(List.of(input), threads)));
    }

    private Exhibit scaling(String title, List<Case> inputs) {
        return Exhibit.lines(
                title,
                "threads",
                SAFE,
                scale.pick(List.of(1, 2, 4, 8), List.of(1, 2, 4, 8, 16)),
                (design, threads) -> overSequential(design, threads(inputs, threads)));
    }

    /** Compares run times, since the number of transactions in a STAMP program can depend on its threads. */
    private static Measure overSequential(NamedDesign design, List<Case> inputs) {
        return Measure.geomean(
                inputs,
                input -> Measure.total(NONE.on(input.with("threads=1")), "cycles")
                        .over(Measure.total(design.on(input), "cycles")));
    }

    private static NamedDesign persistent(NamedDesign design) {
        return design.with("persistence.domain=caches");
    }

    private static List<Case> threads(List<Case> inputs, int threads) {
        return inputs.stream().map(input -> input.with("threads", threads)).toList();
    }

    private Case input(String workload, String scaledDown) {
        return scale.of("cchtm", workload).with("threads=1 warmup=0").with(scale.pick(scaledDown, ""));
    }
}
