package org.tenax.testkit.contract;

import java.util.function.Function;
import org.tenax.Heap;
import org.tenax.ReadTransaction;
import org.tenax.Snapshot;
import org.tenax.Transaction;

/** The three ways to read a heap, which promise the same. */
enum Reading {
    READ,
    BEGIN_READ,
    SNAPSHOT;

    /** Returns the way whose turn it is. */
    static Reading inTurn(long turn) {
        return values()[(int) (turn % values().length)];
    }

    <T> T read(Heap heap, Function<ReadTransaction, T> body) {
        return switch (this) {
            case READ -> heap.read(body);
            case BEGIN_READ -> {
                try (Transaction tx = heap.beginRead()) {
                    yield body.apply(tx);
                }
            }
            case SNAPSHOT -> {
                try (Snapshot snapshot = heap.snapshot()) {
                    yield snapshot.read(body);
                }
            }
        };
    }
}
