package org.tenax.hw.design;

import java.util.function.LongConsumer;
import org.agrona.collections.LongArrayList;
import org.agrona.collections.LongHashSet;
import org.tenax.hw.machine.Core;
import org.tenax.hw.machine.Lines;

/** The words that a transaction has overwritten in place, with their old values. It is volatile and takes no time. */
public final class UndoList {
    private static final int SMALL = 1024;

    private final LongArrayList entries = new LongArrayList();
    private LongHashSet lines = new LongHashSet();

    /** Makes an empty one. */
    public UndoList() {}

    /** Adds a store. */
    public void add(long address, long oldValue) {
        entries.addLong(address);
        entries.addLong(oldValue);
    }

    /** Stores a word in place, adds the store, and returns the old value. */
    public long store(Core core, long address, long value) {
        int slot = core.fetch(address, true);
        long old = core.l1().word(slot, address);
        add(address, old);
        core.storeAt(slot, address, value);
        return old;
    }

    /** Returns the number of stores. */
    public int size() {
        return entries.size() / 2;
    }

    /** Stores the old values again, newest first, as software would. */
    public void restore(Core core) {
        for (int at = entries.size() - 2; at >= 0; at -= 2) {
            core.issue();
            core.store(entries.getLong(at), entries.getLong(at + 1));
        }
    }

    /** Writes back each line that was stored to, once, as software would. */
    public void writeBack(Core core) {
        forEachLine(line -> {
            core.issue();
            core.writeBack(line);
        });
    }

    /** Visits each line that was stored to, once. */
    public void forEachLine(LongConsumer action) {
        for (int at = 0; at < entries.size(); at += 2) {
            if (lines.add(Lines.of(entries.getLong(at)))) {
                action.accept(Lines.of(entries.getLong(at)));
            }
        }
        if (lines.capacity() > SMALL) {
            lines = new LongHashSet();
        }
        lines.clear();
    }

    /** Forgets all stores. */
    public void clear() {
        entries.clear();
    }
}
