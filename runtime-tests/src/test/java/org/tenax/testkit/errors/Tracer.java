package org.tenax.testkit.errors;

/** A probe that follows the victim's frames in the runtime, each with the site that it has reached. */
abstract class Tracer implements Probe {
    private static final int DEEPEST = 256;

    final Actor victim;

    private final long[] paths = new long[DEEPEST];
    private int depth;

    /** Creates one for a victim that is outside the library. */
    Tracer(Actor victim) {
        this.victim = victim;
    }

    /**
     * Sees a step of the victim.
     *
     * @param path a hash of the sites of all frames, which names the step's place from one run to the next
     */
    abstract void victimSteps(int site, long path);

    void otherSteps(int site) {}

    /** Says that the victim's outermost call into the library has ended. */
    void victimLeaves() {}

    final int depth() {
        return depth;
    }

    @Override
    public final void step(Actor actor, int site) {
        if (actor != victim) {
            otherSteps(site);
        } else if (depth > 0) {
            paths[depth] = Long.rotateLeft((paths[depth - 1] + site) * 0x9E3779B97F4A7C15L, 29);
            victimSteps(site, paths[depth]);
        }
    }

    @Override
    public final void enter() {
        if (Thread.currentThread() == victim) {
            paths[++depth] = 0;
        }
    }

    @Override
    public final void exit() {
        if (Thread.currentThread() == victim && --depth == 0) {
            victimLeaves();
        }
    }
}
