package org.tenax.hw.runtime;

import java.util.BitSet;
import org.tenax.core.host.Host;
import org.tenax.core.host.Mutex;

/**
 * The lock that the papers' software baselines assume around a single writer: many readers, or the writer while the
 * data holds part of its transaction. Like the other software locks it costs only its waiting. The writer has
 * precedence, until a reader has waited for long. One thread runs at a time, so its fields are plain.
 */
final class ReaderWriterLock {
    private static final int SPINS = 40;

    private final Host host;

    /** The readers inside, by the number of their worker. */
    private final BitSet readers = new BitSet();

    private final Mutex line;

    private boolean shut;
    private boolean starving;

    ReaderWriterLock(Host host) {
        this.host = host;
        this.line = new Mutex(host);
    }

    void lockShared(int worker) {
        for (int round = 0; shut && round < SPINS; round++) {
            host.pause(round);
        }
        if (shut) {
            line.run(this::awaitOpen);
        }
        readers.set(worker);
    }

    void unlockShared(int worker) {
        readers.clear(worker);
    }

    /** Keeps new readers out, and waits for those inside, one after another. */
    void lockExclusive() {
        for (int round = 0; starving; round++) {
            host.pause(round);
        }
        shut = true;
        for (int worker = readers.length() - 1; worker >= 0; worker--) {
            for (int round = 0; readers.get(worker); round++) {
                host.pause(round);
            }
        }
    }

    void unlockExclusive() {
        shut = false;
    }

    private void awaitOpen() {
        try {
            for (int round = SPINS; shut; round++) {
                starving |= round == Host.LONG_WAIT;
                host.pause(round);
            }
        } finally {
            starving = false;
        }
    }
}
