package org.tenax.core.host;

import java.io.IOException;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;

/** A daemon that ignores interrupts. An interrupt inside a {@code FileChannel} call would close the heap's file. */
public final class ShieldedThread extends Thread {
    ShieldedThread(String name, Runnable work) {
        super(null, work, name, 0, false);
        setDaemon(true);
        setContextClassLoader(ShieldedThread.class.getClassLoader());
    }

    /** Runs the call on such a thread and waits for it. The caller's interrupt flag is kept. */
    public static <T> T call(Callable<T> call) throws IOException {
        CompletableFuture<T> result = new CompletableFuture<>();
        ShieldedThread thread = new ShieldedThread("tenax-io", () -> {
            try {
                result.complete(call.call());
            } catch (Exception | Error e) {
                result.completeExceptionally(e);
            }
        });
        thread.start();
        thread.awaitEnd();
        if (!result.isDone()) {
            throw new IOException("the thread for the call ran out of memory");
        }
        try {
            return result.join();
        } catch (CompletionException e) {
            if (e.getCause() instanceof RuntimeException unchecked) {
                throw unchecked;
            }
            if (e.getCause() instanceof Error error) {
                throw error;
            }
            throw e.getCause() instanceof IOException io ? io : new IOException(e.getCause());
        }
    }

    @Override
    public void interrupt() {}

    void awaitEnd() {
        boolean interrupted = false;
        while (isAlive()) {
            try {
                join();
            } catch (InterruptedException e) {
                interrupted = true;
            }
        }
        if (interrupted) {
            currentThread().interrupt();
        }
    }
}
