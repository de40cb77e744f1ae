package org.tenax.core.heap;

import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.tenax.Transaction;

/**
 * How to call one kind of the application's bodies. The ways are constants, so that no call allocates an adapter.
 *
 * @param <B> the kind of body
 * @param <T> its result
 */
@FunctionalInterface
interface Body<B, T extends @Nullable Object> {
    Body<Consumer<Transaction>, Boolean> CONSUMER = (body, transaction) -> {
        body.accept(transaction);
        return true;
    };

    T call(B body, Transaction transaction);

    static <T extends @Nullable Object> Body<Function<? super Transaction, T>, T> function() {
        return Function::apply;
    }
}
