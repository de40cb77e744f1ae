package org.tenax.core.medium;

import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.channels.FileLock;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.tenax.HeapLockedException;
import org.tenax.core.host.ShieldedThread;

/**
 * An open file with one owner. Three things keep others out: a table of this process's heaps, consulted before a second
 * descriptor is opened; the file lock; and the {@link OwnerRecord}.
 */
final class LockedFile {
    private static final Map<Object, LockedFile> OPEN = new HashMap<>();
    private static final long PID = ProcessHandle.current().pid();

    final RandomAccessFile file;
    private final Path path;
    private final Object key;
    private final List<RandomAccessFile> syncFiles = new ArrayList<>();

    @SuppressWarnings("UnusedVariable") // The JVM's table of locks holds it only weakly.
    private @Nullable FileLock lock;

    private LockedFile(Path path, RandomAccessFile file, Object key) {
        this.path = path;
        this.file = file;
        this.key = key;
    }

    static LockedFile open(Path path, boolean readOnly) throws IOException {
        if (!path.getFileSystem().equals(FileSystems.getDefault())) {
            throw new IOException("only a file of the default file system can be mapped");
        }
        LockedFile opened;
        synchronized (OPEN) {
            if (Files.exists(path)) {
                if (OPEN.containsKey(keyOf(path))) {
                    throw openHere(path);
                }
            } else if (readOnly) {
                throw new NoSuchFileException(path.toString(), null, "no such file");
            }
            RandomAccessFile file = openFirst(path, readOnly);
            try {
                opened = new LockedFile(path, file, keyOf(path));
            } catch (IOException e) {
                file.close();
                throw e;
            }
            OPEN.put(opened.key, opened);
        }
        try {
            opened.lock(readOnly);
            for (int i = 0; !readOnly && i < Syncers.COUNT; i++) {
                opened.openAgain();
            }
            return opened;
        } catch (IOException | RuntimeException e) {
            opened.close();
            throw e;
        }
    }

    /** Returns the further descriptors of a writable file, for its {@link Syncers}. */
    List<RandomAccessFile> syncFiles() {
        return syncFiles;
    }

    byte[] ownerRecord() {
        return OwnerRecord.of(PID, key);
    }

    void close() throws IOException {
        synchronized (OPEN) {
            OPEN.remove(key, this);
            try (file) {
                for (RandomAccessFile other : syncFiles) {
                    other.close();
                }
            }
        }
    }

    private static RandomAccessFile openFirst(Path path, boolean readOnly) throws IOException {
        try {
            return new RandomAccessFile(path.toFile(), readOnly ? "r" : "rw");
        } catch (FileNotFoundException e) {
            if (!readOnly && Files.isReadable(path)) {
                throw new IOException("it cannot be written. Allow that, or open it with HeapOptions.readOnly.", e);
            }
            throw e;
        }
    }

    private void openAgain() throws IOException {
        syncFiles.add(new RandomAccessFile(path.toFile(), "rw"));
        if (!key.equals(keyOf(path))) {
            throw new IOException("it was replaced meanwhile");
        }
    }

    private void lock(boolean shared) throws IOException {
        boolean locked;
        try {
            // One byte far past the end: where locks are mandatory, one on the contents would bar our own mappings.
            locked = ShieldedThread.call(() -> {
                lock = file.getChannel().tryLock(Long.MAX_VALUE - 1, 1, shared);
                return lock != null;
            });
        } catch (OverlappingFileLockException e) {
            throw openHere(path);
        }
        long owner = recordedOwner();
        if (!locked || (owner != 0 && owner != PID)) {
            throw new HeapLockedException(path + " is open in " + (owner == 0 ? "another process" : "process " + owner)
                    + ". Close it there, or copy it with Heap.backup.");
        }
    }

    private long recordedOwner() throws IOException {
        if (file.length() < OwnerRecord.OFFSET + OwnerRecord.BYTES) {
            return 0;
        }
        byte[] record = new byte[OwnerRecord.BYTES];
        file.seek(OwnerRecord.OFFSET);
        file.readFully(record);
        return OwnerRecord.liveOwner(record, path, key);
    }

    private static Object keyOf(Path path) throws IOException {
        BasicFileAttributes attributes = Files.readAttributes(path, BasicFileAttributes.class);
        if (!attributes.isRegularFile()) {
            throw new IOException(attributes.isDirectory() ? "it is a directory" : "it is not a regular file");
        }
        Object key = attributes.fileKey();
        return key != null ? key : path.toRealPath();
    }

    private static HeapLockedException openHere(Path path) {
        return new HeapLockedException(
                path + " is open in this process (" + PID + "). Share that Heap between threads, or close it first.");
    }
}
