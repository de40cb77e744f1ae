package org.tenax.hw.runtime;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.util.Objects;
import org.junit.jupiter.api.Test;
import org.tenax.Heap;
import org.tenax.HeapOptions;
import org.tenax.TenaxException;
import org.tenax.core.heap.Heaps;
import org.tenax.core.host.SystemHost;
import org.tenax.core.medium.Barrier;
import org.tenax.hw.support.MachineProperties;

/** An error acts as a power cut also where the machine works outside a design's calls. */
class ErrorsTest {
    private static final class Overflowing extends RamMedium {
        boolean atNextLoad;
        boolean atNextSwitch;
        Runnable atNextStore = () -> {};

        @Override
        void storeLine(long line, long[] words, int offset, int mask) {
            atNextStore.run();
            super.storeLine(line, words, offset, mask);
        }

        @Override
        void loadLine(long line, long[] into) {
            if (atNextLoad) {
                atNextLoad = false;
                throw new StackOverflowError();
            }
            super.loadLine(line, into);
        }

        @Override
        public void sync(Barrier barrier) {
            if (atNextSwitch && barrier == Barrier.SELECTOR) {
                atNextSwitch = false;
                throw new StackOverflowError();
            }
        }

        /** Keeps the pages, for the next open. */
        @Override
        public void close() {}
    }

    private final Overflowing file = new Overflowing();

    private static Heap open(RamMedium medium, String engine) {
        return Heaps.open(medium, SystemHost.INSTANCE, HeapOptions.defaults().engine(engine));
    }

    @Test
    void anErrorWhileALineGoesHomeInTheBackgroundLosesNoCommit() {
        long word;
        try (Heap heap = open(file, "hw-redu")) {
            word = heap.call(tx -> tx.allocate(8));
            heap.run(tx -> tx.putLong(word, 1));
            file.atNextLoad = true;
            assertThrows(TenaxException.class, () -> heap.read(tx -> 0));
        }
        try (Heap heap = open(file, "hw-redu")) {
            assertEquals(1, (long) heap.read(tx -> tx.getLong(word)));
        }
    }

    @Test
    void anErrorWhileTheLogMovesLosesNoCommit() {
        try (MachineProperties properties = new MachineProperties("log.size=16KB");
                Heap heap = open(file, "hw-fwb")) {
            long word = heap.call(tx -> tx.allocate(8));
            file.atNextSwitch = true;
            assertThrows(StackOverflowError.class, () -> heap.run(tx -> tx.allocate(1 << 20)));
            long committed = commitUnlessStopped(heap, word);
            try (Heap crashed = open(file.copy(), "hw-fwb")) {
                assertEquals(committed, (long) crashed.read(tx -> tx.getLong(word)));
            }
        }
    }

    @Test
    void aCommitThatAnotherThreadsErrorCutsShortDoesNotReturn() {
        try (Heap heap = open(file, "hw-fwb")) {
            long word = heap.call(tx -> tx.allocate(8));
            HardwareEngine engine = (HardwareEngine) Objects.requireNonNull(Heaps.engineOf(heap));
            assertThrows(
                    TenaxException.class,
                    () -> heap.run(tx -> {
                        tx.putLong(word, 1);
                        file.atNextStore = () -> engine.storage.cutOffBy = new StackOverflowError();
                    }));
        }
    }

    private static long commitUnlessStopped(Heap heap, long word) {
        try {
            heap.run(tx -> tx.putLong(word, 1));
            return 1;
        } catch (TenaxException stopped) {
            return 0;
        }
    }
}
