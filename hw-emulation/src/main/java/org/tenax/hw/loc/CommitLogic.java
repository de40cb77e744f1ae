package org.tenax.hw.loc;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.tenax.hw.design.Design;
import org.tenax.hw.machine.Core;
import org.tenax.hw.machine.Cost;
import org.tenax.hw.machine.Counter;
import org.tenax.hw.machine.Lines;
import org.tenax.hw.machine.Machine;
import org.tenax.hw.machine.Occupancy;

/**
 * What all five designs share: TxBegin, TxCommit, TxAbort and TxFlush on a speculation window. A transaction's stores
 * stay in the caches. Its commit only puts it into the window. The commit that fills the window, or a flush, closes
 * it, and waits until all of it is durable. With a degree of 1, every commit does.
 *
 * <p>All cores share one window, because a transaction may have read what another core committed just before.
 */
abstract class CommitLogic implements Design {
    final Machine machine;
    final VersionCache cache;
    final Window window;
    final FlushBuffers buffers;
    final boolean blocking;

    private final boolean speculates;
    private final @Nullable LocTransaction[] open = new LocTransaction[Machine.MAX_CORES];
    private final BitSet ids = new BitSet();
    private final Occupancy closing;
    private final Counter windows;
    private int openCount;

    CommitLogic(Machine machine, VersionCache cache, int degree, long mostPairs) {
        this.machine = machine;
        this.cache = cache;
        speculates = degree > 1;
        window = new Window(degree, mostPairs);
        buffers = new FlushBuffers(machine);
        blocking = machine.settings().get(LocProvider.BLOCKING);
        closing = new Occupancy(machine);
        windows = machine.counter("loc.windows");
        machine.caches().setPort(cache);
        machine.caches().setListener(cache);
    }

    /** Makes sure that one more version, of this line, can be saved at any time. */
    abstract void prepareVersion(Core core, long line, boolean firstOfTransaction);

    /** Saves what is left of the window, and waits until it is durable. */
    abstract void persistWindow(Core core);

    /** Hears that the window's transactions are durable, before it is emptied. */
    abstract void windowClosed(Core core);

    @Override
    public final void begin(Core core, int losses) {
        if (speculates) {
            core.waitUntil(closing.drainedAt(core.clock()), Cost.FENCE);
        }
    }

    @Override
    public final void store(Core core, long address, long value) {
        LocTransaction transaction = open[core.id()];
        Version version = cache.newest(Lines.of(address));
        if (version == null || !version.writer.equals(transaction) || version.isSaved()) {
            prepareVersion(core, Lines.of(address), transaction == null);
        }
        if (transaction == null) {
            transaction = new LocTransaction(ids.nextClearBit(0));
            ids.set(transaction.id);
            open[core.id()] = transaction;
            openCount++;
        }
        cache.store(core, transaction, address, value);
    }

    @Override
    public final void commit(Core core) {
        LocTransaction transaction = end(core);
        if (transaction != null) {
            cache.commit(transaction);
            window.add(transaction);
            if (window.isFull()) {
                flush(core);
            }
        }
    }

    @Override
    public final void abort(Core core) {
        LocTransaction transaction = end(core);
        if (transaction != null) {
            cache.abort(core, transaction);
            aborted(core, transaction);
            ids.clear(transaction.id);
        }
    }

    @Override
    public final void flush(Core core) {
        if (window.transactions.isEmpty()) {
            return;
        }
        long start = core.clock();
        persistWindow(core);
        if (speculates) {
            closing.add(start, core.clock());
        }
        for (LocTransaction transaction : window.transactions) {
            transaction.durable = true;
            ids.clear(transaction.id);
        }
        windowClosed(core);
        window.clear();
        windows.increment();
    }

    /** Hears of an abort, before the transaction's identifier is free for another. */
    void aborted(Core core, LocTransaction transaction) {}

    /** Returns how many transactions have stored something and not ended. */
    final int openCount() {
        return openCount;
    }

    final List<LocTransaction> openTransactions() {
        return Arrays.stream(open).filter(Objects::nonNull).toList();
    }

    final void sendHome(Core core, Version version) {
        buffers.freeAt(cache.sendHome(version, buffers.take(core)));
    }

    private @Nullable LocTransaction end(Core core) {
        LocTransaction transaction = open[core.id()];
        if (transaction != null) {
            open[core.id()] = null;
            openCount--;
        }
        return transaction;
    }
}
