package org.tenax.core.engine;

import org.tenax.core.host.Waiter;

/** Makes the transactions of one heap atomic to other writers. */
public interface Isolation {
    /** Returns the number of stripes that its writers lock, or 0 if there is one writer at a time. */
    int stripes();

    /** Returns the worker of this number, which passes its accesses on to the logging. */
    Worker newWorker(int number, Waiter waiter, Logging logging);
}
