package org.tenax.hw.morlog;

import java.util.ArrayDeque;
import org.jspecify.annotations.Nullable;
import org.tenax.hw.encoding.SlotCodec;
import org.tenax.hw.machine.Core;
import org.tenax.hw.machine.Cost;
import org.tenax.hw.machine.Counter;
import org.tenax.hw.machine.Lines;
import org.tenax.hw.machine.Machine;
import org.tenax.hw.machine.Timer;

/**
 * The eager FIFO, for pairs and for whatever must not overtake them. An entry is due a few cycles after it came, and
 * leaves once the controller has accepted the one before. Until then a pair takes newer values of its word.
 *
 * <p>Cores run ahead of each other, so the buffer keeps the times of one core: when another uses it, the entries of the
 * first are sent, each at the time it would have left.
 */
final class UndoRedoBuffer {
    interface Listener {
        /** Called when a pair has left, for the log or because it had become silent. */
        void left(MorlogTransaction transaction, long address, boolean logged);
    }

    private static final class Entry {
        final Kind kind;
        final MorlogTransaction transaction;
        final long address;
        long undo;
        long redo;
        long cameAt;

        /** It took the place of a redo entry, so its new value is needed even if it is the old one. */
        boolean needed;

        Entry(Kind kind, MorlogTransaction transaction, long address) {
            this.kind = kind;
            this.transaction = transaction;
            this.address = address;
        }
    }

    private final EncodedLog log;
    private final Listener listener;
    private final int capacity;
    private final int stayCycles;
    private final int traversalCycles;
    private final boolean dropsSilent;
    private final Timer timer;
    private final Counter coalesced;
    private final Counter silent;
    private final Counter stalls;
    private final ArrayDeque<Entry> entries = new ArrayDeque<>();

    /** For each core, when the controller accepted its latest entry. */
    private final long[] acceptedAt = new long[Machine.MAX_CORES];

    private int user;

    UndoRedoBuffer(Machine machine, EncodedLog log, Morlog.Variant variant, Listener listener) {
        this.log = log;
        this.listener = listener;
        capacity = Math.max(1, variant.entries());
        stayCycles = variant.stayCycles();
        dropsSilent = variant.dropsSilent();
        traversalCycles = machine.caches().traversalCycles();
        coalesced = machine.counter("log.coalescedStores");
        silent = machine.counter("log.silentStores");
        stalls = machine.counter("log.bufferStalls");
        timer = machine.timer(this::sendDue);
    }

    /** Gives a waiting pair a newer value, and tells whether there was one. */
    boolean coalesce(Core core, MorlogTransaction transaction, long address, long value) {
        use(core);
        for (Entry entry : entries) {
            if (entry.address == address && entry.kind == Kind.PAIR && entry.transaction.equals(transaction)) {
                entry.redo = value;
                coalesced.increment();
                return true;
            }
        }
        return false;
    }

    void addPair(Core core, MorlogTransaction transaction, long address, long undo, long redo, boolean needed) {
        log.promise(1);
        Entry entry = add(core, new Entry(Kind.PAIR, transaction, address));
        entry.undo = undo;
        entry.redo = redo;
        entry.needed = needed;
    }

    /** Adds the redo entry of a non-temporal store. */
    void addRedo(Core core, MorlogTransaction transaction, long address, long redo) {
        log.owe(transaction, 1);
        add(core, new Entry(Kind.REDO, transaction, address)).redo = redo;
    }

    void addEnd(Core core, MorlogTransaction transaction, Kind kind) {
        add(core, new Entry(kind, transaction, -1));
    }

    /** Sends the entries that a line must not overtake, and returns when they have left. */
    long release(long line, long time) {
        Entry last = null;
        for (Entry entry : entries) {
            last = Lines.of(entry.address) == line ? entry : last;
        }
        // Whoever evicts the line may lag behind the core that stored to it; the data cannot.
        return last == null ? time : sendUpTo(last, Math.max(time, last.cameAt + traversalCycles));
    }

    /** Sends everything without waiting for it to be due, and returns when the last entry has left. */
    long drain(Core core) {
        use(core);
        long time = core.clock();
        while (!entries.isEmpty()) {
            time = Math.max(time, acceptedAt[user]);
            sendOldest(time);
        }
        return time;
    }

    /** Sends what has left by a core's time. */
    void use(Core core) {
        if (core.id() != user) {
            sendDue(Long.MAX_VALUE);
            user = core.id();
        }
        sendDue(core.clock());
    }

    private long sendUpTo(@Nullable Entry last, long arrival) {
        long time = arrival;
        Entry sent = null;
        while (!entries.isEmpty()
                && (sent == null || !sent.equals(last))
                && entries.element().cameAt + stayCycles <= arrival) {
            sent = entries.element();
            time = Math.max(time, leavesAt());
            sendOldest(leavesAt());
        }
        return time;
    }

    private Entry add(Core core, Entry entry) {
        use(core);
        if (entries.size() == capacity) {
            stalls.add(acceptedAt[user] > core.clock() ? 1 : 0);
            core.waitUntil(acceptedAt[user], Cost.LOG);
            sendOldest(core.clock());
        }
        entry.cameAt = core.clock();
        entries.add(entry);
        timer.fireAt(leavesAt());
        return entry;
    }

    private long leavesAt() {
        return Math.max(entries.element().cameAt + stayCycles, acceptedAt[user]);
    }

    private void sendDue(long time) {
        while (!entries.isEmpty() && leavesAt() <= time) {
            sendOldest(leavesAt());
        }
        timer.fireAt(entries.isEmpty() ? Long.MAX_VALUE : leavesAt());
    }

    private void sendOldest(long time) {
        Entry entry = entries.remove();
        MorlogTransaction transaction = entry.transaction;
        if (entry.kind == Kind.PAIR && dropsSilent && entry.undo == entry.redo && !entry.needed) {
            silent.increment();
            log.promise(-1);
            listener.left(transaction, entry.address, false);
            return;
        }
        acceptedAt[user] = switch (entry.kind) {
            case PAIR -> log.appendPair(transaction, entry.address, entry.undo, entry.redo, time);
            case REDO -> log.appendRedo(transaction, entry.address, entry.redo, SlotCodec.ALL_DIRTY, time);
            case COMMIT -> log.appendCommit(transaction, time);
            default -> log.appendAbort(transaction, time);
        };
        if (entry.kind == Kind.PAIR) {
            listener.left(transaction, entry.address, true);
        }
    }
}
