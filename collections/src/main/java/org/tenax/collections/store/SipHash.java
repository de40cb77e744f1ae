package org.tenax.collections.store;

/** SipHash-1-3 (Aumasson and Bernstein): without the seed, nobody can choose keys that collide. */
record SipHash(long seed0, long seed1) {
    long hash(byte[] key) {
        long v0 = seed0 ^ 0x736f6d6570736575L;
        long v1 = seed1 ^ 0x646f72616e646f6dL;
        long v2 = seed0 ^ 0x6c7967656e657261L;
        long v3 = seed1 ^ 0x7465646279746573L;
        int whole = key.length >>> 3;
        // One round for each whole word, one for the rest with the length, and three to finish.
        for (int round = 0; round < whole + 4; round++) {
            long word = 0;
            if (round < whole) {
                word = BlockAccess.word(key, round << 3);
            } else if (round == whole) {
                word = lastWord(key);
            } else if (round == whole + 1) {
                v2 ^= 0xFF;
            }
            v3 ^= word;
            v0 += v1;
            v1 = Long.rotateLeft(v1, 13) ^ v0;
            v0 = Long.rotateLeft(v0, 32);
            v2 += v3;
            v3 = Long.rotateLeft(v3, 16) ^ v2;
            v0 += v3;
            v3 = Long.rotateLeft(v3, 21) ^ v0;
            v2 += v1;
            v1 = Long.rotateLeft(v1, 17) ^ v2;
            v2 = Long.rotateLeft(v2, 32);
            v0 ^= word;
        }
        return v0 ^ v1 ^ v2 ^ v3;
    }

    private static long lastWord(byte[] key) {
        long word = (long) key.length << 56;
        for (int i = key.length & -8; i < key.length; i++) {
            word |= (key[i] & 0xFFL) << (8 * (i & 7));
        }
        return word;
    }
}
