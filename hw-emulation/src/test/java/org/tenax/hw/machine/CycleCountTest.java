package org.tenax.hw.machine;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import org.junit.jupiter.api.Test;

/**
 * Cycle counts worked out by hand. On the machine fwb L1 takes 4 cycles and the shared cache 11; a row hit takes 90,
 * another read 250 and another write 750. Rows of 2 KB go round 8 banks.
 */
class CycleCountTest {
    private static final long NEXT_BANK = 2048;
    private static final long NEXT_ROW = 8 * 2048;

    @Test
    void loadsPayForEachLevelTheyReach() {
        Core core = new Bench("fwb").on(0);
        core.load(0);
        assertEquals(4 + 11 + 250, core.clock());
        core.load(8);
        assertEquals(265 + 4, core.clock());
        core.load(64);
        assertEquals(269 + 4 + 11 + 90, core.clock());
        core.load(NEXT_ROW);
        assertEquals(374 + 4 + 11 + 250, core.clock());
        assertEquals(250 + 90 + 250, core.spent(Cost.MEMORY));
    }

    @Test
    void aLineEvictedFromTheFirstLevelHitsInTheSecond() {
        Core core = new Bench("loc").on(0);
        for (int way = 0; way < 3; way++) {
            core.load(way * 16384L);
        }
        assertEquals(3 * (1 + 8 + 21 + 168), core.clock());
        core.load(0);
        assertEquals(594 + 1 + 8, core.clock());
    }

    @Test
    void instructionsCarryTheirFractions() {
        Core core = new Bench("fwb").on(0);
        core.execute(3);
        assertEquals(1, core.clock());
        core.execute(1);
        assertEquals(2, core.clock());
        core.issue();
        assertEquals(4, core.clock());
    }

    @Test
    void aFenceWaitsForThePersistenceDomain() {
        // The store ends at 265. The write-back takes 1 to issue and 15 through the caches, then hits the open row.
        assertEquals(265 + 1 + 15 + 90, storeWriteBackFence("memory"));
        assertEquals(265 + 1 + 15, storeWriteBackFence("controller"));
    }

    private static long storeWriteBackFence(String domain) {
        Bench bench = new Bench("fwb", "persistence.domain=" + domain);
        Core core = bench.on(0);
        core.store(0, 7);
        core.writeBack(0);
        assertEquals(0, bench.load(0));
        core.fence();
        assertEquals(7, bench.load(0));
        return core.clock();
    }

    @Test
    void banksWorkSideBySideAndRowsOfOneBankInTurn() {
        assertEquals(15 + 750, twoNonTemporalStores(NEXT_BANK));
        assertEquals(15 + 750 + 90, twoNonTemporalStores(64));
        assertEquals(15 + 750 + 750, twoNonTemporalStores(NEXT_ROW));
    }

    private static long twoNonTemporalStores(long second) {
        Core core = new Bench("fwb").on(0);
        core.storeNonTemporal(0, 1);
        core.storeNonTemporal(second, 2);
        core.fence();
        return core.clock();
    }

    @Test
    void nonTemporalStoresCombineIntoOneWrite() {
        Bench bench = new Bench("fwb");
        Core core = bench.on(0);
        for (int word = 0; word < 8; word++) {
            core.storeNonTemporal(8L * word, 1L << word);
        }
        core.fence();
        assertEquals(64, bench.figure("nvm.writeBytes"));
        assertEquals(8, bench.figure("wear.dataBits"));
        assertEquals(Math.round(512 * (1.02 + 16.82)), bench.figure("nvm.writeEnergyPj"));
    }

    @Test
    void aFullWriteQueueAcceptsWhenItsFirstWriteEnds() {
        Device nvm =
                new Bench("fwb", "controller.writeQueue=2").machine.memory().device();
        assertEquals(0, nvm.write(0, 0));
        assertEquals(10, nvm.write(NEXT_BANK, 10));
        assertEquals(750, nvm.write(2 * NEXT_BANK, 20));
        assertEquals(760, nvm.write(3 * NEXT_BANK, 20));
        assertEquals(760 + 750, nvm.completedAt());
    }

    @Test
    void aReadOvertakesWaitingWritesUntilTheQueueMustDrain() {
        assertEquals(750 + 250, readBehindFourWrites("controller.writeQueue=64"));
        // The watermark is 2 of 4 entries: fewer are left when the third write ends.
        assertEquals(3 * 750 + 250, readBehindFourWrites("controller.writeQueue=4"));
    }

