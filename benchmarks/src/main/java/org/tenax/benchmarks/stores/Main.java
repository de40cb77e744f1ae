package org.tenax.benchmarks.stores;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.tenax.benchmarks.Bench;
import org.tenax.benchmarks.Chart;
import org.tenax.benchmarks.Forks;
import org.tenax.benchmarks.Table;
import org.tenax.benchmarks.peers.Peer;

/** Settings: {@code keys} (a list), {@code peers}, {@code rows} and {@code rounds}, of which the median counts. */
public final class Main {
    private enum Row {
        GET("get", "get", false, 1),
        SCAN("scan of 100", "scan", false, 1),
        ORDERED("scan of 100, loaded in key order", "scan", false, 1),
        PUT("put, unsynced", "put", false, 1),
        SYNC("put, synced", "put", true, 1),
        SYNC16("put, synced, 16 threads", "put", true, 16);

        final String label;
        final String method;
        final boolean synced;
        final int threads;

        Row(String label, String method, boolean synced, int threads) {
            this.label = label;
            this.method = method;
            this.synced = synced;
            this.threads = threads;
        }
    }

    private final int keys;
    private final Map<Peer, Path> stores = new EnumMap<>(Peer.class);

    private Main(int keys) {
        this.keys = keys;
    }

    public static void main(String[] arguments) {
        for (String keys : Bench.settings("keys", "200000,2000000")) {
            Main run = new Main(Integer.parseInt(keys));
            try {
                run.measure();
            } finally {
                run.stores.values().forEach(Bench::delete);
            }
        }
    }

    private void measure() {
        Peer.chosen().forEach(peer -> stores.put(peer, peer.loaded(keys)));
        List<String> headings = new ArrayList<>(List.of("a second"));
        stores.keySet().forEach(peer -> headings.add(peer.label));
        headings.addAll(List.of("hash ratio", "tree ratio"));
        Table table = new Table("stores-" + keys, headings.toArray(String[]::new));
        Chart chart = new Chart();
        for (String name : Bench.settings("rows", "GET,SCAN,ORDERED,PUT,SYNC,SYNC16")) {
            Row row = Row.valueOf(name);
            Map<Peer, Double> rates = rates(row);
            List<Object> cells = new ArrayList<>(List.of(row.label));
            stores.keySet().forEach(peer -> cells.add(rates.containsKey(peer) ? rates.get(peer) : ""));
            double best = Math.max(rates.getOrDefault(Peer.LMDB, 0.0), rates.getOrDefault(Peer.ROCKSDB, 0.0));
            Stream.of(Peer.HASH, Peer.TREE)
                    .map(rates::get)
                    .forEach(rate -> cells.add(rate == null || best == 0 ? "" : Table.ratio(rate, best)));
            table.row(cells.toArray());
            Map<String, Double> bars = new LinkedHashMap<>();
            rates.forEach((peer, rate) -> bars.put(peer.label, rate));
            chart.panel(row.label + ", a second", bars);
        }
        chart.save("stores-" + keys);
    }

    private Map<Peer, Double> rates(Row row) {
        Map<Peer, Path> measured = new EnumMap<>(stores);
        if (row.method.equals("scan")) {
            measured.remove(Peer.HASH);
        }
        if (row != Row.ORDERED) {
            return rates(row, measured);
        }
        measured.replaceAll((peer, scattered) -> peer.loaded(keys, true));
        try {
            return rates(row, measured);
        } finally {
            measured.values().forEach(Bench::delete);
        }
    }

    private Map<Peer, Double> rates(Row row, Map<Peer, Path> measured) {
        Map<Peer, List<Double>> rounds = new EnumMap<>(Peer.class);
        for (int round = 0; round < Bench.setting("rounds", 1); round++) {
            measured.forEach((peer, directory) -> rounds.computeIfAbsent(peer, first -> new ArrayList<>())
                    .add(Forks.rate(Forks.of(Operations.class, row.method)
                            .threads(row.threads)
                            .param("peer", peer.name())
                            .param("directory", directory.toString())
                            .param("keys", String.valueOf(keys))
                            .param("synced", String.valueOf(row.synced)))));
        }
        Map<Peer, Double> medians = new EnumMap<>(Peer.class);
        rounds.forEach((peer, rates) -> medians.put(peer, Forks.median(rates)));
        return medians;
    }
}
