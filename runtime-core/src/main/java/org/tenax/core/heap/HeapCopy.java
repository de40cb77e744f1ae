package org.tenax.core.heap;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.concurrent.ThreadLocalRandom;
import org.tenax.HeapOptions;
import org.tenax.TenaxException;
import org.tenax.core.format.Header;
import org.tenax.core.format.Superblock;
import org.tenax.core.log.LogSizes;
import org.tenax.core.medium.FileMedium;
import org.tenax.core.medium.Memory;
import org.tenax.core.medium.Words;

/** A closed heap being written from another's data. It gets its name only when it is whole and durable. */
public final class HeapCopy implements AutoCloseable {
    private static final int STEP = 64 << 10;

    private final Path target;
    private final Path partial;
    private final FileMedium medium;
    private final byte[] bytes = new byte[STEP];
    private boolean open = true;
    private boolean sparse;

    private HeapCopy(Path target, Path partial) {
        this.target = target;
        this.partial = partial;
        this.medium = FileMedium.open(partial, HeapOptions.defaults());
    }

    /** Starts a copy, unless the target exists. */
    public static HeapCopy start(Path target) {
        if (Files.exists(target, LinkOption.NOFOLLOW_LINKS)) {
            throw new TenaxException(target + " exists already. Name a new file, or delete that one first.");
        }
        String suffix = "." + Integer.toHexString(ThreadLocalRandom.current().nextInt()) + ".partial";
        return new HeapCopy(target, target.resolveSibling(target.getFileName() + suffix));
    }

    /** Makes the copy's data end at this offset. What is added is zero. */
    public void extendTo(long dataEnd) {
        if (dataEnd > medium.size()) {
            medium.resize(dataEnd);
        }
    }

    /** Like {@link #extendTo}, but what is added and never copied to takes no disk space. */
    public void extendByHoleTo(long dataEnd) {
        sparse = true;
        medium.resize(Words.PAGE); // The header is stored through the mapping, so its space must be there.
        medium.extendByHole(dataEnd);
    }

    /** Sets the commit number with which the copy opens. Its data must have been extended. */
    public void setCommitNumber(long number) {
        Header.storeNumber(medium, number);
    }

    /** Copies a range of offsets. */
    public void copy(Memory source, long from, long to) {
        try {
            for (long at = from; at < to; at += STEP) {
                int step = (int) Math.min(STEP, to - at);
                source.read(at, bytes, 0, step);
                medium.transfer(at, bytes, 0, step);
            }
        } catch (UncheckedIOException e) {
            throw failure(e);
        }
    }

    /** Adds the log and the header, and gives the copy its name. */
    public void finish() {
        try {
            Superblock block = Superblock.closed(medium.size(), new LogSizes(HeapOptions.defaults()).atRest());
            if (sparse) {
                medium.extendByHole(block.ring().end());
            } else {
                medium.resize(block.ring().end());
            }
            Header.complete(medium, sparse ? block.asSparse() : block);
            release();
            Files.move(partial, target);
            FileMedium.syncEntry(target);
        } catch (IOException | UncheckedIOException e) {
            throw failure(e);
        }
    }

    /** Deletes the copy unless it was finished. */
    @Override
    public void close() {
        try {
            release();
            Files.deleteIfExists(partial);
        } catch (IOException e) {
            throw failure(e);
        }
    }

    private void release() {
        if (open) {
            open = false;
            medium.close();
        }
    }

    private TenaxException failure(Exception cause) {
        return new TenaxException("Cannot write " + target + ": " + cause.getMessage(), cause);
    }
}
