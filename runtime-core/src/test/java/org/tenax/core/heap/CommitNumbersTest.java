package org.tenax.core.heap;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import org.junit.jupiter.api.Test;
import org.tenax.HeapCorruptException;
import org.tenax.HeapOptions;
import org.tenax.core.format.Header;
import org.tenax.core.format.Volume;
import org.tenax.core.host.Health;
import org.tenax.core.host.SystemHost;
import org.tenax.core.medium.ArrayMedium;

class CommitNumbersTest {
    private final ArrayMedium file = new ArrayMedium(0);

    @Test
    void afterACrashTheNumbersGoOnAboveAllThatWereHandedOut() {
        CommitNumbers numbers = new CommitNumbers(mount());
        numbers.open();
        assertTrue(mount().header().openingNumber() > 1000);

        long late = 3 * CommitNumbers.STEP;
        numbers.cover(late, new Health("array"));
        assertTrue(mount().header().openingNumber() > late);

        numbers.close(late + 5);
        assertEquals(late + 5, mount().header().openingNumber());
    }

    @Test
    void aDamagedNumberIsRefused() {
        mount();
        file.bytes[Header.NUMBER_OFFSET + 2] ^= 4;
        String message = assertThrows(HeapCorruptException.class, this::mount).getMessage();
        assertTrue(message.contains("commit number at offset 24"), message);
    }

    private Volume mount() {
        return Heaps.mount(file, SystemHost.INSTANCE, HeapOptions.defaults());
    }
}
