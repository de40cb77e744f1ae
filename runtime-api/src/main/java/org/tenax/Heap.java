package org.tenax;

import java.nio.file.Path;
import java.util.Objects;
import java.util.ServiceLoader;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.tenax.spi.HeapProvider;

/**
 * A heap in one file. After a crash, every transaction is there whole or not at all.
 *
 * <pre>{@code
 * try (Heap heap = Heap.open(Path.of("counter.heap"))) {
 *     heap.run(tx -> {
 *         if (tx.root("visits") == 0) {
 *             tx.setRoot("visits", tx.allocate(8));
 *         }
 *         long visits = tx.root("visits");
 *         tx.putLong(visits, tx.getLong(visits) + 1);
 *     });
 * }
 * }</pre>
 *
 * <p>Any number of threads may share a heap. {@link #run}, {@link #call} and {@link #read} join the calling thread's
 * open transaction on this heap, if it has one. A throw from a joined body dooms that transaction: it can only abort.
 *
 * <p><b>A body of {@code run} or {@code call} may run more than once</b> under an engine with concurrent writers, so
 * it should have no effect outside the heap that cannot be repeated. {@link Transaction#afterCommit} is for those.
 *
 * <p>Applications do not implement this interface; later releases may add methods.
 */
public interface Heap extends AutoCloseable {
    /** Opens a heap with {@link HeapOptions#defaults()}; see {@link #open(Path, HeapOptions)}. */
    static Heap open(Path file) {
        return open(file, HeapOptions.defaults());
    }

    /**
     * Opens a heap, and recovers it if it was not closed. A missing or empty file becomes a new heap.
     *
     * @throws HeapLockedException if the file is open already, in this process or another
     * @throws HeapCorruptException if the file is not a heap, is cut short, is damaged or has a newer format; it is
     *     left as it was
     * @throws IllegalArgumentException if the engine is unknown or cannot work with these options
     * @throws TenaxException if the file cannot be opened
     */
    static Heap open(Path file, HeapOptions options) {
        Objects.requireNonNull(file, "file");
        Objects.requireNonNull(options, "options");
        return ServiceLoader.load(HeapProvider.class, Heap.class.getClassLoader())
                .findFirst()
                .orElseThrow(() -> new TenaxException(
                        "Cannot open " + file + ": the Tenax runtime is missing. Depend on org.tenax:tenax."))
                .open(file, options);
    }

    /**
     * Starts a transaction that the caller ends, best in a try-with-resources statement. It is not retried: any of its
     * methods may throw {@link ConflictException} under an engine with concurrent writers.
     *
     * @throws IllegalStateException if this thread is in a transaction already, or the heap is closed
     */
    Transaction begin();

    /**
     * Starts a transaction that only reads, and that the caller ends. It sees what a body of {@link #read} would, and
     * refuses every write with {@link IllegalStateException}. Committing, aborting and closing all just end it.
     *
     * @throws IllegalStateException if this thread is in a transaction already, or the heap is closed
     */
    Transaction beginRead();

    /** Runs the body in a transaction and commits. A conflict runs it again; any other throw aborts and is rethrown. */
    void run(Consumer<Transaction> body);

    /** Like {@link #run}, and returns the body's result. */
    <T extends @Nullable Object> T call(Function<Transaction, T> body);

    /**
     * Runs a body that only reads. Outside a transaction it runs once, on a snapshot that has every commit which had
     * returned before this call. It waits for no writer, and none waits for it. Under {@link Durability#SYNC}, no crash
     * takes back what it saw. Under a {@code hw-*} engine it is a transaction of the simulated machine instead.
     */
    <T extends @Nullable Object> T read(Function<ReadTransaction, T> body);

    /**
     * Returns the state that {@link #read} would see now, to be read later and by any thread. The caller closes it.
     *
     * @throws IllegalStateException inside a transaction
     */
    Snapshot snapshot();

    /** Tells whether the calling thread has an open transaction on this heap. */
    boolean inTransaction();

    /**
     * Makes every earlier commit durable.
     *
     * @throws IllegalStateException inside a transaction
     */
    void flush();

    /**
     * Writes a snapshot of the heap to a new file, while other threads go on writing. The copy holds every
     * transaction committed before the call. It appears whole and durable, or not at all. Under a {@code hw-*} engine,
     * writers wait while the data is copied.
     *
     * @throws IllegalStateException inside a transaction
     * @throws TenaxException if the target exists or cannot be written
     */
    void backup(Path target);

    /** Returns the heap's figures as they are now. */
    HeapStats stats();

    /**
     * Makes every commit durable, ends all snapshots and releases the file. Closing again does nothing.
     *
     * <p>Transactions of other threads abort with {@link IllegalStateException} at their next call, or at once if
     * they are waiting for another. If one makes no call within a second, this method returns, and the file is released
     * when that transaction ends.
     *
     * @throws IllegalStateException inside a transaction
     */
    @Override
    void close();
}
