package org.tenax.testkit.errors;

/** An error, and which later steps it strikes until the victim's call into the library has ended. */
enum ErrorKind {
    /** Every call of the victim overflows that is as deep as the first one, or deeper. */
    STACK_OVERFLOW,
    /** Every call of the victim overflows, as when the frames that would clean up are larger than those that failed. */
    NO_STACK_AT_ALL,
    /** Every allocation fails, on every thread. */
    OUT_OF_MEMORY;

    boolean strikesAt(int site) {
        return Steps.isAllocation(site) == (this == OUT_OF_MEMORY);
    }

    Class<? extends Error> type() {
        return this == OUT_OF_MEMORY ? OutOfMemoryError.class : StackOverflowError.class;
    }
}
