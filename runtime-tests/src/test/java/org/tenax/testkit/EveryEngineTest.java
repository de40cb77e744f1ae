package org.tenax.testkit;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.tenax.core.engine.Engines;
import org.tenax.core.medium.Barrier;

/** Every engine at every durability level on every kind of storage, with a new seed for each run. */
class EveryEngineTest {
    @Test
    void noEngineIsLeftOut() {
        Set<String> names = new TreeSet<>(Engines.names());
        names.remove("lock"); // Another name for one of the three.
        assertEquals(names, new TreeSet<>(Setting.ENGINES));
    }

    @Test
    void aHundredThousandImagesRecover() {
        sweep(1, 100_000, 400);
    }

    @Tag("soak")
    @Test
    void tenMillionImagesRecover() {
        sweep(Long.getLong("tenax.seed", 1_000_000), Long.getLong("tenax.images", 10_000_000), 2000);
    }

    /** Goes round the settings, three times at least, until it has judged this many images. */
    private static void sweep(long firstSeed, long wanted, int imagesPerRun) {
        List<Setting> settings = Setting.all();
        Set<String> barriers = new TreeSet<>();
        long images = 0;
        long powerCuts = 0;
        long repeated = 0;
        long seed = firstSeed;
        for (int round = 0; round < 3 || images < wanted; round++) {
            // Three seeds in a row have one, two and three threads, so shift them from round to round.
            seed += Math.floorMod(firstSeed + round - seed, 3);
            for (Setting setting : settings) {
                CrashReport report = setting.churn(seed++).images(imagesPerRun).check(Churn::check);
                assertTrue(report.images() >= imagesPerRun / 4, setting + ": " + report);
                assertTrue(report.states() > 10, setting + ": " + report);
                images += report.images();
                powerCuts += report.powerCuts();
                repeated += report.repeatedCrashes();
                barriers.addAll(report.imagesByBarrier().keySet());
            }
        }
        String summary = "%,d images: %,d of power cuts, %,d of repeated crashes; seeds %d to %d"
                .formatted(images, powerCuts, repeated, firstSeed, seed - 1);
        System.out.println(summary);
        assertTrue(images >= wanted && powerCuts >= wanted / 3 && repeated >= wanted / 5, summary);
        assertEquals(
                Arrays.stream(Barrier.values()).map(Barrier::name).collect(Collectors.toSet()),
                barriers,
                "the barriers at which crashes struck");
    }
}
