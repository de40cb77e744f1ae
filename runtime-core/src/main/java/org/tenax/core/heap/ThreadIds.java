package org.tenax.core.heap;

import java.util.concurrent.atomic.AtomicLong;

/** Positive numbers that tell threads apart. They are the JDK's, unless a thread's class overrides {@code getId}. */
final class ThreadIds {
    private static final AtomicLong SUBSTITUTES = new AtomicLong(1L << 54);
    private static final ThreadLocal<Long> SUBSTITUTE = ThreadLocal.withInitial(SUBSTITUTES::incrementAndGet);

    private static final ClassValue<Boolean> OVERRIDES = new ClassValue<>() {
        @Override
        protected Boolean computeValue(Class<?> type) {
            try {
                return type.getMethod("getId").getDeclaringClass() != Thread.class;
            } catch (NoSuchMethodException e) {
                throw new LinkageError("getId", e);
            }
        }
    };

    private ThreadIds() {}

    @SuppressWarnings("deprecation") // Java 17 has no threadId.
    static long current() {
        Thread thread = Thread.currentThread();
        return thread.getClass() == Thread.class || !OVERRIDES.get(thread.getClass())
                ? thread.getId()
                : SUBSTITUTE.get();
    }
}
