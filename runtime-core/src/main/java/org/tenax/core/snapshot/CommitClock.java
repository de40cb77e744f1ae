package org.tenax.core.snapshot;

/** Numbers transactions, and tells readers which number they may have. A transaction holds its locks meanwhile. */
interface CommitClock {
    /**
     * Draws a number, and has the saver {@linkplain LineSaver#stamp stamp} its records with it. For an abort it may be
     * repeated after an error, because the data equals the old lines, so that any number is right for them.
     */
    void number(LineSaver saver, boolean committed);

    /**
     * Returns the stamp for a line that is being saved. That is {@link LineIndex#PENDING}, unless the number of the
     * transaction under way is known already.
     */
    default long upcoming() {
        return LineIndex.PENDING;
    }

    /** Returns a number that no ended transaction exceeds. */
    long newest();

    /** Says that all commits up to a number are durable. */
    void durable(long number);

    /** Makes the numbers of aborts visible, unless a commit before them is not. Nobody waits for those. */
    default void skipAborts() {}

    /** Returns the number for a new snapshot. No commit gets this or a lower one whose changes are not all made. */
    long visible();

    /**
     * Returns the number of a writer's transaction whose stamps are pending: {@link LineIndex#PENDING}, unless it has
     * drawn one that a snapshot may include.
     */
    long numberOf(LineSaver saver);
}
