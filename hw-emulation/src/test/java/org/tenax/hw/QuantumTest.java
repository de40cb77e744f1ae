package org.tenax.hw;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;

import java.util.Map;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.tenax.workloads.Context;
import org.tenax.workloads.Plan;
import org.tenax.workloads.Workload;
import org.tenax.workloads.Workloads;

class QuantumTest {
    private static final int THREADS = 4;

    @ParameterizedTest
    @CsvSource({
        "hw-fwb,   hash,          footprint=2M",
        "hw-fwb,   kmeans-high,   points=512",
        "hw-fwb,   vector,        footprint=2M",
        "hw-cchtm, sps,           footprint=2M",
        "hw-cchtm, vacation-high, rows=1024",
        "hw-redu,  hash,          footprint=2M",
        "hw-morlog, hash,         footprint=2M",
        "hw-loc,   hash,          footprint=2M",
        "undo,     hash,          footprint=2M",
        "stm,      sps,           footprint=2M"
    })
    void aFarSmallerQuantumChangesTheTimeLittle(String engine, String name, String parameters) {
        Report usual = run(engine, name, Runs.pairs(parameters), "");
        Report fine = run(engine, name, Runs.pairs(parameters), "sim.quantumCycles=20");
        assertNotEquals(usual.figure("sim.handOffs"), fine.figure("sim.handOffs"));
        assertEquals(1, (double) usual.cycles() / fine.cycles(), 0.12);
    }

    private static Report run(String engine, String name, Map<String, String> parameters, String settings) {
        Workload workload = Workloads.create(name, new Plan(THREADS, 800, 1), parameters);
        try (Simulation simulation =
                Runs.builder(engine, settings).threads(THREADS).open()) {
            workload.setUp(simulation.heap());
            Report report = simulation.run(thread -> workload.run(thread.heap(), thread.index(), new Context() {
                @Override
                public void barrier() {
                    thread.barrier();
                }

                @Override
                public void compute(long instructions) {
                    thread.compute(instructions);
                }
            }));
            workload.check(simulation.heap());
            return report;
        }
    }
}
