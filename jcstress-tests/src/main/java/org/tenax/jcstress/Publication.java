package org.tenax.jcstress;

import static org.openjdk.jcstress.annotations.Expect.ACCEPTABLE;
import static org.openjdk.jcstress.annotations.Expect.FORBIDDEN;

import org.openjdk.jcstress.annotations.Actor;
import org.openjdk.jcstress.annotations.Arbiter;
import org.openjdk.jcstress.annotations.JCStressTest;
import org.openjdk.jcstress.annotations.Outcome;
import org.openjdk.jcstress.annotations.State;
import org.openjdk.jcstress.infra.results.JJ_Result;
import org.tenax.Heap;

/** A writer links a new block and fills it. The result is its first and last word, as a reader found them. */
@JCStressTest
@Outcome(id = "-1, -1", expect = ACCEPTABLE, desc = "Not linked yet.")
@Outcome(id = "42, 42", expect = ACCEPTABLE, desc = "Linked and filled.")
@Outcome(expect = FORBIDDEN, desc = "Linked but not filled.")
@State
public class Publication {
    private static final Rota<Arena> ARENAS = Arena.forEachEngine(Heap::open);
    private static final int LAST_WORD = 120;

    private final Arena arena = ARENAS.next();
    private final long link = arena.lend();

    @Actor
    public void writer() {
        arena.heap.run(tx -> {
            long block = tx.allocate(LAST_WORD + Long.BYTES);
            tx.putLong(link, block);
            tx.putLong(block, 42);
            tx.putLong(block + LAST_WORD, 42);
        });
    }

    @Actor
    public void reader(JJ_Result result) {
        Arena.dawdle();
        arena.readEitherWay(tx -> {
            Arena.dawdle();
            long block = tx.getLong(link);
            result.r1 = block == 0 ? -1 : tx.getLong(block);
            result.r2 = block == 0 ? -1 : tx.getLong(block + LAST_WORD);
            return block;
        });
    }

    @Arbiter
    public void free() {
        arena.heap.run(tx -> tx.free(tx.getLong(link)));
    }
}
