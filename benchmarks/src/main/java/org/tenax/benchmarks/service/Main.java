package org.tenax.benchmarks.service;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Supplier;
import org.tenax.Durability;
import org.tenax.benchmarks.Bench;
import org.tenax.benchmarks.Forks;
import org.tenax.benchmarks.Table;

/**
 * The two sides of a row take turns for some {@code rounds}, and the table has the medians. Other settings:
 * {@code rows}, {@code engine}, {@code keys}, and those of {@link Periods}. This is a short run:
 *
 * <pre>benchmarks/run service rows=GET rounds=1 millis=600</pre>
 *
 * <p>The row {@code THREADS} needs Java 21 or later, which the setting {@code jdk} can name. It compares {@code few}
 * threads with {@code many} over the same {@code merges}, at each level of {@code durability}. Its usual engine is
 * {@code lock}.
 */
public final class Main {
    private Main() {}

    /** The figures that one side printed in each round. */
    private record Side(List<List<Double>> rounds) {
        double median(int figure) {
            return Forks.median(rounds.stream().map(round -> round.get(figure)).toList());
        }
    }

    public static void main(String[] arguments) {
        List<Row> rows = Bench.settings("rows", Row.class, "GET,ITERATE,SCAN,HELD,THREADS");
        List<Row> withNeighbour =
                rows.stream().filter(row -> row != Row.THREADS).toList();
        if (!withNeighbour.isEmpty()) {
            Table table = new Table("service", "a second", "engine", "alone", "beside", "of alone", "the neighbour");
            withNeighbour.forEach(row -> measure(table, row));
        }
        if (rows.contains(Row.THREADS)) {
            measureThreads();
        }
    }

    private static void measure(Table table, Row row) {
        int keys = Bench.setting("keys", 200_000);
        Path directory = row.map.loaded(keys);
        try {
            List<Side> sides = inTurns(
                    () -> Forks.figures(Calls.class, row, directory, keys, false),
                    () -> Forks.figures(Calls.class, row, directory, keys, true));
            double alone = sides.get(0).median(0);
            double beside = sides.get(1).median(0);
            table.row(
                    row.label,
                    Bench.setting("engine", "redo"),
                    alone,
                    beside,
                    String.format(Locale.ROOT, "%.0f%%", 100 * beside / alone),
                    Table.rounded(sides.get(1).median(1)) + " " + row.unit);
        } finally {
            Bench.delete(directory);
        }
    }

    private static void measureThreads() {
        if (Runtime.version().feature() < 21 && Bench.setting("jdk", "").isEmpty()) {
            System.err.println("The row THREADS is left out: it needs Java 21 or later. Name one with jdk=DIRECTORY.");
            return;
        }
        String engine = Bench.setting("engine", "lock");
        int few = Bench.setting("few", 50);
        int many = Bench.setting("many", 10_000);
        Table table = new Table(
                "service-threads",
                Row.THREADS.label,
                "engine",
                "processor µs each, " + few + " threads",
                many + " threads",
                "ratio",
                "a second, " + few + " threads",
                many + " threads");
        for (Durability level : Bench.settings("durability", Durability.class, "SYNC")) {
            List<Side> sides = inTurns(
                    () -> Forks.figures(Merges.class, engine, level, few),
                    () -> Forks.figures(Merges.class, engine, level, many));
            double ofFew = sides.get(0).median(0);
            double ofMany = sides.get(1).median(0);
            table.row(
                    level,
                    engine,
                    ofFew,
                    ofMany,
                    Table.ratio(ofMany, ofFew),
                    sides.get(0).median(1),
                    sides.get(1).median(1));
        }
    }

    private static List<Side> inTurns(Supplier<List<Double>> first, Supplier<List<Double>> second) {
        List<List<Double>> ofFirst = new ArrayList<>();
        List<List<Double>> ofSecond = new ArrayList<>();
        for (int round = 0; round < Bench.setting("rounds", 3); round++) {
            ofFirst.add(first.get());
            ofSecond.add(second.get());
        }
        return List.of(new Side(ofFirst), new Side(ofSecond));
    }
}
