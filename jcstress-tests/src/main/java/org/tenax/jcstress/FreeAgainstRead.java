package org.tenax.jcstress;

import static org.openjdk.jcstress.annotations.Expect.ACCEPTABLE;
import static org.openjdk.jcstress.annotations.Expect.FORBIDDEN;

import org.openjdk.jcstress.annotations.Actor;
import org.openjdk.jcstress.annotations.JCStressTest;
import org.openjdk.jcstress.annotations.Outcome;
import org.openjdk.jcstress.annotations.State;
import org.openjdk.jcstress.infra.results.JJ_Result;
import org.tenax.Heap;

/**
 * A writer links a block that holds 2, unlinks and frees it, and then stores 1 in a new block. The result is all that a
 * reader's attempts found behind the link (4 for a zero), and whether the new block took the old one's place.
 */
@JCStressTest
@Outcome(id = "0, .", expect = ACCEPTABLE, desc = "The reader missed the block.")
@Outcome(id = "2, .", expect = ACCEPTABLE, desc = "The reader saw the block as it was linked.")
@Outcome(expect = FORBIDDEN, desc = "The block was reused under its reader.")
@State
public class FreeAgainstRead {
    private static final Rota<Arena> ARENAS = Arena.forEachEngine(Heap::open);

    private final Arena arena = ARENAS.next();
    private final long link = arena.lend();

    @Actor
    public void writer(JJ_Result result) {
        long first = arena.heap.call(tx -> {
            long block = tx.allocate(Arena.LINE);
            tx.putLong(block, 2);
            tx.putLong(link, block);
            return block;
        });
        Arena.dawdle();
        arena.heap.run(tx -> {
            tx.putLong(link, 0);
            tx.free(first);
        });
        long second = arena.heap.call(tx -> {
            long block = tx.allocate(Arena.LINE);
            tx.putLong(block, 1);
            return block;
        });
        result.r2 = second == first ? 1 : 0;
        arena.heap.run(tx -> tx.free(second));
    }

    @Actor
    public void reader(JJ_Result result) {
        for (int i = 0; i < 4; i++) {
            Arena.dawdle();
            arena.readEitherWay(tx -> {
                long block = tx.getLong(link);
                if (block != 0) {
                    for (int again = 0; again < 4; again++) {
                        Arena.dawdle();
                        long value = tx.getLong(block);
                        result.r1 |= value == 0 ? 4 : value;
                    }
                }
                return block;
            });
        }
    }
}
