package org.tenax.workloads.counting;

/** The accesses of one thread's current attempt. */
public final class Tally {
    long wordsRead;
    long wordsWritten;

    void clear() {
        wordsRead = 0;
        wordsWritten = 0;
    }

    /** Counts a load and returns its address. */
    long load(long address, int bytes) {
        wordsRead += words(address, bytes);
        return address;
    }

    /** Counts a store and returns its address. */
    long store(long address, int bytes) {
        wordsWritten += words(address, bytes);
        return address;
    }

    private static long words(long address, int bytes) {
        return bytes <= 0 ? 0 : ((address + bytes - 1) >> 3) - (address >> 3) + 1;
    }
}
