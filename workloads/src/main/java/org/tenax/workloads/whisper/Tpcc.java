package org.tenax.workloads.whisper;

import static org.tenax.workloads.whisper.Relation.CUSTOMER;
import static org.tenax.workloads.whisper.Relation.DISTRICT;
import static org.tenax.workloads.whisper.Relation.ITEM;
import static org.tenax.workloads.whisper.Relation.NEW_ORDER;
import static org.tenax.workloads.whisper.Relation.NOTE_BYTES;
import static org.tenax.workloads.whisper.Relation.ORDER;
import static org.tenax.workloads.whisper.Relation.ORDER_LINE;
import static org.tenax.workloads.whisper.Relation.RATE;
import static org.tenax.workloads.whisper.Relation.STOCK;
import static org.tenax.workloads.whisper.Relation.WAREHOUSE;
import static org.tenax.workloads.whisper.Relation.number;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.tenax.Heap;
import org.tenax.ReadTransaction;
import org.tenax.Transaction;
import org.tenax.workloads.Context;
import org.tenax.workloads.settings.Settings;
import org.tenax.workloads.support.Expect;
import org.tenax.workloads.support.Idioms;
import org.tenax.workloads.support.Program;
import org.tenax.workloads.support.Rng;
import org.tenax.workloads.whisper.Terminal.Line;
import org.tenax.workloads.whisper.Terminal.Order;

/** TPC-C's new-order transaction. Each warehouse has its own B+trees, bar the items', and no order at first. */
final class Tpcc implements Program {
    private static final long WHOLE = 10_000;
    /** A customer's last name and credit. */
    private static final int CUSTOMER_BYTES_SHOWN = 18;

    private final Terminal terminal;
    private final List<Map<Relation, Long>> headers = new ArrayList<>();

    /** Aborts an order. */
    private static final class UnknownItemException extends RuntimeException {
        private static final long serialVersionUID = 1L;
    }

    Tpcc(Settings settings) {
        terminal = new Terminal(settings);
    }

    @Override
    public void setUp(Heap heap) {
        for (int warehouse = 0; warehouse < terminal.warehouses; warehouse++) {
            Map<Relation, Long> tables = new EnumMap<>(Relation.class);
            for (Relation relation : Relation.values()) {
                int rows = switch (relation) {
                    case WAREHOUSE -> 1;
                    case DISTRICT -> terminal.districts;
                    case CUSTOMER -> terminal.districts * terminal.customers;
                    case ITEM -> warehouse == 0 ? terminal.items : 0;
                    case STOCK -> terminal.items;
                    case ORDER, NEW_ORDER, ORDER_LINE -> 0;
                };
                tables.put(relation, relation.table.load(heap, Long.MAX_VALUE, rows, i -> i, relation::fill));
            }
            headers.add(tables);
        }
    }

    long header(Relation relation, int warehouse) {
        return headers.get(warehouse).getOrDefault(relation, 0L);
    }

    long row(ReadTransaction tx, Relation relation, int warehouse, long key) {
        return relation.table.find(tx, header(relation, warehouse), key);
    }

    @Override
    public void run(Heap heap, int thread, Context context) {
        terminal.enter(thread, order -> {
            context.compute((5L + 4L * order.lines().size()) * Rng.INSTRUCTIONS);
            try {
                long total = heap.call(tx -> place(tx, order));
                Expect.equal(quote(order), total, "the total of order {}", order.serial());
            } catch (UnknownItemException e) {
                Expect.that(!terminal.valid(order), "an item of order {} is missing", order.serial());
            }
        });
    }

    private long customerKey(Order order) {
        return (long) order.district() * terminal.customers + order.customer();
    }

    private static long total(long amount, long discount, long taxes) {
        return amount * (WHOLE - discount) * (WHOLE + taxes) / (WHOLE * WHOLE);
    }

    /** Works out an order's total without the heap. */
    private long quote(Order order) {
        return total(
                order.lines().stream()
                        .mapToLong(line -> line.quantity() * ITEM.firstRate(line.item()))
                        .sum(),
                CUSTOMER.firstRate(customerKey(order)),
                WAREHOUSE.firstRate(0) + DISTRICT.firstRate(order.district()));
    }

    /** Returns an order's columns: customer, date, carrier, number of lines, and whether all are local. */
    static long[] columns(Order order) {
        boolean local = order.lines().stream().allMatch(line -> line.supplier() == order.warehouse());
        return new long[] {order.customer(), order.serial(), 0, order.lines().size(), local ? 1 : 0};
    }

    /** Returns a line's columns: item, supplier, date of delivery, quantity and amount. */
    static long[] columns(Line line, long price) {
        return new long[] {line.item(), line.supplier(), 0, line.quantity(), line.quantity() * price};
    }

    /** Returns a stock after a sale. It stays from 10 to 100, so the order of sales does not matter. */
    static long restocked(long quantity, Line line) {
        long left = quantity - line.quantity();
        return left >= 10 ? left : left + 91;
    }

    private long place(Transaction tx, Order order) {
        int home = order.warehouse();
        long district = row(tx, DISTRICT, home, order.district());
        long taxes = tx.getLong(number(row(tx, WAREHOUSE, home, 0), RATE)) + tx.getLong(number(district, RATE));
        long key = Relation.orderKey(order.district(), Idioms.add(tx, number(district, Relation.NEXT_ORDER), 1));
        long customer = row(tx, CUSTOMER, home, customerKey(order));
        long discount = tx.getLong(number(customer, RATE));
        Idioms.read(tx, CUSTOMER.text(customer), CUSTOMER_BYTES_SHOWN);
        ORDER.insert(tx, header(ORDER, home), key, columns(order));
        NEW_ORDER.insert(tx, header(NEW_ORDER, home), key);
        long amount = 0;
        for (int i = 0; i < order.lines().size(); i++) {
            amount += sell(tx, order, order.lines().get(i), Relation.lineKey(key, i));
        }
        return total(amount, discount, taxes);
    }

    private long sell(Transaction tx, Order order, Line line, long lineKey) {
        long item = row(tx, ITEM, 0, line.item());
        if (item == 0) {
            throw new UnknownItemException();
        }
        long price = tx.getLong(number(item, RATE));
        long stock = row(tx, STOCK, line.supplier(), line.item());
        // The terminal shows the item's name, and a mark that depends on the text of both rows.
        int notes = Terminal.MAX_DISTRICTS * NOTE_BYTES;
        Idioms.read(tx, ITEM.text(item), ITEM.textBytes);
        Idioms.read(tx, STOCK.text(stock) + notes, STOCK.textBytes - notes);
        long quantity = number(stock, Relation.QUANTITY);
        tx.putLong(quantity, restocked(tx.getLong(quantity), line));
        Idioms.add(tx, number(stock, Relation.SOLD), line.quantity());
        Idioms.add(tx, number(stock, Relation.ORDERS), 1);
        if (line.supplier() != order.warehouse()) {
            Idioms.add(tx, number(stock, Relation.REMOTE_ORDERS), 1);
        }
        long row = ORDER_LINE.insert(tx, header(ORDER_LINE, order.warehouse()), lineKey, columns(line, price));
        Idioms.move(tx, STOCK.text(stock) + (long) order.district() * NOTE_BYTES, ORDER_LINE.text(row), NOTE_BYTES);
        return line.quantity() * price;
    }

    @Override
    public void check(ReadTransaction tx) {
        for (int warehouse = 0; warehouse < terminal.warehouses; warehouse++) {
            new TpccAudit(tx, this, terminal, warehouse).run();
        }
    }
}
