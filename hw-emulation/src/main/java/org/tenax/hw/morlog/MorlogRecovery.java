package org.tenax.hw.morlog;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.agrona.collections.Int2ObjectHashMap;
import org.agrona.collections.Long2ObjectHashMap;
import org.agrona.collections.LongArrayList;
import org.tenax.hw.design.DesignProvider.Recovered;
import org.tenax.hw.encoding.Encoding;
import org.tenax.hw.encoding.SlotCodec;
import org.tenax.hw.machine.Storage;
import org.tenax.hw.redu.CrashedLog;

/**
 * Redoes the persisted transactions in the order of their commits, then undoes all others, newest entry first. Values
 * are decoded from the states of their cells.
 */
final class MorlogRecovery {
    private static final class Found {
        final LongArrayList positions = new LongArrayList();
        long owed;
    }

    private final Storage nvm;
    private final CrashedLog log;
    private final SlotCodec codec;
    private final long[] slot = new long[SlotCodec.WORDS];
    private final List<Found> commits = new ArrayList<>();
    private final Int2ObjectHashMap<Found> unfinished = new Int2ObjectHashMap<>();
    private final Int2ObjectHashMap<Found> latestCommits = new Int2ObjectHashMap<>();

    /** What each word is to become. Home is not written yet, because a later entry may say that it is right. */
    private final Long2ObjectHashMap<Long> repairs = new Long2ObjectHashMap<>();

    MorlogRecovery(Storage nvm, Encoding encoding) {
        this.nvm = nvm;
        log = new CrashedLog(nvm);
        codec = new SlotCodec(encoding, true);
    }

    Recovered run() {
        for (long position = log.head(); position < log.tail(); position++) {
            sort(position);
        }
        int persisted = 0;
        while (persisted < commits.size() && commits.get(persisted).owed == 0) {
            commits.get(persisted++).positions.forEachOrderedLong(this::redo);
        }
        List<Found> losers = new ArrayList<>(commits.subList(persisted, commits.size()));
        losers.addAll(unfinished.values());
        losers.stream()
                .flatMap(loser -> loser.positions.stream())
                .sorted(Comparator.reverseOrder())
                .forEachOrdered(this::undo);
        repairs.forEach(nvm::store);
        return new Recovered(persisted, losers.size());
    }

    private void sort(long position) {
        long metadata = log.metadata(position);
        if (!Kind.isKnown(metadata) || Kind.form(metadata) > SlotCodec.PLAIN) {
            throw log.malformed(position);
        }
        int id = Kind.id(metadata);
        switch (Kind.of(metadata)) {
            case PAIR, REDO, HOME ->
                unfinished
                        .computeIfAbsent(id, (int unused) -> new Found())
                        .positions
                        .addLong(position);
            case LATE_REDO, LATE_HOME -> {
                // If the head has passed the commit, all the transaction's data is home.
                Found committed = latestCommits.get(id);
                if (committed != null) {
                    committed.positions.addLong(position);
                    if (--committed.owed < 0) {
                        throw log.malformed(position);
                    }
                }
            }
            case COMMIT -> {
                Found stores = unfinished.remove(id);
                Found committed = stores == null ? new Found() : stores;
                committed.owed = Kind.operand(metadata);
                commits.add(committed);
                latestCommits.put(id, committed);
            }
            case ABORT -> unfinished.remove(id);
        }
    }

    private void redo(long position) {
        long metadata = log.metadata(position);
        long address = 8 * Kind.operand(metadata);
        Kind kind = Kind.of(metadata);
        if (kind == Kind.HOME || kind == Kind.LATE_HOME) {
            repairs.remove(address);
        } else if (kind == Kind.PAIR) {
            codec.decodePair(Kind.form(metadata), read(position));
            repairs.put(address, Long.valueOf(slot[1]));
        } else {
            Long repaired = repairs.get(address);
            long earlier = repaired == null ? nvm.load(address) : repaired;
            repairs.put(address, Long.valueOf(codec.decodeNew(Kind.form(metadata), read(position), earlier)));
        }
    }

    private void undo(long position) {
        long metadata = log.metadata(position);
        if (Kind.of(metadata) == Kind.PAIR) {
            codec.decodePair(Kind.form(metadata), read(position));
            repairs.put(8 * Kind.operand(metadata), Long.valueOf(slot[0]));
        }
    }

    private long[] read(long position) {
        slot[0] = log.data(position, 0);
        slot[1] = log.data(position, 1);
        return slot;
    }
}
