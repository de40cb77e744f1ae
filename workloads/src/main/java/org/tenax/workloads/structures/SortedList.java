package org.tenax.workloads.structures;

import java.util.function.LongPredicate;
import org.tenax.ReadTransaction;
import org.tenax.Transaction;
import org.tenax.workloads.support.Expect;
import org.tenax.workloads.support.Idioms;

/**
 * A singly linked list in the order of its keys, which may repeat. A zeroed header is an empty list.
 *
 * <pre>
 * header | first | size |        node | key | item | next |
 * </pre>
 */
public final class SortedList {
    public static final int HEADER_BYTES = 16;

    private static final int FIRST = 0;
    private static final int SIZE = 8;
    private static final int KEY = 0;
    private static final int ITEM = 8;
    private static final int NEXT = 16;
    private static final int NODE_BYTES = 24;

    /** Receives a key and its item. */
    public interface Visitor {
        void visit(long key, long item);
    }

    private SortedList() {}

    /** Adds an item and returns the new size. */
    public static long insert(Transaction tx, long list, long key, long item) {
        long link = linkAtOrAfter(tx, list, key);
        long node = tx.allocate(NODE_BYTES);
        tx.putLong(node + KEY, key);
        tx.putLong(node + ITEM, item);
        tx.putLong(node + NEXT, tx.getLong(link));
        tx.putLong(link, node);
        return Idioms.add(tx, list + SIZE, 1) + 1;
    }

    private static long linkAtOrAfter(ReadTransaction tx, long list, long key) {
        long link = list + FIRST;
        for (long node = tx.getLong(link); node != 0 && tx.getLong(node + KEY) < key; node = tx.getLong(link)) {
            link = node + NEXT;
        }
        return link;
    }

    /** Returns the first item with this key that passes the test, or 0. */
    public static long find(ReadTransaction tx, long list, long key, LongPredicate test) {
        long node = tx.getLong(linkAtOrAfter(tx, list, key));
        for (; node != 0 && tx.getLong(node + KEY) == key; node = tx.getLong(node + NEXT)) {
            long item = tx.getLong(node + ITEM);
            if (test.test(item)) {
                return item;
            }
        }
        return 0;
    }

    /** Visits the items in order, and fails the check if the list is malformed. */
    public static void forEach(ReadTransaction tx, long list, Visitor visitor) {
        long left = tx.getLong(list + SIZE);
        long previous = Long.MIN_VALUE;
        for (long node = tx.getLong(list + FIRST); node != 0; node = tx.getLong(node + NEXT)) {
            long key = tx.getLong(node + KEY);
            Expect.that(left-- > 0 && key >= previous, "the list at {} is too long or out of order", list);
            visitor.visit(key, tx.getLong(node + ITEM));
            previous = key;
        }
        Expect.that(left == 0, "the list at {} is shorter than its size", list);
    }

    /** Visits the items in order, and frees the nodes and the header, which must be a block of its own. */
    public static void destroy(Transaction tx, long list, Visitor visitor) {
        long node = tx.getLong(list + FIRST);
        while (node != 0) {
            visitor.visit(tx.getLong(node + KEY), tx.getLong(node + ITEM));
            long next = tx.getLong(node + NEXT);
            tx.free(node);
            node = next;
        }
        tx.free(list);
    }
}
