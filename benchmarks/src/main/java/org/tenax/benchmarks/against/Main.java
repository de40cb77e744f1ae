package org.tenax.benchmarks.against;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.tenax.benchmarks.Bench;
import org.tenax.benchmarks.Forks;
import org.tenax.benchmarks.Table;

/**
 * The setting {@code commit} or {@code built} names the other side. The two take turns for some {@code rounds}, and
 * the table has the medians. Other settings: {@code rows}, {@code engine} (a list), {@code keys}, and {@code millis}
 * for the length of an iteration. This is a short run:
 *
 * <pre>benchmarks/run against commit=HEAD~1 rows=HASH_GET rounds=1 millis=500</pre>
 */
public final class Main {
    private record Rates(double before, double now) {}

    private final Build other;
    private final Table table;
    private final Map<String, Rates> ofOneWriter = new HashMap<>();

    private Main(Build other) {
        this.other = other;
        table = new Table("against", "a second", "engine", other.label(), "this checkout", "ratio", "in each round");
    }

    public static void main(String[] arguments) throws IOException {
        List<Row> rows = Bench.settings("rows", Row.class, "SWAP,HASH_GET,TREE_GET,HASH_PUT,TREE_PUT");
        Main run = new Main(Build.chosen());
        for (Row row : rows) {
            row.engines().forEach(engine -> run.addGain(row, engine, run.compare(row, engine)));
        }
    }

    private Rates compare(Row row, String engine) {
        String own = System.getProperty("java.class.path");
        List<Double> before = new ArrayList<>();
        List<Double> now = new ArrayList<>();
        for (int round = 0; round < Bench.setting("rounds", 3); round++) {
            // The side that goes first changes, so that a drift of the machine favours neither.
            if (round % 2 == 0) {
                before.add(rate(other.classPath(), row, engine));
                now.add(rate(own, row, engine));
            } else {
                now.add(rate(own, row, engine));
                before.add(rate(other.classPath(), row, engine));
            }
        }
        Rates rates = new Rates(Forks.median(before), Forks.median(now));
        String rounds = IntStream.range(0, now.size())
                .mapToObj(round -> Table.ratio(now.get(round), before.get(round)))
                .collect(Collectors.joining(" "));
        table.row(row.label, engine, rates.before(), rates.now(), Table.ratio(rates.now(), rates.before()), rounds);
        return rates;
    }

    /** Adds what the second writer gains on each side, once both rows are there. */
    private void addGain(Row row, String engine, Rates rates) {
        Rates one = ofOneWriter.get(engine);
        if (row == Row.WRITE1) {
            ofOneWriter.put(engine, rates);
        } else if (row == Row.WRITE2 && one != null) {
            String before = Table.ratio(rates.before(), one.before());
            table.row("write, two threads over one", engine, before, Table.ratio(rates.now(), one.now()), "", "");
        }
    }

    private static double rate(String classPath, Row row, String engine) {
        return Double.parseDouble(Forks.output(Forks.java(classPath, Trial.class, List.of(row, engine))));
    }
}
