package org.tenax.workloads.whisper;

import org.tenax.ReadTransaction;
import org.tenax.Transaction;
import org.tenax.workloads.structures.BPlusTree;
import org.tenax.workloads.structures.Table;
import org.tenax.workloads.support.Idioms;
import org.tenax.workloads.support.Rng;
import org.tenax.workloads.support.Values;

/**
 * The TPC-C tables that a new order touches. A row is its key, some numbers and then text, each a word or more, and
 * about as long as the specification has it. Money is in cents and rates in hundredths of a percent.
 */
enum Relation {
    WAREHOUSE(1, 80),
    DISTRICT(2, 80),
    CUSTOMER(1, 640),
    ITEM(1, 80),
    STOCK(4, 296),
    ORDER(5, 0),
    NEW_ORDER(0, 0),
    ORDER_LINE(5, 24);

    /** The tax of a warehouse or district, a customer's discount, an item's price or a stock's first quantity. */
    static final int RATE = 0;

    static final int NEXT_ORDER = 1;
    static final int QUANTITY = 0;
    static final int SOLD = 1;
    static final int ORDERS = 2;
    static final int REMOTE_ORDERS = 3;
    /** The bytes that a stock row has for each district, which an order line copies. */
    static final int NOTE_BYTES = 24;

    final int numbers;
    final int textBytes;

    @SuppressWarnings("ImmutableEnumChecker") // A table holds only its shape.
    final Table table;

    Relation(int numbers, int textBytes) {
        this.numbers = numbers;
        this.textBytes = textBytes;
        table = BPlusTree.ofRows(Long.BYTES * (1 + numbers) + textBytes);
    }

    static long number(long row, int column) {
        return Idioms.word(row, 1L + column);
    }

    static long orderKey(int district, long order) {
        return ((long) district << 32) + order;
    }

    static long lineKey(long orderKey, int line) {
        return orderKey * (Terminal.MAX_LINES + 1) + line;
    }

    long text(long row) {
        return number(row, numbers);
    }

    /** Returns the first number of an initial row, within the range that TPC-C gives it. */
    long firstRate(long key) {
        Rng rng = new Rng(textBytes + (long) numbers, key);
        return switch (this) {
            case CUSTOMER -> rng.between(0, 5000);
            case ITEM -> rng.between(100, 10_000);
            case STOCK -> rng.between(10, 100);
            default -> rng.between(0, 2000);
        };
    }

    byte[] firstText(long key) {
        return Values.text(textBytes, key);
    }

    void fill(Transaction tx, long key, long row) {
        tx.putLong(row, key);
        tx.putLong(number(row, RATE), firstRate(key));
        Idioms.write(tx, text(row), firstText(key));
    }

    /** Adds a row with these numbers, and returns it. */
    long insert(Transaction tx, long header, long key, long... values) {
        long row = table.insert(tx, header, key);
        tx.putLong(row, key);
        for (int column = 0; column < values.length; column++) {
            tx.putLong(number(row, column), values[column]);
        }
        return row;
    }

    long[] numbers(ReadTransaction tx, long row) {
        long[] values = new long[numbers];
        for (int column = 0; column < numbers; column++) {
            values[column] = tx.getLong(number(row, column));
        }
        return values;
    }
}
