package org.tenax.hw.machine;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CoherenceTest {
    @ParameterizedTest
    @CsvSource({"0,4,memory", "512,3,memory", "0,12,controller", "768,4,controller", "0,24,caches", "512,4,caches"})
    void everyLoadSeesTheLastStoreAndEveryFenceKeepsItsPromise(int l2, int ways, String domain) {
        Bench bench = new Bench(
                "fwb",
                "l1.size=256",
                "l1.ways=2",
                "l2.size=" + l2,
                "l2.ways=2",
                "llc.size=1536",
                "llc.ways=" + ways,
                "nvm.interleaveSize=64",
                "controller.writeQueue=4",
                "persistence.domain=" + domain);
        boolean persistentCaches = bench.machine.memory().usePersistentCaches();
        SplittableRandom random = new SplittableRandom(l2);
        long[] model = new long[40 * 8];
        for (int step = 1; step < 30_000; step++) {
            Core core = bench.machine.core(random.nextInt(4));
            bench.machine.switchTo(core, Long.MAX_VALUE);
            int word = random.nextInt(random.nextBoolean() ? 24 : model.length);
            long address = 8L * word;
            switch (random.nextInt(10)) {
                case 0, 1, 2 -> core.store(address, model[word] = step);
                case 3 -> core.storeNonTemporal(address, model[word] = step);
                case 4 -> {
                    core.writeBack(address);
                    core.fence();
                    assertEquals(model[word], bench.load(address));
                }
                default -> assertEquals(model[word], core.load(address));
            }
            assertTrue(!persistentCaches || model[word] == bench.load(address));
        }
        bench.machine.caches().evictAll(0);
        bench.machine.memory().settleAll();
        for (int word = 0; word < model.length; word++) {
            assertEquals(model[word], bench.load(8L * word));
        }
        assertEquals(0, bench.figure("caches.dirtyLines"));
    }

    @Test
    void aStoreThatIsNotWrittenBackIsLost() {
        Bench bench = new Bench("fwb");
        bench.on(0).store(0, 1);
        bench.on(0).storeNonTemporal(64, 1);
        bench.machine.memory().settleAll();
        assertEquals(List.of(), bench.order);
        assertEquals(1, bench.figure("caches.dirtyLines"));
    }

    @Test
    void versionsTakeWaysAndPinnedLinesLeaveLast() {
        Bench bench = new Bench("fwb", "l1.size=64", "l1.ways=1", "llc.size=192", "llc.ways=3");
        Hierarchy caches = bench.machine.caches();
        List<Long> evictedVersions = new ArrayList<>();
        caches.setListener(new CacheListener() {
            @Override
            public void releasing(Cache cache, int slot, Cause cause) {
                if (cache.isVersion(slot)) {
                    evictedVersions.add(cache.word(slot, 0));
                }
            }

            @Override
            public boolean isPinned(Cache cache, int slot) {
                return !cache.isVersion(slot);
            }
        });
        Core core = bench.on(0);
        core.store(0, 1);
        caches.shared().setMark(caches.shared().find(0), 1);
        caches.shared().setMark(caches.keepVersion(core, 0), 1);
        core.store(0, 2);
        core.load(64);
        assertEquals(List.of(), evictedVersions);
        core.load(128);
        core.load(192);
        assertEquals(List.of(1L), evictedVersions);
        assertEquals(2, caches.shared().word(caches.shared().find(0), 0));
        assertEquals(0, bench.figure("nvm.writeBytes"));
    }
}
