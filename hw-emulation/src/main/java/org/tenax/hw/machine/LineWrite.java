package org.tenax.hw.machine;

/** One write to NVM, as a {@link CellModel} sees it. The object is reused. */
public final class LineWrite {
    final long[] before = new long[Lines.WORDS];
    final long[] after = new long[Lines.WORDS];
    long line;
    int mask;
    boolean merged;
    int cycles;
    double energyPj;
    int bits;

    LineWrite() {}

    /** Returns the line. */
    public long line() {
        return line;
    }

    /** Returns the mask of the words that were sent. */
    public int mask() {
        return mask;
    }

    /** Returns a word of the line as it was. */
    public long before(int word) {
        return before[word];
    }

    /** Returns a word of the line as it will be. */
    public long after(int word) {
        return after[word];
    }

    /**
     * Replaces the price, which is otherwise that of the {@code nvm} settings and the number of flipped bits. If the
     * write joins one that waits in the queue, that takes as long as the slower of the two, and their energies add up.
     */
    public void setPrice(int bankCycles, double picojoules, int bitsWritten) {
        cycles = bankCycles;
        energyPj = picojoules;
        bits = bitsWritten;
    }
}
