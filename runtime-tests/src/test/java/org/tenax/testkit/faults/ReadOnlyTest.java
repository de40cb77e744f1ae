package org.tenax.testkit.faults;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertLinesMatch;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;
import static org.tenax.testkit.faults.Setups.SMALL;
import static org.tenax.testkit.faults.Setups.assertRefused;
import static org.tenax.testkit.faults.Setups.crashAfter;
import static org.tenax.testkit.faults.Setups.post;
import static org.tenax.testkit.faults.Setups.posts;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.attribute.FileTime;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.tenax.Heap;
import org.tenax.HeapCorruptException;
import org.tenax.HeapOptions;
import org.tenax.TenaxException;
import org.tenax.testkit.contract.support.Crew;

/** A read-only open writes nothing, so it needs no permission to. */
class ReadOnlyTest extends WithFiles {
    /** Root passes over permissions by a capability, which a child can be started without. */
    private static final List<String> WITHOUT_OVERRIDE =
            List.of("setpriv", "--bounding-set=-dac_override", "--inh-caps=-dac_override");

    @ParameterizedTest
    @MethodSource(Setups.SCHEMES_AND_LEVELS)
    void aCrashedHeapIsRecoveredInMemory(HeapOptions options) throws IOException {
        crashInsideATransaction(options);
        byte[] before = Files.readAllBytes(file);
        FileTime modified = Files.getLastModifiedTime(file);
        try (Heap heap = Heap.open(file, options.readOnly(true))) {
            assertTrue(heap.stats().recovered());
            Crew.run(3, unused -> assertEquals(30, posts(heap)));
            heap.flush();
            heap.backup(directory.file("copy"));
        }
        assertArrayEquals(before, Files.readAllBytes(file));
        assertEquals(modified, Files.getLastModifiedTime(file));
        try (Heap copy = Heap.open(directory.file("copy"), options)) {
            assertEquals(30, posts(copy));
        }
    }

    @Test
    void aCrashedHeapOpensWithoutWritePermission() throws IOException {
        crashInsideATransaction(SMALL.engine("undoredo"));
        assertTrue(file.toFile().setReadOnly());
        List<String> prefix = Files.isWritable(file) ? WITHOUT_OVERRIDE : List.of();
        assumeTrue(prefix.isEmpty() || Setups.works(Setups.concat(prefix, List.of("true"))), "root without setpriv");
        assertLinesMatch(
                List.of("TenaxException: Cannot open .*test.heap.*readOnly.*", "30 posts"),
                Visitor.visit(prefix, file, "write", "read"));
    }

    @Test
    void aMissingOrEmptyFileIsNotMadeAHeap() throws IOException {
        assertRefused(TenaxException.class, () -> Heap.open(file, SMALL.readOnly(true)), file, "no such file");
        assertFalse(Files.exists(file));
        Files.createFile(file);
        assertRefused(HeapCorruptException.class, () -> Heap.open(file, SMALL.readOnly(true)), file, "0 bytes");
        assertEquals(0, Files.size(file));
    }

    private void crashInsideATransaction(HeapOptions options) {
        crashAfter(file, options.cacheSize(16 << 10), heap -> {
            post(heap, 30);
            heap.begin();
            post(heap, 30);
        });
    }
}
