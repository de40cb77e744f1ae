package org.tenax.hw;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.tenax.Durability;
import org.tenax.Heap;
import org.tenax.HeapOptions;
import org.tenax.TenaxException;
import org.tenax.Transaction;
import org.tenax.hw.support.MachineProperties;

/** Hardware engines as an ordinary program meets them, through {@link Heap#open}. */
class ApplicationTest {
    @TempDir
    Path directory;

    private Heap open(String engine) {
        return Heap.open(directory.resolve("heap"), HeapOptions.defaults().engine(engine));
    }

    @Test
    void theFiguresFollowTheProgramAndStayAfterTheClose() {
        Heap heap = open("hw-fwb");
        long word = heap.call(tx -> tx.allocate(8));
        Report before = Report.of(heap);
        heap.run(tx -> tx.putLong(word, 1));
        heap.close();
        Report after = Report.of(heap);
        assertEquals(2, after.transactions());
        assertEquals(40, after.figure("log.bytes") - before.figure("log.bytes"));
        assertTrue(after.cycles() > before.cycles() && after.energyPj() > before.energyPj());
    }

    @Test
    void aSoftwareEngineHasNoFigures() {
        try (Heap heap = open("redo")) {
            assertThrows(IllegalArgumentException.class, () -> Report.of(heap));
        }
    }

    @Test
    void propertiesChooseTheMachineAndAskForAReportOnClose() throws IOException {
        Path report = directory.resolve("report.txt");
        try (MachineProperties properties = new MachineProperties("nvm.writeNs = 999, log.size=64KB")
                .with("tenax.hw.machine", "loc")
                .with("tenax.hw.report", report.toString())) {
            Heap heap = open("hw-hwl");
            heap.run(tx -> tx.allocate(8));
            assertFalse(Files.exists(report));
            heap.close();
            assertEquals("999", Report.of(heap).settings().asMap().get("nvm.writeNs"));
            assertEquals(directory.resolve("heap") + ": " + Report.of(heap), Files.readString(report));
            assertTrue(Files.readString(report).contains("hw-hwl on machine loc"));
        }
    }

    @ParameterizedTest
    @CsvSource({
        "l1.sise=1KB, The nearest is l1.size",
        "l1.size, must be key=value",
        "l1.ways=0, must be a whole number",
        "l1.size=1000, must be a multiple",
        "nvm.cells=qlc, must be one of"
    })
    void aBadSettingIsRefusedBeforeAFileIsMade(String setting, String words) {
        try (MachineProperties properties = new MachineProperties(setting)) {
            String message = assertThrows(IllegalArgumentException.class, () -> open("hw-fwb"))
                    .getMessage();
            assertTrue(message.contains(words), message);
            assertFalse(Files.exists(directory.resolve("heap")));
        }
    }

    @Test
    void aSettingThatTheDesignRefusesLeavesTheHeapClosed() {
        try (Heap heap = open("redo")) {
            heap.run(tx -> tx.setRoot("root", 7));
        }
        try (MachineProperties properties = new MachineProperties("redu.dramCacheSize=576")) {
            assertThrows(IllegalArgumentException.class, () -> open("hw-redu"));
        }
        try (Heap heap = open("redo")) {
            assertFalse(heap.stats().recovered());
            assertEquals(7, (long) heap.read(tx -> tx.root("root")));
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"hw-fwb", "hw-htm-undo", "hw-htm-redo"})
    void aTransactionLargerThanTheCachesAndTheLogCommits(String engine) {
        byte[] bytes = new byte[256 << 10];
        new SplittableRandom(1).nextBytes(bytes);
        long block;
        try (MachineProperties properties = new MachineProperties(Runs.TINY);
                Heap heap = open(engine);
                Transaction tx = heap.begin()) {
            block = tx.allocate(bytes.length);
            tx.putBytes(block, bytes, 0, bytes.length);
            tx.commit();
        }
        try (Heap heap = open("redo")) {
            byte[] found = new byte[bytes.length];
            heap.run(tx -> tx.getBytes(block, found, 0, found.length));
            assertArrayEquals(bytes, found);
            assertFalse(heap.stats().recovered());
        }
    }

    @Test
    void delayedCommitsCostNoWaitAndSynchronousOnesDo() {
        assertTrue(10 * cyclesOfCommits(Durability.DELAYED) < cyclesOfCommits(Durability.SYNC));
    }

    /** Takes the cheapest commit, since the flush in the background has its cycles counted too. */
    private long cyclesOfCommits(Durability level) {
        HeapOptions options = HeapOptions.defaults().engine("hw-fwb").durability(level);
        try (MachineProperties properties = new MachineProperties("llc.size=64KB,nvm.rowHitNs=0");
                Heap heap = Heap.open(directory.resolve(level.name()), options)) {
            long word = heap.call(tx -> tx.allocate(8));
            long least = Long.MAX_VALUE;
            for (int i = 0; i < 200; i++) {
                long before = Report.of(heap).cycles();
                heap.run(tx -> tx.putLong(word, before));
                least = Math.min(least, Report.of(heap).cycles() - before);
            }
            return least;
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"hw-fwb", "hw-htm-undo"})
    void aStackOverflowInTheSimulatorLosesNoCommit(String engine) throws InterruptedException {
        Bank bank;
        try (MachineProperties properties = new MachineProperties(Runs.TINY);
                Heap heap = open(engine)) {
            bank = Bank.create(heap, 50);
            heap.run(tx -> bank.transfer(tx, 0, 2, 1));
            Throwable[] thrown = new Throwable[1];
            Thread small = new Thread(null, () -> heap.run(tx -> descend(tx, bank, 0)), "small stack", 256 << 10);
            small.setUncaughtExceptionHandler((thread, e) -> thrown[0] = e);
            small.start();
            small.join();
            assertTrue(thrown[0] instanceof StackOverflowError, String.valueOf(thrown[0]));
            try {
                bank.check(heap, 1);
            } catch (TenaxException stopped) {
                assertTrue(stopped.getMessage().contains("open it again"), stopped::getMessage);
            }
        }
        try (Heap heap = open("redo")) {
            bank.check(heap, 1);
        }
    }

    private static void descend(Transaction tx, Bank bank, long depth) {
        bank.transfer(tx, 0, 1, depth);
        descend(tx, bank, depth + 1);
    }
}
