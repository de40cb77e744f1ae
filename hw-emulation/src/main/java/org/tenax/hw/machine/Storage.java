package org.tenax.hw.machine;

/** What survives a crash: the heap file, word by word. Access to it takes no simulated time. */
public interface Storage {
    /** Reads a word. */
    long load(long address);

    /** Reads a line into the first eight elements of an array. */
    default void loadLine(long line, long[] into) {
        for (int word = 0; word < Lines.WORDS; word++) {
            into[word] = load(line + 8L * word);
        }
    }

    /** Writes a word. It survives a crash only if every word written before it does. */
    void store(long address, long value);

    /** Writes the masked words of a line, first word first. Word 0 is {@code words[offset]}. */
    default void storeLine(long line, long[] words, int offset, int mask) {
        for (int left = mask; left != 0; left &= left - 1) {
            int word = Integer.numberOfTrailingZeros(left);
            store(line + 8L * word, words[offset + word]);
        }
    }
}
