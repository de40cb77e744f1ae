package org.tenax.jcstress;

import static org.openjdk.jcstress.annotations.Expect.ACCEPTABLE;
import static org.openjdk.jcstress.annotations.Expect.FORBIDDEN;

import org.openjdk.jcstress.annotations.Actor;
import org.openjdk.jcstress.annotations.Arbiter;
import org.openjdk.jcstress.annotations.JCStressTest;
import org.openjdk.jcstress.annotations.Outcome;
import org.openjdk.jcstress.annotations.State;
import org.openjdk.jcstress.infra.results.JJ_Result;

/**
 * Fekete, O'Neil and O'Neil, "A Read-Only Transaction Anomaly Under Snapshot Isolation", 2004. A withdrawal of 10 from
 * the checking account costs 1 more if there are no savings. The other thread deposits savings, and then reads a
 * statement. The result is the checking account on that statement and at the end.
 */
@JCStressTest
@Outcome(id = "11, 11", expect = ACCEPTABLE, desc = "The withdrawal came before the deposit.")
@Outcome(
        id = {"0, 10", "10, 10"},
        expect = ACCEPTABLE,
        desc = "The withdrawal came after the deposit.")
@Outcome(expect = FORBIDDEN, desc = "The statement shows the deposit alone, but the withdrawal came before it.")
@State
public class ReadOnlyAnomaly {
    private static final Rota<Arena> ARENAS = Arena.forEachEngine(LogWatch::open);

    private final Arena arena = ARENAS.next();
    private final long withdrawn = arena.lend();
    private final long savings = withdrawn + Arena.LINE;

    @Actor
    public void withdrawal() {
        Arena.dawdle();
        arena.heap.run(tx -> tx.putLong(withdrawn, tx.getLong(savings) == 0 ? 11 : 10));
    }

    @Actor
    public void depositAndStatement(JJ_Result result) {
        Arena.dawdle();
        arena.heap.run(tx -> tx.putLong(savings, 20));
        result.r1 = arena.heap.read(tx -> tx.getLong(savings) == 20 ? tx.getLong(withdrawn) : -1);
    }

    @Arbiter
    public void atTheEnd(JJ_Result result) {
        result.r2 = arena.get(withdrawn);
    }
}
