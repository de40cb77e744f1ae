package org.tenax.examples.wordcount;

import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.Map;
import org.tenax.Heap;
import org.tenax.Snapshot;
import org.tenax.collections.Codecs;
import org.tenax.collections.PersistentHashMap;
import org.tenax.examples.wordcount.WordCountDemo.Totals;

/** The state of a count. Counts and position change in one transaction, so no crash can count a word twice or never. */
final class Tally {
    private final Heap heap;
    private final Map<String, Long> counts;
    private final Map<String, Long> progress;

    Tally(Heap heap) {
        this.heap = heap;
        this.counts = PersistentHashMap.open(heap, "counts", Codecs.STRING, Codecs.LONG);
        this.progress = PersistentHashMap.open(heap, "progress", Codecs.STRING, Codecs.LONG);
    }

    /** Counts the words that lie before a position, and calls {@code beforeCommit} while the transaction is open. */
    void add(List<String> words, Position next, Runnable beforeCommit) {
        heap.run(tx -> {
            for (String word : words) {
                counts.merge(word, 1L, Long::sum);
            }
            beforeCommit.run();
            progress.merge("words", (long) words.size(), Long::sum);
            progress.put("text", (long) next.text());
            progress.put("character", next.character());
        });
    }

    /** Adds up all counts. Both reads are of one snapshot, so they agree, and neither holds up a commit. */
    Totals totals() {
        try (Snapshot snapshot = heap.snapshot()) {
            LongSummaryStatistics all = snapshot.read(
                    tx -> counts.values().stream().mapToLong(Long::longValue).summaryStatistics());
            long words = snapshot.read(tx -> words());
            return new Totals(snapshot.commitNumber(), words, all.getSum(), all.getCount(), words() - words);
        }
    }

    Map<String, Long> counts() {
        return counts;
    }

    long words() {
        return progress.getOrDefault("words", 0L);
    }

    Position position() {
        return new Position(progress.getOrDefault("text", 0L).intValue(), progress.getOrDefault("character", 0L));
    }
}
