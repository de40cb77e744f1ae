package org.tenax.hw.morlog;

import java.util.ArrayDeque;
import java.util.Iterator;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.tenax.hw.machine.Counter;
import org.tenax.hw.machine.Lines;
import org.tenax.hw.machine.Machine;

/** The lazy FIFO, for redo entries. One leaves only when it is pushed out or its transaction must be persisted. */
final class RedoBuffer {
    private record Entry(MorlogTransaction transaction, long address, long value, int dirty) {}

    private final EncodedLog log;
    private final int capacity;
    private final Counter superseded;
    private final Counter overtaken;
    private final ArrayDeque<Entry> entries = new ArrayDeque<>();

    RedoBuffer(Machine machine, EncodedLog log) {
        this.log = log;
        capacity = machine.settings().get(MorlogProvider.REDO_ENTRIES);
        superseded = machine.counter("morlog.redoSuperseded");
        overtaken = machine.counter("morlog.redoOvertaken");
    }

    void add(MorlogTransaction transaction, long address, long value, int dirty, long time) {
        entries.add(new Entry(transaction, address, value, dirty));
        if (entries.size() > capacity) {
            send(entries.remove(), time);
        }
    }

    /** Discards the entry of a word that its transaction stores to again, and tells whether there was one. */
    boolean supersede(MorlogTransaction transaction, long address) {
        boolean found = transaction.owed > 0
                && entries.removeIf(entry -> entry.address == address && entry.transaction.equals(transaction));
        if (found) {
            log.owe(transaction, -1);
            superseded.increment();
        }
        return found;
    }

    /** Discards the values of a line that has just been sent home. */
    void wentHome(long line, long time) {
        take(entry -> Lines.of(entry.address) == line, entry -> {
            log.appendHome(entry.transaction, entry.address, time);
            overtaken.increment();
        });
    }

    void send(MorlogTransaction transaction, long time) {
        take(entry -> entry.transaction.equals(transaction), entry -> send(entry, time));
    }

    void drop(MorlogTransaction transaction) {
        take(entry -> entry.transaction.equals(transaction), entry -> log.owe(transaction, -1));
    }

    private void send(Entry entry, long time) {
        log.appendRedo(entry.transaction, entry.address, entry.value, entry.dirty, time);
    }

    private void take(Predicate<Entry> wanted, Consumer<Entry> action) {
        for (Iterator<Entry> each = entries.iterator(); each.hasNext(); ) {
            Entry entry = each.next();
            if (wanted.test(entry)) {
                each.remove();
                action.accept(entry);
            }
        }
    }
}
