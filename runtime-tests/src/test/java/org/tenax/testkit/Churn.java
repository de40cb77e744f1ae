package org.tenax.testkit;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.SplittableRandom;
import org.tenax.Durability;
import org.tenax.Heap;
import org.tenax.HeapFullException;
import org.tenax.HeapOptions;
import org.tenax.ReadTransaction;
import org.tenax.Transaction;
import org.tenax.core.alloc.SizeClass;

/**
 * A workload that reaches every path to the file in a few dozen transactions: small and large blocks, reuse of freed
 * space, roots, aborts, reads, flushes, transactions larger than a lane or the log, and growth into a second group.
 *
 * <p>A table has a line for each account: its balance, and the address and size of a block that it owns.
 */
final class Churn {
    private static final int ACCOUNTS = 12;
    private static final int LINE = 64;
    private static final int BLOCK = 8;
    private static final int SIZE = 16;

    private Churn() {}

    /** Returns options under which the log wraps and private pages are evicted, to a degree that the seed decides. */
    static HeapOptions options(String engine, Durability level, long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        return HeapOptions.defaults()
                .engine(engine)
                .durability(level)
                .maxSize(4 << 20)
                .logSize(4096 << random.nextInt(3))
                .cacheSize(16 << 10 << 2 * random.nextInt(3));
    }

    static CrashExplorer explorer(String engine, Durability level, Storage storage, int threads, long seed) {
        return CrashExplorer.workload(threads, (heap, thread) -> work(heap, seed * 31 + thread, 48 / threads))
                .setup(heap -> heap.run(Churn::setUp))
                .afterCrash(Math.min(threads, 2), (heap, thread) -> work(heap, ~seed * 31 + thread, 3))
                .options(options(engine, level, seed))
                .storage(storage)
                .seed(seed);
    }

    static void setUp(Transaction tx) {
        tx.setRoot("table", tx.allocate(ACCOUNTS * LINE));
    }

    /** Checks that the balances add up, and that every allocated byte can be reached. */
    static void check(Heap heap) {
        long reachable = heap.read(tx -> {
            long sum = 0;
            long bytes = rounded(ACCOUNTS * LINE);
            for (int i = 0; i < ACCOUNTS; i++) {
                sum += tx.getLong(account(tx, i));
                bytes += rounded(tx.getLong(account(tx, i) + SIZE));
            }
            assertEquals(0, sum, "the sum of the balances");
            return bytes;
        });
        assertEquals(reachable, heap.stats().allocatedBytes(), "the allocated bytes");
    }

    static void work(Heap heap, long seed, int steps) {
        SplittableRandom random = new SplittableRandom(seed);
        for (int step = 0; step < steps; step++) {
            int kind = random.nextInt(20);
            long choices = random.nextLong();
            if (kind == 0) {
                heap.flush();
            } else if (kind <= 2) {
                heap.read(tx -> tx.getLong(account(tx, Math.floorMod(choices, ACCOUNTS))));
            } else {
                attempt(heap, choices, kind <= 5);
            }
        }
    }

    private static void attempt(Heap heap, long choices, boolean abort) {
        try {
            heap.run(tx -> {
                SplittableRandom random = new SplittableRandom(choices);
                do {
                    change(tx, random);
                } while (random.nextInt(3) == 0);
                if (abort) {
                    throw new Abort();
                }
            });
        } catch (Abort | HeapFullException expected) {
            return;
        }
    }

    private static void change(Transaction tx, SplittableRandom random) {
        long account = account(tx, random.nextInt(ACCOUNTS));
        switch (random.nextInt(16)) {
            case 0, 1, 2 -> replace(tx, account, 8 + random.nextInt(200), random);
            case 3 -> replace(tx, account, 3000 + random.nextInt(6000), random);
            case 4, 5 -> replace(tx, account, 20_000 + random.nextInt(random.nextBoolean() ? 500_000 : 90_000), random);
            case 6 -> replace(tx, account, 0, random);
            case 7, 8 -> scribble(tx, account, 100, random);
            case 9 -> scribble(tx, account, 7000, random);
            case 10 -> tx.setRoot("root" + random.nextInt(3), random.nextInt(3));
            case 12 -> revert(tx, account, random);
            case 11 -> tx.putLong(account + SIZE + 8, random.nextInt(2)); // A blind store, which may change nothing.
            default -> {
                long other = account(tx, random.nextInt(ACCOUNTS));
                long amount = 1 + random.nextInt(100);
                tx.putLong(account, tx.getLong(account) - amount);
                tx.putLong(other, tx.getLong(other) + amount);
            }
        }
    }

    private static void replace(Transaction tx, long account, int bytes, SplittableRandom random) {
        long old = tx.getLong(account + BLOCK);
        boolean reuse = random.nextBoolean();
        if (old != 0 && reuse) {
            tx.free(old);
        }
        tx.putLong(account + BLOCK, bytes == 0 ? 0 : tx.allocate(bytes));
        tx.putLong(account + SIZE, bytes);
        if (old != 0 && !reuse) {
            tx.free(old);
        }
        scribble(tx, account, 300, random);
    }

    /** Gives a word another value for a while. */
    private static void revert(Transaction tx, long account, SplittableRandom random) {
        long balance = tx.getLong(account);
        tx.putLong(account, ~balance);
        scribble(tx, account, 7000, random);
        tx.putLong(account, balance);
    }

    /** Overwrites part of the account's block, mostly near its start so that the same words are hit again. */
    private static void scribble(Transaction tx, long account, int most, SplittableRandom random) {
        int size = (int) tx.getLong(account + SIZE);
        if (size > 0) {
            byte[] bytes = new byte[1 + random.nextInt(Math.min(size, most))];
            if (random.nextInt(8) != 0) {
                random.nextBytes(bytes);
            }
            int room = size - bytes.length + 1;
            int start = random.nextInt(random.nextInt(4) == 0 ? room : Math.min(room, LINE));
            tx.putBytes(tx.getLong(account + BLOCK) + start, bytes, 0, bytes.length);
        }
    }

    private static long account(ReadTransaction tx, int index) {
        return tx.root("table") + (long) index * LINE;
    }

    private static long rounded(long bytes) {
        return bytes == 0
                ? 0
                : bytes <= SizeClass.LARGEST ? SizeClass.of((int) bytes).bytes() : (bytes + 4095) & -4096;
    }

    private static final class Abort extends RuntimeException {}
}
