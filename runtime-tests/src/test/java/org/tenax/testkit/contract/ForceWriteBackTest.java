package org.tenax.testkit.contract;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledForJreRange;
import org.junit.jupiter.api.condition.JRE;
import org.junit.jupiter.api.io.TempDir;
import org.tenax.Heap;
import org.tenax.HeapOptions;
import org.tenax.testkit.contract.support.ChildJvm;
import org.tenax.testkit.contract.support.Crew;
import org.tenax.testkit.contract.support.Ledger;
import org.tenax.testkit.contract.support.Model;
import org.tenax.testkit.contract.support.Receipts;
import org.tenax.testkit.contract.support.Scratch;
import org.tenax.testkit.contract.support.Victim;

/** The code for persistent memory, with real cache-line write-backs on an ordinary mapping. */
class ForceWriteBackTest {
    private static final String OPENS = "java.base/jdk.internal.misc=ALL-UNNAMED";
    private static final List<String> FLAGS =
            List.of("--add-opens", OPENS, "-XX:TieredStopAtLevel=4", "-Dtenax.contract.forceWriteBack=true");
    private static final List<String> ENGINES = List.of("redo", "undo", "undoredo");

    @TempDir
    Path directory;

    @Test
    void withoutItsFlagItIsRefusedEachTimeAndNamesTheFlag() {
        Path file = directory.resolve("test.heap");
        for (int attempt = 0; attempt < 2; attempt++) {
            Trial.assertRefused(
                    IllegalArgumentException.class,
                    "--add-opens " + OPENS,
                    () -> Heap.open(file, HeapOptions.defaults().forceWriteBack(true)));
        }
        assertFalse(Files.exists(file));
    }

    @Test
    void withItsFlagEachSchemeMatchesTheModelAndSurvivesAKill() throws IOException {
        try (Scratch scratch = Scratch.inMemory();
                ChildJvm child = ChildJvm.start(FLAGS, ForceWriteBackTest.class, List.of(scratch.path() + ""))) {
            String output = child.awaitSuccess();
            assumeTrue(!output.contains("needs a processor"), output);
            assertEquals(ENGINES, output.lines().toList());
        }
        Path file = directory.resolve("test.heap");
        Receipts receipts = Receipts.create(file);
        try (ChildJvm child = ChildJvm.start(FLAGS, Victim.class, List.of("lock-undoredo", "6", "SYNC", file + ""))) {
            Crew.await(() -> {
                child.assertAlive();
                return receipts.issued() > 500;
            });
        }
        try (Heap heap = Heap.open(file)) {
            long[] found = Ledger.in(heap).auditAndDrop();
            for (int writer = 0; writer < found.length; writer++) {
                assertTrue(found[writer] >= receipts.committed(writer));
            }
        }
    }

    @Test
    @EnabledForJreRange(min = JRE.JAVA_18)
    void withoutTheOptimizingCompilerItIsRefusedBeforeTheJvmCanCrash() throws IOException {
        List<String> flags = List.of("--add-opens", OPENS, "-XX:TieredStopAtLevel=1");
        try (ChildJvm child = ChildJvm.start(flags, ForceWriteBackTest.class, List.of(directory + ""))) {
            String output = child.awaitSuccess();
            assertTrue(output.startsWith("forceWriteBack needs"), output);
        }
    }

    public static void main(String[] arguments) {
        for (String engine : ENGINES) {
            Path file = Path.of(arguments[0], engine);
            HeapOptions options =
                    Ledger.cramped(HeapOptions.defaults().engine(engine).forceWriteBack(true));
            try (Heap heap = Heap.open(file, options)) {
                heap.run(tx -> tx.free(tx.allocate(8)));
                assertEquals(0, heap.stats().cacheBytes(), "private pages, which only a disk needs");
            } catch (IllegalArgumentException refusal) {
                System.out.println(refusal.getMessage());
                return;
            }
            new Model(1).run(() -> Heap.open(file, options), 80);
            System.out.println(engine);
        }
    }
}
