package org.tenax.core.snapshot;

import static org.tenax.core.medium.Words.LINE;

import java.io.IOException;
import java.lang.invoke.VarHandle;
import java.nio.ByteBuffer;
import org.tenax.core.medium.Spill;

/**
 * The old lines that pinned snapshots below the floor need: at most one for each line and snapshot, however often the
 * line has changed. A radix tree leads from a line's number to a chain of its old lines, newest first. Nodes and old
 * lines are both cells, and cell 0 stands for none.
 *
 * <pre>
 *           0        8          12     16            80
 * old line: | number | sequence | next | line        |
 * node:     |                          | 16 children |
 * free:     |        | next free |     the rest stays as it was
 * </pre>
 *
 * <p>One thread at a time changes it, and each change leaves it whole, so readers take no lock. A reader may stand on a
 * cell that has been freed. The <em>generation</em> rises before such a cell is reused, and the reader starts over if
 * it sees that. Readers ignore old lines above the floor, so those may still be overwritten.
 */
final class KeptLines {
    static final int CELL_BYTES = 16 + LINE;

    private static final int NONE = 0;
    private static final int NUMBER = 0;
    private static final int SEQUENCE = 8;
    private static final int NEXT_FREE = 8;
    private static final int NEXT = 12;
    private static final int CONTENT = 16;
    private static final int DIGIT_BITS = 4;
    private static final int CHILDREN = 1 << DIGIT_BITS;

    private final Cells cells;
    private final long limitBytes;

    /** The tree's height in the high half, and its root in the low. */
    private volatile long top;

    private volatile int generation;

    private int unused = 1;
    private int free = NONE;
    private boolean freedInThisGeneration;
    private int inUse;

    /** The line's number from which a sweep goes on, and how many cells it may still visit in this step. */
    private long sweptTo;

    private long budget;
    private long takenSinceSweep;

    KeptLines(long memoryBytes, long limitBytes, Spill spill) {
        this.cells = new Cells(CELL_BYTES, memoryBytes, spill);
        this.limitBytes = limitBytes;
    }

    long bytes() {
        return (long) inUse * CELL_BYTES;
    }

    /** Tells whether it holds more than the first of its memory. */
    boolean canShrink() {
        return cells.canShrink();
    }

    long bytesOnDisk() {
        return cells.overflowBytes();
    }

    /** Copies a line as a snapshot has it, if it changed between that and the floor, and tells whether it did. */
    boolean find(long line, long snapshot, long floor, byte[] into, int position) {
        while (true) {
            int seen = generation;
            int found = search(line / LINE, snapshot, floor, seen);
            if (found != NONE && isStill(seen)) {
                cells.buffer(found).get(cells.position(found) + CONTENT, into, position, LINE);
            }
            if (isStill(seen)) {
                return found != NONE;
            }
        }
    }

    /**
     * Keeps a recent old line if a pinned snapshot needs it. Old lines above the floor may come in any order, and more
     * than once.
     *
     * @throws IOException if there is no room; the tree is whole
     */
    void keep(ByteBuffer record, int at, PinnedNumbers pinned) throws IOException {
        long number = record.getLong(at + Segment.NUMBER);
        if (!pinned.anyWithin(0, number)) {
            return;
        }
        long key = record.getLong(at + Segment.OFFSET) / LINE;
        int sequence = LineIndex.sequence(record.getLong(at + Segment.PREVIOUS_HEAD));
        int leaf = leafFor(key);
        int newer = NONE;
        int older = getInt(leaf, child(key, 0));
        while (older != NONE
                && (number(older) == number ? getInt(older, SEQUENCE) - sequence > 0 : number(older) > number)) {
            newer = older;
            older = getInt(older, NEXT);
        }
        if (older != NONE && !pinned.anyWithin(number(older), number)) {
            return;
        }
        boolean replaces = newer != NONE && !pinned.anyWithin(number, number(newer));
        int cell = replaces ? newer : allocate();
        cells.buffer(cell).put(cells.position(cell) + CONTENT, record, at + Segment.CONTENT, LINE);
        putInt(cell, SEQUENCE, sequence);
        cells.buffer(cell).putLong(cells.position(cell) + NUMBER, number);
        if (!replaces) {
            putInt(cell, NEXT, older);
            link(newer == NONE ? leaf : newer, newer == NONE ? child(key, 0) : NEXT, cell);
        }
    }

    boolean isMidSweep() {
        return sweptTo != 0;
    }

    /**
     * Goes on freeing what no pinned snapshot needs, and tells whether it has reached the end. It visits so many cells,
     * and three more for each that has been taken since the last step, so that it keeps ahead of any writer.
     */
    boolean sweep(PinnedNumbers pinned, long cellsToVisit) {
        budget = cellsToVisit + 3 * takenSinceSweep;
        takenSinceSweep = 0;
        if ((int) top != NONE) {
            sweep((int) top, (int) (top >>> Integer.SIZE) - 1, 0, pinned);
        }
        sweptTo = budget > 0 ? 0 : sweptTo;
        return budget > 0;
    }

