package org.tenax.hw.support;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.function.Executable;
import org.tenax.Durability;
import org.tenax.HeapOptions;
import org.tenax.hw.Runs;
import org.tenax.hw.runtime.Recording;
import org.tenax.testkit.CrashExplorer;
import org.tenax.testkit.CrashFailure;
import org.tenax.testkit.CrashReport;
import org.tenax.testkit.Storage;
import org.tenax.testkit.contract.EngineContract;

/**
 * The tests that every hardware design must pass, on a machine so small that short runs evict, wrap and overflow.
 *
 * <pre>
 * &#64;TestFactory
 * Stream&lt;DynamicTest&gt; atom() {
 *     return DesignSuite.of("hw-atom").with("log.size=2KB").all();
 * }
 * </pre>
 *
 * @param settings {@code key=value} pairs between commas, which go over the suite's own
 */
public record DesignSuite(String engine, String settings) {
    /** Large enough for most of the contract's transactions to stay in the caches. */
    private static final String SMALL = "l1.size=4KB,l1.ways=4,l2.size=0,llc.size=32KB,llc.ways=8,log.size=16KB";

    private static final String THREE_LEVELS = "l2.size=1KB,l2.ways=2,nvm.interleaveSize=64,controller.writeQueue=4";
    private static final List<String> DOMAINS = List.of("memory", "controller", "caches");

    public static DesignSuite of(String engine) {
        return new DesignSuite(engine, "");
    }

    public DesignSuite with(String more) {
        return new DesignSuite(engine, settings + "," + more);
    }

    public Stream<DynamicTest> all() {
        return Stream.of(contract(), powerCuts(), explorations()).flatMap(Function.identity());
    }

    /** Returns the engines' contract, which ends with real processes that get SIGKILL. */
    public Stream<DynamicTest> contract() {
        return onMachine(SMALL, EngineContract.of(engine).simulated());
    }

    /** Returns only the contract's kills. */
    public Stream<DynamicTest> kills() {
        return contract().filter(test -> test.getDisplayName().contains("Kills."));
    }

    /** Returns the contract without its kills, for a baseline that does not survive a crash. */
    public Stream<DynamicTest> contractOfUnsafeBaseline() {
        return onMachine(SMALL, EngineContract.of(engine).simulated().unsafe());
    }

    /** Cuts the power at many cycles of runs in lockstep, once in each persistence domain. */
    public Stream<DynamicTest> powerCuts() {
        return IntStream.range(0, 3).mapToObj(seed -> powerCuts(seed, 7));
    }

    /** Runs the crash explorer on an ordinary program's threads. It crashes recovery and later runs too. */
    public Stream<DynamicTest> explorations() {
        return Stream.of(exploration(Durability.SYNC, 2, 1, 200), exploration(Durability.DELAYED, 1, 2, 200));
    }

    /** Returns far more of everything: a cut after every word, and the contract on the paper's own machine. */
    public Stream<DynamicTest> soak() {
        return Stream.of(
                        IntStream.range(3, 39).mapToObj(seed -> powerCuts(seed, 1)),
                        IntStream.range(3, 9)
                                .mapToObj(seed -> exploration(Durability.values()[seed % 2], 1 + seed % 3, seed, 1500)),
                        onMachine("", EngineContract.of(engine).simulated()))
                .flatMap(Function.identity());
    }

    /** Asserts that these settings are reported as unsafe, and that both kinds of exploration find a bad image. */
    public void assertCaught() {
        Recording run = new Recording(engine, Runs.TINY + settings, 1, false, 1);
        assertFalse(run.figures.crashSafe());
        String fault = run.firstFault(3);
        assertTrue(fault.contains("no prefix of the commits") || fault.contains("promised to survive"), fault);
        try (MachineProperties machine = new MachineProperties(Runs.TINY + settings)) {
            assertThrows(CrashFailure.class, () -> explore(Durability.DELAYED, 1, 1, 600));
        }
    }

    /** Seeds go through the domains, the thread counts, both kinds of commit and two shapes of machine. */
    private DynamicTest powerCuts(int seed, int stride) {
        int threads = 1 + (seed + 2) % 4;
        boolean durable = seed / 3 % 2 != seed % 2;
        String machine = "persistence.domain=" + DOMAINS.get(seed % 3) + ",sim.quantumCycles=" + (100 << seed % 8)
                + (seed % 5 % 2 == 1 ? "," + THREE_LEVELS : "") + settings;
        return dynamicTest(engine + ": cuts, " + threads + " threads, durable " + durable + ", " + machine, () -> {
            Recording run = new Recording(engine, Runs.TINY + "," + machine, threads, durable, seed);
            assertTrue(run.figures.crashSafe());
            assertEquals("", run.firstFault(stride), () -> engine + ", seed " + seed + ", " + machine);
        });
    }

    private DynamicTest exploration(Durability level, int threads, long seed, int images) {
        return test(engine + ": explorer, " + level + ", " + threads + " threads", Runs.TINY, () -> {
            CrashReport report = explore(level, threads, seed, images);
            assertTrue(report.states() > 1 && report.repeatedCrashes() > 0, report::toString);
        });
    }

    private CrashReport explore(Durability level, int threads, long seed, int images) {
        return CrashExplorer.workload(threads, (heap, thread) -> Mix.work(heap, seed, thread, 24 / threads))
                .setup(Mix::setUp)
                .afterCrash(heap -> Mix.work(heap, ~seed, 0, 3))
                .options(HeapOptions.defaults().engine(engine).durability(level))
                .storage(Storage.SIMULATED)
                .seed(seed)
                .images(images)
                .check(Mix::check);
    }

    private Stream<DynamicTest> onMachine(String machine, EngineContract contract) {
        return contract.tests().map(test -> test(test.getDisplayName(), machine, test.getExecutable()));
    }

    private DynamicTest test(String name, String machine, Executable body) {
        return dynamicTest(name, () -> {
            try (MachineProperties properties = new MachineProperties(machine + settings)) {
                body.execute();
            }
        });
    }
}
