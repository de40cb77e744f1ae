package org.tenax.hw.morlog;

import java.util.ArrayDeque;
import java.util.BitSet;
import java.util.List;
import org.tenax.hw.design.Platform;
import org.tenax.hw.encoding.Encoding;
import org.tenax.hw.encoding.SlotCodec;
import org.tenax.hw.machine.Counter;
import org.tenax.hw.machine.Lines;
import org.tenax.hw.machine.Machine;
import org.tenax.hw.machine.MemoryController;
import org.tenax.hw.redu.PackedLog;

/**
 * Encodes entries into a packed log, and knows which transactions still need it. Each method that appends returns when
 * the entry is accepted.
 *
 * <p>Invariant: the log has room for every entry that has been {@linkplain #promise promised}. Many are appended in the
 * middle of an access, where no room can be made.
 */
final class EncodedLog {
    final PackedLog packed;

    private final MemoryController memory;
    private final SlotCodec codec;
    private final Counter pairs;
    private final Counter redoEntries;
    private final Counter lateEntries;
    private final Counter differential;
    private final Counter valueBits;
    private final long[] line = new long[Lines.WORDS];
    private final long[] slot = new long[SlotCodec.WORDS];
    private final BitSet ids = new BitSet();

    /** From the oldest that is not settled, in the order of their first positions. */
    private final ArrayDeque<MorlogTransaction> live = new ArrayDeque<>();

    /** Those that are not persisted, in the order of their commits. */
    private final ArrayDeque<MorlogTransaction> committed = new ArrayDeque<>();

    private long promised;
    private int nextId;

    EncodedLog(Platform platform, Encoding encoding) {
        Machine machine = platform.machine();
        memory = machine.memory();
        packed = new PackedLog(platform, Kind.format(encoding), SlotCodec.WORDS);
        codec = new SlotCodec(encoding, Encoding.expands(machine.settings()));
        pairs = machine.counter("log.undoRedoEntries");
        redoEntries = machine.counter("log.redoEntries");
        lateEntries = machine.counter("log.lateEntries");
        differential = machine.counter("log.dldcEntries");
        valueBits = machine.counter("log.valueBits");
        Encoding.priceSlots(machine, packed::holdsSlots);
    }

    boolean hasFreeId() {
        return ids.nextClearBit(0) < Kind.IDS;
    }

    /** Starts a transaction under the next free number, and promises its last entry. */
    MorlogTransaction open(int core) {
        int id = ids.nextClearBit(nextId);
        MorlogTransaction transaction =
                new MorlogTransaction(id < Kind.IDS ? id : ids.nextClearBit(0), core, packed.tail());
        nextId = transaction.id + 1;
        ids.set(transaction.id);
        live.add(transaction);
        promised++;
        return transaction;
    }

    /** Changes the number of entries that are still to come. */
    void promise(int count) {
        promised += count;
    }

    long promised() {
        return promised;
    }

    /** Changes the number of redo entries that an open transaction owes. */
    void owe(MorlogTransaction transaction, int count) {
        transaction.owed += count;
        promised += count;
    }

    List<MorlogTransaction> unpersisted() {
        return List.copyOf(committed);
    }

    /** Returns the first position of any transaction that is not settled. */
    long neededFrom() {
        return live.isEmpty() ? packed.tail() : live.element().firstPosition;
    }

    long appendPair(MorlogTransaction transaction, long address, long undo, long redo, long time) {
        pairs.increment();
        return appendValues(Kind.PAIR, transaction, address, codec.encodePair(undo, redo, nextSlot()), time);
    }

    long appendRedo(MorlogTransaction transaction, long address, long redo, int dirty, long time) {
        redoEntries.increment();
        Kind kind = transaction.commitLogged ? Kind.LATE_REDO : Kind.REDO;
        long acceptedAt = appendValues(kind, transaction, address, codec.encodeNew(redo, dirty, nextSlot()), time);
        paid(transaction);
        return acceptedAt;
    }

    /** Says that a word's newest value has been sent home, in place of a redo entry. */
    void appendHome(MorlogTransaction transaction, long address, long time) {
        packed.holdUntil(time, memory.durableAt(Lines.of(address)));
        Kind kind = transaction.commitLogged ? Kind.LATE_HOME : Kind.HOME;
        append(kind.metadata(transaction.id, 0, address / 8), 0, time);
        paid(transaction);
    }

    long appendCommit(MorlogTransaction transaction, long time) {
        long acceptedAt = append(Kind.COMMIT.metadata(transaction.id, 0, transaction.owed), 0, time);
        packed.drain(time);
        transaction.commitLogged = true;
        committed.add(transaction);
        settlePersisted();
        return acceptedAt;
    }

    long appendAbort(MorlogTransaction transaction, long time) {
        settle(transaction);
        return append(Kind.ABORT.metadata(transaction.id, 0, 0), 0, time);
    }

    /** Returns what the next slot holds now, since an encoding leaves the cells that it does not need. */
    private long[] nextSlot() {
        long address = packed.slotAddress(packed.tail());
        memory.peek(Lines.of(address), line);
        System.arraycopy(line, Lines.word(address), slot, 0, SlotCodec.WORDS);
        return slot;
    }

    private long appendValues(Kind kind, MorlogTransaction transaction, long address, int form, long time) {
        differential.add(codec.isDifferential() ? 1 : 0);
        valueBits.add(codec.compressedBits());
        return append(kind.metadata(transaction.id, form, address / 8), codec.mask(), time);
    }

    private long append(long metadata, int mask, long time) {
        promised--;
        return packed.append(metadata, slot, mask, time);
    }

    private void paid(MorlogTransaction transaction) {
        lateEntries.add(transaction.commitLogged ? 1 : 0);
        transaction.owed--;
        settlePersisted();
    }

    private void settlePersisted() {
        while (!committed.isEmpty() && committed.element().owed == 0) {
            settle(committed.remove());
        }
    }

    private void settle(MorlogTransaction transaction) {
        transaction.settled = true;
        ids.clear(transaction.id);
        while (!live.isEmpty() && live.element().settled) {
            live.remove();
        }
    }
}
