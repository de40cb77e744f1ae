package org.tenax.core.host;

import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.tenax.HeapFullException;
import org.tenax.TenaxException;

/**
 * Remembers the first failure after which a heap cannot go on, which <em>poisons</em> it: it takes no more commits.
 * That is a failed write or sync, or an error that left the runtime's own state half changed. The kernel may drop the
 * pages of a failed sync and report the next as fine, so nothing is retried: only recovery can tell what the file
 * holds. Snapshots stay readable, since they show no commit that was cut off.
 */
public final class Health {
    private final String name;
    private volatile @Nullable Throwable failure;
    private volatile boolean dataPoisoned;

    public Health(String name) {
        this.name = name;
    }

    /** Stops all further commits. It allocates nothing. */
    public synchronized void poison(Throwable cause) {
        if (failure == null) {
            failure = cause;
        }
    }

    /** Also stops transactions that only load, because the data may hold part of a commit. */
    public void poisonData(Throwable cause) {
        poison(cause);
        dataPoisoned = true;
    }

    /** Poisons the heap, and returns the exception to throw. */
    public TenaxException fail(Throwable cause) {
        poison(cause);
        return exception(Objects.requireNonNull(failure));
    }

    /**
     * Runs work that must not stop halfway, and poisons the heap if it does. A refusal for lack of space is no such
     * failure. The poisoning calls nothing, so it works when the stack is full too.
     */
    public void guard(Runnable work) {
        try {
            work.run();
        } catch (HeapFullException refusal) {
            throw refusal;
        } catch (RuntimeException | Error e) {
            if (failure == null) {
                failure = e;
            }
            throw fail(e);
        }
    }

    public @Nullable Throwable failure() {
        return failure;
    }

    public boolean failed() {
        return failure != null;
    }

    public void checkWritable() {
        Throwable cause = failure;
        if (cause != null) {
            throw exception(cause);
        }
    }

    public void checkReadable() {
        if (dataPoisoned) {
            checkWritable();
        }
    }

    private TenaxException exception(Throwable cause) {
        return new TenaxException(
                "Writing to " + name + " failed (" + (cause instanceof Error ? cause : cause.getMessage())
                        + "), so it takes no more commits. Mend the cause, then close the heap and open it again.",
                cause);
    }
}
