package org.tenax.core.host;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.UUID;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.locks.LockSupport;

/** The real machine. */
public final class SystemHost implements Host {
    public static final SystemHost INSTANCE = new SystemHost();

    private static final int YIELDS = 4;
    private static final int SPINS = FIRST_SLEEP - YIELDS;
    private static final long SHORTEST_SLEEP_NANOS = 8_000;
    private static final int DOUBLINGS = 7;

    private final UUID bootId = readBootId();

    private SystemHost() {}

    @Override
    @SuppressWarnings("ThreadPriorityCheck") // The thread waited for may need this very core.
    public void pause(int round) {
        // A virtual thread that yields goes behind all the others that are ready, which may be thousands.
        if (round >= 0 && (round < SPINS || (round < FIRST_SLEEP && isVirtual(Thread.currentThread())))) {
            Thread.onSpinWait();
        } else if (round >= 0 && round < SPINS + YIELDS) {
            Thread.yield();
        } else {
            park(SHORTEST_SLEEP_NANOS << Math.min((round - SPINS - YIELDS) & Integer.MAX_VALUE, DOUBLINGS));
        }
    }

    /** Parks for at most this long, also when the thread's interrupt flag is set, and keeps the flag. */
    public static void park(long nanos) {
        boolean interrupted = Thread.interrupted();
        LockSupport.parkNanos(nanos);
        if (interrupted) {
            Thread.currentThread().interrupt();
            LockSupport.parkNanos(1); // Uses up the permit that an interrupt gives, or the next park would not sleep.
        }
    }

    @Override
    public boolean mayBlock() {
        return true;
    }

    @Override
    public Task background(String name, long delayNanos, Runnable work) {
        return BackgroundTask.start(name, delayNanos, work);
    }

    @Override
    public UUID bootId() {
        return bootId;
    }

    @Override
    public long random() {
        return ThreadLocalRandom.current().nextLong() ^ System.nanoTime();
    }

    /** Java 17 has no method that tells. */
    private static boolean isVirtual(Thread thread) {
        return thread.getClass().getName().equals("java.lang.VirtualThread");
    }

    private static UUID readBootId() {
        try {
            return UUID.fromString(
                    Files.readString(Path.of("/proc/sys/kernel/random/boot_id")).strip());
        } catch (IOException | IllegalArgumentException notLinux) {
            // The first process is as old as the boot: 1 on Unix, 4 on Windows.
            return new UUID(startOf(1), startOf(4));
        }
    }

    private static long startOf(long pid) {
        return ProcessHandle.of(pid)
                .flatMap(process -> process.info().startInstant())
                .map(Instant::toEpochMilli)
                .orElse(0L);
    }
}
