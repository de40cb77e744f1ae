package org.tenax.collections.store;

import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.LongConsumer;
import org.tenax.HeapCorruptException;

/** One pass over a structure that may be damaged. It enters no block twice, and goes on past one it cannot read. */
public final class Walk {
    private final LongConsumer cells;
    private final Consumer<String> problems;

    /** For each 32 KiB of the heap, a bit for each word at which a block was entered. */
    private final Map<Long, BitSet> entered = new HashMap<>();

    private long cellCount;

    /** Either consumer may throw to end the walk, though not an exception that a damaged block would cause. */
    public Walk(LongConsumer cells, Consumer<String> problems) {
        this.cells = cells;
        this.problems = problems;
    }

    /** Returns the number of cells seen so far. */
    public long cellCount() {
        return cellCount;
    }

    /** Reports what is wrong with a block. */
    public void problem(String block, long address, String what) {
        problems.accept(block + " at address " + address + ": " + what);
    }

    /** Runs the visit of a block, unless the walk has been there. */
    void enter(String block, long address, Runnable visit) {
        BitSet words = entered.computeIfAbsent(address >>> 15, region -> new BitSet());
        int word = (int) (address >>> 3) & 4095;
        if (address % 8 != 0) {
            problem(block, address, "no block can start there");
        } else if (words.get(word)) {
            problem(block, address, "more than one pointer leads to it");
        } else {
            words.set(word);
            guard(block, address, visit);
        }
    }

    /** Runs the structure's own check of a cell, then hands the cell on. */
    void cell(long cell, Runnable check) {
        enter("entry", cell, () -> {
            check.run();
            cells.accept(cell);
        });
        cellCount++;
    }

    void expectSize(CollectionHeader header, long size) {
        if (size != cellCount) {
            problem("header", header.address(), "it counts " + size + " entries, but " + cellCount + " were found");
        }
    }

    private void guard(String block, long address, Runnable visit) {
        try {
            visit.run();
        } catch (IndexOutOfBoundsException | HeapCorruptException e) {
            problem(block, address, "it cannot be read (" + e.getMessage() + ")");
        }
    }
}
