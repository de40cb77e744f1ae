package org.tenax.core.heap;

import org.tenax.core.format.Header;
import org.tenax.core.format.Volume;
import org.tenax.core.host.Health;
import org.tenax.core.host.Mutex;

/**
 * Keeps commit numbers rising across opens. While a heap is open for writing, its header holds a bound above every
 * number that has been handed out, so after a crash the numbers go on from there. Closing stores the exact number.
 */
final class CommitNumbers {
    /** How far the bound is set ahead. The header's 56 bits then last for sixteen million crashes. */
    static final long STEP = 1L << 32;

    private final Volume volume;
    private final Mutex lock;
    private volatile long bound = Long.MAX_VALUE;

    CommitNumbers(Volume volume) {
        this.volume = volume;
        this.lock = new Mutex(volume.host());
    }

    /** Sets the first bound. The engine's first superblock makes it durable. */
    void open() {
        bound = volume.header().openingNumber() + STEP;
        Header.storeNumber(volume.medium(), bound);
    }

    /** Makes sure that a number may be handed out. Once in four billion commits, that takes a sync. */
    void cover(long number, Health health) {
        if (number >= bound) {
            lock.run(() -> {
                if (number >= bound) {
                    health.checkWritable();
                    health.guard(() -> Header.storeNumberDurably(volume.medium(), number + STEP));
                    bound = number + STEP;
                }
            });
        }
    }

    /** Stores the last number, once its state is durable. If a crash loses this store, the bound serves. */
    void close(long last) {
        if (bound != Long.MAX_VALUE) {
            Header.storeNumber(volume.medium(), last);
        }
    }
}
