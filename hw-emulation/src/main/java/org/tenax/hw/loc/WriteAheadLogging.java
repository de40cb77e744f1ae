package org.tenax.hw.loc;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import org.tenax.hw.config.Settings;
import org.tenax.hw.design.Platform;
import org.tenax.hw.machine.Core;
import org.tenax.hw.machine.Cost;
import org.tenax.hw.machine.Counter;
import org.tenax.hw.machine.Lines;

/**
 * H-WAL, EC-WAL and LOC-WAL: redo logging of whole blocks. A window goes through four phases.
 *
 * <pre>
 * log        its dependency pairs, then the blocks that are TxDirty, in the order of the commits; one barrier
 * commit     nothing with Eager Commit, whose last blocks carry TxCnt; else a commit record and a second barrier
 * in place   a block goes home when it is evicted, or when its transaction's entry in the state table is needed
 * truncate   when the log is full: all goes home, a barrier, the head moves, a barrier
 * </pre>
 *
 * <p>Invariant: the log has room for every TxDirty block and for closing every window that they can end up in, so that
 * neither an eviction nor a commit can fail.
 */
final class WriteAheadLogging extends CommitLogic {
    /** The most tags that a transaction costs beyond its blocks: the rest of one group, and another for its end. */
    private static final int TAGS_TO_END = 2 * BlockGroup.BLOCKS;

    private final MemoryLog log;
    private final boolean eagerCommit;
    private final int tableEntries;

    /** The durable transactions that have an entry in the state table, oldest first. */
    private final ArrayDeque<LocTransaction> inPlacePhase = new ArrayDeque<>();

    private final Counter commitRecords;
    private final Counter pairs;
    private final Counter forced;
    private final Counter fullStalls;

    WriteAheadLogging(Platform platform, int degree, boolean eagerCommit) {
        this(platform, newLog(platform, degree, eagerCommit), degree, eagerCommit);
    }

    private WriteAheadLogging(Platform platform, MemoryLog log, int degree, boolean eagerCommit) {
        super(
                platform.machine(),
                new VersionCache(platform.machine(), log, false),
                degree,
                platform.machine().settings().get(LocProvider.PAIR_BUFFER) / Long.BYTES);
        this.log = log;
        this.eagerCommit = eagerCommit;
        tableEntries = machine.settings().get(LocProvider.STATE_TABLE);
        commitRecords = machine.counter("loc.commitRecords");
        pairs = machine.counter("loc.dependencyPairs");
        forced = machine.counter("loc.forcedWriteBacks");
        fullStalls = machine.counter("log.fullStalls");
    }

    private static MemoryLog newLog(Platform platform, int degree, boolean eagerCommit) {
        Settings settings = platform.machine().settings();
        if (settings.get(LocProvider.STATE_TABLE) < degree) {
            throw settings.refuse(
                    LocProvider.STATE_TABLE, "must hold a window, and " + LocProvider.DEGREE + " is " + degree + ".");
        }
        return new MemoryLog(platform, eagerCommit && settings.get(LocProvider.CHECKSUM));
    }

    @Override
    void prepareVersion(Core core, long line, boolean firstOfTransaction) {
        int writers = openCount() + (firstOfTransaction ? 1 : 0);
        while (!inPlacePhase.isEmpty() && inPlacePhase.size() + window.transactions.size() + writers > tableEntries) {
            retireOldest(core);
        }
        if (log.free() < tagsNeeded(writers)) {
            fullStalls.increment();
            flush(core);
            List<Version> evicted = savedOpenVersions();
            while (evicted.size() + tagsNeeded(writers) > log.capacity() * 3 / 4) {
                log.grow();
            }
            if (log.free() < tagsNeeded(writers)) {
                truncate(core, evicted);
            }
        }
    }

