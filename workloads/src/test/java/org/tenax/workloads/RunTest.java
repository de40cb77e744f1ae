package org.tenax.workloads;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.tenax.ConflictException;
import org.tenax.Heap;
import org.tenax.Transaction;

class RunTest {
    private static final String ALL = "org.tenax.workloads.Fixtures#small";

    @TempDir
    Path directory;

    @ParameterizedTest
    @MethodSource(ALL)
    void oneSetUpServesEveryEngine(String line) throws IOException {
        Workload workload = Fixtures.create(line, new Plan(4, 400, 1));
        try (Heap heap = Fixtures.open(directory)) {
            workload.setUp(heap);
        }
        for (String engine : Fixtures.ENGINES) {
            Path copy = Files.copy(directory.resolve("test.heap"), directory.resolve(engine));
            try (CountingHeap heap = new CountingHeap(Fixtures.open(copy, engine))) {
                ThreadRunner.run(workload, heap);
                assertEquals(400, heap.counts().transactions(), 120, engine);
                workload.check(heap);
            }
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "sps items=40 valueBytes=4",
                "sps footprint=1M valueBytes=4K alike=1 copies=private",
                "sps items=300 valueBytes=64 write=word operations=8 readShare=0.5 zipf=0.8",
                "hash items=300 operation=put valueBytes=1K content=random copies=private",
                "hash items=300 operation=put filled=1 write=word operations=16 valueBytes=64",
                "rbtree items=3 valueBytes=5 operations=4 readShare=20%",
                "rbtree items=300 operation=put valueBytes=100 content=integers readShare=0.5 zipf=1",
                "btree items=2000 valueBytes=4 nodeBytes=4K nodeEntries=200 operations=8",
                "btree items=100 valueBytes=64 nodeEntries=4 operation=insert readShare=0.1",
                "queue items=3 valueBytes=64 operations=3",
                "queue footprint=0 copies=private",
                "vector items=50 valueBytes=1K copies=private readShare=0.3",
                "vector items=300 operation=update write=word valueBytes=64 operations=4 zipf=0.8",
                "sdg items=5 degree=3 valueBytes=64",
                "ctree items=9 operation=toggle",
                "hashmap buckets=1 copies=private",
                "echo items=20 versions=1 keyBytes=8 valueBytes=8 operations=3 readShare=0.5",
                "ycsb items=200 readShare=0 insertShare=0.2 fields=1 valueBytes=256 copies=private",
                "tpcc warehouses=2 customers=10 items=20 remoteShare=0.2 rollbackShare=0.1",
                "ssca2 graph=rmat scale=6",
                "labyrinth width=12 height=12 copy=before",
                "genome segment=40 segments=3",
                "intruder packets=20 attackShare=0.5",
                "kmeans-low points=40 dimensions=1"
            })
    void variantsPassTheirChecks(String line) {
        Workload workload = Fixtures.create(line, new Plan(3, 300, 2));
        try (Heap heap =
                Fixtures.open(directory.resolve("test.heap"), Fixtures.ENGINES.get(Fixtures.ENGINES.size() - 1))) {
            workload.setUp(heap);
            long before = heap.stats().commits();
            ThreadRunner.run(workload, heap);
            assertTrue(heap.stats().commits() > before + 100);
            workload.check(heap);
        }
    }

    @ParameterizedTest
    @MethodSource(ALL)
    void theSeedDecidesEveryAccess(String line) {
        long trace = trace(line, 5, "first");
        assertEquals(trace, trace(line, 5, "again"));
        assertNotEquals(trace, trace(line, 6, "other"));
    }

    private long trace(String line, long seed, String file) {
        AtomicLong hash = new AtomicLong();
        Workload workload = Fixtures.create(line, new Plan(1, 40, seed));
        try (Heap heap = Fixtures.open(directory.resolve(file), "redo")) {
            workload.setUp(heap);
            ThreadRunner.run(
                    workload,
                    Fixtures.intercept(
                            heap,
                            body -> heap.call(tx -> body.apply(Fixtures.watch(
                                    tx, (name, args) -> hash.set(31 * hash.get() + Arrays.deepHashCode(args)))))));
        }
        return hash.get();
    }

    /** Every transaction first loses at a random access or at its commit. */
    @ParameterizedTest
    @MethodSource(ALL)
    void conflictsPassThroughAndLeaveNoTrace(String line) {
        Workload workload = Fixtures.create(line, new Plan(1, 100, 3));
        SplittableRandom random = new SplittableRandom(3);
        try (Heap heap = Fixtures.open(directory)) {
            Heap losing = Fixtures.intercept(heap, body -> {
                AtomicInteger left = new AtomicInteger(1 + random.nextInt(1 << random.nextInt(11)));
                try (Transaction tx = heap.begin()) {
                    body.apply(Fixtures.watch(tx, (name, args) -> {
                        if (left.decrementAndGet() == 0) {
                            throw new ConflictException("lost");
                        }
                    }));
                    assertTrue(left.get() > 0, "the body swallowed a conflict");
                } catch (ConflictException e) {
                    assertEquals(0, left.get());
                }
                return heap.call(body);
            });
            workload.setUp(losing);
            ThreadRunner.run(workload, losing);
            workload.check(heap);
        }
    }

    @Test
    void aFailedThreadFreesTheOthersFromTheirBarrier() {
        Workload workload = Fixtures.create("kmeans points=60", new Plan(3, 0, 1));
        RuntimeException failure = new IllegalStateException("disk");
        AtomicInteger calls = new AtomicInteger();
        try (Heap heap = Fixtures.open(directory)) {
            workload.setUp(heap);
            Heap failing = Fixtures.intercept(heap, body -> {
                if (calls.incrementAndGet() == 10) {
                    throw failure;
                }
                return heap.call(body);
            });
            assertSame(failure, assertThrows(RuntimeException.class, () -> ThreadRunner.run(workload, failing)));
        }
    }

    @Test
    void stepsOutOfOrderAreRefused() {
        Workload workload = Fixtures.create("sps items=10", new Plan(1, 1, 1));
        try (Heap heap = Fixtures.open(directory)) {
            assertThrows(IllegalStateException.class, () -> ThreadRunner.run(workload, heap));
            assertThrows(IllegalStateException.class, () -> workload.check(heap));
            workload.setUp(heap);
            assertThrows(IllegalStateException.class, () -> workload.setUp(heap));
        }
    }

    @Test
    void kmeansDeclaresItsDistanceLoop() {
        Workload workload = Fixtures.create("kmeans points=50 dimensions=4 clusters=5 rounds=3", new Plan(1, 0, 1));
        AtomicLong declared = new AtomicLong();
        AtomicInteger barriers = new AtomicInteger();
        try (Heap heap = Fixtures.open(directory)) {
            workload.setUp(heap);
            workload.run(heap, 0, new Context() {
                @Override
                public void barrier() {
                    barriers.incrementAndGet();
                }

                @Override
                public void compute(long instructions) {
                    declared.addAndGet(instructions);
                }
            });
        }
        assertEquals(3 * 50 * 5 * (7 * 4 + 6), declared.get());
        assertEquals(3 * 2, barriers.get());
    }
}
