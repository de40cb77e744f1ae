package org.tenax.examples.wordcount;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.tenax.Heap;
import org.tenax.examples.wordcount.WordCountDemo.Crash;
import org.tenax.examples.wordcount.WordCountDemo.Frequency;
import org.tenax.examples.wordcount.WordCountDemo.Plan;
import org.tenax.examples.wordcount.WordCountDemo.Result;
import org.tenax.examples.wordcount.WordCountDemo.Totals;

class WordCountDemoTest {
    @TempDir
    Path directory;

    private final List<Crash> crashes = new ArrayList<>();
    private final List<Totals> snapshots = new ArrayList<>();

    @Test
    void theCountSurvivesItsKills() throws IOException {
        Result result = run("redo", "to be or not to be\n".repeat(2000), 2, () -> {});
        assertEquals(List.of(), result.problems());
        assertEquals(12_000, result.words());
        assertEquals(new Frequency("be", 4000), result.mostFrequent().get(0));
        assertEquals(2, crashes.size());
        for (Crash crash : crashes) {
            assertTrue(crash.recovered(), crash.toString());
            assertTrue(crash.words() >= 4000L * crash.kill() && crash.words() < 12_000, crash.toString());
        }
        Totals last = snapshots.get(snapshots.size() - 1);
        assertEquals(new Totals(last.commitNumber(), 12_000, 12_000, 4, 0), last);
        assertArrayEquals(new String[] {"a text"}, directory.toFile().list());
    }

    @Test
    void evenOneWordIsKilledWhileItIsCounted() throws IOException {
        assertEquals(
                List.of(new Frequency("word", 1)),
                run("lock", "word", 1, () -> {}).mostFrequent());
        assertTrue(crashes.get(0).recovered());
        assertEquals(0, crashes.get(0).words());
    }

    @Test
    void theFinalCheckFailsWhenTheCountsDiffer() throws IOException {
        assertEquals(
                List.of(
                        "\"a\" has the count 1 in the heap, but 2 in memory",
                        "\"b\" has the count 0 in the heap, but 1 in memory",
                        "\"c\" has the count 2 in the heap, but 0 in memory"),
                run("stm", "a a b", 0, () -> write("a c c")).problems());
    }

    @Test
    void theCheckAfterAKillFailsOnALostOrTornCommit() {
        List<String> problems = new ArrayList<>();
        try (Heap heap = Heap.open(directory.resolve("heap"))) {
            Tally tally = new Tally(heap);
            tally.add(List.of("a", "b"), new Position(0, 3), () -> {});
            tally.counts().put("c", 1L);
            new WordCountDemo(List.of(write("")), "redo", 1, directory, null).examine(heap, 1, 4, problems);
        }
        assertEquals(
                List.of(
                        "after kill 1 the heap had 2 of 4 committed words",
                        "after kill 1 the counts added up to 3, but 2 were read"),
                problems);
    }

    @Test
    void theTotalsAreReadBesideAnOpenTransactionAndLeaveItOut() {
        try (Heap heap = Heap.open(directory.resolve("heap"))) {
            Tally tally = new Tally(heap);
            tally.add(List.of("a", "b", "a"), new Position(0, 5), () -> {});
            tally.add(
                    List.of("c"),
                    new Position(0, 7),
                    () -> snapshots.add(CompletableFuture.supplyAsync(tally::totals)
                            .orTimeout(1, TimeUnit.MINUTES)
                            .join()));
            assertEquals(new Totals(snapshots.get(0).commitNumber(), 3, 3, 2, 0), snapshots.get(0));
            assertEquals(4, tally.totals().sumOfCounts());
        }
    }

    @Test
    void theCheckOfASnapshotFailsOnATornCommit() {
        List<String> problems = new ArrayList<>();
        WordCountDemo.examine(Reporter.parse("totals 7 2 3 3 0"), problems);
        assertEquals(List.of("in snapshot 7 the counts added up to 3, but 2 were read"), problems);
    }

    private Result run(String engine, String text, int kills, Runnable afterPlainCount) throws IOException {
        WordCountDemo demo = new WordCountDemo(List.of(write(text)), engine, kills, directory, null);
        return demo.run(new WordCountDemo.Listener() {
            @Override
            public void planned(Plan plan) {
                afterPlainCount.run();
            }

            @Override
            public void recovered(Crash crash) {
                crashes.add(crash);
            }

            @Override
            public void addedUp(Totals totals) {
                snapshots.add(totals);
            }
        });
    }

    private Path write(String text) {
        try {
            return Files.writeString(directory.resolve("a text"), text);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
