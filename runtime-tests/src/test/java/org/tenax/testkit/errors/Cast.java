package org.tenax.testkit.errors;

import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import java.util.stream.Collectors;

/** The threads of a series of trials. Every wait for them has a deadline. */
final class Cast implements AutoCloseable {
    /** How long a wait may last before it counts as a hang. */
    static final Duration PATIENCE = Duration.ofMillis(Long.getLong("tenax.errors.patienceMillis", 60_000));

    private static final long NAP_NANOS = 200_000;

    private final Map<String, Actor> actors = new ConcurrentHashMap<>();
    private final Duration patience;

    /** The thread that an error strikes. */
    final Actor victim = actor("victim");
    /** The thread that tries the heap afterwards. */
    final Actor visitor = actor("visitor");
    /** Writers that run beside the victim. */
    final List<Actor> rivals = List.of(actor("rival-0"), actor("rival-1"));

    Cast(Duration patience) {
        this.patience = patience;
    }

    Actor actor(String name) {
        return actors.computeIfAbsent(name, Actor::named);
    }

    boolean isIdle() {
        return actors.values().stream().allMatch(Actor::isIdle);
    }

    /** Waits for a condition, and runs an action after each nap that did not bring it about. */
    void await(String what, BooleanSupplier condition, Runnable meanwhile) {
        for (long waited = 0; !condition.getAsBoolean(); ) {
            if (waited > patience.toNanos()) {
                throw new AssertionError(what + " hangs.\n" + stacks());
            }
            long start = System.nanoTime();
            LockSupport.parkNanos(NAP_NANOS);
            // Oversleeping does not count, because it shows that the machine is suspended or overloaded.
            waited += Math.min(System.nanoTime() - start, NAP_NANOS);
            if (!condition.getAsBoolean()) {
                meanwhile.run();
            }
        }
    }

    /** For an actor: waits until another one is asleep or has finished. */
    static void awaitRest(Actor other) {
        while (!other.isIdle() && !other.isWaiting()) {
            if (other.isDismissed()) {
                throw new CancellationException();
            }
            LockSupport.parkNanos(NAP_NANOS / 10);
        }
    }

    @Override
    public void close() {
        actors.values().forEach(Actor::dismiss);
    }

    private String stacks() {
        return actors.values().stream()
                .filter(actor -> !actor.isIdle())
                .map(actor -> actor.getName()
                        + Arrays.stream(actor.getStackTrace())
                                .map(frame -> "\n    " + frame)
                                .collect(Collectors.joining()))
                .collect(Collectors.joining("\n"));
    }
}
