package org.tenax.core.host;

/** Ends a call or a wait on a heap that is closed. Applications know it as an {@link IllegalStateException}. */
public final class HeapClosedException extends IllegalStateException {
    private static final long serialVersionUID = 1L;

    public HeapClosedException(String heap) {
        super(heap + " is closed.");
    }
}
