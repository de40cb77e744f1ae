package org.tenax.core.engine;

import static org.tenax.core.medium.Words.LINE;
import static org.tenax.core.medium.Words.WORD;

import java.util.Arrays;
import org.tenax.core.medium.Memory;
import org.tenax.core.medium.Words;

/**
 * The words a transaction has stored to, with one value for each: the new one under redo logging, the old one under
 * undo logging. They are kept by line, in the order first touched. A <em>mask</em> has one bit for each word of a line.
 */
public final class WriteSet {
    public static final int NONE = -1;
    public static final int WHOLE_LINE = 0xFF;

    private static final int FIRST_CAPACITY = 16;
    private static final int KEPT_CAPACITY = 1 << 12;
    private static final int CHUNK_SHIFT = 4;
    private static final int CHUNK_LINES = 1 << CHUNK_SHIFT;
    private static final int SLOTS_PER_LINE = 4;

    // The arrays that it starts with. It goes back to them after a large transaction, which must not allocate.
    private final long[] firstLines = new long[FIRST_CAPACITY];
    private final int[] firstMasks = new int[FIRST_CAPACITY];
    private final byte[][] firstChunks = {new byte[CHUNK_LINES * LINE]};
    private final int[] firstTable = new int[FIRST_CAPACITY * SLOTS_PER_LINE];
    private final int[] firstSlots = new int[FIRST_CAPACITY];

    private long[] lines = firstLines;
    /** Bits 0-7: the words present. Bits 8-15: those that lie in a block allocated by this transaction. */
    private int[] masks = firstMasks;

    private byte[][] chunks = firstChunks;
    /** A hash table of entry + 1, and each entry's slot in it. */
    private int[] table = firstTable;

    private int[] slots = firstSlots;
    private int size;
    /** A bit for each line's number modulo 64, which answers most searches for one that is absent. */
    private long filter;

    /** Returns the mask of the word at an offset. */
    public static int bit(long offset) {
        return 1 << ((int) offset >>> 3 & 7);
    }

    /** Returns the mask of the words that a range within one line touches. */
    public static int bits(long offset, int length) {
        return (bit(offset + length - 1) << 1) - bit(offset);
    }

    public int size() {
        return size;
    }

    public long line(int entry) {
        return lines[entry];
    }

    public int present(int entry) {
        return masks[entry] & WHOLE_LINE;
    }

    public int allocated(int entry) {
        return masks[entry] >>> 8;
    }

    /** Returns the entry of the line that holds an offset, or {@link #NONE}. */
    public int find(long offset) {
        return (filter & filterBit(offset)) == 0 ? NONE : table[slotOf(offset & -LINE)] - 1;
    }

    /** Returns the entry of the line that holds an offset, adding an empty one if there is none. */
    public int entry(long offset) {
        int entry = find(offset);
        return entry != NONE ? entry : add(offset & -LINE);
    }

    public long get(int entry, long offset) {
        return Words.get(chunk(entry), position(entry, offset));
    }

    public void put(int entry, long offset, long word) {
        Words.put(chunk(entry), position(entry, offset), word);
        masks[entry] |= bit(offset);
    }

    /** Puts whole words that lie within the entry's line. */
    public void put(int entry, long offset, byte[] from, int position, int length) {
        System.arraycopy(from, position, chunk(entry), position(entry, offset), length);
        masks[entry] |= bits(offset, length);
    }

    /** Puts zeros in whole words that lie within the entry's line. */
    public void putZeros(int entry, long offset, int length) {
        for (int done = 0; done < length; done += WORD) {
            put(entry, offset + done, 0);
        }
    }

    public void markAllocated(int entry, int mask) {
        masks[entry] |= mask << 8;
    }

    public void remove(int entry, int mask) {
        masks[entry] &= ~mask;
    }

    /** Copies the present bytes of a range within the entry's line over those in the array. */
    public void overlay(int entry, long offset, byte[] into, int position, int length) {
        for (int rest = present(entry) & bits(offset, length); rest != 0; rest = withoutFirstRun(rest)) {
            long from = Math.max(offset, runStart(entry, rest));
            long to = Math.min(offset + length, runStart(entry, rest) + runBytes(rest));
            System.arraycopy(
                    chunk(entry), position(entry, from), into, position + (int) (from - offset), (int) (to - from));
        }
    }

