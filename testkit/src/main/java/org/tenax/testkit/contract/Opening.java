package org.tenax.testkit.contract;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.tenax.testkit.contract.Accesses.cell;
import static org.tenax.testkit.contract.Accesses.wordAt;
import static org.tenax.testkit.contract.Trial.assertRefused;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import org.tenax.Durability;
import org.tenax.Heap;
import org.tenax.HeapCorruptException;
import org.tenax.HeapLockedException;
import org.tenax.HeapOptions;
import org.tenax.core.engine.Engines;
import org.tenax.testkit.contract.support.Ledger;

/** Which files and options an engine takes, and which it refuses. */
final class Opening {
    private static final int VERSION_OFFSET = 8;

    private Opening() {}

    @Clause
    static void anEmptyFileBecomesASmallHeap(Trial trial) throws IOException {
        Files.createFile(trial.file());
        Heap heap = trial.open();
        long cell = cell(heap);
        Heap reopened = trial.reopen(heap);
        assertEquals(1, wordAt(reopened, cell));
        if (trial.subject.simulated()) {
            reopened.close(); // Until then it has as large a log as its machine prescribes.
        }
        assertTrue(Files.size(trial.file()) < 16 << 20);
    }

    @Clause
    static void aFileThatIsNoWholeHeapIsLeftAsItWas(Trial trial) throws IOException {
        trial.open().close();
        byte[] heap = Files.readAllBytes(trial.file());
        byte[] newer = heap.clone();
        newer[VERSION_OFFSET]++;
        assertLeftAlone(trial, "Dear diary,\n".repeat(1000).getBytes(UTF_8), "not a Tenax heap");
        assertLeftAlone(trial, Arrays.copyOf(heap, heap.length - 1), "cut short");
        assertLeftAlone(trial, newer, "version");
    }

    @Clause
    static void aSecondOpenIsRefused(Trial trial) {
        Heap heap = trial.open();
        assertRefused(HeapLockedException.class, trial.file().toString(), trial::open);
        long cell = cell(heap);
        assertEquals(1, wordAt(trial.reopen(heap), cell));
    }

    @Clause
    static void eachLevelWorksOrIsRefusedBeforeAFileIsMade(Trial trial) {
        for (Durability level : Durability.values()) {
            Path file = trial.file(level.name());
            HeapOptions options = trial.options().durability(level);
            if (trial.subject.levels().contains(level)) {
                Heap heap = trial.open(file, options);
                long cell = cell(heap);
                heap.flush();
                heap.close();
                assertEquals(1, wordAt(trial.open(file, options), cell));
            } else {
                assertRefused(IllegalArgumentException.class, level.name(), () -> trial.open(file, options));
                if (level == Durability.DELAYED) {
                    assertRefused(IllegalArgumentException.class, "redo", () -> trial.open(file, options));
                }
                assertFalse(Files.exists(file));
            }
        }
    }

    @Clause
    static void aClosedFileOpensUnderAnyEngine(Trial trial) {
        long commits = 0;
        for (String other : Engines.names()) {
            for (HeapOptions options :
                    new HeapOptions[] {trial.options(), trial.options().engine(other)}) {
                try (Heap heap = Heap.open(trial.file(), options)) {
                    assertFalse(heap.stats().recovered(), options.engine());
                    Ledger ledger = Ledger.in(heap);
                    assertEquals(commits, ledger.audit()[0], options.engine());
                    commits = ledger.post(0);
                }
            }
        }
    }

    private static void assertLeftAlone(Trial trial, byte[] bytes, String reason) throws IOException {
        Files.write(trial.file(), bytes);
        assertRefused(HeapCorruptException.class, reason, trial::open);
        assertRefused(HeapCorruptException.class, trial.file().toString(), trial::open);
        assertArrayEquals(bytes, Files.readAllBytes(trial.file()));
    }
}
