package org.tenax.hw.runtime;

import java.util.function.LongConsumer;
import org.agrona.collections.Long2LongHashMap;
import org.agrona.collections.LongArrayList;
import org.tenax.hw.machine.Lines;

/**
 * The words of a transaction's new blocks that it has not stored to yet. They read as zero, and are made so at its
 * commit. So a word that the program initialises is stored once, over what the block held before, as after a
 * {@code malloc}. Keeping this list takes no time: a compiler knows it.
 */
final class OwedZeros {
    /** For each line, the mask of its owed words. */
    private final Long2LongHashMap masks = new Long2LongHashMap(0);

    private final LongArrayList lines = new LongArrayList();

    void add(long offset, long length) {
        for (long at = offset; at < offset + length; at += Long.BYTES) {
            long mask = masks.get(Lines.of(at));
            if (mask == 0) {
                lines.addLong(Lines.of(at));
            }
            masks.put(Lines.of(at), mask | bit(at));
        }
    }

    boolean contains(long address) {
        return !masks.isEmpty() && (masks.get(Lines.of(address)) & bit(address)) != 0;
    }

    void remove(long address) {
        if (contains(address)) {
            long left = masks.remove(Lines.of(address)) & ~bit(address);
            if (left != 0) {
                masks.put(Lines.of(address), left);
            }
        }
    }

    /** Forgets each word, and then hands it over. */
    void drain(LongConsumer word) {
        for (int i = 0; i < lines.size(); i++) {
            long line = lines.getLong(i);
            for (long left = masks.remove(line); left != 0; left &= left - 1) {
                word.accept(line + (long) Long.BYTES * Long.numberOfTrailingZeros(left));
            }
        }
        lines.clear();
    }

    private static long bit(long address) {
        return 1L << Lines.word(address);
    }
}
