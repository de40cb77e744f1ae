package org.tenax.testkit.errors;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.tenax.testkit.contract.support.ChildJvm;
import org.tenax.testkit.errors.Census.Place;
import org.tenax.testkit.errors.Trial.Plot;

/** An error at any step leaves the heap working or failed with a clear message, and {@code close} returns. */
class ErrorExplorerTest {
    private static final long SEED = Long.getLong("tenax.errors.seed", 1);

    /** A configuration that sets up no handler. */
    private static final String NO_LOGGING = "-Djava.util.logging.config.class=java.lang.Object";

    /** It runs in a child without the optimizing compiler, which would take longer than the trials do. */
    @Test
    void everySite() throws IOException {
        try (ChildJvm child = ChildJvm.start(List.of(NO_LOGGING), ErrorExplorerTest.class, List.of())) {
            System.out.println(child.awaitSuccess());
        }
    }

    /** Strikes each site once. Every scenario runs under a third of the setups, half of them with a snapshot. */
    public static void main(String[] arguments) {
        List<Plot> plots = new ArrayList<>();
        List<Setup> setups = Setup.all();
        for (Scenario scenario : Scenario.values()) {
            for (int i = scenario.ordinal() % 3; i < setups.size(); i += 3) {
                plots.add(new Plot(setups.get(i), scenario, plots.size() % 2 == 0));
            }
        }
        explore(plots, place -> place.site);
    }

    /**
     * Each call is struck through each chain of calls that leads to it, in some scenario under some setup. Allocations
     * are few, so each is struck in every scenario under every setup.
     */
    @Test
    @Tag("soak")
    void everyChainOfCalls() {
        List<Plot> plots = new ArrayList<>();
        for (Setup setup : Setup.all()) {
            for (Scenario scenario : Scenario.values()) {
                plots.add(new Plot(setup, scenario, false));
                plots.add(new Plot(setup, scenario, true));
            }
        }
        explore(plots, place -> Steps.isAllocation(place.site) ? place : place.path);
    }

    private static void explore(List<Plot> plots, Function<Place, Object> key) {
        ErrorExplorer explorer = new ErrorExplorer(InstrumentingLoader.RUNTIME, plots, SEED);
        for (ErrorKind kind : ErrorKind.values()) {
            ErrorExplorer.Report report = explorer.explore(kind, key, Cast.PATIENCE, 1);
            System.out.println(kind + ": " + report);
            if (!report.faults().isEmpty()) {
                throw report.faults().get(0);
            }
            assertTrue(report.unreached() < report.injections(), report::toString);
        }
    }
}
