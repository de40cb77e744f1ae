package org.tenax.core.heap;

import static org.tenax.core.medium.Words.PAGE;

import java.util.Arrays;
import org.tenax.core.format.Header;
import org.tenax.core.medium.Memory;
import org.tenax.core.medium.ReadOnlyMemory;
import org.tenax.core.medium.Words;

/** A copy of a heap's data on the Java heap, without its pages of zeros. It reads as zero past its end. */
final class FrozenData implements ReadOnlyMemory {
    private static final byte[] ZEROS = new byte[PAGE];

    private final byte[][] pages;

    FrozenData(Memory source, long dataEnd) {
        pages = new byte[(int) (dataEnd / PAGE)][];
        Arrays.fill(pages, ZEROS);
        byte[] page = new byte[PAGE];
        for (long at = Header.DATA_START; at < dataEnd; at += PAGE) {
            source.read(at, page, 0, PAGE);
            pages[(int) (at / PAGE)] = Arrays.equals(page, ZEROS) ? ZEROS : page.clone();
        }
    }

    @Override
    public long load(long offset) {
        return Words.get(page(offset), (int) (offset % PAGE));
    }

    @Override
    public void read(long offset, byte[] into, int position, int length) {
        for (int done = 0, step; done < length; done += step) {
            step = Words.within(offset + done, length - done, PAGE);
            System.arraycopy(page(offset + done), (int) ((offset + done) % PAGE), into, position + done, step);
        }
    }

    private byte[] page(long offset) {
        return offset / PAGE < pages.length ? pages[(int) (offset / PAGE)] : ZEROS;
    }
}
