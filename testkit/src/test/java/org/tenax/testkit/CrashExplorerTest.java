package org.tenax.testkit;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.lang.reflect.Proxy;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.tenax.Durability;
import org.tenax.Heap;
import org.tenax.HeapOptions;
import org.tenax.collections.Codecs;
import org.tenax.collections.PersistentHashMap;
import org.tenax.core.medium.Barrier;
import org.tenax.core.medium.Medium;

/** The explorer as its users meet it. */
class CrashExplorerTest {
    private static final HeapOptions SMALL =
            HeapOptions.defaults().logSize(8192).cacheSize(64 << 10).maxSize(2 << 20);

    private static CrashExplorer small(CrashExplorer.Action workload) {
        return CrashExplorer.workload(workload).options(SMALL).images(200);
    }

    private static void count(Heap heap, int times) {
        for (int i = 0; i < times; i++) {
            heap.run(tx -> tx.setRoot("count", tx.root("count") + 1));
        }
    }

    private static long counted(Heap heap) {
        return heap.read(tx -> tx.root("count"));
    }

    private static void assertSays(Class<? extends Throwable> type, String words, Executable call) {
        String message = assertThrows(type, call).getMessage();
        assertTrue(message.contains(words), message);
    }

    @ParameterizedTest
    @EnumSource
    void theInvariantSeesEveryStateOnceTheSetupIsWhole(Durability level) {
        List<Long> seen = new ArrayList<>();
        CrashReport report = small(heap -> count(heap, 4))
                .setup(heap -> count(heap, 2))
                .options(SMALL.durability(level))
                .images(1)
                .check(heap -> seen.add(counted(heap)));

        assertEquals(Set.of(2L, 3L, 4L, 5L, 6L), new TreeSet<>(seen));
        assertEquals(seen.size(), report.states());
        assertEquals(6, report.commits());
    }

    @Test
    void aFailureNamesItsSeedItsCrashPointAndTheLostWrites() {
        CrashExplorer explorer = small(heap -> count(heap, 3)).seed(42).tamper(CrashExplorerTest::withoutCommitBarrier);
        CrashFailure failure = assertThrows(CrashFailure.class, () -> explorer.check(heap -> {}));

        String expected = """
                Commit \\d had been promised to survive, but the heap recovered to the state .*
                  Seed 42, engine redo, SYNC, on disk\\.
                  Power cut after step \\d+ of \\d+.*\\. Lost writes:
                (    offsets \\d+ to \\d+.*: \\d+ of \\d+ unsynced stores
                )+  To see it again, add \\.replay\\("%s"\\)""".formatted(failure.replay());
        assertTrue(failure.getMessage().matches(expected), failure.getMessage());
    }

    @Test
    void aReplayRepeatsAFailureOfThreadsOnACollection() {
        CrashExplorer explorer = CrashExplorer.workload(3, (heap, thread) -> {
                    for (long key = 0; key < 10; key++) {
                        map(heap).put(3 * key + thread, key);
                    }
                })
                .options(SMALL.engine("stm"));
        CrashExplorer.Action invariant = heap -> assertTrue(map(heap).size() < 20, () -> "too many: " + map(heap));
        CrashFailure first =
                assertThrows(CrashFailure.class, () -> explorer.seed(7).check(invariant));
        CrashFailure again = assertThrows(
                CrashFailure.class, () -> explorer.replay(first.replay()).check(invariant));

        assertEquals(first.getMessage(), again.getMessage());
        assertEquals(1, explorer.replay(first.replay()).check(heap -> {}).images());
    }

    @Test
    void aReplayRepeatsACrashAfterACrash() {
        CrashExplorer explorer = small(heap -> count(heap, 2)).afterCrash(heap -> count(heap, 10));
        CrashExplorer.Action invariant = heap -> assertTrue(counted(heap) < 5);
        CrashFailure first = assertThrows(CrashFailure.class, () -> explorer.check(invariant));
        CrashFailure again = assertThrows(
                CrashFailure.class, () -> explorer.replay(first.replay()).check(invariant));

        assertTrue(first.replay().contains("/"), first.replay());
        assertEquals(first.getMessage(), again.getMessage());
    }

    @Test
    void aReplayThatMissesItsImageDoesNotPass() {
        AtomicLong runs = new AtomicLong();
        CrashExplorer explorer = small(heap -> heap.run(tx -> tx.setRoot("count", runs.incrementAndGet())));
        CrashFailure failure =
                assertThrows(CrashFailure.class, () -> explorer.check(heap -> assertNotEquals(1, counted(heap))));

        for (String crash : List.of(failure.replay(), "1:999999k0:0", "1:30n999999:0")) {
            assertSays(
                    IllegalStateException.class,
                    "did not reach",
                    () -> explorer.replay(crash).check(heap -> {}));
        }
    }

    @Test
    void theSeedDecidesHowThreadsInterleave() {
        assertEquals(commitOrder(1), commitOrder(1));
        assertNotEquals(commitOrder(1), commitOrder(2));
    }

