package org.tenax.testkit.contract;

import java.lang.reflect.Method;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.tenax.Durability;

/**
 * What every engine promises, as tests on real files through the public API.
 *
 * <pre>
 * &#64;TestFactory
 * Stream&lt;DynamicTest&gt; contract() {
 *     return EngineContract.of("hw-atom").simulated().refusing(Durability.DELAYED).tests();
 * }
 * </pre>
 *
 * <p>A contract is immutable: each setter returns a changed copy. The system property {@code tenax.contract.seed}
 * changes the seed of all tests, and {@code tenax.contract.only} keeps those whose name contains its value. The
 * processes that the tests kill get this JVM's class path and its properties that start with {@code tenax.}.
 */
public final class EngineContract {
    private static final List<Class<?>> CHAPTERS = List.of(
            Accesses.class,
            Nesting.class,
            Misuse.class,
            BadArguments.class,
            Opening.class,
            ModelRuns.class,
            Concurrency.class,
            Reads.class,
            HeldStates.class,
            KeptData.class,
            Numbering.class,
            AfterCommitActions.class,
            Waiting.class,
            Histories.class,
            Kills.class);

    private final Subject subject;
    private final boolean crashSafe;

    private EngineContract(Subject subject, boolean crashSafe) {
        this.subject = subject;
        this.crashSafe = crashSafe;
    }

    /** Returns the contract of the engine with this name, at full size and at every durability level. */
    public static EngineContract of(String engine) {
        return new EngineContract(new Subject(engine, List.of(Durability.values()), false), true);
    }

    /** Says that the engine refuses a level, as those with only an undo log do {@code DELAYED}. That is tested. */
    public EngineContract refusing(Durability level) {
        List<Durability> rest =
                subject.levels().stream().filter(other -> other != level).toList();
        return new EngineContract(new Subject(subject.engine(), rest, subject.simulated()), crashSafe);
    }

    /**
     * Says that the engine runs on simulated hardware. The tests are smaller, and a kill counts as a power cut:
     * {@code DELAYED} may lose the newest commits since {@code flush}, and a {@code PROCESS} heap may be refused.
     * Reads may wait or run again, and what snapshots keep is not measured.
     */
    public EngineContract simulated() {
        return new EngineContract(new Subject(subject.engine(), subject.levels(), true), crashSafe);
    }

    /** Says that the engine is a baseline that does not survive a crash, which leaves out the kills. */
    public EngineContract unsafe() {
        return new EngineContract(subject, false);
    }

    /** Returns the tests, for a {@link org.junit.jupiter.api.TestFactory}. Each has a temporary directory. */
    public Stream<DynamicTest> tests() {
        String only = System.getProperty("tenax.contract.only", "");
        return CHAPTERS.stream()
                .filter(chapter -> crashSafe || chapter != Kills.class)
                .flatMap(chapter -> Arrays.stream(chapter.getDeclaredMethods())
                        .filter(method -> method.isAnnotationPresent(Clause.class))
                        .sorted(Comparator.comparing(Method::getName)))
                .filter(clause -> !subject.simulated()
                        || !clause.getAnnotation(Clause.class).softwareOnly())
                .map(this::test)
                .filter(test -> test.getDisplayName().contains(only));
    }

    private DynamicTest test(Method clause) {
        String name = subject.engine() + ": " + clause.getDeclaringClass().getSimpleName() + "." + clause.getName();
        return DynamicTest.dynamicTest(name, () -> Trial.run(name, subject, clause));
    }
}
