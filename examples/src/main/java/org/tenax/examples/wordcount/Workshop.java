package org.tenax.examples.wordcount;

import java.io.BufferedReader;
import java.io.Closeable;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.tenax.examples.wordcount.WordCountDemo.Totals;

/** A temporary directory and the counter that works in it. Both go when it is closed, or the JVM is told to end. */
final class Workshop implements Closeable {
    /** Stands for a word that no count reaches. */
    static final long NEVER = Long.MAX_VALUE;

    private static final int KILL_JITTER_NANOS = 3_000_000;

    private final Path directory;
    private final Thread hook = new Thread(this::cleanUp, "tenax-demo-cleanup");
    private @Nullable Process counter;
    private boolean closed;

    Workshop(Path parent, List<Path> texts) throws IOException {
        try {
            directory = Files.createTempDirectory(parent, "tenax-demo");
        } catch (IOException e) {
            throw new IOException("Cannot make a directory in " + parent + " for the heap. Name a writable one.", e);
        }
        Runtime.getRuntime().addShutdownHook(hook);
        // As URIs, which carry any file name through any locale.
        Files.write(list(), texts.stream().map(Workshop::uri).toList());
    }

    Path heap() {
        return directory.resolve("words.heap");
    }

    /**
     * Runs a counter, and kills it a moment after it has committed word {@code killAfter}, or else inside the
     * transaction of word {@code killBefore}. Returns the number of words it last reported as committed, or 0.
     * The counter's totals are handed on as they arrive.
     */
    long count(String engine, int wordsPerCommit, long killAfter, long killBefore, Consumer<Totals> totals)
            throws IOException {
        Process process = start(engine, wordsPerCommit, killBefore);
        long committed = 0;
        boolean killed = false;
        try (BufferedReader lines = process.inputReader()) {
            for (String line; (line = lines.readLine()) != null; ) {
                if (line.startsWith(Counter.FAILED)) {
                    throw new IOException("The counting process " + line);
                } else if (line.startsWith(Counter.COMMITTED)) {
                    committed = Long.parseLong(line.substring(Counter.COMMITTED.length()));
                } else if (line.startsWith(Reporter.TOTALS)) {
                    totals.accept(Reporter.parse(line));
                }
                if (!killed && (committed >= killAfter || line.equals(Counter.WAITING))) {
                    LockSupport.parkNanos(ThreadLocalRandom.current().nextInt(KILL_JITTER_NANOS));
                    // SIGKILL. Process.destroyForcibly would also close the pipe, with the last reports unread.
                    killed = process.toHandle().destroyForcibly();
                }
            }
        }
        int status = process.onExit().join().exitValue();
        if (!killed && status != 0) {
            throw new IOException("The counting process ended by itself with status " + status + ".");
        } else if (!killed && killBefore != NEVER) {
            throw new IOException("The texts have become shorter since they were first read. Count a copy of them.");
        }
        return committed;
    }

    @Override
    public void close() {
        cleanUp();
        try {
            Runtime.getRuntime().removeShutdownHook(hook);
        } catch (IllegalStateException endingAlready) {
            // The hook finds nothing left to do.
        }
    }

    private synchronized Process start(String engine, int wordsPerCommit, long waitAt) throws IOException {
        if (closed) {
            throw new IOException("The count was interrupted.");
        }
        Process process = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-cp",
                        System.getProperty("java.class.path"),
                        Counter.class.getName(),
                        uri(heap()),
                        uri(list()),
                        engine,
                        Integer.toString(wordsPerCommit),
                        Long.toString(waitAt))
                .redirectError(ProcessBuilder.Redirect.INHERIT)
                .start();
        counter = process;
        return process;
    }

    private synchronized void cleanUp() {
        closed = true;
        if (counter != null) {
            counter.destroyForcibly().onExit().join();
        }
        try {
            Files.deleteIfExists(heap());
            Files.deleteIfExists(list());
            Files.deleteIfExists(directory);
        } catch (IOException e) {
            throw new UncheckedIOException("Cannot delete " + directory + ": " + e.getMessage(), e);
        }
    }

    private Path list() {
        return directory.resolve("texts");
    }

    private static String uri(Path path) {
        return path.toUri().toASCIIString();
    }
}