    private static long readBehindFourWrites(String queue) {
        Device nvm = new Bench("fwb", queue, "controller.drainWatermark=0.5")
                .machine
                .memory()
                .device();
        for (int row = 0; row < 4; row++) {
            nvm.write(row * NEXT_ROW, 0);
        }
        return nvm.read(9 * NEXT_ROW, 100);
    }

    @Test
    void theQueueMergesWritesAndAnswersReadsOfAWaitingLine() {
        Bench bench = new Bench("fwb");
        Device nvm = bench.machine.memory().device();
        nvm.write(0, 0);
        nvm.write(NEXT_ROW, 0);
        nvm.write(NEXT_ROW, 5);
        assertEquals(1500, nvm.completedAt());
        assertEquals(128, bench.figure("nvm.writeBytes"));
        assertEquals(6, nvm.read(NEXT_ROW, 6));
    }

    @Test
    void aQueueThatDoesNotMergeWritesALineAsOftenAsItIsSent() {
        Bench bench = new Bench("fwb", "controller.mergeWrites=false");
        Device nvm = bench.machine.memory().device();
        nvm.write(0, 0);
        nvm.write(NEXT_ROW, 0);
        nvm.write(NEXT_ROW, 5);
        assertEquals(1500, nvm.startedAt());
        assertEquals(1500 + 90, nvm.completedAt());
        assertEquals(192, bench.figure("nvm.writeBytes"));
    }

    @Test
    void aWriteJoinsTheWaitingOnesOfItsRow() {
        Device nvm = new Bench("fwb").machine.memory().device();
        nvm.write(0, 0);
        nvm.write(NEXT_ROW, 1);
        nvm.write(64, 2);
        assertEquals(750 + 90, nvm.completedAt());
        nvm.write(2 * NEXT_ROW, 3);
        assertEquals(750 + 90 + 750 + 750, nvm.completedAt());
    }

    @Test
    void aCoreThatLagsMeetsTheBankAsItWasThen() {
        Bench bench = new Bench("fwb");
        bench.on(0).spend(5000, Cost.COMPUTE);
        bench.on(0).load(0);
        bench.on(1).load(NEXT_ROW);
        assertEquals(265, bench.on(1).clock());
    }

    @Test
    void sharingCostsATransfer() {
        Bench bench = new Bench("fwb");
        bench.on(0).store(0, 5);
        assertEquals(5, bench.on(1).load(0));
        assertEquals(4 + 11 + 20, bench.on(1).clock());
        assertEquals(5, bench.on(2).load(0));
        assertEquals(4 + 11, bench.on(2).clock());
        bench.on(2).store(0, 6);
        assertEquals(15 + 4 + 11 + 20, bench.on(2).clock());
        assertEquals(2, bench.figure("coherence.invalidations"));
    }

    @Test
    void writesBecomeDurableInTheOrderOfTheirBanksUnlessOrdered() {
        assertEquals(List.of(0L, NEXT_BANK, NEXT_ROW), durableOrder(false));
        assertEquals(List.of(0L, NEXT_ROW, NEXT_BANK), durableOrder(true));
    }

    private static List<Long> durableOrder(boolean ordered) {
        Bench bench = new Bench("fwb");
        MemoryController memory = bench.machine.memory();
        long[] words = {1};
        memory.write(0, words, 0, 1, 0);
        memory.write(NEXT_ROW, words, 0, 1, 0);
        if (ordered) {
            memory.writeInOrder(NEXT_BANK, words, 0, 1, 0);
        } else {
            memory.write(NEXT_BANK, words, 0, 1, 0);
        }
        memory.settle(749);
        assertEquals(List.of(), bench.order);
        memory.settle(1500);
        return bench.order;
    }

    @Test
    void tripleLevelCellsCostByTheStatesThatChange() {
        Bench bench = new Bench("morlog", "nvm.cells=tlc", "nvm.interleaveSize=64");
        MemoryController memory = bench.machine.memory();
        memory.write(0, new long[] {0b111_000_001}, 0, 1, 0);
        assertEquals(Math.round(3 * 46.8), memory.device().completedAt());
        assertEquals(Math.round(6.7 + 1.5), bench.figure("nvm.writeEnergyPj"));
        // Bits 63 to 65 are one cell, here in state 100.
        memory.write(64, new long[] {0, 2}, 0, 3, 0);
        assertEquals(3 * 150, memory.device().completedAt());
    }
}
