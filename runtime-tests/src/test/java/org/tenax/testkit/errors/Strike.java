package org.tenax.testkit.errors;

/** Throws an error at one step of the victim, and then at the steps that its kind says. */
final class Strike extends Tracer {
    private final ErrorKind kind;
    private final long path;
    private final Runnable justBefore;
    private int toSkip;
    private int firstDepth;
    private volatile Error first;
    private volatile boolean lasting;

    /** Creates one for the step that has this path, and comes after {@code toSkip} others that have it. */
    Strike(ErrorKind kind, Actor victim, long path, int toSkip, Runnable justBefore) {
        super(victim);
        this.kind = kind;
        this.path = path;
        this.toSkip = toSkip;
        this.justBefore = justBefore;
    }

    /** Returns the first error that it threw, or null. */
    Error first() {
        return first;
    }

    @Override
    void victimSteps(int site, long reached) {
        if (!lasting) {
            if (reached == path && toSkip-- == 0) {
                justBefore.run();
                firstDepth = depth();
                first = kind == ErrorKind.OUT_OF_MEMORY
                        ? new OutOfMemoryError("Java heap space")
                        : new StackOverflowError();
                lasting = true;
                throw first;
            }
        } else if (kind == ErrorKind.OUT_OF_MEMORY) {
            otherSteps(site);
        } else if (kind.strikesAt(site) && (kind == ErrorKind.NO_STACK_AT_ALL || depth() >= firstDepth)) {
            throw new StackOverflowError();
        }
    }

    /** A JVM that is out of memory throws the same object again and again, on any thread. */
    @Override
    void otherSteps(int site) {
        if (lasting && kind == ErrorKind.OUT_OF_MEMORY && kind.strikesAt(site)) {
            throw first;
        }
    }

    @Override
    void victimLeaves() {
        lasting = false;
    }
}
