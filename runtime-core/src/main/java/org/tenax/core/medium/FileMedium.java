package org.tenax.core.medium;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.LongBuffer;
import java.nio.MappedByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.channels.FileChannel.MapMode;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.function.LongPredicate;
import jdk.nio.mapmode.ExtendedMapMode;
import org.tenax.HeapFullException;
import org.tenax.HeapOptions;
import org.tenax.TenaxException;
import org.tenax.core.host.ShieldedThread;

/**
 * A real file, mapped shared in chunks: with {@code MAP_SYNC} where the file system has DAX.
 *
 * <p>The JDK's write-back of a range waits for it, on a disk and on DAX alike, so the barriers have nothing left to do.
 * No mapping is dropped before {@link #close}, so a thread may go on with a chunk that growth has replaced.
 */
public final class FileMedium implements Medium {
    private static final int CHUNK_SHIFT = 28;
    private static final int CHUNK = 1 << CHUNK_SHIFT;
    private static final int SMALL_GROWTH = 16 << 20;
    private static final boolean LINUX = System.getProperty("os.name", "").equals("Linux");

    private final Path path;
    private final LockedFile locked;
    private final Mapper mapper;
    private final boolean readOnly;
    private final boolean forced;
    private final Object filePointer = new Object();
    private final Syncers syncers;
    private volatile MappedByteBuffer[] chunks = new MappedByteBuffer[0];

    /** The same chunks as words, whose accesses need fewer checks. */
    private volatile LongBuffer[] words = new LongBuffer[0];

    private volatile long size;
    private volatile LongPredicate freeSpace = missing -> false;
    private long mapped;
    private boolean dax;
    private boolean owned;
    private boolean listed;
    private boolean hasScratch;

    private FileMedium(Path path, LockedFile locked, HeapOptions options) {
        this.path = path;
        this.locked = locked;
        this.mapper = new Mapper(locked.file.getChannel());
        this.readOnly = options.readOnly();
        this.forced = options.forceWriteBack();
        this.syncers = new Syncers(locked.syncFiles());
    }

    /** Opens and locks a file. Unless it is opened read-only, a missing one is created empty. */
    public static FileMedium open(Path path, HeapOptions options) {
        if (options.forceWriteBack()) {
            CacheLines.require();
        }
        try {
            FileMedium medium = new FileMedium(path, LockedFile.open(path, options.readOnly()), options);
            try {
                medium.mapUpTo(medium.locked.file.length());
                return medium;
            } catch (IOException | RuntimeException e) {
                medium.close();
                throw e;
            }
        } catch (IOException e) {
            throw new TenaxException("Cannot open " + path + ": " + e.getMessage(), e);
        }
    }

    /** Makes a file's entry in its directory durable, where directories can be synced. */
    public static void syncEntry(Path file) throws IOException {
        Path directory = file.toRealPath().getParent();
        if (directory != null
                && Files.isReadable(directory)
                && file.getFileSystem().getSeparator().equals("/")) {
            ShieldedThread.call(() -> {
                try (FileChannel channel = FileChannel.open(directory)) {
                    channel.force(true);
                    return directory;
                }
            });
        }
    }

    @Override
    public String name() {
        return path.toString();
    }

    @Override
    public Kind kind() {
        return dax || forced ? Kind.PERSISTENT_MEMORY : Kind.DISK;
    }

    @Override
    public long size() {
        return size;
    }

    @Override
    public long load(long offset) {
        return words[(int) (offset >>> CHUNK_SHIFT)].get(inChunk(offset) >>> 3);
    }

    @Override
    public void store(long offset, long word) {
        words[(int) (offset >>> CHUNK_SHIFT)].put(inChunk(offset) >>> 3, word);
    }

    @Override
    public void read(long offset, byte[] into, int position, int length) {
        int step = Words.within(offset, length, CHUNK);
        chunk(offset).get(inChunk(offset), into, position, step);
        if (step < length) {
            read(offset + step, into, position + step, length - step);
        }
    }

