package org.tenax.core.snapshot;

/** Numbers transactions, and tells readers which number they may have. A transaction holds its locks meanwhile. */
interface CommitClock {
    /** The failure of a heap on which the numbering of a transaction met an error. */
    Throwable CUT_OFF = new CutOff();

    /** Draws a number, and has the saver {@linkplain LineSaver#stamp stamp} its records with it. */
    void number(LineSaver saver, boolean committed);

    /** Returns a number that no ended transaction exceeds. */
    long newest();

    /** Says that all commits up to a number are durable. */
    void durable(long number);

    /** Returns the number for a new snapshot. No commit gets this or a lower one whose changes are not all made. */
    long visible();

    /**
     * Returns the number of a writer's transaction whose stamps are pending: {@link LineIndex#PENDING}, unless it has
     * drawn one that a snapshot may include.
     */
    long numberOf(LineSaver saver);

    /** Exists beforehand, since it is needed when memory or stack has run out. */
    final class CutOff extends Error {
        private static final long serialVersionUID = 1L;

        private CutOff() {
            super("an error cut off the end of a transaction", null, false, false);
        }

        @Override
        public String toString() {
            return String.valueOf(getMessage());
        }
    }
}
