package org.tenax.core.medium;

import java.util.Arrays;

/** A disk in an array, which loses nothing. */
public class ArrayMedium implements TransientMedium {
    public byte[] bytes;

    public ArrayMedium(int size) {
        bytes = new byte[size];
    }

    @Override
    public String name() {
        return "array";
    }

    @Override
    public Kind kind() {
        return Kind.DISK;
    }

    @Override
    public long size() {
        return bytes.length;
    }

    @Override
    public void resize(long size) {
        bytes = Arrays.copyOf(bytes, (int) size);
    }

    @Override
    public long load(long offset) {
        return Words.get(bytes, (int) offset);
    }

    @Override
    public void store(long offset, long word) {
        Words.put(bytes, (int) offset, word);
    }

    @Override
    public void read(long offset, byte[] into, int position, int length) {
        System.arraycopy(bytes, (int) offset, into, position, length);
    }

    @Override
    public void write(long offset, byte[] from, int position, int length) {
        System.arraycopy(from, position, bytes, (int) offset, length);
    }
}
