package org.tenax.hw.morlog;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.tenax.hw.machine.Cache;
import org.tenax.hw.machine.Lines;

/** What MorLog adds to one first-level cache: each line's transaction, and each word's state and dirty flags. */
final class WordStates {
    enum State {
        /** The line's transaction has not changed it. */
        CLEAN,
        /** Its pair is in the undo+redo buffer. */
        DIRTY,
        /** Its pair is in the log. */
        URLOG,
        /** Its old value is in the log, and its newest only here. */
        ULOG
    }

    private final Cache l1;
    private final EncodedLog log;
    private final RedoBuffer redo;
    private final @Nullable MorlogTransaction[] owners;
    private final State[] states;

    /** For a word in the state ULog, the bytes that have changed since its pair was logged. */
    private final int[] dirty;

    WordStates(Cache l1, EncodedLog log, RedoBuffer redo) {
        this.l1 = l1;
        this.log = log;
        this.redo = redo;
        owners = new MorlogTransaction[l1.slots()];
        states = new State[l1.slots() * Lines.WORDS];
        dirty = new int[states.length];
        Arrays.fill(states, State.CLEAN);
    }

    State state(int slot, long address) {
        return states[slot * Lines.WORDS + Lines.word(address)];
    }

    /** Gives a line to a transaction. What an earlier one owes for it goes to the redo buffer. */
    void claim(int slot, MorlogTransaction transaction, long time) {
        if (!transaction.equals(owners[slot])) {
            release(slot, time);
            owners[slot] = transaction;
            l1.setMark(slot, 1);
        }
    }

    void pairBuffered(int slot, long address) {
        states[slot * Lines.WORDS + Lines.word(address)] = State.DIRTY;
    }

    void pairLeft(MorlogTransaction transaction, long address, boolean logged) {
        int slot = l1.find(Lines.of(address));
        if (slot >= 0 && transaction.equals(owners[slot]) && state(slot, address) == State.DIRTY) {
            states[slot * Lines.WORDS + Lines.word(address)] = logged ? State.URLOG : State.CLEAN;
        }
    }

    /** Takes note of a store to a word whose pair is in the log. */
    void storedAgain(MorlogTransaction transaction, int slot, long address, int dirtyBytes) {
        int index = slot * Lines.WORDS + Lines.word(address);
        if (states[index] == State.URLOG) {
            states[index] = State.ULOG;
            dirty[index] = 0;
            log.owe(transaction, 1);
            transaction.slots.addInt(slot);
        }
        dirty[index] |= dirtyBytes;
    }

    /** Makes a redo entry of each word in the state ULog, and the line Clean. */
    void release(int slot, long time) {
        MorlogTransaction owner = owners[slot];
        for (int word = 0; owner != null && word < Lines.WORDS; word++) {
            long address = l1.line(slot) + 8L * word;
            if (state(slot, address) == State.ULOG) {
                redo.add(owner, address, l1.word(slot, address), dirty[slot * Lines.WORDS + word], time);
            }
        }
        clear(slot);
    }

    /** Sends all that a transaction owes to the log. */
    void pay(MorlogTransaction transaction, long time) {
        transaction.slots.forEachInt(slot -> {
            if (transaction.equals(owners[slot])) {
                release(slot, time);
            }
        });
        redo.send(transaction, time);
    }

    /** Forgets all that a transaction owes. */
    void drop(MorlogTransaction transaction) {
        transaction.slots.forEachInt(slot -> {
            if (transaction.equals(owners[slot])) {
                clear(slot);
            }
        });
        redo.drop(transaction);
        log.owe(transaction, -transaction.owed);
    }

    private void clear(int slot) {
        Arrays.fill(states, slot * Lines.WORDS, (slot + 1) * Lines.WORDS, State.CLEAN);
        owners[slot] = null;
        l1.setMark(slot, 0);
    }
}
