package org.tenax;

import org.jspecify.annotations.Nullable;

/**
 * A wait for another transaction passed {@link HeapOptions#waitLimit(java.time.Duration)}, or was interrupted. The
 * message names the thread that was waited for and the age of its transaction. The waiting transaction can only abort.
 * After an interrupt the cause is an {@link InterruptedException}, and the thread's interrupt flag is still set.
 */
public class HeapBusyException extends TenaxException {
    private static final long serialVersionUID = 1L;

    /** Creates one with a message and a cause. */
    public HeapBusyException(String message, @Nullable Throwable cause) {
        super(message, cause);
    }
}
