package org.tenax.testkit.errors.real;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.List;
import org.tenax.testkit.contract.support.ChildJvm;
import org.tenax.testkit.contract.support.Scratch;

/** Runs a program of this package in a JVM of its own. Its first argument is a directory for its files. */
final class Child {
    static final List<String> ENGINES =
            List.of("redo", "undo", "undoredo", "lock-redo", "lock-undo", "lock-undoredo", "stm");

    private Child() {}

    /** Waits for the program, which must succeed, and returns what it printed. */
    static String run(Class<?> program, int rounds, String... flags) throws IOException {
        try (Scratch directory = Scratch.inMemory();
                ChildJvm child = ChildJvm.start(
                        List.of(flags), program, List.of(directory.path().toString(), Integer.toString(rounds)))) {
            return child.awaitSuccess();
        }
    }

    /** For the program: makes sure that it does not outlive the test, and returns its directory. */
    static Path start(String[] arguments) {
        Thread guard = new Thread(() -> {
            try {
                ChildJvm.haltWithParent();
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        });
        guard.setDaemon(true);
        guard.start();
        return Path.of(arguments[0]);
    }

    static int rounds(String[] arguments) {
        return Integer.parseInt(arguments[1]);
    }
}
