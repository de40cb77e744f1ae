package org.tenax.core.engine;

/**
 * Runs one session's transactions, one after another:
 *
 * <pre>
 * begin, accesses, commit,   release, awaitDurable
 * begin, accesses, rollBack, release
 * begin that throws,         release
 * </pre>
 *
 * <p>Only {@link #release} gives up locks, so a throw from anywhere else leaves them held until the session has ended
 * the transaction. {@link #rollBack} and {@link #release} allocate nothing. If the stack overflows in one of them, it
 * is called again, perhaps by another thread.
 *
 * <p>An access or a commit that loses to another transaction throws {@link Conflicts#lost()}.
 */
public interface Worker extends Access {
    /** The attempt number of a transaction that will not be retried. */
    int ONLY_ATTEMPT = -1;

    /**
     * Starts a transaction. A retry backs off here, and in the end takes priority.
     *
     * @param readOnly whether it will certainly not store. That happens only where reads do not run on snapshots.
     * @param attempt how many earlier attempts lost a conflict, or {@link #ONLY_ATTEMPT}
     */
    void begin(boolean readOnly, int attempt);

    /** Returns what to load from and store to instead, if there is a shorter way. It never changes. */
    default Access access() {
        return this;
    }

    /** Commits. After a throw, {@link #rollBack} follows. */
    void commit();

    /** Drops the changes, or poisons the heap if it is too late for that. */
    void rollBack();

    /** Gives up all locks and places in lines that it has, and forgets the transaction. */
    default void release() {}

    /** Waits until what the committed transaction wrote and saw is as durable as the heap promises. */
    default void awaitDurable() {}

    /** Says that no transaction will follow. */
    default void retire() {}
}