    /** Frees all cells. */
    @SuppressWarnings("NonAtomicVolatileUpdate") // One thread at a time.
    void clear() {
        top = 0;
        generation++;
        unused = 1;
        free = NONE;
        inUse = 0;
        sweptTo = 0;
    }

    /** Gives back the memory and disk space. It is empty, and no reader has been searching since it became so. */
    void shrink() {
        cells.shrink();
    }

    /** Follows no link that it has not checked against the generation. The result is valid only if that holds. */
    private int search(long key, long snapshot, long floor, int seen) {
        long tree = top;
        int level = (int) (tree >>> Integer.SIZE);
        int cell = key >>> (level * DIGIT_BITS) == 0 ? (int) tree : NONE;
        while (level > 0 && cell != NONE && isStill(seen)) {
            cell = getInt(cell, child(key, --level));
        }
        int found = NONE;
        for (; cell != NONE && isStill(seen); cell = getInt(cell, NEXT)) {
            long number = number(cell);
            if (number <= snapshot) {
                break;
            }
            found = number <= floor ? cell : found;
        }
        return found;
    }

    private boolean isStill(int seen) {
        VarHandle.acquireFence(); // The loads from a cell must precede the check that it was not reused.
        return generation == seen;
    }

    private int leafFor(long key) throws IOException {
        while (top == 0 || key >>> ((top >>> Integer.SIZE) * DIGIT_BITS) != 0) {
            int root = newNode();
            putInt(root, child(0, 0), (int) top);
            top = ((top >>> Integer.SIZE) + 1) << Integer.SIZE | root;
        }
        int node = (int) top;
        for (int level = (int) (top >>> Integer.SIZE) - 1; level > 0; level--) {
            int next = getInt(node, child(key, level));
            if (next == NONE) {
                next = newNode();
                link(node, child(key, level), next);
            }
            node = next;
        }
        return node;
    }

    /** Sweeps a node whose first line has this number, and tells whether it is empty now. */
    private boolean sweep(int node, int level, long firstKey, PinnedNumbers pinned) {
        long span = 1L << (level * DIGIT_BITS);
        boolean empty = true;
        for (int digit = 0; digit < CHILDREN; digit++) {
            long key = firstKey + digit * span;
            int field = child(key, level);
            int next = getInt(node, field);
            if (next != NONE && key + span > sweptTo && budget > 0) {
                if (level == 0) {
                    sweepChain(node, field, pinned);
                    sweptTo = key + 1;
                } else if (sweep(next, level - 1, key, pinned)) {
                    link(node, field, NONE);
                    release(next);
                }
            }
            empty &= getInt(node, field) == NONE;
        }
        return empty;
    }

    private void sweepChain(int leaf, int headField, PinnedNumbers pinned) {
        int from = leaf;
        int field = headField;
        for (int cell = getInt(from, field), older; cell != NONE; cell = older) {
            budget--;
            older = getInt(cell, NEXT);
            if (pinned.anyWithin(older == NONE ? 0 : number(older), number(cell))) {
                from = cell;
                field = NEXT;
            } else {
                link(from, field, older);
                release(cell);
            }
        }
    }

    private int newNode() throws IOException {
        int node = allocate();
        for (int at = CONTENT; at < CELL_BYTES; at += Long.BYTES) {
            cells.buffer(node).putLong(cells.position(node) + at, 0);
        }
        return node;
    }

    @SuppressWarnings("NonAtomicVolatileUpdate") // One thread at a time.
    private int allocate() throws IOException {
        if (bytes() + CELL_BYTES > limitBytes) {
            throw new IOException("the snapshotLimit is " + limitBytes + " bytes");
        }
        int cell = free;
        if (cell == NONE) {
            if (unused >= cells.capacity()) {
                cells.grow();
            }
            cell = unused++;
        } else {
            if (freedInThisGeneration) {
                generation++;
                freedInThisGeneration = false;
            }
            free = getInt(cell, NEXT_FREE);
        }
        inUse++;
        takenSinceSweep++;
        VarHandle.storeStoreFence(); // The generation must change before the cell does.
        return cell;
    }

    private void release(int cell) {
        putInt(cell, NEXT_FREE, free);
        freedInThisGeneration = true;
        free = cell;
        inUse--;
    }

    private void link(int from, int field, int to) {
        VarHandle.releaseFence(); // A cell's contents must precede the link to it.
        putInt(from, field, to);
    }

    private static int child(long key, int level) {
        return CONTENT + ((int) (key >>> (level * DIGIT_BITS)) & (CHILDREN - 1)) * Integer.BYTES;
    }

    private long number(int cell) {
        return cells.buffer(cell).getLong(cells.position(cell) + NUMBER);
    }

    private int getInt(int cell, int field) {
        return cells.buffer(cell).getInt(cells.position(cell) + field);
    }

    private void putInt(int cell, int field, int value) {
        cells.buffer(cell).putInt(cells.position(cell) + field, value);
    }
}
