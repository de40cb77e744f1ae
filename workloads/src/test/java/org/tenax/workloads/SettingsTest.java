package org.tenax.workloads;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.tenax.Heap;

class SettingsTest {
    @TempDir
    Path directory;

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
                    rbtre | 0 | The nearest is 'rbtree'
                    hash valuBytes=8 | 0 | The nearest is 'valueBytes'
                    hash value=8 | 0 | The nearest is 'valueBytes'
                    kmeans cluster=8 | 0 | The nearest is 'clusters'
                    hash valueBytes=3 | 0 | valueBytes cannot be '3'. Give a size in bytes from 4 to 1M
                    hash valueBytes=8.5 | 0 | cannot be '8.5'
                    hash valueBytes= | 0 | cannot be ''
                    hash readShare=80 | 0 | Give a number from 0 to 1.
                    hash zipf=NaN | 0 | cannot be 'NaN'
                    hash items=-1 | 0 | a whole number
                    hash items=1,5 | 0 | a whole number
                    hash items=99999999999999999999 | 0 | a whole number
                    hash copies=4 | 0 | one of shared, private
                    hash items=5 ITEMS=6 | 0 | items is set twice
                    hash items=5 footprint=1M | 0 | Give only one
                    hash footprint=4 | 0 | Raise footprint
                    sps footprint=64G | 0 | Lower footprint or items
                    hash write=word | 0 | Set operation=put
                    hash operations=4096 | 0 | over the limit
                    ctree zipf=0.8 | 0 | zipf has no effect
                    ctree filled=1 | 0 | filled means nothing
                    vector write=word | 0 | Set operation=update
                    btree nodeEntries=200 | 0 | holds 15 entries
                    btree nodeEntries=3 | 0 | at least 4
                    sqlite valueBytes=4K | 0 | Raise nodeBytes
                    ycsb insertShare=0.9 | 0 | more than 1
                    kmeans points=10 | 0 | Lower clusters
                    kmeans threshold=0.1 | 100 | threshold has no effect
                    intruder flows=10 | 100 | Give only one of the two
                    labyrinth | 9000 | raise width and height
                    genome segment=5 | 0 | Raise segment to 7
                    genome gene=16 | 0 | Raise gene
                    ssca2 scale=3 | 1000 | too few for 1000 transactions
                    """)
    void badSettingsAreRefusedWithTheirCause(String line, int transactions, String expected) {
        String message = assertThrows(
                        IllegalArgumentException.class, () -> Fixtures.create(line, new Plan(1, transactions, 1)))
                .getMessage();
        assertTrue(message.contains(expected), message);
    }

    @Test
    void impossiblePlansAreRefused() {
        assertThrows(IllegalArgumentException.class, () -> new Plan(0, 1, 1));
        assertThrows(IllegalArgumentException.class, () -> new Plan(1, -1, 1));
        assertThrows(IllegalArgumentException.class, () -> new Plan(1, Long.MAX_VALUE, 1));
    }

    @ParameterizedTest
    @ValueSource(strings = {"valueBytes=2048", "value-bytes=2k", "VALUE_BYTES=2KiB", "valuebytes=2.0KB"})
    void spellingsOfOneSettingAgree(String setting) {
        Workload workload = Fixtures.create("SPS items=1,000 " + setting, new Plan(1, 10, 1));
        try (Heap heap = Fixtures.open(directory)) {
            workload.setUp(heap);
            CountingHeap counting = new CountingHeap(heap);
            ThreadRunner.run(workload, counting);
            assertEquals(new AccessCounts(10, 10 * 512, 10 * 512), counting.counts());
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"sps", "hash", "rbtree", "btree", "queue", "vector", "sdg", "sqlite", "ctree", "echo", "ycsb"})
    void theFootprintIsAboutWhatWasAskedFor(String name) {
        try (Heap heap = Fixtures.open(directory)) {
            Fixtures.create(name + " footprint=512K copies=private", new Plan(2, 10, 1))
                    .setUp(heap);
            assertEquals(1, heap.stats().allocatedBytes() / (512.0 * 1024), 0.25);
        }
    }
}
