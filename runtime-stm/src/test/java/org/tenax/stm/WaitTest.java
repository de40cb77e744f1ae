package org.tenax.stm;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.concurrent.CountDownLatch;
import java.util.concurrent.Future;
import org.junit.jupiter.api.Test;
import org.tenax.Durability;
import org.tenax.HeapOptions;

class WaitTest extends Fixture {
    private final CountDownLatch stalled = new CountDownLatch(1);
    private final CountDownLatch resume = new CountDownLatch(1);
    private volatile Thread stalling;

    /** A wait that was left open would count against the limit of the transaction's next one. */
    @Test
    void aWaitForACommitEndsWhenTheLoadSucceeds() {
        HeapOptions options = HeapOptions.defaults().engine("stm").durability(Durability.PROCESS);
        use(WatchedMedium.open(file(), options, call -> {
            if (Thread.currentThread() == stalling && call.equals("write")) {
                stalled.countDown();
                await(resume);
            }
        }));
        Future<?> committer = start(() -> {
            stalling = Thread.currentThread();
            heap.run(tx -> add(tx, 0, 1));
        });
        await(stalled);
        Future<?> loader = start(() -> heap.run(tx -> {
            assertEquals(1, tx.getLong(line(0)));
            assertEquals(0, heap.stats().waitingWriters());
        }));
        awaitTrue(() -> heap.stats().waitingWriters() == 1);
        resume.countDown();
        finish(committer);
        finish(loader);
    }
}
