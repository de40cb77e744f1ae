package org.tenax.hw.encoding;

import java.util.List;
import org.tenax.hw.config.Key;
import org.tenax.hw.machine.CellModel;
import org.tenax.hw.machine.CellModelProvider;
import org.tenax.hw.machine.Lines;
import org.tenax.hw.machine.Machine;

/**
 * Triple-level cells without an encoding: each holds three consecutive bits of a line. Only cells whose state changes
 * are written, each at the price of its new state, and the line takes as long as its slowest cell.
 */
public final class TlcCells implements CellModelProvider {
    /** The time to program each of the eight states. */
    static final Key<List<Double>> WRITE_NS = Key.numbers(
            "tlc.writeNs", "15.2 46.8 98.3 143 150 101 52.7 12.1", 1e6, "Time to program the states 0 to 7.");

    /** The energy to program each of the eight states. */
    static final Key<List<Double>> WRITE_PJ = Key.numbers(
            "tlc.writePj", "2 6.7 19.3 35.1 35.6 19.6 8.5 1.5", 1e6, "Energy to program the states 0 to 7.");

    private static final int LINE_BITS = 8 * Lines.BYTES;

    /** For the service loader. */
    public TlcCells() {}

    @Override
    public String name() {
        return "tlc";
    }

    @Override
    public List<Key<?>> keys() {
        return List.of(WRITE_NS, WRITE_PJ);
    }

    @Override
    public CellModel create(Machine machine) {
        int[] cycles = machine.settings().get(WRITE_NS).stream()
                .mapToInt(machine::cycles)
                .toArray();
        double[] energy = machine.settings().get(WRITE_PJ).stream()
                .mapToDouble(Double::doubleValue)
                .toArray();
        long[] before = new long[Lines.WORDS];
        long[] after = new long[Lines.WORDS];
        return write -> {
            for (int word = 0; word < Lines.WORDS; word++) {
                before[word] = write.before(word);
                after[word] = write.after(word);
            }
            int slowest = 1;
            double picojoules = 0;
            int cells = 0;
            for (int bit = 0; bit < LINE_BITS; bit += 3) {
                int state = cell(after, bit);
                if (state != cell(before, bit)) {
                    slowest = Math.max(slowest, cycles[state]);
                    picojoules += energy[state];
                    cells++;
                }
            }
            write.setPrice(slowest, picojoules, 3 * cells);
        };
    }

    private static int cell(long[] words, int bit) {
        int word = bit >>> 6;
        int shift = bit & 63;
        long low = words[word] >>> shift;
        return (int) (shift > 61 && word + 1 < Lines.WORDS ? low | words[word + 1] << -shift : low) & 7;
    }
}
