package org.tenax.testkit.faults;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.tenax.testkit.faults.Setups.SMALL;
import static org.tenax.testkit.faults.Setups.assertRefused;
import static org.tenax.testkit.faults.Setups.posts;

import java.io.IOException;
import java.nio.file.Files;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.tenax.Heap;
import org.tenax.HeapCorruptException;
import org.tenax.core.format.Superblock;
import org.tenax.core.medium.Medium;
import org.tenax.core.medium.OwnerRecord;
import org.tenax.testkit.faults.Specimen.Stored;

/** A flipped bit in one of the heap's own structures is reported. */
class DamageTest extends WithFiles {
    private final Disk disk = new Disk();
    private final Random random = new Random(1);

    @Test
    void everyBitOfTheHeaderThatIsInForce() {
        Specimen specimen = Specimen.crashed(Medium.Kind.DISK, SMALL);
        int start = specimen.superblockOffset();
        disk.fill(specimen.bytes());
        IntStream.concat(IntStream.range(0, 24), IntStream.range(start, start + Superblock.BYTES))
                .forEach(offset -> {
                    for (int bit = 0; bit < Byte.SIZE; bit++) {
                        flip(offset, bit);
                        assertRefused(HeapCorruptException.class, () -> disk.open(SMALL), Disk.NAME);
                        flip(offset, bit);
                    }
                });
        assertArrayEquals(specimen.bytes(), disk.cached());
    }

    @Test
    void theRestOfTheHeaderDoesNotMatter() throws IOException {
        Specimen specimen = Specimen.crashed(Medium.Kind.DISK, SMALL);
        byte[] bytes = specimen.bytes().clone();
        int spare = 512 + 1024 - specimen.superblockOffset();
        Arrays.fill(bytes, spare, spare + Superblock.BYTES, (byte) 0x55);
        Arrays.fill(bytes, OwnerRecord.OFFSET, OwnerRecord.OFFSET + OwnerRecord.BYTES, (byte) 0x55);
        try (Heap heap = Heap.open(Files.write(file, bytes), SMALL)) {
            assertEquals(Specimen.POSTS, posts(heap));
        }
    }

    @Test
    void everyWordOfMetadataThatIsInUse() {
        Specimen specimen = Specimen.closed();
        Specimen.useUp(disk.fill(specimen.bytes()).open(SMALL));
        assertTrue(specimen.metadata(false).length > 20);
        for (int word : specimen.metadata(false)) {
            for (int offset : new int[] {word, word + 1 + random.nextInt(7)}) {
                disk.fill(specimen.bytes());
                flip(offset, random.nextInt(Byte.SIZE));
                assertRefused(HeapCorruptException.class, () -> Specimen.useUp(disk.open(SMALL)), "offset " + word);
            }
        }
    }

    @Test
    void aWordOfMetadataThatWasZeroIsReportedOrNotUsed() {
        Specimen specimen = Specimen.closed();
        int[] words = specimen.metadata(true);
        int reported = 0;
        for (int i = 0; i < 200; i++) {
            int word = words[random.nextInt(1500)];
            disk.fill(specimen.bytes());
            flip(word + random.nextInt(Long.BYTES), random.nextInt(Byte.SIZE));
            try {
                Specimen.useUp(disk.open(SMALL));
            } catch (HeapCorruptException e) {
                assertTrue(e.getMessage().contains("offset " + word), e::toString);
                reported++;
            }
        }
        assertTrue(reported > 0);
    }

    /** The last batch cannot be told from one that a power cut tore. Here it is the last record and its mark. */
    @ParameterizedTest
    @CsvSource({"DISK,redo", "DISK,undo", "DISK,undoredo", "PERSISTENT_MEMORY,redo", "PERSISTENT_MEMORY,undoredo"})
    void everyLogRecordBeforeTheLastBatch(Medium.Kind kind, String engine) {
        Specimen specimen = Specimen.crashed(kind, SMALL.engine(engine));
        List<Stored> records = specimen.records();
        int lastBatch = kind == Medium.Kind.DISK && engine.equals("undoredo") ? 12 : 2;
        assertTrue(records.size() > Specimen.POSTS);
        disk.fill(specimen.bytes());
        for (Stored record : records.subList(0, records.size() - lastBatch)) {
            for (int at : new int[] {0, 4, 5, 7, 8, 16, 20, random.nextInt(record.length()), record.length() - 1}) {
                int bit = random.nextInt(Byte.SIZE);
                flip(record.offset() + at, bit);
                assertRefused(HeapCorruptException.class, () -> disk.open(SMALL), "offset " + record.offset());
                flip(record.offset() + at, bit);
            }
        }
        assertArrayEquals(specimen.bytes(), disk.cached());
        assertEquals(Specimen.POSTS, posts(disk.open(SMALL)));
    }

    @Test
    void aLostSectorOfTheLog() {
        Specimen specimen = Specimen.crashed(Medium.Kind.DISK, SMALL);
        disk.fill(specimen.bytes()).write(specimen.records().get(0).offset() & -512, new byte[512], 0, 512);
        assertThrows(HeapCorruptException.class, () -> disk.open(SMALL.readOnly(true)));
        assertThrows(HeapCorruptException.class, () -> disk.open(SMALL));
    }

    @Test
    void theLastRecordCostsOnlyItsOwnTransaction() {
        Specimen specimen = Specimen.crashed(Medium.Kind.DISK, SMALL);
        List<Stored> records = specimen.records();
        disk.fill(specimen.bytes());
        flip(records.get(records.size() - 1).offset() + 30, 0);
        assertEquals(Specimen.POSTS - 1, posts(disk.open(SMALL)));
    }

    private void flip(int offset, int bit) {
        disk.store(offset & -8, disk.load(offset & -8) ^ 1L << (offset % 8 * Byte.SIZE + bit));
    }
}
