package org.tenax.core.heap;

import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.tenax.Transaction;

/**
 * How to run one kind of the application's bodies as a transaction of its own. The kinds are constants, so that no call
 * allocates an adapter, and classes rather than lambdas, whose extra frame would count against the compiler's depth of
 * inlining.
 *
 * @param <B> the type of the body
 * @param <T> that of its result
 */
abstract class Body<B, T extends @Nullable Object> implements Sessions.Task<B, T> {
    private static final Body<Consumer<Transaction>, Boolean> RUN = new Body<>(false) {
        @Override
        Boolean call(Consumer<Transaction> body, Transaction transaction) {
            body.accept(transaction);
            return true;
        }
    };

    private static final Body<?, ?> CALL = new Returning<>(false);
    private static final Body<?, ?> READ = new Returning<>(true);

    final boolean readOnly;

    private Body(boolean readOnly) {
        this.readOnly = readOnly;
    }

    static Body<Consumer<Transaction>, Boolean> ofRun() {
        return RUN;
    }

    @SuppressWarnings("unchecked") // It returns whatever the body does.
    static <T extends @Nullable Object> Body<Function<? super Transaction, T>, T> ofCall() {
        return (Body<Function<? super Transaction, T>, T>) CALL;
    }

    @SuppressWarnings("unchecked") // Likewise.
    static <T extends @Nullable Object> Body<Function<? super Transaction, T>, T> ofRead() {
        return (Body<Function<? super Transaction, T>, T>) READ;
    }

    abstract T call(B body, Transaction transaction);

    /** Runs the body and commits, again and again for as long as it loses conflicts. */
    @Override
    public final T run(Session session, B body) {
        for (int attempt = 0; ; attempt = Math.max(attempt, attempt + 1)) {
            try {
                T result = call(body, session.begin(readOnly, attempt));
                session.commit(!readOnly);
                return result;
            } catch (Throwable e) {
                // Whatever a body made of a lost conflict, it is the conflict that counts.
                if (!session.hasLost()) {
                    throw e;
                }
                session.end();
            }
        }
    }

    private static final class Returning<T extends @Nullable Object> extends Body<Function<? super Transaction, T>, T> {
        Returning(boolean readOnly) {
            super(readOnly);
        }

        @Override
        T call(Function<? super Transaction, T> body, Transaction transaction) {
            return body.apply(transaction);
        }
    }
}
