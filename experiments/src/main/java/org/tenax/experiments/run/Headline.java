package org.tenax.experiments.run;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.tenax.experiments.Trial;
import org.tenax.hw.config.Settings;

/** How each paper ran its workloads, on its machine or one based on it. The machine files hold the rest. */
final class Headline {
    /** Later rules win. */
    private static final List<Rule> RULES = List.of(
            new Rule("fwb", "ssca2", "graph=rmat scale=16"),
            new Rule("cchtm", "*", "threads=4"),
            new Rule("redu", "*", "threads=4"),
            new Rule("redu", "sps vector", "threads=8 transactions=10000 copies=private valueBytes=1K"),
            new Rule(
                    "redu",
                    "hashmap btree rbtree",
                    "transactions=10000 copies=private valueBytes=1K operation=put footprint=32M"),
            new Rule(
                    "redu",
                    "ycsb",
                    "transactions=10000 copies=private valueBytes=1K fields=1 readShare=0 insertShare=0.2"
                            + " footprint=32M"),
            new Rule("redu", "echo", "transactions=10000 copies=private valueBytes=1K"),
            new Rule("redu", "tpcc", "transactions=10000 warehouses=4"),
            new Rule("morlog", "*", "threads=4"),
            new Rule("morlog", "btree hash queue rbtree sdg sps", "threads=8 copies=private valueBytes=64"),
            new Rule("morlog", "btree hash queue rbtree sdg echo ycsb", "alike=0.705"),
            new Rule("morlog", "sps", "alike=1"),
            new Rule("morlog", "echo", "copies=private valueBytes=64"),
            new Rule("morlog", "ycsb", "copies=private valueBytes=64 fields=1 footprint=32M"),
            new Rule("loc", "btree", "transactions=10000 nodeBytes=4K nodeEntries=200 valueBytes=4 operations=8"));

    private static final List<Rule> FULL_SIZE = List.of(
            new Rule("fwb", "hash rbtree btree", "footprint=256M"),
            new Rule("fwb", "sps", "footprint=1G"),
            new Rule("morlog", "*", "transactions=100000"));

    private Headline() {}

    /** Returns the given settings, and the paper's for the keys that they leave open. */
    static Map<String, String> under(Trial trial, Map<String, String> given) {
        Map<String, String> settings = new TreeMap<>();
        String paper = Settings.baseOf(trial.machine()).orElse("");
        RULES.forEach(rule -> rule.apply(paper, trial.workload(), settings));
        if (trial.fullSize()) {
            FULL_SIZE.forEach(rule -> rule.apply(paper, trial.workload(), settings));
        }
        if (given.containsKey("items")) {
            settings.remove("footprint");
        }
        if (given.containsKey("transactions")) {
            settings.remove("scale");
        }
        if (given.containsKey("nodeBytes") || given.containsKey("valueBytes")) {
            settings.remove("nodeEntries");
        }
        settings.putAll(given);
        return settings;
    }

    private record Rule(String machine, String workloads, String settings) {
        void apply(String paper, String workload, Map<String, String> into) {
            if (machine.equals(paper)
                    && (workloads.equals("*") || List.of(workloads.split(" ")).contains(workload))) {
                for (String setting : settings.split(" ", -1)) {
                    String[] parts = setting.split("=", 2);
                    into.put(parts[0], parts[1]);
                }
            }
        }
    }
}
