package org.tenax.testkit.faults;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.tenax.testkit.faults.Setups.SMALL;
import static org.tenax.testkit.faults.Setups.assertRefused;
import static org.tenax.testkit.faults.Setups.post;
import static org.tenax.testkit.faults.Setups.posts;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.atomic.AtomicLongArray;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.tenax.Durability;
import org.tenax.Heap;
import org.tenax.HeapCorruptException;
import org.tenax.HeapOptions;
import org.tenax.Transaction;
import org.tenax.testkit.contract.support.Crew;
import org.tenax.testkit.contract.support.Ledger;

/** Closing a heap that other threads are using. */
class CloseTest extends WithFiles {
    @ParameterizedTest
    @MethodSource(Setups.ENGINES)
    void workingThreadsAreToldAndKeepExactlyTheirCommits(HeapOptions options) throws IOException {
        AtomicLongArray acknowledged = new AtomicLongArray(Ledger.WRITERS);
        for (Durability level : List.of(Durability.SYNC, Durability.PROCESS)) {
            Heap heap = Heap.open(file, options.durability(level));
            Ledger ledger = Ledger.in(heap);
            long goal = acknowledged.get(0) + 10;
            Crew.run(9, thread -> {
                if (thread >= 7) {
                    Crew.await(() -> acknowledged.get(0) >= goal);
                    heap.close();
                } else {
                    assertRefused(
                            IllegalStateException.class, () -> work(heap, ledger, thread, acknowledged), "closed");
                }
            });
            assertEquals(List.of(), remains());
        }
        try (Heap heap = Heap.open(file, options);
                Stream<Path> files = Files.list(directory.path())) {
            assertFalse(heap.stats().recovered());
            long[] found = Ledger.in(heap).auditAndDrop();
            for (int writer = 0; writer < found.length; writer++) {
                assertEquals(acknowledged.get(writer), found[writer]);
            }
            assertEquals(List.of(file), files.toList());
        }
    }

    /** Side by side, because each close waits a second for the idle transaction. */
    @Test
    void threadsThatWaitBehindAnIdleTransactionAreTold() {
        List<HeapOptions> all =
                Setups.engines().map(engine -> engine.getPayload()).toList();
        Crew.run(all.size(), number -> {
            Path own = directory.file(all.get(number).engine());
            Heap heap = Heap.open(own, all.get(number));
            long cell = heap.call(tx -> tx.allocate(16));
            Transaction idle = heap.begin();
            idle.putLong(cell, 1);
            CountDownLatch started = new CountDownLatch(4);
            Crew.run(5, thread -> {
                if (thread == 4) {
                    started.await();
                    Thread.sleep(50);
                    heap.close();
                    return;
                }
                started.countDown();
                assertThrows(IllegalStateException.class, () -> {
                    while (true) {
                        if (thread < 2) {
                            heap.run(tx -> tx.putLong(cell + 8, tx.getLong(cell)));
                        } else {
                            assertEquals(0, (long) heap.read(tx -> tx.getLong(cell)));
                        }
                        Thread.sleep(1);
                    }
                });
            });
            assertRefused(IllegalStateException.class, () -> idle.getLong(cell), "closed");
            idle.close();
            try (Heap reopened = Heap.open(own, all.get(number))) {
                assertEquals(0, (long) reopened.read(tx -> tx.getLong(cell)));
            }
        });
        assertEquals(List.of(), remains());
    }

    @Test
    void manyOpenTransactionsAreAllToldAtTheirCommit() {
        int threads = 70;
        Heap heap = Heap.open(file, SMALL.engine("stm"));
        CountDownLatch begun = new CountDownLatch(threads);
        CountDownLatch closed = new CountDownLatch(1);
        Crew crew = Crew.start(threads, unused -> {
            Transaction tx = heap.begin();
            begun.countDown();
            closed.await();
            assertRefused(IllegalStateException.class, tx::commit, "closed");
        });
        try (crew) {
            Crew.await(() -> begun.getCount() == 0);
            heap.close();
            closed.countDown();
        }
        assertEquals(List.of(), remains());
    }

    @Test
    void aTransactionWhoseThreadHasEndedDoesNotKeepTheFile() {
        Heap heap = Heap.open(file, SMALL.engine("undo"));
        post(heap, 2);
        Crew.run(1, unused -> {
            heap.begin();
            post(heap, 1);
        });
        heap.close();
        assertEquals(List.of(), remains());
        try (Heap reopened = Heap.open(file, SMALL)) {
            assertEquals(2, posts(reopened));
        }
    }

    @Test
    void aRefusedOpenLeavesNothing() throws IOException {
        Files.writeString(file, "not a heap");
        assertThrows(HeapCorruptException.class, () -> Heap.open(file));
        assertEquals(List.of(), remains());
    }

    @Test
    @EnabledOnOs(OS.LINUX)
    void anOpenHeapHasEachKindOfRemains() {
        try (Heap heap = Heap.open(file, SMALL.durability(Durability.DELAYED).cacheSize(8 << 20))) {
            heap.run(tx -> tx.putBytes(tx.allocate(3 << 20), Setups.filled(3 << 20, 1), 0, 3 << 20));
            for (String kind : List.of("thread", "mapping", "descriptor")) {
                assertTrue(remains().stream().anyMatch(each -> each.startsWith(kind)), kind);
            }
        }
        assertEquals(List.of(), remains());
    }

    private void work(Heap heap, Ledger ledger, int thread, AtomicLongArray acknowledged) throws IOException {
        while (true) {
            switch (thread) {
                case 4 -> ledger.audit();
                case 5 -> {
                    heap.flush();
                    assertTrue(heap.stats().allocatedBytes() >= 0);
                    Thread.yield();
                }
                case 6 -> {
                    heap.backup(directory.file("copy"));
                    Files.delete(directory.file("copy"));
                }
                default -> acknowledged.set(thread, heap.call(tx -> ledger.post(thread)));
            }
        }
    }

    /** Lists the threads, mappings and descriptors of files in the test's directory. */
    private List<String> remains() {
        List<String> all = new ArrayList<>();
        Thread.getAllStackTraces().keySet().forEach(thread -> all.add("thread " + thread.getName()));
        if (OS.LINUX.isCurrentOs()) {
            try (Stream<Path> descriptors = Files.list(Path.of("/proc/self/fd"))) {
                Files.readAllLines(Path.of("/proc/self/maps")).forEach(line -> all.add("mapping " + line));
                descriptors.forEach(descriptor -> all.add("descriptor " + targetOf(descriptor)));
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }
        all.removeIf(each -> !each.contains(directory.path().getFileName().toString()));
        return all;
    }

    private static String targetOf(Path descriptor) {
        try {
            return Files.readSymbolicLink(descriptor).toString();
        } catch (IOException closedMeanwhile) {
            return "";
        }
    }
}
