package org.tenax.examples.wordcount;

import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.tenax.Heap;
import org.tenax.HeapOptions;
import org.tenax.TenaxException;

/**
 * The process that counts. It goes on from wherever the heap says, and reports each commit on standard output, as its
 * {@link Reporter} does the totals.
 */
final class Counter {
    /** Precedes the number of words counted, once their transaction has committed. */
    static final String COMMITTED = "committed ";
    /** Says that it has come to the word it must not commit, and waits inside that transaction. */
    static final String WAITING = "waiting";
    /** Precedes the reason why it cannot go on. */
    static final String FAILED = "failed ";

    private Counter() {}

    /** Takes the URIs of the heap and the list of texts, the engine, the words per commit, and where to wait. */
    public static void main(String[] args) {
        try (Heap heap = Heap.open(path(args[0]), HeapOptions.defaults().engine(args[2]))) {
            List<Path> texts = Files.readAllLines(path(args[1])).stream()
                    .map(Counter::path)
                    .toList();
            Tally tally = new Tally(heap);
            Reporter reporter = new Reporter(tally, Counter::report);
            try (reporter) {
                count(tally, texts, Integer.parseInt(args[3]), Long.parseLong(args[4]));
            }
        } catch (IOException | TenaxException e) {
            report(FAILED + e);
            System.exit(1);
        }
    }

    private static void count(Tally tally, List<Path> texts, int perCommit, long waitAt) throws IOException {
        long counted = tally.words();
        try (WordReader reader = new WordReader(texts, tally.position())) {
            for (List<String> words = reader.read(perCommit); !words.isEmpty(); words = reader.read(perCommit)) {
                counted += words.size();
                tally.add(words, reader.position(), counted >= waitAt ? Counter::awaitKill : () -> {});
                report(COMMITTED + counted);
            }
        }
    }

    /** Keeps a short count from outrunning its kill. Standard input ends only if the parent has died. */
    private static void awaitKill() {
        report(WAITING);
        try {
            System.in.readAllBytes();
        } catch (IOException e) {
            report(FAILED + e);
        }
        Runtime.getRuntime().halt(1);
    }

    private static void report(String line) {
        System.out.println(line);
        if (System.out.checkError()) {
            Runtime.getRuntime().halt(1); // The parent has died.
        }
    }

    private static Path path(String uri) {
        return Path.of(URI.create(uri));
    }
}
