package org.tenax.lock;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.tenax.core.medium.WordTable;

class LocksTest {
    private static final int STRIPES = 1 << 13;

    private final WordTable owners = new WordTable(STRIPES);
    private final Readers readers = new Readers(STRIPES);

    @ParameterizedTest
    @CsvSource({"0, 1", "0, 64", "64, 0", "64, 9999"})
    void readersShareAndAWriterIsAlone(int first, int second) {
        Locks one = new Locks(owners, readers, first);
        Locks other = new Locks(owners, readers, second);
        assertTrue(one.tryLock(70, false));
        assertFalse(other.tryLock(70, true));
        assertTrue(other.tryLock(71, true));
        assertTrue(other.tryLock(70, false));
        assertFalse(one.tryLock(70, true));

        other.releaseAll();
        assertTrue(one.tryLock(70, true));
        assertFalse(other.tryLock(70, false));
        assertFalse(other.tryLock(70, true));
        assertFalse(other.holds(70, false));

        one.releaseAll();
        assertTrue(other.tryLock(70, true));
    }

    @ParameterizedTest
    @CsvSource({"0, false", "0, true", "64, false"})
    void anOverflowAnywhereInALockLeavesTheStripeAsItWas(int number, boolean write) {
        Locks deep = new Locks(owners, readers, number);
        Locks reader = new Locks(owners, readers, 65);
        Locks writer = new Locks(owners, readers, 1);
        for (int spare = -1; spare < 60; spare++) {
            if (spare < 0) {
                deep.tryLock(7, write); // Links its call sites.
            } else {
                lockNearTheStacksEnd(deep, write, spare);
            }
            deep.releaseAll();
            assertTrue(reader.tryLock(7, false));
            assertFalse(writer.tryLock(7, true));
            reader.releaseAll();
            assertTrue(writer.tryLock(7, true));
            writer.releaseAll();
        }
    }

    private static void lockNearTheStacksEnd(Locks locks, boolean write, int spareFrames) {
        int[] left = {spareFrames};
        try {
            descend(locks, write, left);
        } catch (StackOverflowError inTheLock) {
            assertTrue(left[0] < 0);
        }
    }

    private static void descend(Locks locks, boolean write, int[] spareFrames) {
        try {
            descend(locks, write, spareFrames);
        } catch (StackOverflowError e) {
            if (spareFrames[0]-- != 0) {
                throw e;
            }
            locks.tryLock(7, write);
        }
    }

    @Test
    void anIdleLaneLeavesTheListAndComesBackWithItsNextRead() {
        Locks idle = new Locks(owners, readers, 0);
        Locks holding = new Locks(owners, readers, 1);
        Locks writer = new Locks(owners, readers, 2);
        assertTrue(idle.tryLock(1, false));
        assertTrue(holding.tryLock(STRIPES - 1, false));
        idle.releaseAll();
        readers.dropIdleLanes();
        readers.dropIdleLanes();
        assertEquals(1, readers.listedLanes());
        assertFalse(writer.tryLock(STRIPES - 1, true));

        assertTrue(idle.tryLock(1, false));
        assertFalse(writer.tryLock(1, true));
    }
}
