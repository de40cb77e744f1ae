package org.tenax.core.medium;

import static org.tenax.core.medium.Words.WORD;

import org.agrona.collections.Long2ObjectHashMap;

/**
 * Keeps all stores in memory, so that recovery can run on a file that must not change. One thread stores; after that,
 * any may load.
 */
public final class Overlay implements TransientMedium {
    private static final int BLOCK = 256;

    private final Medium medium;
    private final Long2ObjectHashMap<byte[]> blocks = new Long2ObjectHashMap<>();

    public Overlay(Medium medium) {
        this.medium = medium;
    }

    @Override
    public String name() {
        return medium.name();
    }

    @Override
    public Kind kind() {
        return Kind.PERSISTENT_CACHES;
    }

    @Override
    public long size() {
        return medium.size();
    }

    @Override
    public void resize(long bytes) {
        throw new IllegalStateException(name() + " is open read-only, so its length cannot change.");
    }

    @Override
    public long load(long offset) {
        byte[] block = blocks.get(offset / BLOCK);
        return block == null ? medium.load(offset) : Words.get(block, (int) (offset % BLOCK));
    }

    @Override
    public void store(long offset, long word) {
        Words.put(copyOf(offset), (int) (offset % BLOCK), word);
    }

    @Override
    public void read(long offset, byte[] into, int position, int length) {
        for (int done = 0; done < length; ) {
            long at = offset + done;
            int step = Words.within(at, length - done, BLOCK);
            byte[] block = blocks.get(at / BLOCK);
            if (block == null) {
                medium.read(at, into, position + done, step);
            } else {
                System.arraycopy(block, (int) (at % BLOCK), into, position + done, step);
            }
            done += step;
        }
    }

    @Override
    public void write(long offset, byte[] from, int position, int length) {
        for (int done = 0; done < length; done += WORD) {
            store(offset + done, Words.get(from, position + done));
        }
    }

    @Override
    public void close() {
        blocks.clear();
        medium.close();
    }

    private byte[] copyOf(long offset) {
        byte[] block = blocks.get(offset / BLOCK);
        if (block == null) {
            block = new byte[BLOCK];
            medium.read(offset & -BLOCK, block, 0, BLOCK);
            blocks.put(offset / BLOCK, block);
        }
        return block;
    }
}
