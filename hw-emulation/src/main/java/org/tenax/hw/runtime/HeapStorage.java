package org.tenax.hw.runtime;

import java.lang.invoke.VarHandle;
import org.jspecify.annotations.Nullable;
import org.tenax.core.format.Header;
import org.tenax.core.format.Ring;
import org.tenax.core.format.Superblock;
import org.tenax.core.format.Volume;
import org.tenax.core.medium.Barrier;
import org.tenax.core.medium.Medium;
import org.tenax.core.medium.Words;
import org.tenax.core.medium.Zeros;
import org.tenax.hw.design.Platform;
import org.tenax.hw.machine.Storage;

/**
 * The heap file as the machine's NVM. A design's log region is the file's log, at a fixed address. When the data grows,
 * the region is copied past its old end before the header switches, so a crash finds one copy or the other whole, and
 * neither the design nor a write on its way notices.
 *
 * <p>Stores are ordered against a killed process but not synced, as under {@code Durability.PROCESS}.
 */
final class HeapStorage implements Storage {
    /**
     * The failure that left the machine in an unknown state. From then on nothing reaches the file, as after a power
     * cut. It is a field so that it can be set where the stack has no room for a call.
     */
    volatile @Nullable Throwable cutOffBy;

    private final Medium medium;
    private long logStart;
    private long logBytes;

    HeapStorage(Medium medium) {
        this.medium = medium;
    }

    @Override
    public long load(long address) {
        return medium.load(offsetOf(address));
    }

    @Override
    public void loadLine(long line, long[] into) {
        if (medium instanceof RamMedium ram) {
            ram.loadLine(offsetOf(line), into);
        } else {
            Storage.super.loadLine(line, into);
        }
    }

    @Override
    public void storeLine(long line, long[] words, int offset, int mask) {
        if (medium instanceof RamMedium ram && cutOffBy == null) {
            ram.storeLine(offsetOf(line), words, offset, mask);
        } else {
            Storage.super.storeLine(line, words, offset, mask);
        }
    }

    @Override
    public void store(long address, long value) {
        if (cutOffBy == null) {
            medium.store(offsetOf(address), value);
            VarHandle.storeStoreFence();
        }
    }

    /** Empties the log region, and marks the heap as open under an engine. */
    void open(Volume volume, String engine) {
        Superblock block = volume.header().current();
        logStart = block.ring().start();
        Zeros.clear(medium, logStart, block.ring().bytes());
        int flags = medium.kind() == Medium.Kind.PERSISTENT_CACHES ? 0 : Superblock.UNFLUSHED;
        volume.header()
                .publish(
                        medium,
                        block.opened(
                                volume.host().random(), flags, volume.host().bootId(), engine));
    }

    long extendLog(Header header, long bytes) {
        long extended = logBytes + Words.alignUp(bytes, Words.LINE);
        if (extended > header.current().ring().bytes()) {
            placeLog(header, logStart, Words.alignUp(extended, Words.PAGE));
        }
        long address = Platform.LOG + logBytes;
        logBytes = extended;
        return address;
    }

    void growData(Header header, long dataEnd) {
        Superblock block = header.current();
        Ring old = block.ring();
        if (dataEnd > old.start()) {
            placeLog(header, Math.max(dataEnd, old.end()), old.bytes());
        }
        Zeros.clear(medium, block.dataEnd(), Math.min(dataEnd, old.end()) - block.dataEnd());
        header.publish(medium, header.current().withDataEnd(dataEnd));
    }

    /** Marks the heap as closed, with a log of this size behind its data. The design has checkpointed. */
    void close(Header header, long restingLogBytes) {
        medium.syncAll(Barrier.CLOSE);
        long dataEnd = header.current().dataEnd();
        Superblock closed = Superblock.closed(dataEnd, Math.min(restingLogBytes, medium.size() - dataEnd));
        header.publish(medium, closed);
        medium.resize(closed.ring().end());
    }

    private void placeLog(Header header, long start, long bytes) {
        medium.resize(start + bytes);
        for (long at = 0; start != logStart && at < logBytes; at += Words.WORD) {
            long word = medium.load(logStart + at);
            if (word != 0) {
                medium.store(start + at, word);
            }
        }
        // The length must be durable before the header names it, or a power cut leaves a file that is cut short.
        medium.syncAll(Barrier.MOVE_LOG);
        header.publish(medium, header.current().withRing(new Ring(start, bytes, Superblock.FIRST_POSITION)));
        logStart = start;
    }

    private long offsetOf(long address) {
        return address < Platform.LOG ? address : logStart + address - Platform.LOG;
    }
}
