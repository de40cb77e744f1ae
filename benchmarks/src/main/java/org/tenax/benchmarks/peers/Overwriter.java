package org.tenax.benchmarks.peers;

import java.nio.ByteBuffer;
import java.util.concurrent.ThreadLocalRandom;

/** Puts new values under random keys. Every word of a value changes, so that no store can leave any out. */
public final class Overwriter {
    private final ByteBuffer value = ByteBuffer.allocate(PeerStore.VALUE_BYTES);
    private final PeerStore.Client client;
    private final int keys;

    public Overwriter(PeerStore.Client client, int keys) {
        this.client = client;
        this.keys = keys;
    }

    public long anyKey() {
        return PeerStore.key(ThreadLocalRandom.current().nextInt(keys));
    }

    public void put() {
        put(anyKey());
    }

    public void put(long key) {
        long word = ThreadLocalRandom.current().nextLong();
        value.putLong(PeerStore.VALUE_BYTES - 8, word);
        for (int at = 0; at + 8 <= PeerStore.VALUE_BYTES; at += 8) {
            value.putLong(at, word * (2 * at + 1));
        }
        client.put(key, value.array());
    }
}
