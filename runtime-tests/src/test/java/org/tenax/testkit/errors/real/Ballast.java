package org.tenax.testkit.errors.real;

/** Holds Java heap. */
final class Ballast {
    private Object[] chain;

    /** Takes about this many more bytes. */
    void add(int bytes) {
        chain = new Object[] {chain, new byte[bytes]};
    }

    /** Takes all that is left, down to the last few bytes. */
    void fill() {
        for (int bytes = 1 << 16; bytes > 0; ) {
            try {
                add(bytes);
            } catch (OutOfMemoryError full) {
                bytes >>= 8;
            }
        }
    }

    void drop() {
        chain = null;
    }
}
