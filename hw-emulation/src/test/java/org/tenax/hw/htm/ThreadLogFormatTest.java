package org.tenax.hw.htm;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.tenax.hw.design.Platform.LOG;

import java.util.HashMap;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.tenax.hw.design.DesignProvider.Recovered;
import org.tenax.hw.support.BarePlatform.Nvm;

/** A redo log is live only inside a commit, so no stored heap has one. These words are version 1, and never change. */
class ThreadLogFormatTest {
    @ParameterizedTest
    @ValueSource(ints = {0, 5, 63})
    void aCommittedLogOfTwoChunksIsReplayed(int owner) {
        long first = LOG + 8192;
        long second = LOG + 16_384;
        Nvm nvm = new Nvm(new HashMap<>());
        nvm.store(LOG, 1);
        nvm.store(LOG + 128 + 64 * owner, first);
        nvm.store(LOG + 136 + 64 * owner, 130);
        nvm.store(first, second);
        for (int entry = 0; entry < 66; entry++) {
            long at = entry < 64 ? first + 64 + 16 * entry : second + 64 + 16 * (entry - 64);
            nvm.store(at, 4096 + 8 * entry);
            nvm.store(at + 8, 100 + entry);
        }

        assertEquals(new Recovered(1, 0), new HtmProvider().recover("hw-htm-redo", nvm));
        for (int entry = 0; entry < 65; entry++) {
            assertEquals(100 + entry, nvm.load(4096 + 8 * entry));
        }
        assertEquals(0, nvm.load(4096 + 8 * 65), "the entry past the tail");
    }
}
