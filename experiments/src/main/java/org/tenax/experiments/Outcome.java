package org.tenax.experiments;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.SortedMap;
import org.tenax.hw.Report;
import org.tenax.workloads.AccessCounts;

/**
 * The figures of a trial whose result passed the workload's check.
 *
 * @param trial what ran
 * @param seed the seed in force
 * @param parameters the workload's parameters that the trial or the headline configuration set
 * @param report what the machine counted
 * @param accesses what the workload's transactions did, those of a warm-up included
 */
public record Outcome(
        Trial trial, long seed, SortedMap<String, String> parameters, Report report, AccessCounts accesses) {
    private Map<String, Object> fields() {
        Map<String, Object> fields = new LinkedHashMap<>();
        fields.put("machine", trial.machine());
        fields.put("engine", trial.engine());
        fields.put("workload", trial.workload());
        fields.put("threads", report.threads());
        fields.put("seed", seed);
        fields.put("crashSafe", report.isCrashSafe());
        fields.put("transactions", report.transactions());
        fields.put("cycles", report.cycles());
        fields.put("transactionsPerSecond", Math.round(report.transactionsPerSecond()));
        fields.put("aborts", report.aborts());
        fields.put("nvmReadBytes", report.nvmReadBytes());
        fields.put("nvmWriteBytes", report.nvmWriteBytes());
        fields.put("logWriteBytes", report.logWriteBytes());
        fields.put("energyPj", report.energyPj());
        fields.put("readsPerTransaction", accesses.readsPerTransaction());
        fields.put("writesPerTransaction", accesses.writesPerTransaction());
        fields.put("command", trial.command());
        return fields;
    }

    /** Returns a CSV row: the names and the main figures, then every figure, as strings, booleans and numbers. */
    public Map<String, Object> row() {
        Map<String, Object> row = fields();
        row.putAll(report.figures());
        return row;
    }

    /** Returns the names and the main figures, and maps of the aborts by cause, the parameters and every figure. */
    public Map<String, Object> details() {
        Map<String, Object> details = fields();
        details.put("abortsByCause", report.abortsByCause());
        details.put("parameters", parameters);
        details.put("figures", report.figures());
        return details;
    }
}
