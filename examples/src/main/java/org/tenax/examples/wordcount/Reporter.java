package org.tenax.examples.wordcount;

import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.tenax.examples.wordcount.WordCountDemo.Totals;

/** A thread of the counter's process that adds up a new snapshot again and again, while the counting goes on. */
final class Reporter implements AutoCloseable {
    /** Precedes the fields of a {@link Totals}. */
    static final String TOTALS = "totals ";

    private static final long PAUSE_MILLIS = 250;

    private final CountDownLatch finished = new CountDownLatch(1);
    private final Thread thread;

    /** Starts the thread. Its failure is a line too, so that the parent hears of it even if a kill comes first. */
    Reporter(Tally tally, Consumer<String> lines) {
        thread = new Thread(() -> reportUntilFinished(tally, lines), "tenax-demo-reporter");
        thread.setUncaughtExceptionHandler((failed, failure) -> lines.accept(Counter.FAILED + failure));
        thread.start();
    }

    /** Returns the totals in a line that starts with {@link #TOTALS}. */
    static Totals parse(String line) {
        String[] fields = line.split(" ", -1);
        return new Totals(
                Long.parseLong(fields[1]),
                Long.parseLong(fields[2]),
                Long.parseLong(fields[3]),
                Long.parseLong(fields[4]),
                Long.parseLong(fields[5]));
    }

    /** Waits for one last report. */
    @Override
    public void close() {
        finished.countDown();
        try {
            thread.join();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    private void reportUntilFinished(Tally tally, Consumer<String> lines) {
        boolean last;
        do {
            last = pause();
            Totals totals = tally.totals();
            lines.accept(TOTALS + totals.commitNumber() + " " + totals.words() + " " + totals.sumOfCounts() + " "
                    + totals.distinctWords() + " " + totals.wordsMeanwhile());
        } while (!last);
    }

    /** Returns true, and early, once the count has finished. */
    private boolean pause() {
        try {
            return finished.await(PAUSE_MILLIS, TimeUnit.MILLISECONDS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            return true;
        }
    }
}
