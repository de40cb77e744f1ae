package org.tenax.testkit;

import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Proxy;
import java.util.function.BiPredicate;
import java.util.function.UnaryOperator;
import org.tenax.HeapFullException;
import org.tenax.core.medium.Barrier;
import org.tenax.core.medium.Medium;

/** Media that leave out some of the calls made to them. A caller is named as in {@code LogMover.copy}. */
final class Tampering {
    private static final int FRAMES_SEARCHED = 16;

    private Tampering() {}

    /**
     * Drops the fences of one name that come from a caller, or all for null. The write-backs before them stay under way
     * until the thread's next fence.
     */
    static UnaryOperator<Medium> without(Barrier barrier, String caller) {
        return dropping((method, arguments) -> arguments != null
                && arguments[0] == barrier
                && (caller == null || isCalledBy(caller, FRAMES_SEARCHED)));
    }

    /** Drops the write-backs that a caller makes itself. */
    static UnaryOperator<Medium> withoutWriteBacksOf(String caller) {
        return dropping((method, arguments) -> method.equals("writeBack") && isCalledBy(caller, 1));
    }

    /** Refuses to make the file longer than this, as a full disk does. */
    static UnaryOperator<Medium> withRoomFor(long bytes) {
        return dropping((method, arguments) -> {
            if (method.equals("resize") && (long) arguments[0] > bytes) {
                throw new HeapFullException("The disk is full.");
            }
            return false;
        });
    }

    private static boolean isCalledBy(String caller, int depth) {
        return StackWalker.getInstance()
                .walk(frames -> frames.map(frame -> frame.getClassName() + "." + frame.getMethodName())
                        .filter(name -> name.startsWith("org.tenax.") && !name.startsWith("org.tenax.testkit."))
                        .filter(name -> !name.endsWith(".writeBack") || name.endsWith(caller))
                        .limit(depth)
                        .anyMatch(name -> name.endsWith("." + caller)));
    }

    private static UnaryOperator<Medium> dropping(BiPredicate<String, Object[]> dropped) {
        return medium -> (Medium) Proxy.newProxyInstance(
                Medium.class.getClassLoader(), new Class<?>[] {Medium.class}, (proxy, method, arguments) -> {
                    try {
                        return dropped.test(method.getName(), arguments) ? null : method.invoke(medium, arguments);
                    } catch (InvocationTargetException e) {
                        throw e.getCause();
                    }
                });
    }
}
