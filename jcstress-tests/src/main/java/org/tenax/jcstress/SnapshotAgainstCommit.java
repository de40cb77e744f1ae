package org.tenax.jcstress;

import static org.openjdk.jcstress.annotations.Expect.ACCEPTABLE;
import static org.openjdk.jcstress.annotations.Expect.FORBIDDEN;

import org.openjdk.jcstress.annotations.Actor;
import org.openjdk.jcstress.annotations.JCStressTest;
import org.openjdk.jcstress.annotations.Outcome;
import org.openjdk.jcstress.annotations.State;
import org.openjdk.jcstress.infra.results.JJJ_Result;
import org.tenax.Heap;
import org.tenax.ReadTransaction;
import org.tenax.Snapshot;

/**
 * A writer sets two words to 1, and then to 2. The other thread takes two snapshots, and reads the older one before and
 * after the newer. The result is the value in each, or -1 if its reads differ, and whether a promise was broken: the
 * older one lacks a commit that had returned, or the newer one has more commits without a higher number.
 */
@JCStressTest
@Outcome(
        id = {"0, 0, 0", "0, 1, 0", "0, 2, 0", "1, 1, 0", "1, 2, 0", "2, 2, 0"},
        expect = ACCEPTABLE,
        desc = "Each snapshot has one state, and the newer has all that the older has.")
@Outcome(expect = FORBIDDEN, desc = "A snapshot is torn, stale, changing or wrongly numbered.")
@State
public class SnapshotAgainstCommit {
    private static final Rota<Arena> ARENAS = Arena.forEachEngine(Heap::open);

    private final Arena arena = ARENAS.next();
    private final long x = arena.lend();
    private final long y = x + Arena.LINE;
    private volatile long returned;

    @Actor
    public void writer() {
        commit(1);
        commit(2);
    }

    @Actor
    public void reader(JJJ_Result result) {
        Arena.dawdle();
        long least = returned;
        try (Snapshot older = arena.heap.snapshot()) {
            long first = older.read(this::value);
            try (Snapshot newer = arena.heap.snapshot()) {
                result.r2 = newer.read(this::value);
                result.r1 = older.read(this::value) == first ? first : -1;
                boolean numbered = result.r2 == first || newer.commitNumber() > older.commitNumber();
                result.r3 = first >= least && numbered ? 0 : 1;
            }
        }
    }

    private void commit(long value) {
        Arena.dawdle();
        arena.heap.run(tx -> {
            tx.putLong(x, value);
            tx.putLong(y, value);
        });
        returned = value;
    }

    private long value(ReadTransaction tx) {
        long value = tx.getLong(x);
        Arena.dawdle();
        return tx.getByte(y) == value ? value : -1;
    }
}
