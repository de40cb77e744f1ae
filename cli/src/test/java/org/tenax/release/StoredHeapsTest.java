package org.tenax.release;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import java.util.zip.GZIPInputStream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.tenax.Heap;
import org.tenax.collections.PersistentCollections;
import org.tenax.recovery.HeapFile;
import org.tenax.recovery.HeapRepair;
import org.tenax.recovery.Progress;
import org.tenax.recovery.RecoveryReport;

/** A heap that a release stored opens, whole, in every later one. The files must never be made again. */
class StoredHeapsTest {
    static List<Path> stored() throws IOException {
        try (Stream<Path> files = Files.walk(Path.of("src/test/heaps"))) {
            return files.filter(Files::isRegularFile).sorted().toList();
        }
    }

    @ParameterizedTest
    @MethodSource("stored")
    void opensWholeAndTakesChanges(Path stored, @TempDir Path directory) throws IOException {
        boolean crashed = stored.getFileName().toString().startsWith("crashed");
        Path file = directory.resolve("stored.heap");
        try (InputStream bytes = new GZIPInputStream(Files.newInputStream(stored))) {
            Files.copy(bytes, file);
        }
        // A hardware engine's crash is trusted only in its own boot, and these are from another.
        boolean atRisk = stored.getFileName().toString().startsWith("crashed-hw-");
        if (atRisk) {
            RecoveryReport report = HeapRepair.recover(file, Progress.NONE, HeapRepair.Option.ACCEPT_RISK);
            assertTrue(report.written(), report::toString);
        }
        try (HeapFile tool = HeapFile.open(file)) {
            assertEquals(List.of(), tool.check().problems());
        }

        try (Heap heap = Heap.open(file)) {
            assertEquals(crashed && !atRisk, heap.stats().recovered());
            Specimen.check(heap, crashed);

            PersistentCollections.names(heap).forEach(name -> PersistentCollections.drop(heap, name));
            heap.run(tx -> tx.free(tx.root("block")));
            assertEquals(0, heap.stats().allocatedBytes());
        }
    }
}
