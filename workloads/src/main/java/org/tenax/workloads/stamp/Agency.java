package org.tenax.workloads.stamp;

import java.util.Map;
import java.util.TreeMap;
import org.tenax.ReadTransaction;
import org.tenax.Transaction;
import org.tenax.workloads.structures.Boxed;
import org.tenax.workloads.structures.RedBlackTree;
import org.tenax.workloads.structures.SortedList;
import org.tenax.workloads.structures.Table;
import org.tenax.workloads.support.Expect;
import org.tenax.workloads.support.Idioms;
import org.tenax.workloads.support.Rng;

/**
 * Vacation's database, for one attempt at a transaction: trees of cars, flights, rooms and customers.
 *
 * <pre>
 * item | id | used | free | total | price |        customer | id | list of bookings: item and the price paid |
 * </pre>
 *
 * Every field has a random weight. An attempt keeps track of how it changes the weighted sum of the database.
 */
final class Agency {
    static final int CUSTOMERS = 3;
    static final int TABLES = 4;
    static final Table INDEX = new RedBlackTree(Long.BYTES);

    private static final int FLIGHTS = 1;
    private static final int ID = 0;
    private static final int USED = 8;
    private static final int FREE = 16;
    private static final int TOTAL = 24;
    private static final int PRICE = 32;
    private static final int BOOKINGS = 8;
    private static final Table ITEM_ROWS = new Boxed(INDEX, PRICE + Long.BYTES);
    private static final Table CUSTOMER_ROWS = new Boxed(INDEX, BOOKINGS + Long.BYTES);

    private final Transaction tx;
    private final long[] tables;
    private long change;

    Agency(Transaction tx, long[] tables) {
        this.tx = tx;
        this.tables = tables;
    }

    long change() {
        return change;
    }

    /** Names a row of any table by one number. */
    private static long name(int kind, long id) {
        return id * TABLES + kind;
    }

    private static long weight(long name, int field) {
        return Rng.mix(name, field);
    }

    private static long bookingWeight(long customer, long item, long price) {
        return Rng.mix(Rng.mix(customer, item), price);
    }

    private long item(int kind, long id) {
        return ITEM_ROWS.find(tx, tables[kind], id);
    }

    private void add(long row, long name, int field, long amount) {
        Idioms.add(tx, row + field, amount);
        change += amount * weight(name, field);
    }

    /** Returns how many are free, or -1 if there is no such item. */
    long vacancies(int kind, int id) {
        long row = item(kind, id);
        return row == 0 ? -1 : tx.getLong(row + FREE);
    }

    long price(int kind, int id) {
        return tx.getLong(item(kind, id) + PRICE);
    }

    /** Adds to an item, which may be new, and sets its price. */
    void offer(int kind, int id, int amount, int price) {
        long row = item(kind, id);
        if (row == 0) {
            row = ITEM_ROWS.insert(tx, tables[kind], id);
            tx.putLong(row + ID, id);
        }
        add(row, name(kind, id), FREE, amount);
        add(row, name(kind, id), TOTAL, amount);
        add(row, name(kind, id), PRICE, price - tx.getLong(row + PRICE));
    }

    /** Takes so many cars or rooms off the market if they are free, or a whole flight if nobody booked it. */
    void withdraw(int kind, int id, int amount) {
        long row = item(kind, id);
        if (row == 0) {
            return;
        }
        long taken = kind == FLIGHTS ? tx.getLong(row + TOTAL) : amount;
        if (tx.getLong(row + FREE) >= taken) {
            add(row, name(kind, id), FREE, -taken);
            add(row, name(kind, id), TOTAL, -taken);
            if (tx.getLong(row + TOTAL) == 0) {
                change -= tx.getLong(row + PRICE) * weight(name(kind, id), PRICE);
                ITEM_ROWS.remove(tx, tables[kind], id);
            }
        }
    }

    /** Adds a customer unless known. */
    void customer(int id) {
        if (CUSTOMER_ROWS.find(tx, tables[CUSTOMERS], id) == 0) {
            long row = CUSTOMER_ROWS.insert(tx, tables[CUSTOMERS], id);
            tx.putLong(row + ID, id);
            tx.putLong(row + BOOKINGS, tx.allocate(SortedList.HEADER_BYTES));
            change += weight(name(CUSTOMERS, id), ID);
        }
    }

    /** Books an item for a known customer, unless none is free or the customer has one. */
    void book(int customer, int kind, int id) {
        long bookings = tx.getLong(CUSTOMER_ROWS.find(tx, tables[CUSTOMERS], customer) + BOOKINGS);
        long row = item(kind, id);
        long name = name(kind, id);
        if (tx.getLong(row + FREE) > 0 && SortedList.find(tx, bookings, name, price -> true) == 0) {
            add(row, name, USED, 1);
            add(row, name, FREE, -1);
            long price = tx.getLong(row + PRICE);
            SortedList.insert(tx, bookings, name, price);
            change += bookingWeight(customer, name, price);
        }
    }

    /** Removes a customer, and frees what was booked. */
    void dismiss(int customer) {
        CUSTOMER_ROWS.remove(tx, tables[CUSTOMERS], customer, row -> {
            change -= weight(name(CUSTOMERS, customer), ID);
            SortedList.destroy(tx, tx.getLong(row + BOOKINGS), (name, price) -> {
                long item = item((int) (name % TABLES), name / TABLES);
                add(item, name, USED, -1);
                add(item, name, FREE, 1);
                change -= bookingWeight(customer, name, price);
            });
        });
    }

    /** Checks the trees, and that every item is used as often as customers booked it; returns the weighted sum. */
    static long audit(ReadTransaction tx, long[] tables) {
        long[] sum = {0};
        Map<Long, Long> booked = new TreeMap<>();
        CUSTOMER_ROWS.scan(tx, tables[CUSTOMERS], (id, row) -> {
            Expect.equal(id, tx.getLong(row + ID), "the id of customer {}", id);
            sum[0] += weight(name(CUSTOMERS, id), ID);
            SortedList.forEach(tx, tx.getLong(row + BOOKINGS), (name, price) -> {
                booked.merge(name, 1L, Long::sum);
                sum[0] += bookingWeight(id, name, price);
            });
        });
        for (int table = 0; table < CUSTOMERS; table++) {
            int kind = table;
            ITEM_ROWS.scan(tx, tables[kind], (id, row) -> {
                long name = name(kind, id);
                long used = booked.getOrDefault(name, 0L);
                booked.remove(name);
                Expect.equal(id, tx.getLong(row + ID), "the id of item {}", id);
                Expect.equal(used, tx.getLong(row + USED), "the number in use of item {}", id);
                Expect.equal(tx.getLong(row + TOTAL) - used, tx.getLong(row + FREE), "the number free of item {}", id);
                for (int field = USED; field <= PRICE; field += Long.BYTES) {
                    sum[0] += tx.getLong(row + field) * weight(name, field);
                }
            });
        }
        Expect.that(booked.isEmpty(), "{} booked items do not exist", booked.size());
        return sum[0];
    }
}
