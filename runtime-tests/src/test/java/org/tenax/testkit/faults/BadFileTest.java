package org.tenax.testkit.faults;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.charset.StandardCharsets.UTF_16;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assumptions.assumeTrue;
import static org.tenax.testkit.faults.Setups.SMALL;
import static org.tenax.testkit.faults.Setups.assertRefused;
import static org.tenax.testkit.faults.Setups.crashAfter;
import static org.tenax.testkit.faults.Setups.post;
import static org.tenax.testkit.faults.Setups.posts;

import java.io.IOException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.UUID;
import org.junit.jupiter.api.Test;
import org.tenax.Durability;
import org.tenax.Heap;
import org.tenax.HeapCorruptException;
import org.tenax.TenaxException;
import org.tenax.core.heap.Heaps;

/** What is no usable heap is refused by name, and left byte for byte as it was. */
class BadFileTest extends WithFiles {
    @Test
    void filesOfOtherKinds() throws IOException {
        byte[] noise = new byte[1 << 20];
        new Random(1).nextBytes(noise);
        List<byte[]> files = List.of(
                new byte[1],
                new byte[4096],
                new byte[1 << 20],
                "\n".getBytes(US_ASCII),
                "SQLite format 3\0".repeat(512).getBytes(US_ASCII),
                "TENAXHEP".getBytes(UTF_16),
                noise);
        for (byte[] bytes : files) {
            assertLeftAlone(bytes, "not a Tenax heap");
        }
    }

    @Test
    void aHeapCutShortAnywhere() throws IOException {
        crashAfter(file, SMALL, heap -> post(heap, 5));
        byte[] crashed = Files.readAllBytes(file);
        Heap.open(file, SMALL).close();
        for (byte[] whole : List.of(crashed, Files.readAllBytes(file))) {
            for (int length : new int[] {8, 15, 16, 40, 600, 2060, 4095, 4096, 200_000, whole.length - 4096}) {
                assertLeftAlone(Arrays.copyOf(whole, length), "cut short");
            }
        }
    }

    @Test
    void aNewerVersionWhateverElseItHolds() throws IOException {
        byte[] bytes = Setups.filled(5000, -1);
        System.arraycopy("TENAXHEP\2\0\0\0\0\0\0\0".getBytes(US_ASCII), 0, bytes, 0, 16);
        assertLeftAlone(bytes, "version 2");
    }

    @Test
    void aHeapThatWasOpenWithoutWriteBackWhenTheMachineStopped() {
        Disk disk = new Disk();
        post(disk.open(SMALL.durability(Durability.PROCESS)), 5);
        byte[] before = disk.cached();
        ManualHost restarted = new ManualHost();
        restarted.boot = new UUID(1, 2);
        for (boolean readOnly : new boolean[] {false, true}) {
            assertRefused(
                    HeapCorruptException.class,
                    () -> Heaps.open(disk, restarted, SMALL.readOnly(readOnly)),
                    "tenax recover --accept-risk " + Disk.NAME);
        }
        assertArrayEquals(before, disk.cached());
    }

    @Test
    void pathsThatNameNoFile() throws IOException {
        assertRefused(TenaxException.class, () -> Heap.open(directory.path()), directory.path(), "directory");
        Path orphan = directory.file("missing/test.heap");
        assertRefused(TenaxException.class, () -> Heap.open(orphan), orphan);
        try (FileSystem zip = FileSystems.newFileSystem(directory.file("a.zip"), Map.of("create", "true"))) {
            assertRefused(TenaxException.class, () -> Heap.open(zip.getPath("inner.heap")), "inner.heap", "mapped");
        }
    }

    @Test
    void aPipeIsRefusedWithoutWaitingForIt() {
        assumeTrue(Setups.works(List.of("mkfifo", file.toString())), "no mkfifo");
        assertRefused(TenaxException.class, () -> Heap.open(file, SMALL.readOnly(true)), file, "not a regular file");
    }

    @Test
    void anUnknownEngineIsRefusedBeforeAFileIsMade() {
        assertRefused(IllegalArgumentException.class, () -> Heap.open(file, SMALL.engine("rodeo")), "rodeo", "stm");
        assertRefused(IllegalArgumentException.class, () -> Heap.open(file, SMALL.engine("hw-fwb")), "hw-emulation");
        assertFalse(Files.exists(file));
    }

    @Test
    void anEngineNameInOtherLettersAndAnOddFileNameWork() {
        try (Heap heap = Heap.open(directory.file(" my heap %s #1"), SMALL.engine(" Lock-Redo\r\n"))) {
            assertEquals(1, post(heap, 1));
        }
    }

    @Test
    void aBackupReplacesNothing() throws IOException {
        Path taken = Files.writeString(directory.file("taken"), "precious");
        try (Heap heap = Heap.open(file, SMALL)) {
            post(heap, 2);
            assertRefused(TenaxException.class, () -> heap.backup(taken), taken, "exists");
            assertRefused(TenaxException.class, () -> heap.backup(file), file, "exists");
            assertRefused(TenaxException.class, () -> heap.backup(directory.file("missing/copy")), "missing");
            post(heap, 1);
            assertEquals(3, posts(heap));
        }
        assertEquals("precious", Files.readString(taken));
    }

    private void assertLeftAlone(byte[] bytes, String reason) throws IOException {
        Files.write(file, bytes);
        for (boolean readOnly : new boolean[] {false, true}) {
            assertRefused(HeapCorruptException.class, () -> Heap.open(file, SMALL.readOnly(readOnly)), file, reason);
        }
        assertArrayEquals(bytes, Files.readAllBytes(file));
    }
}
