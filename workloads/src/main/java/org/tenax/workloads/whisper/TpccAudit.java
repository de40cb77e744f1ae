package org.tenax.workloads.whisper;

import static org.tenax.workloads.whisper.Relation.DISTRICT;
import static org.tenax.workloads.whisper.Relation.ITEM;
import static org.tenax.workloads.whisper.Relation.NEW_ORDER;
import static org.tenax.workloads.whisper.Relation.NOTE_BYTES;
import static org.tenax.workloads.whisper.Relation.ORDER;
import static org.tenax.workloads.whisper.Relation.ORDER_LINE;
import static org.tenax.workloads.whisper.Relation.STOCK;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import org.tenax.ReadTransaction;
import org.tenax.workloads.support.Expect;
import org.tenax.workloads.support.Idioms;
import org.tenax.workloads.whisper.Terminal.Line;
import org.tenax.workloads.whisper.Terminal.Order;

/** Holds one warehouse against the orders entered. Only the ids that orders get depend on the schedule. */
final class TpccAudit {
    private static final int DATE = 1;

    private final ReadTransaction tx;
    private final Tpcc database;
    private final Terminal terminal;
    private final int warehouse;
    private final Map<Long, Long> keyBySerial = new HashMap<>();
    private final long[] ordersByDistrict;
    private final long[][] stocks;
    private long lines;

    TpccAudit(ReadTransaction tx, Tpcc database, Terminal terminal, int warehouse) {
        this.tx = tx;
        this.database = database;
        this.terminal = terminal;
        this.warehouse = warehouse;
        ordersByDistrict = new long[terminal.districts];
        stocks = new long[terminal.items][];
        Arrays.setAll(stocks, item -> new long[] {STOCK.firstRate(item), 0, 0, 0});
    }

    void run() {
        ORDER.table.scan(
                tx,
                database.header(ORDER, warehouse),
                (key, row) -> keyBySerial.put(tx.getLong(Relation.number(row, DATE)), key));
        for (int thread = 0; thread < terminal.threads; thread++) {
            terminal.enter(thread, order -> {
                if (terminal.valid(order)) {
                    book(order);
                }
            });
        }
        for (int district = 0; district < terminal.districts; district++) {
            expectRow(DISTRICT, district, DISTRICT.firstRate(district), ordersByDistrict[district]);
        }
        for (int item = 0; item < terminal.items; item++) {
            expectRow(STOCK, item, stocks[item]);
        }
        long orders = Arrays.stream(ordersByDistrict).sum();
        expectRows(ORDER, orders);
        expectRows(NEW_ORDER, orders);
        expectRows(ORDER_LINE, lines);
    }

    private void book(Order order) {
        for (Line line : order.lines()) {
            if (line.supplier() == warehouse) {
                long[] stock = stocks[line.item()];
                stock[Relation.QUANTITY] = Tpcc.restocked(stock[Relation.QUANTITY], line);
                stock[Relation.SOLD] += line.quantity();
                stock[Relation.ORDERS]++;
                stock[Relation.REMOTE_ORDERS] += order.warehouse() == warehouse ? 0 : 1;
            }
        }
        if (order.warehouse() == warehouse) {
            expectOrder(order);
            ordersByDistrict[order.district()]++;
            lines += order.lines().size();
        }
    }

    private void expectOrder(Order order) {
        long key = keyBySerial.getOrDefault((long) order.serial(), -1L);
        long id = key - Relation.orderKey(order.district(), 0);
        long district = database.row(tx, DISTRICT, warehouse, order.district());
        long next = tx.getLong(Relation.number(district, Relation.NEXT_ORDER));
        Expect.that(id >= 0 && id < next, "order {} is missing from its district", order.serial());
        expectRow(ORDER, key, Tpcc.columns(order));
        expectRow(NEW_ORDER, key);
        for (int i = 0; i < order.lines().size(); i++) {
            Line line = order.lines().get(i);
            long row = expectRow(ORDER_LINE, Relation.lineKey(key, i), Tpcc.columns(line, ITEM.firstRate(line.item())));
            int from = order.district() * NOTE_BYTES;
            byte[] note = Arrays.copyOfRange(STOCK.firstText(line.item()), from, from + NOTE_BYTES);
            Expect.that(
                    Arrays.equals(note, Idioms.read(tx, ORDER_LINE.text(row), NOTE_BYTES)),
                    "a line of order {} has the wrong text",
                    order.serial());
        }
    }

    private long expectRow(Relation relation, long key, long... numbers) {
        long row = database.row(tx, relation, warehouse, key);
        if (row == 0 || tx.getLong(row) != key || !Arrays.equals(numbers, relation.numbers(tx, row))) {
            Expect.that(false, "row {} of " + relation + " in warehouse " + warehouse + " is missing or wrong", key);
        }
        return row;
    }

    private void expectRows(Relation relation, long count) {
        long[] rows = {0};
        relation.table.scan(tx, database.header(relation, warehouse), (key, row) -> rows[0]++);
        Expect.equal(count, rows[0], "the number of rows of " + relation + " in warehouse {}", warehouse);
    }
}
