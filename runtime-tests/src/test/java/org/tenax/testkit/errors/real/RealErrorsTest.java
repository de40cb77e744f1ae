package org.tenax.testkit.errors.real;

import java.io.IOException;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** Errors that the JVM itself throws, and the memory that a heap keeps. Each program checks all software engines. */
class RealErrorsTest {
    private static final String SMALL_HEAP = "-Xmx16m";
    private static final String ALL_COMPILERS = "-XX:TieredStopAtLevel=4";

    @Test
    void aTransactionThatFillsTheJavaHeapAbortsAndTheHeapGoesOn() throws IOException {
        Child.run(HugeTransaction.class, 2, SMALL_HEAP);
    }

    @Test
    void committersResumeOrThrowAfterTheJavaHeapWasFull() throws IOException {
        Child.run(SqueezedCommitters.class, 1, SMALL_HEAP);
    }

    @Test
    void endlessRecursionLeavesNothingHanging() throws IOException {
        Child.run(EndlessRecursion.class, 6, ALL_COMPILERS);
    }

    /** The flags make the collector leave no dead objects and no unused buffers in what it counts as used. */
    @Test
    void manyHeapsFitAndAnIdleOneIsSmall() throws IOException {
        System.out.println(Child.run(IdleHeaps.class, 1, "-Xmx128m", "-XX:MarkSweepDeadRatio=0", "-XX:-UseTLAB"));
    }

    @Test
    void aClosedHeapDoesNotKeepItsClassLoaderAlive() throws IOException {
        Child.run(Redeployment.class, 1);
    }

    @Test
    @Tag("soak")
    void manyRoundsOfEachError() throws IOException {
        Child.run(HugeTransaction.class, 12, "-Xmx64m");
        Child.run(SqueezedCommitters.class, 10, SMALL_HEAP, ALL_COMPILERS);
        Child.run(EndlessRecursion.class, 200, ALL_COMPILERS);
        Child.run(EndlessRecursion.class, 8, "-Xint");
    }
}
