package org.tenax.core.heap;

import org.jspecify.annotations.Nullable;
import org.tenax.core.alloc.Allocator;
import org.tenax.core.engine.Access;
import org.tenax.core.engine.Worker;
import org.tenax.core.host.Waiter;

/**
 * The part of a session that transactions of the engine need, and snapshot reads do not: a worker and an allocator. It
 * is made at a session's first such transaction, and dropped when the session has been idle for a while.
 */
final class EngineSide {
    final Worker worker;
    final Access access;
    final Allocator allocator;

    private final Waiter waiter;
    private final @Nullable WriterGate gate;
    private boolean insideGate;

    EngineSide(OpenHeap heap, int number, Waiter waiter) {
        this.worker = heap.engine().newWorker(number, waiter);
        this.access = worker.access();
        this.allocator = new Allocator(heap.space(), heap.name(), access, number);
        this.waiter = waiter;
        this.gate = heap.versions() == null ? heap.gate() : null;
    }

    void begin(boolean readOnly, int attempt) {
        if (gate != null && !readOnly) {
            for (int round = 0; !gate.tryEnter(); round++) {
                gate.pause(waiter, round);
            }
            insideGate = true;
            waiter.done();
        }
        worker.begin(readOnly, attempt);
    }

    /** Gives up all that the transaction holds. It allocates nothing, and may be repeated. */
    void release(boolean committed) {
        worker.release();
        allocator.finish(committed);
        if (gate != null && insideGate) {
            gate.leave(committed);
            insideGate = false;
        }
    }

    void retire() {
        allocator.retire();
        worker.retire();
    }
}
