package org.tenax.testkit.errors;

/** Sees the steps of actors, on their own threads, and may throw from them. */
interface Probe {
    void step(Actor actor, int site);

    /** Says that the calling thread has entered a method of the runtime. */
    default void enter() {}

    /** Says that the calling thread has left one, by a return or a throw. */
    default void exit() {}
}
