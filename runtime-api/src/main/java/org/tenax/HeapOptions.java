package org.tenax;

import java.time.Duration;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * How to open a heap. Options are immutable: each setter returns a changed copy. None is stored in the file, so a heap
 * may be opened with different ones each time.
 *
 * <pre>{@code
 * HeapOptions.defaults().engine("stm").durability(Durability.DELAYED).maxSize(1L << 30)
 * }</pre>
 */
public final class HeapOptions {
    private final Values values;

    private HeapOptions(Values values) {
        this.values = values;
    }

    /** Returns the defaults. The engine is that of the system property {@code tenax.engine}, or else {@code redo}. */
    public static HeapOptions defaults() {
        String engine = System.getProperty("tenax.engine", "");
        HeapOptions options = new HeapOptions(new Values());
        return engine.isBlank() ? options : options.engine(engine);
    }

    /** Chooses the engine by name, in any letter case. */
    public HeapOptions engine(String name) {
        String normal = Objects.requireNonNull(name, "name").strip().toLowerCase(Locale.ROOT);
        return with(copy -> copy.engine = normal);
    }

    /** Returns the engine's name. */
    public String engine() {
        return values.engine;
    }

    /** Chooses what a commit survives. The default is {@link Durability#SYNC}. */
    public HeapOptions durability(Durability level) {
        Objects.requireNonNull(level, "level");
        return with(copy -> copy.durability = level);
    }

    /** Returns what a commit survives. */
    public Durability durability() {
        return values.durability;
    }

    /**
     * Limits the file's growth, to 512 KiB or more. By default only the disk does. The log may pass the limit while it
     * holds a transaction larger than itself, so that a full heap can still free its blocks.
     */
    public HeapOptions maxSize(long bytes) {
        requireAtLeast("maxSize", bytes, 512 << 10);
        return with(copy -> copy.maxSize = bytes);
    }

    /** Returns the limit of the file's growth in bytes. */
    public long maxSize() {
        return values.maxSize;
    }

    /**
     * Opens without ever writing to the file, which needs no write permission. A crashed heap is recovered in memory.
     * Several processes may have a heap open read-only, but not beside a writer. A reader has only the file lock to
     * keep writers out, and POSIX drops that when other code in the reader's process opens and closes the file.
     */
    public HeapOptions readOnly(boolean on) {
        return with(copy -> copy.readOnly = on);
    }

    /** Tells whether the heap is opened read-only. */
    public boolean readOnly() {
        return values.readOnly;
    }

    /**
     * Bounds the private pages, in which changes to a heap on an ordinary file wait for their log to be durable. They
     * are outside the Java heap and taken as needed. The default is 256 MiB and the least is 16 KiB.
     */
    public HeapOptions cacheSize(long bytes) {
        requireAtLeast("cacheSize", bytes, 16 << 10);
        return with(copy -> copy.cacheSize = bytes);
    }

    /** Returns the bound of the private pages in bytes. */
    public long cacheSize() {
        return values.cacheSize;
    }

    /**
     * Bounds the log, which grows with the data up to this size. A larger log needs fewer checkpoints and a longer
     * recovery. It does not limit a transaction's size. The default is 128 MiB and the least is 4 KiB.
     */
    public HeapOptions logSize(long bytes) {
        requireAtLeast("logSize", bytes, 4 << 10);
        return with(copy -> copy.logSize = bytes);
    }

    /** Returns the bound of the log in bytes. */
    public long logSize() {
        return values.logSize;
    }

    /**
     * Treats the file as persistent memory even though it is not: commits write cache lines back and never call the
     * kernel. This is for measuring and testing the DAX path, and is <b>not safe against a power cut</b>. It needs
     * {@code --add-opens java.base/jdk.internal.misc=ALL-UNNAMED}.
     */
    public HeapOptions forceWriteBack(boolean on) {
        return with(copy -> copy.forceWriteBack = on);
    }

    /** Tells whether cache-line write-back is forced. */
    public boolean forceWriteBack() {
        return values.forceWriteBack;
    }

