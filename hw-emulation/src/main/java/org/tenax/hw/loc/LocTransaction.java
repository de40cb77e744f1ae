package org.tenax.hw.loc;

import java.util.ArrayList;
import java.util.List;

/** An entry of the Tx State Table, with its part of the Tx Dirty Block Table. It is made by the first store. */
final class LocTransaction {
    /** TxID. No two transactions that are open or in the window share one. */
    final int id;

    final List<Version> versions = new ArrayList<>();

    /** Its blocks in the log. One that is evicted and written again counts twice. */
    long loggedBlocks;

    /** Its blocks that are not saved, because a later transaction of its window has overwritten them. */
    long mergedBlocks;

    /** How many of those are in a dependency pair. */
    long pairedBlocks;

    boolean durable;

    LocTransaction(int id) {
        this.id = id;
    }
}
