package org.tenax.core.medium;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel.MapMode;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/**
 * A mapped temporary file beside a heap, or in the temporary directory if none can be made there. Only its owner can
 * read it. Where the system allows, it loses its name at once, so a killed process leaves nothing behind.
 */
final class SpillFile implements Spill {
    private record Opened(
            RandomAccessFile file, Mapper mapper, @Nullable Path name) {}

    private final Path heap;
    private @Nullable Opened opened;
    private long length;

    SpillFile(Path heap) {
        this.heap = heap;
    }

    @Override
    public ByteBuffer extend(int bytes) throws IOException {
        Opened spill = opened == null ? open() : opened;
        opened = spill;
        try {
            // Written, not just lengthened: a store to a hole on a full disk would be a fault.
            spill.file.seek(length);
            for (int done = 0; done < bytes; done += Zeros.BLOCK) {
                spill.file.write(Zeros.ZEROS, 0, Math.min(Zeros.BLOCK, bytes - done));
            }
        } catch (IOException full) {
            spill.file.setLength(length);
            throw full;
        }
        ByteBuffer extent = spill.mapper.map(MapMode.READ_WRITE, length, bytes);
        length += bytes;
        return extent;
    }

    @Override
    public void release() throws IOException {
        Opened spill = opened;
        if (spill != null) {
            opened = null;
            length = 0;
            try (spill.file) {
                spill.mapper.unmapAll();
            }
            if (spill.name != null) {
                Files.deleteIfExists(spill.name);
            }
        }
    }

    private Opened open() throws IOException {
        Path name;
        try {
            name = Files.createTempFile(heap.toAbsolutePath().getParent(), "tenax-", ".snapshots");
        } catch (AccessDeniedException | NoSuchFileException e) {
            name = Files.createTempFile("tenax-", ".snapshots");
        }
        RandomAccessFile file = new RandomAccessFile(name.toFile(), "rw");
        return new Opened(file, new Mapper(file.getChannel()), name.toFile().delete() ? null : name);
    }
}
