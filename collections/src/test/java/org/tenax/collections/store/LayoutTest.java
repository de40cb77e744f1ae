package org.tenax.collections.store;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.HexFormat;
import org.junit.jupiter.api.Test;
import org.tenax.ReadTransaction;
import org.tenax.collections.Codecs;
import org.tenax.collections.HeapFixture;
import org.tenax.collections.PersistentHashMap;
import org.tenax.collections.PersistentList;
import org.tenax.collections.PersistentTreeMap;

/** Pins the stored format. The numbers are written out, so that changing a constant fails here. */
class LayoutTest extends HeapFixture {
    /** The expected hashes are CPython 3.11's, whose hash of bytes is SipHash-1-3, under PYTHONHASHSEED=0. */
    @Test
    void theHashIsSipHash13() {
        SipHash unseeded = new SipHash(0, 0);
        assertEquals(4644417185603328019L, unseeded.hash("a".getBytes(US_ASCII)));
        assertEquals(7904145750247929094L, unseeded.hash("abcdefg".getBytes(US_ASCII)));
        assertEquals(4574395652268504554L, unseeded.hash("abcdefgh".getBytes(US_ASCII)));
        assertEquals(8842182748088549034L, unseeded.hash("abcdefghijklmnopqrs".getBytes(US_ASCII)));
    }

    @Test
    void headerIdentityBucketAndCell() {
        PersistentHashMap.open(heap, "c", Codecs.STRING, Codecs.BYTES).put("ab", new byte[] {7});
        heap.run(tx -> {
            long header = header(tx);
            assertEquals("5458434f" + "0100" + "01" + "00", hex(tx, header + 8, 8));
            assertEquals("06000000" + "737472696e67", hex(tx, tx.getLong(header + 32) + 12, 10));
            assertEquals(0xE3069283, Identities.fingerprint("123456789"));
            long hash = new SipHash(tx.getLong(header + 16), tx.getLong(header + 24)).hash(new byte[] {'a', 'b'});
            long slot = tx.getLong(tx.getLong(header + 48) + 8 * (hash >>> 57));
            assertEquals(hash >>> 44, slot >>> 43);
            assertEquals("04100000" + "6162" + "07", hex(tx, slot << 21 >>> 18, 7));
        });
    }

    @Test
    void treeNodes() {
        var tree = PersistentTreeMap.open(heap, "c", Codecs.STRING, Codecs.BYTES);
        tree.put("b", new byte[0]);
        tree.put("a", new byte[0]);
        heap.run(tx -> {
            long leaf = tx.getLong(header(tx) + 48);
            assertEquals("00020000" + "0100", hex(tx, leaf, 6));
            assertEquals((long) 'b' << 56, tx.getLong(leaf + 64));
            assertEquals(1 << 6 | 1, tx.getLong(leaf + 72) >>> 46);
            for (int i = 0; i < 59; i++) {
                tree.put(i < 58 ? "c" + i : "dog", new byte[0]);
            }
            long branch = tx.getLong(header(tx) + 48);
            assertEquals("01010000", hex(tx, branch, 4));
            assertEquals((long) 'd' << 56, tx.getLong(branch + 8));
            assertEquals(leaf, tx.getLong(branch + 680));
            assertEquals("02000000" + "64", hex(tx, tx.getLong(branch + 1360) << 18 >>> 18, 5));
        });
    }

    @Test
    void listNodes() {
        var list = PersistentList.open(heap, "c", Codecs.BYTE);
        heap.run(tx -> {
            for (int i = 0; i < 64; i++) {
                list.add((byte) i);
            }
            long branch = tx.getLong(header(tx) + 48);
            assertEquals(64, tx.getLong(header(tx) + 64));
            assertEquals("0102", hex(tx, branch, 2));
            assertEquals(63, tx.getLong(branch + 16));
            assertEquals("00100000" + "81", hex(tx, tx.getLong(tx.getLong(branch + 8) + 16), 5));
        });
    }

    private static long header(ReadTransaction tx) {
        return tx.root("org.tenax.collections", "c");
    }

    private static String hex(ReadTransaction tx, long address, int length) {
        return HexFormat.of().formatHex(BlockAccess.read(tx, address, length));
    }
}