    @Override
    void persistWindow(Core core) {
        for (int first = 0; first < window.pairs.size(); first += Lines.WORDS) {
            int end = Math.min(first + Lines.WORDS, window.pairs.size());
            buffers.freeAt(log.appendPairs(window.pairs.subList(first, end), buffers.take(core)));
        }
        pairs.add(window.pairs.size());
        for (LocTransaction transaction : window.transactions) {
            logBlocks(core, transaction);
        }
        awaitLog(core, core.clock() + machine.caches().traversalCycles());
        if (!eagerCommit) {
            for (LocTransaction transaction : window.transactions) {
                log.appendEnd(transaction, transaction.loggedBlocks, core.clock());
                commitRecords.increment();
            }
            awaitLog(core, core.clock());
        }
    }

    @Override
    void windowClosed(Core core) {
        inPlacePhase.addAll(window.transactions);
    }

    @Override
    void aborted(Core core, LocTransaction transaction) {
        if (transaction.loggedBlocks > 0) {
            core.waitUntil(log.appendEnd(transaction, 0, core.clock()), Cost.WRITE_QUEUE);
        }
    }

    @Override
    public void checkpoint(Core core) {
        flush(core);
        truncate(core, List.of());
    }

    @Override
    public long logUsedBytes() {
        return log.usedBytes();
    }

    @Override
    public boolean isCrashSafe() {
        return !eagerCommit || machine.settings().get(LocProvider.CHECKSUM);
    }

    private long tagsNeeded(int writers) {
        int committed = window.transactions.size();
        long toClose = committed == 0 ? 0 : window.pairs.size() + committed + BlockGroup.BLOCKS - 1;
        return cache.txDirtyVersions() + 1 + toClose + (long) TAGS_TO_END * writers;
    }

    /** With Eager Commit the last block carries TxCnt, unless there is none left or the count is too large for it. */
    private void logBlocks(Core core, LocTransaction transaction) {
        long count = transaction.loggedBlocks + transaction.mergedBlocks;
        Version last = null;
        for (Version version : transaction.versions) {
            if (version.isTxDirty()) {
                count++;
                last = version;
            }
        }
        boolean counted = eagerCommit && last != null && count <= BlockGroup.MAX_COUNT;
        for (Version version : transaction.versions) {
            if (version.isTxDirty()) {
                version.count = counted && version.equals(last) ? count : 0;
                long sentAt = buffers.take(core);
                buffers.freeAt(cache.save(version, sentAt));
                core.waitUntil(blocking ? log.durableAt(sentAt) : 0, Cost.FENCE);
            }
        }
        if (eagerCommit && !counted) {
            buffers.freeAt(log.appendEnd(transaction, count, buffers.take(core)));
        }
    }

    /** The barrier. It covers what other cores have logged before, since recovery stops at a missing group. */
    private void awaitLog(Core core, long time) {
        log.seal(time);
        core.awaitDurable(log.durableAt(time));
    }

    /** A block that a later transaction has overwritten is left to that one. */
    private void retireOldest(Core core) {
        for (Version version : inPlacePhase.remove().versions) {
            if (!version.gone) {
                sendHome(core, version);
                forced.increment();
            }
        }
    }

    private List<Version> savedOpenVersions() {
        List<Version> saved = new ArrayList<>();
        for (LocTransaction transaction : openTransactions()) {
            transaction.versions.stream().filter(Version::isSaved).forEach(saved::add);
        }
        return saved;
    }

    /** Empties the log, whose window is closed, and logs again what open transactions still need of it. */
    private void truncate(Core core, List<Version> evicted) {
        while (!inPlacePhase.isEmpty()) {
            retireOldest(core);
        }
        long[][] words = new long[evicted.size()][Lines.WORDS];
        long readAt = 0;
        for (int i = 0; i < words.length; i++) {
            readAt = Math.max(readAt, log.read(evicted.get(i), words[i], buffers.take(core)));
            buffers.freeAt(readAt);
        }
        core.waitUntil(readAt, Cost.LOG);
        // The blocks must be at home before the head drops their log.
        core.awaitDurable(cache.homeDurableAt());
        log.truncate(core);
        openTransactions().forEach(transaction -> transaction.loggedBlocks = 0);
        for (int i = 0; i < words.length; i++) {
            buffers.freeAt(log.save(evicted.get(i), words[i], 0, buffers.take(core)));
        }
    }
}
