package org.tenax.recovery;

import static org.tenax.core.medium.Words.WORD;

import java.util.Arrays;
import org.tenax.core.medium.Medium;
import org.tenax.core.medium.TransientMedium;
import org.tenax.core.medium.Words;

/** A read-only view of a medium that it does not own. Past that medium's end, it reads as zeros. */
record Window(Medium medium, long size) implements TransientMedium {
    @Override
    public String name() {
        return medium.name();
    }

    @Override
    public Kind kind() {
        return medium.kind();
    }

    @Override
    public long load(long offset) {
        if (offset + WORD <= medium.size()) {
            return medium.load(offset);
        }
        byte[] word = new byte[WORD];
        read(offset, word, 0, WORD);
        return Words.get(word, 0);
    }

    @Override
    public void read(long offset, byte[] into, int position, int length) {
        int present = (int) Math.max(0, Math.min(length, medium.size() - offset));
        if (present > 0) {
            medium.read(offset, into, position, present);
        }
        Arrays.fill(into, position + present, position + length, (byte) 0);
    }

    @Override
    public void store(long offset, long word) {
        throw refusal();
    }

    @Override
    public void write(long offset, byte[] from, int position, int length) {
        throw refusal();
    }

    @Override
    public void resize(long bytes) {
        throw refusal();
    }

    private IllegalStateException refusal() {
        return new IllegalStateException(name() + " is open for inspection only.");
    }
}