    @Override
    public void write(long offset, byte[] from, int position, int length) {
        int step = Words.within(offset, length, CHUNK);
        chunk(offset).put(inChunk(offset), from, position, step);
        if (step < length) {
            write(offset + step, from, position + step, length - step);
        }
    }

    @Override
    public void copyLine(long line, ByteBuffer into, int position) {
        Words.copyLine(chunk(line), inChunk(line), into, position);
    }

    @Override
    public long touch(long offset, int length) {
        return Words.touch(chunk(offset), inChunk(offset), length);
    }

    @Override
    public void transfer(long offset, byte[] from, int position, int length) {
        synchronized (filePointer) {
            try {
                locked.file.seek(offset);
                locked.file.write(from, position, length);
            } catch (IOException e) {
                throw new UncheckedIOException(e.getMessage(), e);
            }
        }
    }

    @Override
    public void fetch(long offset, byte[] into, int position, int length) {
        synchronized (filePointer) {
            try {
                locked.file.seek(offset);
                locked.file.readFully(into, position, length);
            } catch (IOException e) {
                throw new UncheckedIOException(e.getMessage(), e);
            }
        }
    }

    @Override
    public void writeBack(long offset, long length) {
        for (long at = offset, end = offset + length; at < end; ) {
            int step = Words.within(at, end - at, CHUNK);
            if (forced) {
                CacheLines.writeBack(chunk(at), inChunk(at), step);
            } else if (dax || !LINUX) {
                chunk(at).force(inChunk(at), step);
            } else {
                syncers.sync(at >>> CHUNK_SHIFT << CHUNK_SHIFT, inChunk(at), step);
            }
            at += step;
        }
    }

    @Override
    public void order(Barrier barrier) {
        sync(barrier);
    }

    @Override
    public void sync(Barrier barrier) {
        // Only Linux's msync is known to cover the drive's cache and the pages dirtied by write.
        if (!LINUX && !forced) {
            syncers.syncAll();
        }
    }

    @Override
    public void syncAll(Barrier barrier) {
        if (!LINUX) {
            writeBack(0, size);
        }
        syncers.syncAll();
        if (!listed) {
            try {
                syncEntry(path);
            } catch (IOException e) {
                throw new UncheckedIOException(e.getMessage(), e);
            }
            listed = true;
        }
    }

    @Override
    public void resize(long bytes) {
        long before = size;
        if (bytes <= before) {
            truncate(bytes);
            return;
        }
        try {
            long free = bytes - before > SMALL_GROWTH ? path.toFile().getUsableSpace() : 0;
            if (free > 0 && free < bytes - before) {
                throw new IOException("the disk has " + free + " bytes free");
            }
            Zeros.fill(this, before, bytes - before);
            mapUpTo(bytes);
        } catch (IOException | UncheckedIOException e) {
            truncate(before);
            if (freeSpace.test(bytes - before - path.toFile().getUsableSpace())) {
                resize(bytes);
                return;
            }
            throw new HeapFullException(
                    path + " cannot grow from " + before + " to " + bytes + " bytes: " + e.getMessage()
                            + ". Free disk space, or blocks in the heap.",
                    e);
        }
    }

    /** Lengthens the file by a hole: zeros whose space is not reserved. */
    public void extendByHole(long bytes) {
        try {
            locked.file.setLength(bytes);
            mapUpTo(bytes);
        } catch (IOException e) {
            throw new TenaxException(path + " cannot grow to " + bytes + " bytes: " + e.getMessage(), e);
        }
    }

    /** It does not read through the mapping: on a full tmpfs, even a load from a hole is a fault. */
    @Override
    public void fillHoles() {
        byte[] block = new byte[Zeros.BLOCK];
        byte[] zeros = new byte[Words.PAGE];
        try {
            for (long at = 0; at < size; at += block.length) {
                int step = (int) Math.min(block.length, size - at);
                fetch(at, block, 0, step);
                for (int page = 0; page + zeros.length <= step; page += zeros.length) {
                    if (Arrays.equals(block, page, page + zeros.length, zeros, 0, zeros.length)) {
                        transfer(at + page, block, page, step - page);
                        break;
                    }
                }
            }
            syncers.syncAll();
        } catch (UncheckedIOException e) {
            throw new HeapFullException(
                    path + " is a compacted heap, and cannot take its full " + size + " bytes of disk: "
                            + e.getMessage() + ". Free disk space, or open it read-only.",
                    e);
        }
    }

