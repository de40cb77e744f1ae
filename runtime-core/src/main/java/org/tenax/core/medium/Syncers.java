package org.tenax.core.medium;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.io.UncheckedIOException;
import java.nio.MappedByteBuffer;
import java.nio.channels.FileChannel.MapMode;
import java.util.List;
import org.agrona.collections.Long2ObjectHashMap;
import org.jspecify.annotations.Nullable;
import org.tenax.core.host.ShieldedThread;

/**
 * Syncs a file so that no failure goes unseen. Linux reports a failed write-back once for each descriptor, to whichever
 * sync asks first, whatever its range. On a shared descriptor a commit could take the error of a checkpoint, which
 * would then drop the log over unwritten data.
 *
 * <p>So each sync under way has a descriptor to itself, and one that has reported a failure reports it for good.
 */
final class Syncers {
    /** One for commits, and one for checkpoints. */
    static final int COUNT = 2;

    private static final long WHOLE_FILE = -1;

    private static final class Descriptor {
        final RandomAccessFile file;
        final Mapper mapper;
        /** By their offset. A range can be synced only through a mapping; these are never touched. */
        final Long2ObjectHashMap<MappedByteBuffer> mappings = new Long2ObjectHashMap<>();

        /** Only a hint for choosing one. The descriptor's monitor keeps two syncs apart. */
        volatile boolean busy;

        @Nullable
        UncheckedIOException failure;

        Descriptor(RandomAccessFile file) {
            this.file = file;
            this.mapper = new Mapper(file.getChannel());
        }

        void force() {
            try {
                ShieldedThread.call(() -> {
                    file.getChannel().force(true);
                    return file;
                });
            } catch (IOException e) {
                throw new UncheckedIOException(e.getMessage(), e);
            }
        }
    }

    private final List<Descriptor> all;

    /** With no files, as when the heap is read-only, there is nothing to sync. */
    Syncers(List<RandomAccessFile> files) {
        this.all = files.stream().map(Descriptor::new).toList();
    }

    /** Follows the file's own mapping of a chunk, at once: a later one could lengthen a file that has been cut. */
    void map(long chunk, long length) throws IOException {
        for (Descriptor descriptor : all) {
            MappedByteBuffer mapping = descriptor.mapper.map(MapMode.READ_WRITE, chunk, length);
            synchronized (descriptor) {
                descriptor.mappings.put(chunk, mapping);
            }
        }
    }

    /** Makes a range within the chunk at this offset durable. */
    void sync(long chunk, int position, int length) {
        run(chunk, position, length);
    }

    /** Makes the whole file and its length durable. */
    void syncAll() {
        run(WHOLE_FILE, 0, 0);
    }

    void unmapAll() throws IOException {
        for (Descriptor descriptor : all) {
            descriptor.mapper.unmapAll();
        }
    }

    private void run(long chunk, int position, int length) {
        if (all.isEmpty()) {
            return;
        }
        Descriptor descriptor = all.get(0).busy ? all.get(1) : all.get(0);
        synchronized (descriptor) {
            descriptor.busy = true;
            try {
                if (descriptor.failure != null) {
                    throw descriptor.failure;
                } else if (chunk == WHOLE_FILE) {
                    descriptor.force();
                } else {
                    descriptor.mappings.get(chunk).force(position, length);
                }
            } catch (UncheckedIOException e) {
                descriptor.failure = e;
                throw e;
            } finally {
                descriptor.busy = false;
            }
        }
    }
}
