package org.tenax.core.engine;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.tenax.core.medium.ArrayMedium;
import org.tenax.core.medium.Ranges;

class WriteSetTest {
    private static final int BYTES = 1 << 20;

    /** One set is reused, at sizes on both sides of where it starts to hash, grows, and lets its memory go. */
    @Test
    void agreesWithAMap() {
        SplittableRandom random = new SplittableRandom(1);
        WriteSet set = new WriteSet();
        for (int stores : new int[] {1, 8, 9, 3, 10, 17, 9, 300, 2, 9_000, 5, 40, 8}) {
            Map<Long, Long> model = new HashMap<>();
            ArrayMedium expected = new ArrayMedium(BYTES);
            for (int i = 0; i < stores; i++) {
                // Lines a page apart share a bit of the filter.
                long offset = stores < 20 ? 4096L * i + 8 * random.nextInt(8) : random.nextInt(BYTES) & -8;
                long word = random.nextLong();
                set.put(set.entry(offset), offset, word);
                model.put(offset, word);
                expected.store(offset, word);
            }

            for (long offset = 0; offset < BYTES; offset += 8) {
                int entry = set.find(offset);
                boolean present = entry != WriteSet.NONE && (set.present(entry) & WriteSet.bit(offset)) != 0;
                assertEquals(model.get(offset), present ? set.get(entry, offset) : null);
            }
            assertEquals(model.keySet().stream().map(at -> at / 64).distinct().count(), set.size());
            ArrayMedium stored = new ArrayMedium(BYTES);
            set.storeTo(stored);
            assertArrayEquals(expected.bytes, stored.bytes);
            set.clear();
        }
    }

    @Test
    void rangesAgreeWithBits() {
        SplittableRandom random = new SplittableRandom(1);
        Ranges ranges = new Ranges();
        BitSet model = new BitSet();
        for (int i = 0; i < 60; i++) {
            int start = random.nextInt(1000);
            int length = random.nextInt(1, 40);
            ranges.add(start, length);
            model.set(start, start + length);

            for (int at = 0; at < 1050; at++) {
                assertEquals(model.get(at), ranges.contains(at));
            }
        }
    }
}
