package org.tenax.benchmarks.against;

import java.util.List;
import org.tenax.benchmarks.Bench;

/** What is compared, by the name that the setting {@code rows} takes. */
enum Row {
    SWAP("swap, PROCESS", "redo"),
    HASH_GET("hash map get", "redo"),
    TREE_GET("tree map get", "redo"),
    HASH_PUT("hash map put, DELAYED", "redo"),
    TREE_PUT("tree map put, DELAYED", "redo"),
    WRITE1("write, one thread", "lock,stm"),
    WRITE2("write, two threads", "lock,stm");

    final String label;
    private final String usualEngines;

    Row(String label, String usualEngines) {
        this.label = label;
        this.usualEngines = usualEngines;
    }

    List<String> engines() {
        return Bench.settings("engine", usualEngines);
    }
}
