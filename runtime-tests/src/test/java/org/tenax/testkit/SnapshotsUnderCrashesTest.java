package org.tenax.testkit;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.FieldSource;

/**
 * Reads and snapshots beside writers and checkpoints, under the explorer's scheduler. Each must see the state after a
 * prefix of a serial order, and no crash may take back what the durability level lets it rely on.
 */
class SnapshotsUnderCrashesTest {
    static final List<String> ENGINES = Setting.ENGINES;

    @Test
    void spaceIsReusedAndCheckpointedUnderReaders() {
        sweep(1, 1);
    }

    @Tag("soak")
    @Test
    void theSameHoldsForManySeeds() {
        sweep(Long.getLong("tenax.seed", 1000), Integer.getInteger("tenax.rounds", 100));
    }

    @Test
    void noReadSeesTheReadOnlyAnomaly() {
        long seed = 1;
        for (Setting setting : Setting.all()) {
            if (setting.engine().equals("stm")
                    || (setting.engine().startsWith("lock") && setting.storage() == Storage.DISK)) {
                assertExplores(Audits.ofACountAndItsCopy(setting, seed++), 40);
            }
        }
    }

    @ParameterizedTest
    @FieldSource("ENGINES")
    void noPowerCutTakesBackWhatAReadSaw(String engine) {
        for (long seed = 1; seed <= 2; seed++) {
            assertExplores(Audits.ofCommitsUnderWay(engine, seed), 10);
        }
    }

    /** A round has each engine at each level, and the three kinds of storage take turns. */
    private static void sweep(long firstSeed, int rounds) {
        List<Setting> settings = Setting.all();
        long seed = firstSeed;
        for (int round = 0; round < rounds; round++) {
            for (int first = 0; first < settings.size(); first += 3) {
                assertExplores(Audits.ofReusedSpace(settings.get(first + (first / 3 + round) % 3), seed++), 30);
            }
        }
    }

    private static void assertExplores(CrashExplorer explorer, int leastCommits) {
        CrashReport report = explorer.images(50).check(heap -> {});
        assertTrue(report.commits() >= leastCommits && report.states() > leastCommits / 4, report::toString);
    }
}
