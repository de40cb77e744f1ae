package org.tenax.core.log;

import java.util.HashMap;
import java.util.Map;
import org.tenax.core.format.Header;
import org.tenax.core.format.Superblock;
import org.tenax.core.format.Volume;
import org.tenax.core.medium.Barrier;
import org.tenax.core.medium.Medium;
import org.tenax.core.medium.Memory;
import org.tenax.core.medium.Words;
import org.tenax.core.medium.Zeros;

/**
 * Recovery for all software engines. The first pass only reads: it checks the log and finds each transaction's outcome.
 * The second applies, in log order, the new values of committed transactions and the old values of unfinished ones.
 *
 * <p>One forward pass is enough because a transaction logs a word's old value once, and holds that word until its last
 * record. An aborted transaction's old values are simply overwritten by whatever followed it.
 */
public final class Replay {
    /** What recovery did. */
    public record Outcome(long replayed, long rolledBack) {}

    private final Medium medium;
    private final Superblock block;
    private final LogReader reader;
    /** The last kind of record of each transaction. One whose only record is its commit needs no entry. */
    private final Map<Long, Integer> endings = new HashMap<>();

    private long committedAtOnce;
    private long end;
    private long durable;

    private Replay(Medium medium, Superblock block) {
        this.medium = medium;
        this.block = block;
        this.reader = new LogReader(medium, block);
    }

    /** Recovers the data durably, and leaves the log as it is. A damaged log is refused before anything is written. */
    public static Outcome recover(Volume volume) {
        Medium medium = volume.medium();
        Replay replay = scan(medium, volume.header().current());
        if (replay.isDamaged()) {
            throw Header.damaged(
                    medium.name(),
                    "its log record at offset " + replay.block.ring().offsetOf(replay.end)
                            + " is invalid, though a later record shows that it had been synced");
        }
        if (medium.kind() == Medium.Kind.DISK) {
            replay.applyToDisk();
        } else {
            medium.syncAll(Barrier.RECOVERY_LOG);
            replay.applyTo(medium);
        }
        medium.syncAll(Barrier.RECOVERY_DATA);
        return replay.outcome();
    }

    /** Makes the first pass. */
    public static Replay scan(Medium medium, Superblock block) {
        Replay replay = new Replay(medium, block);
        replay.end = replay.reader.forEach(replay::note);
        return replay;
    }

    /** Tells whether synced records follow the point where the log seems to end. */
    public boolean isDamaged() {
        return reader.isDamagedAt(end);
    }

    public Outcome outcome() {
        return new Outcome(committedAtOnce + count(LogRecord.COMMIT), count(LogRecord.PART));
    }

    /** Makes the second pass. */
    public void applyTo(Memory data) {
        forEachChange((kind, offset, length, bytes, position) -> {
            if (kind == LogRecord.ZERO) {
                Zeros.clear(data, offset, length);
            } else {
                data.write(offset, bytes, position, length);
            }
        });
    }

    /**
     * After a failed sync the kernel shows bytes that the disk lacks, and takes them as clean until they are written
     * again. So this writes the log's last records anew, and zeros even where it reads zeros.
     */
    private void applyToDisk() {
        rewriteUnsynced();
        medium.writeBack(0, Header.DATA_START);
        block.ring().writeBack(medium, block.head(), end - block.head());
        medium.sync(Barrier.RECOVERY_LOG);
        Patches patches = new Patches(medium);
        forEachChange((kind, offset, length, bytes, position) -> {
            if (kind == LogRecord.ZERO) {
                patches.addZeros(offset, length);
            } else {
                patches.add(offset, bytes, position, length);
            }
        });
        patches.apply();
    }

    private void forEachChange(LogRecord.EntryVisitor change) {
        LogRecord.EntryVisitor redo = (kind, offset, length, bytes, position) -> {
            if (kind != LogRecord.UNDO) {
                change.visit(kind, offset, length, bytes, position);
            }
        };
        LogRecord.EntryVisitor undo = (kind, offset, length, bytes, position) -> {
            if (kind == LogRecord.UNDO) {
                change.visit(kind, offset, length, bytes, position);
            }
        };
        reader.forEach((lane, position, record) -> {
            int ending = endings.isEmpty()
                    ? record.kind()
                    : endings.getOrDefault(id(lane, record.transaction(position)), record.kind());
            if (ending == LogRecord.COMMIT || ending == LogRecord.PART) {
                record.forEachEntry(ending == LogRecord.COMMIT ? redo : undo);
            }
        });
    }

    private void rewriteUnsynced() {
        Header.rewriteSelector(medium);
        byte[] bytes = new byte[Header.BUFFER_BYTES];
        medium.read(Header.BUFFER_START, bytes, 0, bytes.length);
        medium.transfer(Header.BUFFER_START, bytes, 0, bytes.length);
        for (long at = Math.max(durable, block.head()); at < end; at += bytes.length) {
            int step = (int) Math.min(bytes.length, end - at);
            block.ring().read(medium, at, bytes, step);
            block.ring().transfer(medium, at, bytes, step);
        }
    }

    private void note(int lane, long position, LogRecord record) {
        if (!record.forEachEntry(this::checkRange)) {
            throw Header.damaged(medium.name(), "its log record at position " + position + " has malformed entries");
        }
        if (lane == LogReader.RING) {
            durable = Math.max(durable, record.durable(position));
        }
        long first = record.transaction(position);
        if (record.kind() == LogRecord.COMMIT && first == position && !block.has(Superblock.LANES)) {
            committedAtOnce++;
        } else if (record.kind() != LogRecord.MARK) {
            endings.put(id(lane, first), record.kind());
        }
    }

    @SuppressWarnings("UnusedVariable") // The shape of an entry visitor.
    private void checkRange(int kind, long offset, int length, byte[] bytes, int position) {
        if (offset < Header.DATA_START || offset + length > block.dataEnd()) {
            throw Header.damaged(medium.name(), "its log has an entry for offset " + offset + ", outside the data");
        }
    }

    /** Names a transaction. On Java 17, a record as the key would keep this class's loader alive for good. */
    private static long id(int lane, long first) {
        return first / Words.WORD * (LaneJournal.LANES + 1) + lane + 1;
    }

    private long count(int ending) {
        return endings.values().stream().filter(kind -> kind == ending).count();
    }
}
