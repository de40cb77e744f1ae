package org.tenax.testkit.faults;

import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.function.Executable;
import org.tenax.Durability;
import org.tenax.Heap;
import org.tenax.HeapOptions;
import org.tenax.core.heap.Heaps;
import org.tenax.core.medium.FileMedium;
import org.tenax.testkit.contract.support.Ledger;

/** The options that the fault tests run under, and the steps that several of them take. */
final class Setups {
    static final String ENGINES = "org.tenax.testkit.faults.Setups#engines";
    static final String ISOLATIONS = "org.tenax.testkit.faults.Setups#isolations";
    static final String SCHEMES_AND_LEVELS = "org.tenax.testkit.faults.Setups#schemesAndLevels";

    static final HeapOptions SMALL = Ledger.cramped(HeapOptions.defaults().engine("redo"));

    private Setups() {}

    static Stream<Named<HeapOptions>> engines() {
        return Stream.of("redo", "undo", "undoredo", "lock-redo", "lock-undo", "lock-undoredo", "stm")
                .map(engine -> Named.of(engine, SMALL.engine(engine)));
    }

    /** One engine for each way in which threads wait for each other. */
    static Stream<Named<HeapOptions>> isolations() {
        return engines()
                .filter(engine ->
                        List.of("redo", "undoredo", "lock-undo", "stm").contains(engine.getName()));
    }

    static Stream<Named<HeapOptions>> schemesAndLevels() {
        return Stream.of("redo", "undo", "undoredo")
                .flatMap(engine -> Arrays.stream(Durability.values())
                        .filter(level -> !engine.equals("undo") || level != Durability.DELAYED)
                        .map(level -> Named.of(
                                engine + " " + level, SMALL.engine(engine).durability(level))));
    }

    /** Works on a heap, and leaves its file as a kill would. */
    static void crashAfter(Path file, HeapOptions options, Consumer<Heap> work) {
        try (FileMedium medium = FileMedium.open(file, options)) {
            work.accept(Heaps.open(medium, new ManualHost(), options));
        }
    }

    /** Makes this many posts as writer 0, and returns the number of the last. */
    static long post(Heap heap, int posts) {
        Ledger ledger = Ledger.in(heap);
        long last = 0;
        for (int i = 0; i < posts; i++) {
            last = ledger.post(0);
        }
        return last;
    }

    /** Audits the ledger, and returns the posts of writer 0. */
    static long posts(Heap heap) {
        return Ledger.in(heap).audit()[0];
    }

    static byte[] filled(int length, int value) {
        byte[] bytes = new byte[length];
        Arrays.fill(bytes, (byte) value);
        return bytes;
    }

    static byte[] bytesAt(Heap heap, long address, int length) {
        byte[] bytes = new byte[length];
        heap.run(tx -> tx.getBytes(address, bytes, 0, length));
        return bytes;
    }

    static void assertRefused(Class<? extends Throwable> type, Executable call, Object... words) {
        String message = assertThrows(type, call).getMessage();
        for (Object word : words) {
            assertTrue(message.contains(word.toString()), () -> "The message lacks \"" + word + "\": " + message);
        }
    }

    /** Tells whether a command exists and succeeds. */
    static boolean works(List<String> command) {
        try {
            ProcessBuilder builder = new ProcessBuilder(command).redirectErrorStream(true);
            Process process =
                    builder.redirectOutput(ProcessBuilder.Redirect.DISCARD).start();
            return process.onExit().join().exitValue() == 0;
        } catch (IOException missing) {
            return false;
        }
    }

    static List<String> concat(List<String> first, List<String> second) {
        return Stream.concat(first.stream(), second.stream()).toList();
    }
}