    /** Stores every value to the memory. */
    public void storeTo(Memory memory) {
        for (int entry = 0, stored = 0; entry < size; entry++) {
            int rest = present(entry) & ~stored;
            for (stored = 0; rest != 0; rest = withoutFirstRun(rest)) {
                long start = runStart(entry, rest);
                int first = entry;
                int bytes = runBytes(rest);
                // A run that goes on in the next entries is stored with one call, which on a disk takes one lock.
                while ((start + bytes) % LINE == 0 && continuesAt(entry + 1, start + bytes)) {
                    int next = present(entry + 1);
                    bytes += runBytes(next);
                    if (next != WHOLE_LINE) {
                        stored = next ^ withoutFirstRun(next);
                        break;
                    }
                    entry++;
                }
                if (bytes == WORD) {
                    memory.store(start, get(first, start));
                } else {
                    memory.write(start, chunk(first), position(first, start), bytes);
                }
            }
        }
    }

    /** Empties the set, and lets go of the memory that a large transaction took. */
    public void clear() {
        if (lines.length > KEPT_CAPACITY) {
            Arrays.fill(firstTable, 0);
            size = 0;
            lines = firstLines;
            masks = firstMasks;
            chunks = firstChunks;
            table = firstTable;
            slots = firstSlots;
        }
        for (int entry = 0; entry < size; entry++) {
            table[slots[entry]] = 0;
        }
        size = 0;
        filter = 0;
    }

    /** Tells whether an entry has the word at the start of this line, right after the entry before it in one chunk. */
    private boolean continuesAt(int entry, long line) {
        return entry < size && entry % CHUNK_LINES != 0 && lines[entry] == line && (masks[entry] & 1) != 0;
    }

    private int add(long line) {
        if (size == lines.length) {
            resize(Math.multiplyExact(size, 2));
        }
        if (chunk(size) == null) {
            chunks[size >>> CHUNK_SHIFT] = new byte[CHUNK_LINES * LINE];
        }
        filter |= filterBit(line);
        index(size, line);
        lines[size] = line;
        masks[size] = 0;
        return size++;
    }

    private void index(int entry, long line) {
        slots[entry] = slotOf(line);
        table[slots[entry]] = entry + 1;
    }

    private static long filterBit(long offset) {
        return 1L << (offset >>> 6);
    }

    /** Allocates before it changes anything, so that running out of memory leaves a set that can still be undone. */
    private void resize(int capacity) {
        long[] moreLines = Arrays.copyOf(lines, capacity);
        int[] moreMasks = Arrays.copyOf(masks, capacity);
        byte[][] moreChunks = Arrays.copyOf(chunks, capacity / CHUNK_LINES);
        int[] moreSlots = new int[capacity];
        table = new int[Math.multiplyExact(capacity, capacity > KEPT_CAPACITY ? 2 : SLOTS_PER_LINE)];
        lines = moreLines;
        masks = moreMasks;
        chunks = moreChunks;
        slots = moreSlots;
        for (int entry = 0; entry < size; entry++) {
            index(entry, lines[entry]);
        }
    }

    private int slotOf(long line) {
        int mask = table.length - 1;
        int slot = (int) (((line >>> 6) * 0x9E37_79B9_7F4A_7C15L) >>> Long.numberOfLeadingZeros(mask)) & mask;
        while (table[slot] != 0 && lines[table[slot] - 1] != line) {
            slot = (slot + 1) & mask;
        }
        return slot;
    }

    private byte[] chunk(int entry) {
        return chunks[entry >>> CHUNK_SHIFT];
    }

    private static int position(int entry, long offset) {
        return (entry & (CHUNK_LINES - 1)) * LINE + ((int) offset & (LINE - 1));
    }

    private long runStart(int entry, int mask) {
        return lines[entry] + (long) Integer.numberOfTrailingZeros(mask) * WORD;
    }

    private static int runBytes(int mask) {
        return Integer.bitCount(mask ^ withoutFirstRun(mask)) * WORD;
    }

    private static int withoutFirstRun(int mask) {
        return mask & (mask + (mask & -mask));
    }
}