    @Test
    void aBlockThatIsLinkedInALaterTransactionIsFoundToLeak() {
        CrashExplorer explorer = small(heap -> {
            long block = heap.call(tx -> tx.allocate(64));
            heap.run(tx -> tx.setRoot("count", block));
        });
        assertSays(
                CrashFailure.class,
                "fails in the state after commit 1",
                () -> explorer.check(heap ->
                        assertEquals(counted(heap) == 0 ? 0 : 64, heap.stats().allocatedBytes())));
    }

    @Test
    void aRestartThatCannotCopeIsAFailure() {
        IOException trouble = new IOException("half done");
        CrashExplorer explorer = small(heap -> count(heap, 2)).afterCrash(heap -> {
            throw trouble;
        });
        assertSame(
                trouble,
                assertThrows(CrashFailure.class, () -> explorer.check(heap -> {}))
                        .getCause());
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 3})
    void aWorkloadThatFailsByItselfIsNoCrashFailureAndLeavesNoThread(int threads) {
        IOException trouble = new IOException("by itself");
        CrashExplorer explorer = CrashExplorer.workload(threads, (heap, thread) -> {
                    count(heap, 3);
                    throw trouble;
                })
                .options(SMALL.durability(Durability.DELAYED));

        assertSame(
                trouble,
                assertThrows(IllegalStateException.class, () -> explorer.check(heap -> {}))
                        .getCause());
        assertTrue(Thread.getAllStackTraces().keySet().stream()
                .noneMatch(thread -> thread.getName().matches("tenax-explorer.*|.*explored.heap")));
    }

    @Test
    void aThreadOfTheWorkloadsOwnIsRefusedEvenIfItsFailureIsSwallowed() {
        CrashExplorer explorer = small(heap -> CompletableFuture.runAsync(() -> count(heap, 1))
                .exceptionally(swallowed -> null)
                .join());
        assertSays(IllegalStateException.class, "workload(threads, body)", () -> explorer.check(heap -> {}));
    }

    @Test
    void aTransactionLeftOpenIsNamed() {
        assertSays(
                IllegalStateException.class,
                "inside a transaction",
                () -> small(Heap::begin).check(heap -> {}));
        CrashExplorer two = CrashExplorer.workload(2, (heap, thread) -> heap.begin());
        assertSays(
                IllegalStateException.class,
                "transaction",
                () -> two.options(SMALL).check(heap -> {}));
    }

    @Test
    void threadsThatWaitForEachOtherOutsideTheHeapDoNotHang() {
        CountDownLatch both = new CountDownLatch(2);
        CrashExplorer explorer = CrashExplorer.workload(2, (heap, thread) -> {
            both.countDown();
            both.await();
        });
        assertSays(IllegalStateException.class, "blocked outside the heap", () -> explorer.check(heap -> {}));
    }

    @Test
    void anErrorFromTheInvariantKeepsItsCrash() {
        CrashFailure failure = assertThrows(
                CrashFailure.class,
                () -> small(heap -> {}).check(heap -> {
                    throw new StackOverflowError("a chain that goes round");
                }));
        assertInstanceOf(StackOverflowError.class, failure.getCause());
    }

    @Test
    void badSettingsAreRefusedWithTheirCause() {
        CrashExplorer explorer = small(heap -> {});
        Class<IllegalArgumentException> refused = IllegalArgumentException.class;
        assertSays(refused, "0 images", () -> explorer.images(0));
        assertSays(refused, "17 threads", () -> CrashExplorer.workload(17, (heap, thread) -> {}));
        assertSays(refused, "read-only", () -> explorer.options(SMALL.readOnly(true)));
        assertSays(refused, "PERSISTENT_MEMORY", () -> explorer.options(SMALL.forceWriteBack(true)));
        assertSays(
                refused,
                "no engine",
                () -> explorer.options(SMALL.engine("redoo")).check(heap -> {}));
        assertSays(
                refused,
                "needs redo data",
                () -> explorer.options(SMALL.engine("undo").durability(Durability.DELAYED))
                        .check(heap -> {}));
        for (String text : List.of("", "1", "x:3k0:0", "1::0", "1:3q0:0", "1:3k0/:0", "1:3k0:0:0")) {
            assertSays(refused, "Cannot replay", () -> explorer.replay(text));
        }
    }

    private static Map<Long, Long> map(Heap heap) {
        return PersistentHashMap.open(heap, "map", Codecs.LONG, Codecs.LONG);
    }

    private static List<Integer> commitOrder(long seed) {
        List<Integer> order = new ArrayList<>();
        CrashExplorer.workload(3, (heap, thread) -> {
                    for (int i = 0; i < 10; i++) {
                        count(heap, 1);
                        order.add(thread);
                    }
                })
                .options(SMALL.engine("lock"))
                .seed(seed)
                .images(1)
                .check(heap -> {});
        return order;
    }

    private static Medium withoutCommitBarrier(Medium medium) {
        return (Medium) Proxy.newProxyInstance(
                Medium.class.getClassLoader(),
                new Class<?>[] {Medium.class},
                (proxy, method, arguments) ->
                        arguments != null && arguments[0] == Barrier.COMMIT ? null : method.invoke(medium, arguments));
    }
}
