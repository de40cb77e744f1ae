package org.tenax.jcstress;

import static org.openjdk.jcstress.annotations.Expect.ACCEPTABLE;
import static org.openjdk.jcstress.annotations.Expect.FORBIDDEN;

import java.util.Arrays;
import org.openjdk.jcstress.annotations.Actor;
import org.openjdk.jcstress.annotations.JCStressTest;
import org.openjdk.jcstress.annotations.Outcome;
import org.openjdk.jcstress.annotations.State;
import org.openjdk.jcstress.infra.results.JJ_Result;
import org.tenax.Heap;
import org.tenax.ReadTransaction;
import org.tenax.Snapshot;
import org.tenax.Transaction;

/**
 * A writer links a block that is full of twos, unlinks and frees it, and then fills a new block with ones. A new block
 * has no undo data, yet the other thread's snapshot may still be copying what lay there. The result is all the bits
 * that it found behind the link (4 for a zero), and whether the new block took the old one's place.
 */
@JCStressTest
@Outcome(id = "0, .", expect = ACCEPTABLE, desc = "The snapshot missed the block.")
@Outcome(id = "2, .", expect = ACCEPTABLE, desc = "The snapshot has the block as it was linked.")
@Outcome(expect = FORBIDDEN, desc = "The block was cleared or filled under the snapshot.")
@State
public class ReuseUnderSnapshot {
    private static final Rota<Arena> ARENAS = Arena.forEachEngine(Heap::open);
    private static final int BYTES = 3 * Arena.LINE;
    private static final int MOST_LOOKS = 64;

    private final Arena arena = ARENAS.next();
    private final long link = arena.lend();
    private volatile boolean linked;
    private volatile boolean reused;

    @Actor
    public void writer(JJ_Result result) {
        long first = arena.heap.call(tx -> {
            long block = filled(tx, 2);
            tx.putLong(link, block);
            return block;
        });
        linked = true;
        Arena.dawdle();
        arena.heap.run(tx -> {
            tx.putLong(link, 0);
            tx.free(first);
        });
        long second = arena.heap.call(tx -> filled(tx, 1));
        reused = true;
        result.r2 = second == first ? 1 : 0;
        arena.heap.run(tx -> tx.free(second));
    }

    @Actor
    public void reader(JJ_Result result) {
        for (int look = 0; look < MOST_LOOKS && !linked; look++) {
            Arena.dawdle();
        }
        try (Snapshot snapshot = arena.heap.snapshot()) {
            boolean last = false;
            for (int look = 0; look < MOST_LOOKS && !last; look++) {
                last = reused;
                result.r1 |= snapshot.read(this::bitsBehindTheLink);
            }
        }
    }

    private static long filled(Transaction tx, int value) {
        byte[] bytes = new byte[BYTES];
        Arrays.fill(bytes, (byte) value);
        long block = tx.allocate(BYTES);
        tx.putBytes(block, bytes, 0, BYTES);
        return block;
    }

    private long bitsBehindTheLink(ReadTransaction tx) {
        long block = tx.getLong(link);
        long bits = 0;
        if (block != 0) {
            byte[] bytes = new byte[BYTES];
            tx.getBytes(block, bytes, 0, BYTES);
            for (byte value : bytes) {
                bits |= value == 0 ? 4 : value;
            }
        }
        return bits;
    }
}
