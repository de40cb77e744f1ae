package org.tenax.examples.design;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.SplittableRandom;
import java.util.regex.Pattern;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.tenax.Heap;
import org.tenax.HeapOptions;
import org.tenax.hw.Report;
import org.tenax.hw.Simulation;
import org.tenax.testkit.CrashExplorer;
import org.tenax.testkit.CrashFailure;
import org.tenax.testkit.CrashReport;
import org.tenax.testkit.Storage;
import org.tenax.testkit.contract.EngineContract;

class ExampleDesignTest {
    private static final int ACCOUNTS = 64;

    @BeforeAll
    static void shrinkTheMachine() {
        System.setProperty("tenax.hw.set", "l1.size=512,l1.ways=4,l2.size=0,llc.size=2KB,llc.ways=4,log.size=1KB");
    }

    @AfterAll
    static void restoreTheMachine() {
        System.clearProperty("tenax.hw.set");
    }

    @Test
    void itRunsAndItsSettingShowsInTheFigures() {
        Report buffered = simulate("8");
        assertEquals(100, buffered.transactions());
        assertEquals(100 * (8 + 1), buffered.figure("example.records"));
        assertTrue(buffered.figure("nvm.dataWriteBytes") >= 100 * 64);
        assertTrue(simulate("0").figure("cycles.log") > buffered.figure("cycles.log"));
    }

    @Test
    void itSurvivesEveryCrash() {
        CrashReport report = explore("hw-example");
        assertTrue(report.states() > 1, report::toString);
    }

    @Test
    void withoutItsPortItDoesNot() {
        assertThrows(CrashFailure.class, () -> explore("hw-unordered"));
    }

    @Tag("soak")
    @TestFactory
    Stream<DynamicTest> itKeepsTheContract() {
        return EngineContract.of("hw-example").simulated().tests();
    }

    @Test
    void itUsesOnlyWhatTheSimulatorExports() throws IOException {
        Path descriptor = Path.of("../hw-emulation/src/main/java/module-info.java");
        List<String> exported = matches("exports ([a-z.]+);", Files.readString(descriptor));
        List<String> used = matches("import (org\\.tenax[a-z.]*)\\.[A-Z]", sources());
        assertTrue(!used.isEmpty() && exported.containsAll(used), used + " against " + exported);
    }

    @Test
    void theManualQuotesRealCode() throws IOException {
        String code = (sources()
                        + Files.readString(Path.of("src/test/java/org/tenax/examples/design/ExampleDesignTest.java")))
                .replaceAll("\\s", "");
        List<String> quotes = matches("(?s)```java(.*?)```", Files.readString(Path.of("../docs/adding-a-design.md")));
        assertFalse(quotes.isEmpty());
        quotes.forEach(quote -> assertTrue(code.contains(quote.replaceAll("\\s", "")), quote));
    }

    private static CrashReport explore(String engine) {
        return CrashExplorer.workload(2, ExampleDesignTest::transfers)
                .setup(ExampleDesignTest::openAccounts)
                .options(HeapOptions.defaults().engine(engine))
                .storage(Storage.SIMULATED)
                .images(400)
                .check(heap -> assertEquals(0, total(heap)));
    }

    private static Report simulate(String bufferEntries) {
        try (Simulation simulation = Simulation.builder()
                .engine("hw-example")
                .set("example.logBufferEntries", bufferEntries)
                .set("controller.writeQueue", "1")
                .open()) {
            long accounts = simulation.unmeasured(ExampleDesignTest::openAccounts);
            return simulation.run(thread -> {
                for (int seed = 0; seed < 100; seed++) {
                    transfer(thread.heap(), accounts, 4, seed, false);
                }
            });
        }
    }

    private static long openAccounts(Heap heap) {
        heap.run(tx -> tx.setRoot("accounts", tx.allocate(64 * ACCOUNTS)));
        return heap.read(tx -> tx.root("accounts"));
    }

    /** One transfer is larger than the caches and the log, and every fourth aborts. */
    private static void transfers(Heap heap, int thread) {
        long accounts = heap.read(tx -> tx.root("accounts"));
        for (int i = 0; i < 12; i++) {
            try {
                transfer(heap, accounts, i == 8 ? 40 : 2, 100L * thread + i, i % 4 == 3);
            } catch (ArithmeticException aborted) {
                assertEquals(3, i % 4);
            }
        }
    }

    private static void transfer(Heap heap, long accounts, int moves, long seed, boolean abort) {
        heap.run(tx -> {
            SplittableRandom random = new SplittableRandom(seed);
            for (int move = 0; move < moves; move++) {
                long amount = random.nextLong();
                long from = accounts + 64L * random.nextInt(ACCOUNTS);
                long to = accounts + 64L * random.nextInt(ACCOUNTS);
                tx.putLong(from, tx.getLong(from) - amount);
                tx.putLong(to, tx.getLong(to) + amount);
            }
            if (abort) {
                throw new ArithmeticException();
            }
        });
    }

    private static long total(Heap heap) {
        return heap.read(tx -> LongStream.range(0, ACCOUNTS)
                .map(account -> tx.getLong(tx.root("accounts") + 64 * account))
                .sum());
    }

    private static String sources() throws IOException {
        return Files.readString(Path.of("src/main/java/org/tenax/examples/design/HardwareUndo.java"));
    }

    private static List<String> matches(String pattern, String text) {
        return Pattern.compile(pattern)
                .matcher(text)
                .results()
                .map(match -> match.group(1))
                .toList();
    }
}
