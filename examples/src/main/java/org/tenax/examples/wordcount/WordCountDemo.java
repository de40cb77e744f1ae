package org.tenax.examples.wordcount;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.tenax.Heap;
import org.tenax.HeapOptions;
import org.tenax.HeapStats;

/**
 * Counts words into a heap in a child process, kills that process again and again, and checks the result. Meanwhile a
 * second thread of the child adds up snapshots, each of which is checked too.
 *
 * @param texts the files to count
 * @param engine the engine's name
 * @param kills how often to kill the counter, if there is a word to count
 * @param scratch the directory under which the heap lives meanwhile
 * @param keep the new file in which to keep the finished heap, or null
 */
public record WordCountDemo(
        List<Path> texts,
        String engine,
        int kills,
        Path scratch,
        @Nullable Path keep) {
    private static final int MOST_WORDS_PER_COMMIT = 2000;
    private static final int COMMITS_AIMED_AT = 240;
    private static final int WORDS_SHOWN = 10;
    private static final int PROBLEMS_SHOWN = 20;

    /** What there is to count. Texts with stray bytes are those that did not decode in full. */
    public record Plan(
            String engine, int files, long bytes, long words, int wordsPerCommit, List<String> filesWithStrayBytes) {}

    /** What opening the heap found after one kill, and how many words the counter had reported as committed. */
    public record Crash(
            int kill,
            boolean recovered,
            long replayedTransactions,
            long rolledBackTransactions,
            long acknowledgedWords,
            long words,
            String file,
            long character) {}

    /**
     * What one snapshot held while the counter ran.
     *
     * @param commitNumber the snapshot's number
     * @param words the total that each transaction stores
     * @param sumOfCounts the sum of all words' counts, which must be that total
     * @param distinctWords the number of those counts
     * @param wordsMeanwhile how many more words the counter committed while the snapshot was read
     */
    public record Totals(long commitNumber, long words, long sumOfCounts, long distinctWords, long wordsMeanwhile) {}

    /** A word and how often it occurs. */
    public record Frequency(String word, long count) {}

    /** What the heap holds in the end, and the first of the ways in which it was wrong then or after a kill. */
    public record Result(long words, long distinctWords, List<Frequency> mostFrequent, List<String> problems) {}

    /** Hears of a run as it goes. */
    public interface Listener {
        /** Called once the plain count is made. */
        void planned(Plan plan);

        /** Called after each kill. */
        void recovered(Crash crash);

        /** Called a few times a second while the counter runs, and once when it has finished. */
        default void addedUp(Totals totals) {}
    }

    /**
     * Runs it, and leaves no process and no file but {@code keep}.
     *
     * @throws IllegalArgumentException if the engine is unknown
     */
    public Result run(Listener listener) throws IOException {
        try (Workshop workshop = new Workshop(scratch, texts)) {
            open(workshop).close();
            PlainCount plain = new PlainCount(texts);
            int perCommit = (int) Math.max(1, Math.min(MOST_WORDS_PER_COMMIT, plain.words() / COMMITS_AIMED_AT));
            List<String> stray =
                    plain.withStrayBytes().stream().map(Path::toString).toList();
            listener.planned(new Plan(engine, texts.size(), bytes(), plain.words(), perCommit, stray));

            List<String> problems = new ArrayList<>();
            Consumer<Totals> live = totals -> {
                examine(totals, problems);
                listener.addedUp(totals);
            };
            double share = plain.words() / (kills + 1.0);
            long acknowledged = 0;
            for (int kill = 1; kill <= kills && plain.words() > 0; kill++) {
                long after = (long) Math.ceil(kill * share);
                long before = (long) Math.ceil((kill + 0.5) * share);
                acknowledged = Math.max(acknowledged, workshop.count(engine, perCommit, after, before, live));
                try (Heap heap = open(workshop)) {
                    listener.recovered(examine(heap, kill, acknowledged, problems));
                }
            }
            workshop.count(engine, perCommit, Workshop.NEVER, Workshop.NEVER, live);
            try (Heap heap = open(workshop)) {
                if (keep != null) {
                    heap.backup(keep);
                }
                return judge(new Tally(heap), plain, problems);
            }
        }
    }

    /** Reports a recovered heap, and adds to the problems if it has lost a commit or holds part of one. */
    Crash examine(Heap heap, int kill, long acknowledged, List<String> problems) {
        HeapStats stats = heap.stats();
        Tally tally = new Tally(heap);
        long words = tally.words();
        long sum = heap.read(tx ->
                tally.counts().values().stream().mapToLong(Long::longValue).sum());
        if (words < acknowledged) {
            problems.add("after kill " + kill + " the heap had " + words + " of " + acknowledged + " committed words");
        }
        if (sum != words) {
            problems.add("after kill " + kill + " the counts added up to " + sum + ", but " + words + " were read");
        }
        Position position = tally.position();
        return new Crash(
                kill,
                stats.recovered(),
                stats.replayedTransactions(),
                stats.rolledBackTransactions(),
                acknowledged,
                words,
                texts.get(position.text()).toString(),
                position.character());
    }

    /** Adds to the problems if a snapshot held part of a commit. */
    static void examine(Totals totals, List<String> problems) {
        if (totals.sumOfCounts() != totals.words()) {
            problems.add("in snapshot " + totals.commitNumber() + " the counts added up to " + totals.sumOfCounts()
                    + ", but " + totals.words() + " were read");
        }
    }

    private static Result judge(Tally tally, PlainCount plain, List<String> problems) {
        problems.addAll(plain.differences(tally.counts()));
        List<Frequency> mostFrequent = tally.counts().entrySet().stream()
                .map(entry -> new Frequency(entry.getKey(), entry.getValue()))
                .sorted(Comparator.comparingLong(Frequency::count).reversed().thenComparing(Frequency::word))
                .limit(WORDS_SHOWN)
                .toList();
        List<String> shown = problems.stream().limit(PROBLEMS_SHOWN).toList();
        return new Result(tally.words(), tally.counts().size(), mostFrequent, shown);
    }

    private Heap open(Workshop workshop) {
        return Heap.open(workshop.heap(), HeapOptions.defaults().engine(engine));
    }

    private long bytes() throws IOException {
        long bytes = 0;
        for (Path text : texts) {
            bytes += Files.size(text);
        }
        return bytes;
    }
}