    /** Beyond the first, a private mapping of the file's start: it is not held to the JVM's limit on direct memory. */
    @Override
    public ByteBuffer scratch(int bytes) {
        if (!hasScratch || size < bytes) {
            hasScratch = true;
            return ByteBuffer.allocateDirect(bytes);
        }
        try {
            return mapper.map(MapMode.PRIVATE, 0, bytes);
        } catch (IOException e) {
            throw new UncheckedIOException(e.getMessage(), e);
        }
    }

    @Override
    public Spill spill() {
        return new SpillFile(path);
    }

    @Override
    public void onFullDisk(LongPredicate action) {
        freeSpace = action;
    }

    @Override
    public void own() {
        if (!readOnly) {
            write(OwnerRecord.OFFSET, locked.ownerRecord(), 0, OwnerRecord.BYTES);
            owned = true;
        }
    }

    @Override
    public void close() {
        try {
            try {
                if (owned) {
                    owned = false;
                    Zeros.fill(this, OwnerRecord.OFFSET, OwnerRecord.BYTES);
                }
            } finally {
                release();
            }
        } catch (IOException | UncheckedIOException e) {
            throw new TenaxException("Cannot close " + path + ": " + e.getMessage(), e);
        }
    }

    private void release() throws IOException {
        words = new LongBuffer[0];
        chunks = new MappedByteBuffer[0];
        try {
            mapper.unmapAll();
            syncers.unmapAll();
        } finally {
            locked.close();
        }
    }

    private MappedByteBuffer chunk(long offset) {
        return chunks[(int) (offset >>> CHUNK_SHIFT)];
    }

    private static int inChunk(long offset) {
        return (int) offset & (CHUNK - 1);
    }

    private void truncate(long bytes) {
        synchronized (filePointer) {
            try {
                locked.file.setLength(bytes);
                size = bytes;
            } catch (IOException e) {
                // Windows cannot cut a file that is mapped. Bytes past the log are ignored, so they may stay.
                if (LINUX) {
                    throw new UncheckedIOException(e.getMessage(), e);
                }
            }
        }
    }

    private void mapUpTo(long bytes) throws IOException {
        if (bytes > mapped) {
            MappedByteBuffer[] more = Arrays.copyOf(chunks, (int) ((bytes + CHUNK - 1) >>> CHUNK_SHIFT));
            for (int i = (int) (mapped >>> CHUNK_SHIFT); i < more.length; i++) {
                long start = (long) i << CHUNK_SHIFT;
                more[i] = map(start, Math.min(CHUNK, bytes - start));
                if (LINUX && kind() == Kind.DISK) {
                    syncers.map(start, more[i].capacity());
                }
            }
            LongBuffer[] views = new LongBuffer[more.length];
            Arrays.setAll(views, i -> more[i].asLongBuffer());
            chunks = more;
            words = views;
            mapped = bytes;
        }
        size = bytes;
    }

    private MappedByteBuffer map(long offset, long length) throws IOException {
        if (readOnly) {
            return mapper.map(MapMode.READ_ONLY, offset, length);
        }
        if (mapped == 0 && offset == 0 && CacheLines.isSafe()) {
            try {
                MappedByteBuffer first = mapper.map(ExtendedMapMode.READ_WRITE_SYNC, 0, length);
                dax = true;
                return first;
            } catch (IOException | UnsupportedOperationException noDax) {
                dax = false;
            }
        }
        return mapper.map(dax ? ExtendedMapMode.READ_WRITE_SYNC : MapMode.READ_WRITE, offset, length);
    }
}
