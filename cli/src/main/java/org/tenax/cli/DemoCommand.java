package org.tenax.cli;

import static java.util.stream.Collectors.joining;
import static org.tenax.cli.Output.count;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.tenax.HeapOptions;
import org.tenax.examples.wordcount.Texts;
import org.tenax.examples.wordcount.WordCountDemo;
import org.tenax.examples.wordcount.WordCountDemo.Crash;
import org.tenax.examples.wordcount.WordCountDemo.Plan;
import org.tenax.examples.wordcount.WordCountDemo.Result;
import org.tenax.examples.wordcount.WordCountDemo.Totals;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "demo", description = "Count words into a heap, kill the count again and again, and check the result.")
final class DemoCommand extends Subcommand {
    private static final int MOST_KILLS = 1000;

    @Parameters(paramLabel = "FILE", description = "Text files or directories. Default: this checkout's docs and code.")
    private @Nullable List<Path> files;

    @Option(names = "--engine", paramLabel = "E", description = "The engine. Default: ${DEFAULT-VALUE}.")
    private String engine = HeapOptions.defaults().engine();

    @Option(names = "--kills", paramLabel = "N", description = "How often to kill it. Default: ${DEFAULT-VALUE}.")
    private int kills = 5;

    @Option(names = "--dir", paramLabel = "DIR", description = "Where the heap lives. Default: ${DEFAULT-VALUE}.")
    private Path scratch = Path.of(System.getenv().getOrDefault("TMPDIR", System.getProperty("java.io.tmpdir")));

    @Option(names = "--keep", paramLabel = "NEW_FILE", description = "Keep the finished heap in this file.")
    private @Nullable Path keep;

    @Override
    boolean run(Output out) throws IOException {
        if (kills < 0 || kills > MOST_KILLS) {
            throw new IllegalArgumentException("--kills is " + kills + ", but must be from 0 to " + MOST_KILLS + ".");
        }
        List<Path> texts = files != null
                ? Texts.named(files)
                : Texts.ofCheckout(Path.of(System.getenv().getOrDefault("TENAX_HOME", ".")));
        String name = HeapOptions.defaults().engine(engine).engine();
        List<Totals> snapshots = new ArrayList<>();
        Result result = new WordCountDemo(texts, name, kills, scratch, keep == null ? null : requireNew(keep))
                .run(new Printer(out, snapshots));
        out.end();
        out.field("snapshots", snapshots);
        out.fields(result);
        out.line("The heap holds %s, %,d of them distinct.", count(result.words(), "word"), result.distinctWords());
        if (result.words() > 0) {
            out.line(
                    "Most frequent: %s",
                    result.mostFrequent().stream()
                            .map(entry -> String.format(Locale.ROOT, "%s (%,d)", entry.word(), entry.count()))
                            .collect(joining(", ")));
        }
        result.problems().forEach(problem -> out.line("WRONG: %s.", problem));
        if (result.problems().isEmpty()) {
            out.line("OK: every count matches a plain in-memory count.");
        }
        return result.problems().isEmpty();
    }

    /** Keeps the snapshots' totals for later, because the list of kills is open in the JSON output meanwhile. */
    private record Printer(Output out, List<Totals> snapshots) implements WordCountDemo.Listener {
        @Override
        public void planned(Plan plan) {
            out.field("input", plan);
            out.beginList("kills");
            out.line(
                    "Counting %s in %s (%s) with the %s engine, %s per transaction.",
                    count(plan.words(), "word"),
                    count(plan.files(), "file"),
                    count(plan.bytes(), "byte"),
                    plan.engine(),
                    count(plan.wordsPerCommit(), "word"));
            List<String> stray = plan.filesWithStrayBytes();
            if (!stray.isEmpty()) {
                out.line(
                        "Note: bytes that are not Unicode text count as spaces, in %s%s.",
                        stray.get(0), stray.size() == 1 ? "" : " and " + count(stray.size() - 1L, "other file"));
            }
            out.flush();
        }

        @Override
        public void addedUp(Totals totals) {
            snapshots.add(totals);
            out.line(
                    "Snapshot: %s, and %s with the sum %,d; %,d more committed while it was read.",
                    count(totals.words(), "word"),
                    count(totals.distinctWords(), "count"),
                    totals.sumOfCounts(),
                    totals.wordsMeanwhile());
            out.flush();
        }

        @Override
        public void recovered(Crash crash) {
            out.item(crash);
            out.line(
                    "SIGKILL %d: %s",
                    crash.kill(),
                    crash.recovered()
                            ? "recovery replayed " + count(crash.replayedTransactions(), "transaction")
                                    + " and rolled back " + crash.rolledBackTransactions() + "."
                            : "the heap needed no recovery.");
            out.line(
                    "  %s in the heap (%,d acknowledged); going on at character %,d of %s",
                    count(crash.words(), "word"), crash.acknowledgedWords(), crash.character(), crash.file());
            out.flush();
        }
    }
}
