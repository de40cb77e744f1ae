package org.tenax.core.host;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.FutureTask;
import java.util.concurrent.locks.LockSupport;
import java.util.function.IntSupplier;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.tenax.HeapBusyException;

@Timeout(value = 60, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class FairLockTest {
    private final FairLock lock = new FairLock();
    private volatile int refused = Waiter.UNKNOWN;

    @Test
    void thoseInLineGetItInTheirOrderAndOneMayLeave() throws Exception {
        Waiter holder = waiter(0);
        lock.lock(holder);
        List<Integer> order = new ArrayList<>();
        List<FutureTask<Boolean>> tasks = new ArrayList<>();
        for (int number = 1; number <= 5; number++) {
            Waiter waiter = waiter(number);
            FutureTask<Boolean> task = new FutureTask<>(() -> {
                try {
                    lock.lock(waiter);
                    return order.add(waiter.number);
                } catch (HeapBusyException e) {
                    return !e.getMessage().equals("held by 0");
                } finally {
                    lock.unlock(waiter);
                }
            });
            tasks.add(task);
            new Thread(task).start();
            while (!waiter.isWaiting()) {
                LockSupport.parkNanos(100_000);
            }
        }
        refused = 3;
        assertFalse(tasks.get(2).get());

        lock.unlock(holder);
        for (FutureTask<Boolean> task : tasks) {
            task.get();
        }
        assertEquals(List.of(1, 2, 4, 5), order);
    }

    @Test
    void onlyTheHolderUnlocksAndOnlyOnce() {
        Waiter first = waiter(0);
        Waiter second = waiter(1);
        lock.lock(first);
        lock.unlock(second);
        assertFalse(lock.tryLock(second));

        lock.unlock(first);
        assertTrue(lock.tryLock(second));
        lock.unlock(first);
        assertTrue(lock.isLocked());
    }

    private Waiter waiter(int number) {
        return new Waiter(number, SystemHost.INSTANCE, new Waiter.Supervisor() {
            @Override
            public void checkOpen() {}

            @Override
            public long remainingNanos(int waiter, IntSupplier holder, long waitedNanos) {
                if (waiter == refused) {
                    throw new HeapBusyException("held by " + holder.getAsInt(), null);
                }
                return 1_000_000;
            }
        });
    }
}
