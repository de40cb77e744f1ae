package org.tenax.testkit.power;

import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.WRITE;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.MappedByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.tenax.Durability;
import org.tenax.Heap;
import org.tenax.TenaxException;
import org.tenax.testkit.contract.support.ChildJvm;
import org.tenax.testkit.contract.support.Crew;
import org.tenax.testkit.contract.support.Ledger;
import org.tenax.testkit.contract.support.Receipts;
import org.tenax.testkit.contract.support.Victim;

/**
 * Power cuts under the real kernel and ext4, which test what the explorer takes on trust: that the calls behind the
 * barriers reach the disk. The profile {@code power-cuts} runs them, for root on Linux.
 */
class RealPowerCuts {
    private static final int CUTS = Integer.getInteger("tenax.cuts", 20);
    private static final int WRITERS = 3;
    private static final int PAGE = 4096;

    @TempDir
    Path directory;

    @ParameterizedTest
    @CsvSource({
        "redo, SYNC",
        "redo, DELAYED",
        "undo, SYNC",
        "undoredo, SYNC",
        "undoredo, DELAYED",
        "lock-redo, SYNC",
        "lock-redo, DELAYED",
        "lock-undo, SYNC",
        "lock-undoredo, SYNC",
        "lock-undoredo, DELAYED",
        "stm, SYNC",
        "stm, DELAYED"
    })
    void nothingPromisedIsLostAndNothingIsTorn(String engine, Durability level) throws IOException {
        assertEquals(List.of(), faults(engine, level));
    }

    /** The copy is mounted in the same boot, so the heap is not refused, and shows what a cut does without barriers. */
    @Test
    void theSameCutsHarmAHeapThatWritesNothingBack() throws IOException {
        List<String> faults = faults("redo", Durability.PROCESS);
        System.out.println(faults.size() + " of " + CUTS + " cuts harmed a heap without write-back");
        assertFalse(faults.isEmpty());
    }

    /** Holds each level but {@code DELAYED} to all the commits that have returned. */
    private List<String> faults(String engine, Durability level) throws IOException {
        Random random = new Random(engine.hashCode());
        List<String> faults = new ArrayList<>();
        // The writers get a link, so that their receipts lie beside it and not on the disk that loses power.
        Path link = directory.resolve("ledger.heap");
        Receipts receipts = Receipts.create(link);
        try (LoopDisk disk = LoopDisk.create(directory.resolve("disk"))) {
            Files.createSymbolicLink(link, Files.createFile(disk.resolve("heap")));
            List<String> arguments = List.of(engine, "" + WRITERS, level.name(), link.toString());
            try (ChildJvm writer = ChildJvm.start(List.of(), Victim.class, arguments)) {
                for (int cut = 0; cut < CUTS; cut++) {
                    long wanted = receipts.issued() + 1 + random.nextInt(200);
                    Crew.await(() -> {
                        writer.assertAlive();
                        return receipts.issued() >= wanted;
                    });
                    freeze(writer);
                    writeSomePages(link, random.nextInt(3) * 40, random);
                    try (LoopDisk after = disk.afterPowerCut(directory.resolve("copy"))) {
                        audit(after.resolve("heap"), receipts, level);
                    } catch (AssertionError | TenaxException | IllegalArgumentException | IndexOutOfBoundsException e) {
                        faults.add("cut " + cut + ": " + e);
                    }
                    LoopDisk.run("sh", "-c", "kill -CONT " + writer.pid());
                }
            }
        } finally {
            Files.deleteIfExists(link);
        }
        return faults;
    }

    private static void audit(Path file, Receipts receipts, Durability level) {
        try (Heap heap = Heap.open(file)) {
            assertTrue(heap.stats().recovered(), "the heap was open");
            long[] posts = Ledger.in(heap).auditAndDrop();
            for (int writer = 0; writer < WRITERS; writer++) {
                long promised = level == Durability.DELAYED ? receipts.flushed(writer) : receipts.committed(writer);
                assertTrue(
                        posts[writer] >= promised && posts[writer] <= receipts.committed(writer) + 1,
                        "writer " + writer + " has " + posts[writer] + " posts, and was promised " + promised);
            }
        }
    }

    private static void freeze(ChildJvm child) throws IOException {
        LoopDisk.run("sh", "-c", "kill -STOP " + child.pid());
        Crew.await(() -> isFrozen(child.pid()));
    }

    private static boolean isFrozen(long pid) {
        try (Stream<Path> threads = Files.list(Path.of("/proc/" + pid + "/task"))) {
            for (Path thread : threads.toList()) {
                if (!Files.readString(thread.resolve("stat")).contains(") T ")) {
                    return false;
                }
            }
            return true;
        } catch (IOException aThreadEnded) {
            return false;
        }
    }

    /** Plays the kernel, which may write any dirty page at any time but seldom does within seconds. */
    private static void writeSomePages(Path file, int pages, Random random) throws IOException {
        if (pages > 0) {
            // In a process of its own, since a mapping that the collector has yet to find keeps the disk mounted.
            try (ChildJvm child = ChildJvm.start(
                    List.of(), RealPowerCuts.class, List.of(file.toString(), "" + pages, "" + random.nextLong()))) {
                child.awaitSuccess();
            }
        }
    }

    /** Takes a file, how many of its pages to write back, and a seed. */
    public static void main(String[] arguments) throws IOException {
        Random random = new Random(Long.parseLong(arguments[2]));
        try (FileChannel channel = FileChannel.open(Path.of(arguments[0]), READ, WRITE)) {
            MappedByteBuffer file = channel.map(FileChannel.MapMode.READ_WRITE, 0, channel.size());
            for (int i = Integer.parseInt(arguments[1]); i > 0; i--) {
                file.force(random.nextInt(file.capacity() / PAGE) * PAGE, PAGE);
            }
        }
    }
}
