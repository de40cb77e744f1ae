package org.tenax.testkit.faults;

import static java.nio.file.StandardOpenOption.APPEND;
import static java.nio.file.StandardOpenOption.CREATE;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assumptions.assumeTrue;
import static org.tenax.testkit.faults.Setups.assertRefused;
import static org.tenax.testkit.faults.Setups.bytesAt;
import static org.tenax.testkit.faults.Setups.concat;
import static org.tenax.testkit.faults.Setups.crashAfter;
import static org.tenax.testkit.faults.Setups.filled;

import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.tenax.Heap;
import org.tenax.HeapFullException;
import org.tenax.HeapOptions;
import org.tenax.testkit.contract.support.ChildJvm;

/**
 * A file system that really is full. It is mounted in a child's own mount namespace, so it goes when the child does,
 * and a bus error shows as that child's death. That needs Linux and root.
 */
class SmallFileSystemTest extends WithFiles {
    private static final int BLOCK = 1_200_000;
    private static final int SMALL_BLOCKS = 3000;

    @ParameterizedTest
    @ValueSource(
            strings = {
                "mount -t tmpfs -o size=6m tmpfs \"$0\"",
                "mkfs.ext4 -qF -b 4096 -m 0 \"$0.img\" 12M >/dev/null && mount -o loop \"$0.img\" \"$0\""
            })
    void everyStepIsRefusedCleanlyOrWorks(String mount) throws IOException {
        assertEquals(
                Setups.schemesAndLevels().map(Named::getName).toList(),
                runOn(mount, directory.file("mount"), SmallFileSystemTest.class));
    }

    /** Runs a class in a child that has the file system at this point, and returns the lines that it prints. */
    static List<String> runOn(String mount, Path mountPoint, Class<?> main) throws IOException {
        String point = Files.createDirectory(mountPoint).toString();
        List<String> mounted = List.of("unshare", "--mount", "sh", "-c", mount + " && exec \"$@\"", point);
        assumeTrue(Setups.works(concat(mounted, List.of("true"))), "This user cannot " + mount);
        try (ChildJvm child = ChildJvm.start(concat(mounted, ChildJvm.command(List.of(), main, List.of(point))))) {
            return child.awaitSuccess().lines().toList();
        }
    }

    public static void main(String[] arguments) throws IOException {
        for (Named<HeapOptions> setup : Setups.schemesAndLevels().toList()) {
            Path file = Path.of(arguments[0], "test.heap");
            HeapOptions options = HeapOptions.defaults()
                    .engine(setup.getPayload().engine())
                    .durability(setup.getPayload().durability());
            create(file, options);
            List<Long> blocks = new ArrayList<>();
            crashAfter(file, options, heap -> work(heap, file, blocks));
            fillUp(file);
            reopen(file, options, blocks);
            Files.delete(file);
            Files.delete(fillerOf(file));
            System.out.println(setup.getName());
        }
    }

    private static void create(Path file, HeapOptions options) throws IOException {
        fillUp(file);
        assertRefused(HeapFullException.class, () -> Heap.open(file, options), file, "Free disk space");
        Files.write(fillerOf(file), new byte[0]);
        Files.write(file.resolveSibling("spare"), new byte[100_000]);
        fillUp(file);
        Files.delete(file.resolveSibling("spare"));
        assertRefused(HeapFullException.class, () -> Heap.open(file, options), file, "Free disk space");
        Files.delete(fillerOf(file));
    }

    private static void work(Heap heap, Path file, List<Long> blocks) {
        long large = heap.call(tx -> tx.allocate(BLOCK));
        blocks.add(large);
        heap.run(
                tx -> Stream.generate(() -> tx.allocate(64)).limit(SMALL_BLOCKS).forEach(blocks::add));
        fillUp(file);
        assertThrows(HeapFullException.class, () -> heap.run(tx -> tx.allocate(BLOCK)));
        assertThrows(HeapFullException.class, () -> heap.run(tx -> tx.putBytes(large, filled(BLOCK, 1), 0, BLOCK)));
        assertThrows(HeapFullException.class, () -> heap.backup(file.resolveSibling("copy")));
        assertArrayEquals(new byte[BLOCK], bytesAt(heap, large, BLOCK));
        for (int at = 0; at < BLOCK; at += BLOCK / 20) {
            long address = large + at;
            heap.run(tx -> tx.putBytes(address, filled(BLOCK / 20, 2), 0, BLOCK / 20));
        }
    }

    private static void reopen(Path file, HeapOptions options, List<Long> blocks) throws IOException {
        try (Heap heap = Heap.open(file, options)) {
            assertArrayEquals(filled(BLOCK, 2), bytesAt(heap, blocks.get(0), BLOCK));
            heap.run(tx -> blocks.forEach(tx::free));
            heap.run(tx -> tx.allocate(4096));
        }
        fillUp(file);
        try (Heap heap = Heap.open(file, options);
                Stream<Path> files = Files.list(file.getParent())) {
            assertEquals(4096, heap.stats().allocatedBytes());
            assertEquals(
                    List.of(),
                    files.filter(each -> each.toString().contains("copy")).toList());
        }
    }

    private static void fillUp(Path file) {
        try (OutputStream out = Files.newOutputStream(fillerOf(file), CREATE, APPEND)) {
            for (byte[] bytes : List.of(new byte[1 << 16], new byte[512])) {
                assertThrows(IOException.class, () -> {
                    while (true) {
                        out.write(bytes);
                    }
                });
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static Path fillerOf(Path file) {
        return file.resolveSibling("filler");
    }
}
