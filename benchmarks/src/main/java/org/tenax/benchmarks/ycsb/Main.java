package org.tenax.benchmarks.ycsb;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.tenax.benchmarks.Bench;
import org.tenax.benchmarks.Chart;
import org.tenax.benchmarks.Forks;
import org.tenax.benchmarks.Table;
import org.tenax.benchmarks.peers.Peer;

/** Settings: {@code records}, {@code workloads}, {@code peers}, {@code seconds}, {@code threads} and {@code synced}. */
public final class Main {
    /** In the order that YCSB advises: those that insert come last. */
    private enum Workload {
        A("50% updates", "readproportion=0.5 updateproportion=0.5"),
        B("5% updates", "readproportion=0.95 updateproportion=0.05"),
        C("reads", "readproportion=1"),
        F("50% read-modify-write", "readproportion=0.5 readmodifywriteproportion=0.5"),
        D("latest, 5% inserts", "readproportion=0.95 insertproportion=0.05 requestdistribution=latest"),
        E("scans, 5% inserts", "readproportion=0 scanproportion=0.95 insertproportion=0.05 maxscanlength=100");

        final String label;
        final String properties;

        Workload(String mix, String properties) {
            this.label = name() + ": " + mix;
            this.properties = properties;
        }
    }

    private static final Pattern THROUGHPUT = Pattern.compile("Throughput\\(ops/sec\\), (\\S+)");
    private static final Pattern FAILURE = Pattern.compile("Return=(?!OK).*");

    private Main() {}

    public static void main(String[] arguments) {
        Map<Peer, Path> stores = new LinkedHashMap<>();
        List<String> headings = new ArrayList<>(List.of("operations a second"));
        for (Peer peer : Peer.chosen()) {
            stores.put(peer, Bench.onDisk());
            headings.add(peer.label);
        }
        stores.forEach((peer, directory) -> client("-load", peer, directory, "store.synced=false"));
        Table table = new Table("ycsb", headings.toArray(String[]::new));
        Chart chart = new Chart();
        for (String letter : Bench.settings("workloads", "A,B,C,F,D,E")) {
            Workload workload = Workload.valueOf(letter);
            Map<String, Double> rates = new LinkedHashMap<>();
            List<Object> cells = new ArrayList<>(List.of(workload.label));
            stores.forEach((peer, directory) -> {
                if (workload != Workload.E || peer != Peer.HASH) {
                    rates.put(peer.label, run(workload, peer, directory));
                }
                cells.add(rates.containsKey(peer.label) ? rates.get(peer.label) : "");
            });
            table.row(cells.toArray());
            chart.panel(workload.label, rates);
        }
        chart.save("ycsb");
        stores.values().forEach(Bench::delete);
    }

    private static double run(Workload workload, Peer peer, Path directory) {
        return client(
                "-t",
                peer,
                directory,
                "updateproportion=0 requestdistribution=zipfian operationcount=20000000 maxexecutiontime="
                        + Bench.setting("seconds", 10) + " store.synced=" + Bench.setting("synced", "false") + " "
                        + workload.properties);
    }

    private static double client(String phase, Peer peer, Path directory, String properties) {
        List<String> arguments = new ArrayList<>(List.of(phase, "-db", Binding.class.getName()));
        arguments.addAll(List.of("-threads", Bench.setting("threads", "1"), "-p", "store.directory=" + directory));
        String common = "workload=site.ycsb.workloads.CoreWorkload store.peer=" + peer + " recordcount="
                + Bench.setting("records", 100_000) + " ";
        Pattern.compile(" ").splitAsStream(common + properties).forEach(each -> arguments.addAll(List.of("-p", each)));
        String report = Forks.output(Forks.java(Opened.class, arguments).redirectErrorStream(true));
        Matcher throughput = THROUGHPUT.matcher(report);
        if (FAILURE.matcher(report).find() || !report.contains("Return=OK") || !throughput.find()) {
            throw new IllegalStateException("YCSB failed on " + peer.label + ":\n" + report);
        }
        return Double.parseDouble(throughput.group(1));
    }
}
