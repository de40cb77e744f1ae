package org.tenax.jcstress;

import static org.openjdk.jcstress.annotations.Expect.ACCEPTABLE;
import static org.openjdk.jcstress.annotations.Expect.FORBIDDEN;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import org.openjdk.jcstress.annotations.Actor;
import org.openjdk.jcstress.annotations.JCStressTest;
import org.openjdk.jcstress.annotations.Outcome;
import org.openjdk.jcstress.annotations.State;
import org.openjdk.jcstress.infra.results.JJ_Result;
import org.tenax.Durability;
import org.tenax.Heap;
import org.tenax.HeapOptions;
import org.tenax.ReadTransaction;

/**
 * A writer counts up in one page after another. There are more than the cache holds, and the log is so small that
 * checkpoints never cease. So pages go to the file, and their frames to other pages, while the other thread copies
 * them. The result is whether it got a word of another page, and whether it got counts that never stood together.
 *
 * <p>It always runs under {@code SYNC}, which every engine takes, because {@code PROCESS} has no cache.
 */
@JCStressTest
@Outcome(id = "0, 0", expect = ACCEPTABLE, desc = "Every page is itself, and the counts are those after one commit.")
@Outcome(expect = FORBIDDEN, desc = "A page was read from a frame that had been reused, or in another state.")
@State
public class ReadAgainstCheckpoint {
    private static final int PAGE = 4096;
    private static final int PAGES = 6;
    private static final int MOST_READS = 64;
    private static final Rota<Pages> HEAPS = Rota.ofEngines(Pages::open);

    /** Each page has its count in its first word, and its own number in its last. */
    private record Pages(Heap heap, long block) {
        static Pages open(HeapOptions options) {
            Heap heap = Heap.open(
                    Arena.newFile(),
                    options.durability(Durability.SYNC).cacheSize(4 * PAGE).logSize(PAGE));
            return new Pages(heap, heap.call(tx -> {
                long block = tx.allocate(PAGES * PAGE);
                for (long page = 0; page < PAGES; page++) {
                    tx.putLong(block + (page + 1) * PAGE - Long.BYTES, page);
                }
                return block;
            }));
        }
    }

    private final Pages pages = HEAPS.next();
    private volatile boolean committed;

    @Actor
    public void writer() {
        for (long page = 0; page < PAGES; page++) {
            long count = pages.block + page * PAGE;
            pages.heap.run(tx -> tx.putLong(count, tx.getLong(count) + 1));
        }
        committed = true;
    }

    @Actor
    public void reader(JJ_Result result) {
        byte[] bytes = new byte[PAGES * PAGE];
        for (int read = 0; read < MOST_READS && !committed; read++) {
            pages.heap.read(tx -> inspect(tx, bytes, result));
        }
    }

    private long inspect(ReadTransaction tx, byte[] bytes, JJ_Result result) {
        long first = tx.getLong(pages.block);
        tx.getBytes(pages.block, bytes, 0, bytes.length);
        ByteBuffer copy = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
        long previous = first;
        for (int page = 0; page < PAGES; page++) {
            long count = copy.getLong(page * PAGE);
            result.r1 |= copy.getLong((page + 1) * PAGE - Long.BYTES) == page ? 0 : 1;
            result.r2 |= first - 1 <= count && count <= previous ? 0 : 1;
            previous = count;
        }
        return first;
    }
}
