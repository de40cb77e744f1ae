package org.tenax.hw.encoding;

import org.tenax.hw.machine.LineWrite;
import org.tenax.hw.machine.Machine;

/** Adds up the price of one write to triple-level cells. Only cells that change are written, all at the same time. */
final class CellWrite {
    private final int[] stateCycles;
    private final double[] statePj;
    private int cycles;
    private double picojoules;
    private int cells;

    CellWrite(Machine machine) {
        stateCycles = machine.settings().get(TlcCells.WRITE_NS).stream()
                .mapToInt(machine::cycles)
                .toArray();
        statePj = machine.settings().get(TlcCells.WRITE_PJ).stream()
                .mapToDouble(Double::doubleValue)
                .toArray();
    }

    /** Adds a string of cells. Those past the end of the old string are not known, and count as changed. */
    void add(Bits before, Bits after) {
        for (int at = 0; at < after.length(); at += Expansion.CELL_BITS) {
            int state = (int) after.get(at, Expansion.CELL_BITS);
            if (at >= before.length() || state != before.get(at, Expansion.CELL_BITS)) {
                cycles = Math.max(cycles, stateCycles[state]);
                picojoules += statePj[state];
                cells++;
            }
        }
    }

    int cycles() {
        return Math.max(1, cycles);
    }

    double picojoules() {
        return picojoules;
    }

    /** Gives the sum to a write, and starts again. */
    void charge(LineWrite write) {
        write.setPrice(cycles(), picojoules(), Expansion.CELL_BITS * cells);
        cycles = 0;
        picojoules = 0;
        cells = 0;
    }
}
