package org.tenax.collections.store;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.ArrayList;
import java.util.List;
import java.util.zip.CRC32C;
import org.tenax.ReadTransaction;
import org.tenax.Transaction;

/**
 * The identities of the codecs that have written a collection's keys or values: a linked list, newest first.
 *
 * <pre>
 *  0  next, or 0
 *  8  int fingerprint: CRC-32C of the text
 * 12  int length
 * 16  text, UTF-8
 * </pre>
 */
public final class Identities {
    /** The longest list. It also ends the walk of one that damage has closed into a ring. */
    private static final int MAX_COUNT = 10_000;

    private Identities() {}

    /** Returns the fingerprint of an identity. */
    public static int fingerprint(String identity) {
        CRC32C crc = new CRC32C();
        crc.update(identity.getBytes(UTF_8));
        return (int) crc.getValue();
    }

    /** Returns the list that the word at {@code link} starts. */
    public static List<String> read(ReadTransaction tx, long link) {
        List<String> identities = new ArrayList<>();
        for (long node = tx.getLong(link); node != 0; node = tx.getLong(node)) {
            int length = tx.getInt(node + 12);
            String identity = new String(BlockAccess.read(tx, node + 16, Math.max(0, length)), UTF_8);
            if (length <= 0 || fingerprint(identity) != tx.getInt(node + 8) || identities.size() == MAX_COUNT) {
                throw BlockAccess.damaged("codec identity", node);
            }
            identities.add(identity);
        }
        return identities;
    }

    /** Tells whether the list has an identity with this fingerprint. */
    public static boolean contains(ReadTransaction tx, long link, int fingerprint) {
        long node = tx.getLong(link);
        for (int i = 0; node != 0 && i < MAX_COUNT; i++, node = tx.getLong(node)) {
            if (tx.getInt(node + 8) == fingerprint) {
                return true;
            }
        }
        return false;
    }

    /** Puts an identity at the front. */
    public static void add(Transaction tx, long link, String identity) {
        if (read(tx, link).size() == MAX_COUNT) {
            throw new IllegalStateException("A collection's codec can change at most " + MAX_COUNT
                    + " times. Copy the entries to a new collection.");
        }
        byte[] text = identity.getBytes(UTF_8);
        long node = BlockAccess.allocate(tx, 16L + text.length);
        tx.putLong(node, tx.getLong(link));
        tx.putInt(node + 8, fingerprint(identity));
        tx.putInt(node + 12, text.length);
        BlockAccess.write(tx, node + 16, text);
        tx.putLong(link, node);
    }

    static void destroy(Transaction tx, long link) {
        for (long node = tx.getLong(link); node != 0; ) {
            long next = tx.getLong(node);
            tx.free(node);
            node = next;
        }
    }
}
