package org.tenax.benchmarks.against;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import org.tenax.benchmarks.Bench;
import org.tenax.benchmarks.Forks;

/**
 * A built copy of Tenax to compare with.
 *
 * @param label its name in the table
 * @param classPath this checkout's benchmark classes, and the copy's jars with what they need
 */
record Build(String label, String classPath) {
    /** The build of the benchmarks writes this file last, so it also says that a build has finished. */
    private static final String CLASS_PATH = "benchmarks/target/classpath";

    /** Returns the copy in the directory of the setting {@code built}, or else builds the setting {@code commit}. */
    static Build chosen() throws IOException {
        String built = Bench.setting("built", "");
        String commit = Bench.setting("commit", "");
        if (built.isEmpty() == commit.isEmpty()) {
            throw new IllegalArgumentException(
                    "Name one thing to compare with: commit=REVISION, or built=DIRECTORY for a built checkout.");
        }
        return built.isEmpty() ? in(build(commit), commit) : in(Path.of(built), built);
    }

    private static Build in(Path directory, String label) throws IOException {
        if (!Files.exists(directory.resolve(CLASS_PATH))) {
            throw new IllegalArgumentException(
                    directory + " has no " + CLASS_PATH + ". Build it with: mvn -Pbenchmarks -Dquick package");
        }
        String jars = Files.readString(directory.resolve(CLASS_PATH)).strip();
        return new Build(label, home().resolve("benchmarks/target/classes") + File.pathSeparator + jars);
    }

    private static Path build(String commit) throws IOException {
        String hash = run(home(), "git", "rev-parse", "--verify", "--end-of-options", commit + "^{commit}");
        Path directory = cache().resolve(hash);
        if (!Files.exists(directory.resolve(CLASS_PATH))) {
            System.err.println("Building " + commit + " in " + directory);
            Path archive = Files.createDirectories(directory).resolve("sources.tar");
            run(home(), "git", "archive", "--output=" + archive, hash);
            run(directory, "tar", "-xf", archive.toString());
            Files.delete(archive);
            run(
                    directory,
                    "mvn -B -q -Pbenchmarks -Dquick -Dmaven.test.skip=true -pl benchmarks -am package".split(" "));
        }
        return directory;
    }

    /** Code from this directory is run, so it must be the user's own. */
    private static Path cache() throws IOException {
        String user = System.getProperty("user.name");
        Path cache = Path.of(System.getProperty("java.io.tmpdir"), "tenax-builds-" + user)
                .toAbsolutePath();
        Files.createDirectories(
                cache, PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString("rwx------")));
        if (!Files.getOwner(cache, LinkOption.NOFOLLOW_LINKS).getName().equals(user)) {
            throw new IllegalStateException(cache + " belongs to another user. Build elsewhere, and use built=.");
        }
        return cache;
    }

    private static Path home() {
        return Path.of(Bench.setting("home", ".")).toAbsolutePath();
    }

    private static String run(Path directory, String... command) {
        return Forks.output(new ProcessBuilder(List.of(command))
                .directory(directory.toFile())
                .redirectError(ProcessBuilder.Redirect.INHERIT));
    }
}
