package org.tenax.hw.loc;

import java.util.Arrays;
import java.util.List;
import org.tenax.hw.design.Platform;
import org.tenax.hw.machine.Core;
import org.tenax.hw.machine.Counter;
import org.tenax.hw.machine.Lines;
import org.tenax.hw.machine.MemoryController;
import org.tenax.hw.machine.Occupancy;

/**
 * Writes the memory log, past the caches. A data block is sent at once. The metadata block follows when the group is
 * full or is sealed early, and then its other blocks stay unused. Nothing orders these writes.
 */
final class MemoryLog implements Backing {
    private final Platform platform;
    private final MemoryController memory;
    private final boolean sealsData;
    private final Occupancy undurable;
    private final long[] metadata = new long[Lines.WORDS];
    private final long[] scratch = new long[Lines.WORDS];
    private final Counter bytes;
    private final Counter blocks;
    private final Counter sealed;
    private final Counter truncations;
    private final Counter growths;
    private long groups;
    private long firstSid;

    /** The group that is being filled, its tags so far, and their seal. */
    private long group;

    private int tags;
    private long seal = BlockGroup.emptySeal(0);

    MemoryLog(Platform platform, boolean sealsData) {
        this.platform = platform;
        this.sealsData = sealsData;
        memory = platform.machine().memory();
        undurable = new Occupancy(platform.machine());
        bytes = platform.machine().counter("log.bytes");
        blocks = platform.machine().counter("loc.loggedBlocks");
        sealed = platform.machine().counter("loc.blockGroups");
        truncations = platform.machine().counter("log.truncations");
        growths = platform.machine().counter("log.growths");
        groups = Math.max(1, platform.logSize() / BlockGroup.BYTES);
        platform.extendLog(Lines.BYTES + groups * BlockGroup.BYTES);
        memory.persist(BlockGroup.GROUP_COUNT, groups);
        memory.persist(BlockGroup.FORMAT, sealsData ? BlockGroup.SEALS_DATA : BlockGroup.SEALS_TAGS);
    }

    /** Returns how many tags the log can hold. */
    long capacity() {
        return groups * BlockGroup.BLOCKS;
    }

    /** Returns how many more tags fit. */
    long free() {
        return (groups - group) * BlockGroup.BLOCKS - tags;
    }

    long usedBytes() {
        return (group + Math.min(tags, 1)) * BlockGroup.BYTES;
    }

    @Override
    public long save(Version version, long[] words, int offset, long time) {
        version.savedAt = BlockGroup.address(group, tags + 1);
        version.writer.loggedBlocks++;
        blocks.increment();
        long tag = BlockGroup.tag(BlockGroup.DATA, version.writer.id, version.count, version.line / Lines.BYTES);
        return append(tag, words, offset, time);
    }

    @Override
    public long read(Version version, long[] into, long time) {
        return memory.fill(version.savedAt, into, time);
    }

    /** Ends a transaction with a tag that has no block. Like all that follow, returns when its writes are accepted. */
    long appendEnd(LocTransaction transaction, long count, long time) {
        return append(BlockGroup.tag(BlockGroup.END, transaction.id, 0, count), scratch, 0, time);
    }

    /** Appends a block of up to eight pairs. */
    long appendPairs(List<Window.Pair> pairs, long time) {
        Arrays.fill(scratch, 0);
        for (int i = 0; i < pairs.size(); i++) {
            Window.Pair pair = pairs.get(i);
            scratch[i] = BlockGroup.pair(pair.earlier().id, pair.later().id, pair.blocks());
        }
        return append(BlockGroup.tag(BlockGroup.PAIRS, 0, 0, 0), scratch, 0, time);
    }

    /** Sends the metadata of a group that has been started. */
    long seal(long time) {
        if (tags == 0) {
            return time;
        }
        metadata[0] = seal;
        long acceptedAt = write(BlockGroup.address(group, 0), metadata, 0, time);
        sealed.increment();
        startGroup(group + 1);
        return acceptedAt;
    }

    /** Returns when everything that was sent by a time is durable. */
    long durableAt(long time) {
        return undurable.drainedAt(time);
    }

    /** Empties the log, so that it starts again at its first group. What it holds must be durable at home. */
    void truncate(Core core) {
        firstSid += group + 1;
        startGroup(0);
        scratch[Lines.word(BlockGroup.FIRST_SID)] = firstSid;
        memory.write(Platform.LOG, scratch, 0, 1 << Lines.word(BlockGroup.FIRST_SID), core.clock());
        // The head must move before a group is overwritten, or recovery puts the log's old start over newer data.
        core.awaitDurable(memory.durableAt(Platform.LOG));
        truncations.increment();
    }

    /** Doubles the log. */
    void grow() {
        platform.extendLog(groups * BlockGroup.BYTES);
        groups *= 2;
        memory.persist(BlockGroup.GROUP_COUNT, groups);
        growths.increment();
    }

    private long append(long tag, long[] words, int offset, long time) {
        if (group == groups) {
            throw new IllegalStateException("The memory log is full, although room was set aside for this block.");
        }
        metadata[++tags] = tag;
        seal = BlockGroup.seal(seal, tag);
        long acceptedAt = time;
        if (BlockGroup.hasBlock(tag)) {
            acceptedAt = write(BlockGroup.address(group, tags), words, offset, time);
            for (int word = 0; sealsData && word < Lines.WORDS; word++) {
                seal = BlockGroup.seal(seal, words[offset + word]);
            }
        }
        return tags == BlockGroup.BLOCKS ? Math.max(acceptedAt, seal(time)) : acceptedAt;
    }

    private long write(long line, long[] words, int offset, long time) {
        long acceptedAt = memory.write(line, words, offset, Lines.ALL_WORDS, time);
        undurable.add(time, memory.durableAt(line));
        bytes.add(Lines.BYTES);
        return acceptedAt;
    }

    private void startGroup(long next) {
        group = next;
        tags = 0;
        seal = BlockGroup.emptySeal(firstSid + next);
        Arrays.fill(metadata, 0);
    }
}
