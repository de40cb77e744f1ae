package org.tenax.hw.morlog;

import org.agrona.collections.IntArrayList;

/** A transaction from its first entry until it is persisted or has aborted. */
final class MorlogTransaction {
    final int id;
    final int core;
    final long firstPosition;

    /** The first-level slots in which a word of it has been in the state ULog. */
    final IntArrayList slots = new IntArrayList();

    /** The ulog counter: how many redo entries it owes. */
    int owed;

    boolean commitLogged;

    /** It is persisted, or its abort is in the log. */
    boolean settled;

    MorlogTransaction(int id, int core, long firstPosition) {
        this.id = id;
        this.core = core;
        this.firstPosition = firstPosition;
    }
}
