package org.tenax.testkit;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.SplittableRandom;
import org.tenax.Durability;
import org.tenax.Heap;
import org.tenax.HeapOptions;
import org.tenax.ReadTransaction;
import org.tenax.Snapshot;
import org.tenax.Transaction;

/**
 * Workloads in which reads and snapshots meet writers. They assert nothing, because the explorer holds every byte that
 * they read against its own model.
 */
final class Audits {
    private static final int LINE = 64;
    private static final int PAGE = 4096;
    private static final int SLOTS = 4;

    private Audits() {}

    /**
     * Two threads replace and overwrite blocks, with a log and a cache so small that checkpoints and evictions are
     * frequent. Between their commits they read, as does a third thread. Snapshots stay open across many commits.
     */
    static CrashExplorer ofReusedSpace(Setting setting, long seed) {
        HeapOptions options = Churn.options(setting.engine(), setting.level(), seed);
        return CrashExplorer.workload(3, (heap, thread) -> work(heap, seed * 31 + thread, thread < 2 ? 16 : 0))
                .setup(heap -> heap.run(tx -> tx.setRoot("slots", tx.allocate(SLOTS * LINE))))
                .afterCrash(heap -> work(heap, ~seed, 2))
                .options(options.snapshotMemory(seed % 2 == 0 ? 0 : 1 << 20))
                .storage(setting.storage())
                .seed(seed);
    }

    /** One thread counts and then reads, and another copies the count. That invites the read-only anomaly. */
    static CrashExplorer ofACountAndItsCopy(Setting setting, long seed) {
        return CrashExplorer.workload(2, (heap, thread) -> countOrCopy(heap, thread == 0))
                .setup(heap -> heap.run(tx -> tx.setRoot("count", tx.allocate(2 * LINE))))
                .options(Churn.options(setting.engine(), setting.level(), seed))
                .storage(setting.storage())
                .seed(seed);
    }

    /** One thread commits, and the other only watches. So only its reads can promise a commit before it returns. */
    static CrashExplorer ofCommitsUnderWay(String engine, long seed) {
        return CrashExplorer.workload(2, (heap, thread) -> {
                    long count = heap.read(tx -> tx.root("count"));
                    for (int i = 0; i < (thread == 0 ? 12 : 600); i++) {
                        if (thread == 0) {
                            heap.run(tx -> tx.putLong(count, tx.getLong(count) + 1));
                        } else {
                            heap.read(tx -> tx.getLong(count));
                        }
                    }
                })
                .setup(heap -> heap.run(tx -> tx.setRoot("count", tx.allocate(LINE))))
                .options(Churn.options(engine, Durability.SYNC, seed))
                .seed(seed);
    }

    private static void countOrCopy(Heap heap, boolean counts) {
        long count = heap.read(tx -> tx.root("count"));
        for (int i = 0; i < 24; i++) {
            if (counts) {
                heap.run(tx -> tx.putLong(count, tx.getLong(count) + 1));
                heap.read(tx -> tx.getLong(count) - tx.getLong(count + LINE));
            } else {
                long serial = i + 1;
                heap.run(tx -> tx.putLong(count + LINE, serial << 32 | tx.getLong(count)));
            }
        }
    }

    private static void work(Heap heap, long seed, int commits) {
        SplittableRandom random = new SplittableRandom(seed);
        Deque<Snapshot> held = new ArrayDeque<>();
        for (int step = 0; step < (commits == 0 ? 40 : commits); step++) {
            if (commits > 0) {
                long choices = random.nextLong();
                heap.run(tx -> change(heap, tx, new SplittableRandom(choices)));
            }
            switch (random.nextInt(6)) {
                case 0 -> heap.read(Audits::audit);
                case 1 -> {
                    try (Transaction tx = heap.beginRead()) {
                        audit(tx);
                    }
                }
                case 2, 3 -> held.push(heap.snapshot());
                default -> held.forEach(snapshot -> snapshot.read(tx -> heap.read(Audits::audit)));
            }
            if (held.size() > 2) {
                (random.nextInt(4) == 0 ? held.removeLast() : held.pop()).close();
            }
        }
        held.forEach(snapshot -> snapshot.read(Audits::audit)); // They end with the heap.
    }

    /** A slot has a block's address and size. The largest blocks are cleared without a record for each word. */
    private static void change(Heap heap, Transaction tx, SplittableRandom random) {
        long slot = tx.root("slots") + (long) random.nextInt(SLOTS) * LINE;
        if (tx.getLong(slot) == 0 || random.nextBoolean()) {
            long old = tx.getLong(slot);
            int size = new int[] {40, 2 * PAGE, 20 * PAGE}[random.nextInt(3)];
            tx.putLong(slot, tx.allocate(size));
            tx.putInt(slot + 8, size);
            if (old != 0) {
                tx.free(old);
            }
        }
        int size = tx.getInt(slot + 8);
        byte[] bytes = new byte[Math.min(size, random.nextInt(4) == 0 ? 6000 : 24)];
        random.nextBytes(bytes);
        tx.putBytes(tx.getLong(slot), bytes, 0, bytes.length);
        for (int at = PAGE; at < size; at += 4 * PAGE) {
            tx.putLong(tx.getLong(slot) + at, random.nextLong());
        }
        if (random.nextInt(4) == 0) {
            tx.afterCommit(() -> heap.read(Audits::audit));
        }
    }

    private static long audit(ReadTransaction tx) {
        long slots = tx.root("slots");
        long sum = 0;
        for (long slot = slots; slot < slots + SLOTS * LINE; slot += LINE) {
            long block = tx.getLong(slot);
            int size = tx.getInt(slot + 8);
            if (block != 0) {
                byte[] bytes = new byte[Math.min(size - 3, 2 * LINE)];
                tx.getBytes(block + 3, bytes, 0, bytes.length);
            }
            for (int at = PAGE; at < size; at += 4 * PAGE) {
                sum += tx.getLong(block + at);
            }
        }
        return sum;
    }
}
