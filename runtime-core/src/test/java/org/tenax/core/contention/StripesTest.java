package org.tenax.core.contention;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.HashSet;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class StripesTest {
    @Test
    void aFileUpTo32MiBHasAStripeForEachLine() {
        assertEquals(1 << 13, Stripes.countFor(512 << 10));
        assertEquals(1 << 14, Stripes.countFor((512 << 10) + 64));
        assertEquals(1 << 19, Stripes.countFor(32 << 20));
        assertEquals(1 << 19, Stripes.countFor(Long.MAX_VALUE));
    }

    @Test
    void aRangeCoversEachStripeAtMostOnce() {
        assertEquals(0, Stripes.covered(100, 0, 1024));
        assertEquals(1, Stripes.covered(64, 64, 1024));
        assertEquals(2, Stripes.covered(63, 2, 1024));
        assertEquals(1024, Stripes.covered(1L << 40, 5L << 40, 1024));
        assertEquals(1, Stripes.of(1023 * 64 + 63, 2, 1024));
    }

    @Test
    void aListKeepsEveryStripeButNotEveryRepeat() {
        StripeList list = new StripeList();
        Set<Integer> added = new HashSet<>();
        Random random = new Random(1);
        for (int i = 0; i < 300_000; i++) {
            int stripe = i % 100 == 0 ? i : random.nextInt(3000);
            list.add(stripe);
            added.add(stripe);
        }
        assertEquals(added, IntStream.range(0, list.size()).mapToObj(list::get).collect(Collectors.toSet()));
        assertTrue(list.size() <= 4 * added.size());
    }
}
