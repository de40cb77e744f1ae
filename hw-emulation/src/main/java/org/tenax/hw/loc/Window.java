package org.tenax.hw.loc;

import java.util.ArrayList;
import java.util.List;

/** The speculation window: committed transactions in the order of their commits, and their dependency pairs. */
final class Window {
    /** So many blocks of the earlier transaction are left out of the log, because the later one overwrote them. */
    record Pair(LocTransaction earlier, LocTransaction later, long blocks) {}

    final List<LocTransaction> transactions = new ArrayList<>();
    final List<Pair> pairs = new ArrayList<>();

    private final int degree;
    private final long mostPairs;

    Window(int degree, long mostPairs) {
        this.degree = degree;
        this.mostPairs = mostPairs;
    }

    /** Adds a transaction, which has just been merged with the earlier ones. */
    void add(LocTransaction later) {
        for (LocTransaction earlier : transactions) {
            if (earlier.mergedBlocks > earlier.pairedBlocks) {
                pairs.add(new Pair(earlier, later, earlier.mergedBlocks - earlier.pairedBlocks));
                earlier.pairedBlocks = earlier.mergedBlocks;
            }
        }
        transactions.add(later);
    }

    /** Tells whether there is no room for another transaction, which may pair with every one that is here. */
    boolean isFull() {
        return transactions.size() == degree || pairs.size() + transactions.size() > mostPairs;
    }

    void clear() {
        transactions.clear();
        pairs.clear();
    }
}
