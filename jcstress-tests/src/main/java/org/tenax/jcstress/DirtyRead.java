package org.tenax.jcstress;

import static org.openjdk.jcstress.annotations.Expect.ACCEPTABLE;
import static org.openjdk.jcstress.annotations.Expect.FORBIDDEN;

import org.openjdk.jcstress.annotations.Actor;
import org.openjdk.jcstress.annotations.JCStressTest;
import org.openjdk.jcstress.annotations.Outcome;
import org.openjdk.jcstress.annotations.State;
import org.openjdk.jcstress.infra.results.J_Result;
import org.tenax.ConflictException;
import org.tenax.Heap;
import org.tenax.Transaction;

/** A writer stores 1 and aborts, then stores 2, replaces it with 4 and commits. The result is all that a reader saw. */
@JCStressTest
@Outcome(
        id = {"0", "4"},
        expect = ACCEPTABLE,
        desc = "Only committed values.")
@Outcome(expect = FORBIDDEN, desc = "A value that was never committed.")
@State
public class DirtyRead {
    private static final Rota<Arena> ARENAS = Arena.forEachEngine(Heap::open);

    private final Arena arena = ARENAS.next();
    private final long x = arena.lend();

    @Actor
    public void writer() {
        try (Transaction tx = arena.heap.begin()) {
            tx.putLong(x, 1);
            Arena.dawdle();
        } catch (ConflictException lost) {
            // It was to abort anyway.
        }
        arena.heap.run(tx -> {
            tx.putLong(x, 2);
            Arena.dawdle();
            tx.putLong(x, 4);
        });
    }

    @Actor
    public void reader(J_Result result) {
        for (int i = 0; i < 3; i++) {
            Arena.dawdle();
            arena.readEitherWay(tx -> result.r1 |= tx.getLong(x));
        }
    }
}