    /**
     * Checks every access against the live blocks, and throws {@link IndexOutOfBoundsException} for an overrun or a use
     * after free. This is slow, and meant for debugging.
     */
    public HeapOptions checkAccess(boolean on) {
        return with(copy -> copy.checkAccess = on);
    }

    /** Tells whether accesses are checked against the live blocks. */
    public boolean checkAccess() {
        return values.checkAccess;
    }

    /**
     * Bounds each wait for another transaction, and lets an interrupt end it. The waiter then gets a
     * {@link HeapBusyException}. By default a wait has no bound and ignores interrupts, and one of five seconds is
     * logged with the stack of the thread that it waits for.
     */
    public HeapOptions waitLimit(Duration limit) {
        if (Objects.requireNonNull(limit, "limit").isNegative()) {
            throw new IllegalArgumentException("waitLimit is " + limit + ", but must not be negative.");
        }
        return with(copy -> copy.waitLimit = limit);
    }

    /** Returns the bound of a wait for another transaction, if there is one. */
    public Optional<Duration> waitLimit() {
        return Optional.ofNullable(values.waitLimit);
    }

    /**
     * Bounds the memory for the old data that snapshots need. It is outside the Java heap and taken as needed. More
     * goes to a temporary file beside the heap. The default is 32 MiB.
     */
    public HeapOptions snapshotMemory(long bytes) {
        requireAtLeast("snapshotMemory", bytes, 0);
        return with(copy -> copy.snapshotMemory = bytes);
    }

    /** Returns the bound of the snapshots' memory in bytes. */
    public long snapshotMemory() {
        return values.snapshotMemory;
    }

    /**
     * Limits the old data that is kept for snapshots, in memory and on disk together. By default only the disk does.
     * At the limit the oldest snapshot fails with {@link SnapshotExpiredException}, and writers go on. Each writer's
     * own buffer, of up to 300 KiB or the size of its transaction, comes on top.
     */
    public HeapOptions snapshotLimit(long bytes) {
        requireAtLeast("snapshotLimit", bytes, 0);
        return with(copy -> copy.snapshotLimit = bytes);
    }

    /** Returns the limit of the old data kept for snapshots in bytes. */
    public long snapshotLimit() {
        return values.snapshotLimit;
    }

    @Override
    public String toString() {
        return "HeapOptions[engine=" + engine() + ", durability=" + durability() + ", maxSize=" + maxSize()
                + ", readOnly=" + readOnly() + ", cacheSize=" + cacheSize() + ", logSize=" + logSize()
                + ", forceWriteBack=" + forceWriteBack() + ", checkAccess=" + checkAccess()
                + ", waitLimit=" + waitLimit().map(Duration::toString).orElse("none") + ", snapshotMemory="
                + snapshotMemory() + ", snapshotLimit=" + snapshotLimit() + "]";
    }

    private HeapOptions with(Consumer<Values> change) {
        Values copy = values.clone();
        change.accept(copy);
        return new HeapOptions(copy);
    }

    private static void requireAtLeast(String option, long bytes, long least) {
        if (bytes < least) {
            throw new IllegalArgumentException(option + " is " + bytes + " bytes, but must be at least " + least + ".");
        }
    }

    /** Changed only before it is handed to the constructor. */
    private static final class Values implements Cloneable {
        String engine = "redo";
        Durability durability = Durability.SYNC;
        long maxSize = Long.MAX_VALUE;
        long cacheSize = 256L << 20;
        long logSize = 128L << 20;
        long snapshotMemory = 32L << 20;
        long snapshotLimit = Long.MAX_VALUE;

        @Nullable
        Duration waitLimit;

        boolean readOnly;
        boolean forceWriteBack;
        boolean checkAccess;

        @Override
        public Values clone() {
            try {
                return (Values) super.clone();
            } catch (CloneNotSupportedException e) {
                throw new AssertionError(e);
            }
        }
    }
}
