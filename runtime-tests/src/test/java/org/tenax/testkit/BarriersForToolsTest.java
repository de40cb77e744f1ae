package org.tenax.testkit;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;

import java.util.HashSet;
import java.util.Set;
import java.util.UUID;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;
import org.tenax.Durability;
import org.tenax.Heap;
import org.tenax.HeapOptions;
import org.tenax.core.alloc.Layout;
import org.tenax.core.format.Header;
import org.tenax.core.format.Superblock;
import org.tenax.core.heap.Heaps;
import org.tenax.core.heap.Recovery;
import org.tenax.core.host.Host;
import org.tenax.core.medium.Barrier;
import org.tenax.core.medium.Medium;
import org.tenax.testkit.device.Device;
import org.tenax.testkit.device.Hardware;
import org.tenax.testkit.device.ImageMedium;
import org.tenax.testkit.device.RecordingMedium;
import org.tenax.testkit.schedule.QuietHost;
import org.tenax.testkit.schedule.Scheduler;

/** Barriers that no open depends on, but a backup or {@code tenax recover --accept-risk} does. */
class BarriersForToolsTest {
    private static final HeapOptions SYNC = HeapOptions.defaults().logSize(4096).cacheSize(64 << 10);
    private static final HeapOptions PROCESS = SYNC.durability(Durability.PROCESS);
    private static final Host NEXT_BOOT = new QuietHost(new UUID(0, 2));

    @Test
    void aFinishedCopyHasItsMagic() {
        BiConsumer<Medium, Host> copy = (file, host) -> {
            Superblock block = Superblock.closed(Layout.dataEnd(Layout.FIRST_PAGES), 4096);
            file.resize(block.ring().end());
            Header.complete(file, block);
        };
        assertNeeded(Tampering.without(Barrier.CREATE_MAGIC, null), copy, file -> file.load(0), Header.MAGIC);
    }

    @Test
    void aFlushWithoutLaterWritesLeavesNoRiskToAccept() {
        BiConsumer<Medium, Host> work = (file, host) -> {
            Heap heap = Heaps.open(file, host, PROCESS);
            heap.run(tx -> tx.setRoot("count", 1));
            heap.flush();
        };
        assertNeeded(Tampering.without(Barrier.FLUSH, null), work, BarriersForToolsTest::countAtRisk, 1);
    }

    @Test
    void theLogBufferOfAnEarlierOpenIsNotTakenForALane() {
        BiConsumer<Medium, Host> work = (file, host) -> {
            try (Heap heap = Heaps.open(file, host, SYNC)) {
                heap.run(tx -> tx.setRoot("count", 1));
            }
            Heaps.open(file, host, PROCESS);
        };
        Function<Medium, Long> replayed =
                file -> Recovery.run(Heaps.mount(file, NEXT_BOOT, SYNC), true).replayed();
        assertNeeded(Tampering.withoutWriteBacksOf("Store.open"), work, replayed, 0);
    }

    private static long countAtRisk(Medium file) {
        Recovery.run(Heaps.mount(file, NEXT_BOOT, SYNC), true);
        try (Heap heap = Heaps.open(file, NEXT_BOOT, SYNC)) {
            return heap.read(tx -> tx.root("count"));
        }
    }

    private static void assertNeeded(
            UnaryOperator<Medium> tampering, BiConsumer<Medium, Host> work, Function<Medium, Long> look, long right) {
        assertEquals(Set.of(right), afterPowerCuts(UnaryOperator.identity(), work, look));
        assertNotEquals(Set.of(right), afterPowerCuts(tampering, work, look));
    }

    /** Returns what there is to see in the images of a cut at the end of the work. */
    private static Set<Long> afterPowerCuts(
            UnaryOperator<Medium> tampering, BiConsumer<Medium, Host> work, Function<Medium, Long> look) {
        Device device = new Device(Hardware.DISK);
        try (Scheduler scheduler = new Scheduler(1, new UUID(0, 1))) {
            RecordingMedium file = RecordingMedium.on(device, scheduler, 1);
            work.accept(tampering.apply(file), scheduler);
            file.trace().forEach(device::apply);
        }
        Set<Long> seen = new HashSet<>();
        for (int seed = 0; seed < 50; seed++) {
            seen.add(look.apply(new ImageMedium(device.cuts().sample(seed).image(), Hardware.DISK)));
        }
        return seen;
    }
}
