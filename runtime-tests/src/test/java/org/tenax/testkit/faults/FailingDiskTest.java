package org.tenax.testkit.faults;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.tenax.testkit.faults.Setups.SMALL;
import static org.tenax.testkit.faults.Setups.assertRefused;
import static org.tenax.testkit.faults.Setups.post;
import static org.tenax.testkit.faults.Setups.posts;

import java.util.concurrent.atomic.AtomicLongArray;
import java.util.logging.Level;
import java.util.logging.Logger;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.tenax.Durability;
import org.tenax.Heap;
import org.tenax.HeapOptions;
import org.tenax.TenaxException;
import org.tenax.core.heap.Heaps;
import org.tenax.core.host.SystemHost;
import org.tenax.core.medium.Medium;
import org.tenax.testkit.contract.support.Crew;
import org.tenax.testkit.contract.support.Ledger;

/** One write or sync fails, and the disk then works again. */
class FailingDiskTest {
    private static final String CAUSE = "Input/output error";
    private static final int POSTS = 9;
    private static final Logger WARNINGS = Logger.getLogger("org.tenax");

    @BeforeAll
    static void silenceTheBackgroundThreads() {
        WARNINGS.setLevel(Level.OFF);
    }

    @AfterAll
    static void letThemWarnAgain() {
        WARNINGS.setLevel(null);
    }

    @ParameterizedTest
    @MethodSource(Setups.SCHEMES_AND_LEVELS)
    void eachOperationFromCreationToClose(HeapOptions options) {
        failEach(Medium.Kind.DISK, options);
    }

    @ParameterizedTest
    @ValueSource(strings = {"redo", "undo", "undoredo"})
    void eachOperationOnPersistentMemory(String engine) {
        failEach(Medium.Kind.PERSISTENT_MEMORY, SMALL.engine(engine));
    }

    @ParameterizedTest
    @MethodSource(Setups.SCHEMES_AND_LEVELS)
    void eachOperationOfRecovery(HeapOptions options) {
        Disk disk = new Disk();
        post(disk.open(options), POSTS);
        byte[] crashed = disk.cached();
        for (long skip = 0; ; skip++) {
            disk.fill(crashed).failingOperation = disk.operations.get() + skip;
            try {
                disk.open(options);
                assertFalse(disk.hasFailed(), "a failure went unreported");
                assertTrue(skip > 3);
                return;
            } catch (TenaxException e) {
                assertTrue(e.getMessage().contains(CAUSE), e::toString);
            }
            assertEquals(POSTS, posts(disk.open(options)));
        }
    }

    @ParameterizedTest
    @MethodSource(Setups.ENGINES)
    void everyWriterHearsOfItAndNoAcknowledgedCommitIsLost(HeapOptions options) {
        for (int skip : new int[] {20, 31, 42}) {
            Disk disk = new Disk();
            Heap heap = Heaps.open(disk, SystemHost.INSTANCE, options);
            Ledger ledger = Ledger.in(heap);
            disk.failingOperation = disk.operations.get() + skip;
            AtomicLongArray acknowledged = new AtomicLongArray(Ledger.WRITERS);
            Crew.run(Ledger.WRITERS, writer -> {
                assertRefused(
                        TenaxException.class,
                        () -> {
                            while (true) {
                                acknowledged.set(writer, ledger.post(writer));
                            }
                        },
                        CAUSE);
            });
            heap.close();
            long[] found = Ledger.in(Disk.holding(disk.durable()).open(options)).auditAndDrop();
            for (int writer = 0; writer < found.length; writer++) {
                assertTrue(found[writer] >= acknowledged.get(writer));
            }
        }
    }

    private static void failEach(Medium.Kind kind, HeapOptions options) {
        Disk disk = new Disk(kind);
        Disk after = new Disk(kind);
        HeapOptions tiny = options.logSize(8 << 10).cacheSize(32 << 10);
        long runs = 0;
        for (long skip = 0; skip == 0 || disk.hasFailed(); skip += kind == Medium.Kind.DISK ? 1 : 3) {
            disk.fill(new byte[0]).failingOperation = disk.operations.get() + skip;
            disk.closed = false;
            try {
                Life life = new Life(disk, tiny);
                life.live();
                assertTrue(disk.closed);
                life.assertHolds(after.fill(disk.cached()), life.committed);
                if (options.durability() != Durability.PROCESS) {
                    life.assertHolds(after.fill(disk.durable()), life.durable);
                }
            } catch (AssertionError | RuntimeException e) {
                throw new AssertionError("When operation " + skip + " fails: " + e, e);
            }
            runs++;
        }
        assertTrue(runs > 20);
    }

    /** Creation, commits, aborts, growth, checkpoints, flushes and close, up to the failure. */
    private static final class Life {
        long committed;
        long durable;

        private final Disk disk;
        private final HeapOptions options;
        private final ManualHost host = new ManualHost();

        Life(Disk disk, HeapOptions options) {
            this.disk = disk;
            this.options = options;
        }

        void live() {
            Heap heap;
            try {
                heap = Heaps.open(disk, host, options);
            } catch (TenaxException e) {
                assertTrue(e.getMessage().contains(CAUSE), e::toString);
                return;
            }
            try (heap) {
                try {
                    work(heap);
                } catch (TenaxException e) {
                    assertTrue(e.getMessage().contains(CAUSE), e::toString);
                }
                if (disk.hasFailed()) {
                    assertRefused(TenaxException.class, () -> post(heap, 1), CAUSE, "open it again");
                    assertThrows(TenaxException.class, heap::flush);
                }
            } catch (TenaxException ofClose) {
                assertTrue(ofClose.getMessage().contains(CAUSE), ofClose::toString);
                return;
            }
            durable = committed;
        }

        void assertHolds(Disk file, long least) {
            try (Heap heap = file.open(options)) {
                long found = Ledger.in(heap).auditAndDrop()[0];
                assertTrue(least <= found && found <= committed + 1, found + " posts, of " + least + " promised");
            }
        }

        private void work(Heap heap) {
            Ledger ledger = Ledger.in(heap);
            while (committed < POSTS) {
                boolean failedBefore = disk.hasFailed();
                committed = ledger.post(0);
                assertFalse(failedBefore, "a commit after the failure");
                durable = options.durability() == Durability.SYNC ? committed : durable;
                if (committed == 3) {
                    heap.run(tx -> tx.free(tx.allocate(300_000)));
                } else if (committed == 5) {
                    heap.flush();
                    durable = committed;
                } else if (committed > 6) {
                    host.runBackground();
                }
            }
        }
    }
}
