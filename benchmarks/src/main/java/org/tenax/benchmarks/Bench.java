package org.tenax.benchmarks;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;

/** A run's settings, which are the system properties {@code bench.NAME}, and its directories. */
public final class Bench {
    static final String PREFIX = "bench.";

    private Bench() {}

    public static String setting(String name, String otherwise) {
        return System.getProperty(PREFIX + name, otherwise);
    }

    public static int setting(String name, int otherwise) {
        return Integer.parseInt(setting(name, String.valueOf(otherwise)));
    }

    /** Returns a setting that is a list with commas. */
    public static List<String> settings(String name, String otherwise) {
        return List.of(setting(name, otherwise).split(",", -1));
    }

    /** Returns the constants that a setting lists. A wrong name is refused before anything is measured. */
    public static <E extends Enum<E>> List<E> settings(String name, Class<E> type, String otherwise) {
        List<E> all = List.of(type.getEnumConstants());
        return settings(name, otherwise).stream()
                .map(word -> all.stream()
                        .filter(constant -> constant.name().equalsIgnoreCase(word))
                        .findFirst()
                        .orElseThrow(() -> new IllegalArgumentException(
                                "The setting " + name + " has \"" + word + "\", which is none of " + all + ".")))
                .toList();
    }

    /** Returns a new directory on the disk that is measured: the setting {@code dir}. */
    public static Path onDisk() {
        return newDirectory(setting("dir", "target/data"));
    }

    /** Returns a new directory in a file system in memory: the setting {@code tmpfs}. */
    public static Path inMemory() {
        return newDirectory(setting("tmpfs", "/dev/shm"));
    }

    /** Writes a result to the directory of the setting {@code out}. */
    public static void save(String fileName, String text) {
        try {
            Path directory = Files.createDirectories(Path.of(setting("out", "target/results")));
            Files.writeString(directory.resolve(fileName), text);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Returns the disk space of all files in a directory. Holes do not count. */
    public static long bytesIn(Path directory) {
        String printed = Forks.output(new ProcessBuilder("du", "-sk", directory.toString()));
        return 1024 * Long.parseLong(printed.split("\\s", -1)[0]);
    }

    /** Syncs a directory's file system, and returns the bytes that its device has been sent by anyone. For Linux. */
    public static long bytesWritten(Path directory) {
        Forks.output(new ProcessBuilder("sync", "-f", directory.toString()));
        String device = Forks.output(new ProcessBuilder("stat", "-c", "%Hd:%Ld", directory.toString()));
        try {
            String counters = Files.readString(Path.of("/sys/dev/block", device, "stat"));
            return 512 * Long.parseLong(counters.strip().split("\\s+", -1)[6]);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Deletes a directory and all in it. */
    public static void delete(Path directory) {
        try {
            for (Path path : tree(directory)) {
                Files.delete(path);
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Returns the number after a label in one of Linux's {@code /proc/self} files. */
    public static long ofThisProcess(String file, String label) {
        try (Stream<String> lines = Files.lines(Path.of("/proc/self", file))) {
            return lines.filter(line -> line.startsWith(label + ":"))
                    .mapToLong(line -> Long.parseLong(line.replaceAll("\\D", "")))
                    .findFirst()
                    .orElseThrow();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static List<Path> tree(Path directory) {
        try (Stream<Path> paths = Files.walk(directory)) {
            return paths.sorted(Comparator.reverseOrder()).toList();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static Path newDirectory(String parent) {
        try {
            return Files.createTempDirectory(Files.createDirectories(Path.of(parent)), "tenax-bench");
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
