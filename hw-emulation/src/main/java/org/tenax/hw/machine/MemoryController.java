package org.tenax.hw.machine;

import java.util.Map;
import java.util.function.LongConsumer;
import java.util.function.LongUnaryOperator;
import org.agrona.collections.Long2ObjectHashMap;

/**
 * The way to NVM. It prices each request on the {@link Device}, and hands a write to the {@link Storage} only once that
 * is durable. Writes to different lines may overtake each other. To order two, send the second no earlier than the
 * first is {@linkplain #durableAt durable}, or send it with {@link #writeInOrder}.
 */
public final class MemoryController implements MemoryPort {
    private final Machine machine;
    private final Storage storage;
    private final Device device;
    private final PendingWrites pending;
    private final PersistenceDomain domain;
    private final Wear wear = new Wear();
    private final LineWrite write = new LineWrite();
    private final Counter dataBytes;
    private final Counter logBytes;
    private final Counter dataBits;
    private final Counter logBits;

    /** With persistent caches the storage is ahead of the cells; this holds the cells of the lines where it is. */
    private final Long2ObjectHashMap<long[]> cellsBehind = new Long2ObjectHashMap<>();

    private boolean cachesPersist;
    private long dataStart;
    private long dataEnd = Long.MAX_VALUE;

    MemoryController(Machine machine, Storage storage) {
        this.machine = machine;
        this.storage = storage;
        domain = machine.settings().get(MachineKeys.DOMAIN);
        device = new Device(machine, MachineKeys.NVM);
        MachineKeys.cellModel(machine.settings()).ifPresent(provider -> device.setCells(provider.create(machine)));
        pending = new PendingWrites(storage);
        dataBytes = machine.counter("nvm.dataWriteBytes");
        logBytes = machine.counter("nvm.logWriteBytes");
        dataBits = machine.counter("wear.dataBits");
        logBits = machine.counter("wear.logBits");
    }

    /** Returns the NVM's timing. */
    public Device device() {
        return device;
    }

    /** Replaces the cell model that {@code nvm.cells} chose. */
    public void setCellModel(CellModel model) {
        device.setCells(model);
    }

    /** Says where the data is. Writes to any other address count as log traffic. */
    public void setDataRange(long start, long end) {
        dataStart = start;
        dataEnd = end;
    }

    /** Tells whether an address is in the data. */
    public boolean isData(long address) {
        return address >= dataStart && address < dataEnd;
    }

    /** Sets the one action that is given the time of the first write durable after this one, before it is stored. */
    public void beforePassing(long time, LongConsumer action) {
        pending.beforePassing(time, action);
    }

    /**
     * Makes every store durable at once if the persistence domain has the caches, and tells whether it has. For a
     * design that does not call this, that domain is the controller's.
     */
    public boolean usePersistentCaches() {
        cachesPersist = domain == PersistenceDomain.CACHES;
        return cachesPersist;
    }

    @Override
    public long fill(long line, long[] into, long time) {
        pending.read(line, into);
        return device.read(line, time);
    }

    @Override
    public long writeBack(Cache shared, int slot, long time) {
        return write(shared.line(slot), shared.words, slot * Lines.WORDS, Lines.ALL_WORDS, time);
    }

    /** Writes the masked words of a line, of which word 0 is {@code words[offset]}, and returns when it is accepted. */
    public long write(long line, long[] words, int offset, int mask, long time) {
        return write(line, words, offset, mask, time, false);
    }

    /**
     * Like {@link #write}, but no crash keeps this write and loses one that was issued before it. The caller pays for
     * that order with the time it gives, which need not cover writes that a core running ahead has dated later.
     */
    public long writeInOrder(long line, long[] words, int offset, int mask, long time) {
        return write(line, words, offset, mask, time, true);
    }

    /**
     * Returns a port that sends each dirty line {@linkplain #writeInOrder in order}, at the time that a function gives
     * for the time at which it leaves the caches. That is all that a write-ahead log needs.
     */
    public MemoryPort writingAfter(LongUnaryOperator earliest) {
        return new MemoryPort() {
            @Override
            public long fill(long line, long[] into, long time) {
                return MemoryController.this.fill(line, into, time);
            }

            @Override
            public void peek(long line, long[] into) {
                pending.read(line, into);
            }

            @Override
            public long writeBack(Cache shared, int slot, long time) {
                long sentAt = earliest.applyAsLong(time);
                return writeInOrder(shared.line(slot), shared.words, slot * Lines.WORDS, Lines.ALL_WORDS, sentAt);
            }
        };
    }

    /** Returns when the latest write of a line is durable, or 0 if it is in the storage already. */
    public long durableAt(long line) {
        return pending.durableAt(line);
    }

    @Override
    public void peek(long line, long[] into) {
        pending.read(line, into);
    }

    /** Makes a word durable at once, in no time and without traffic: for state in a non-volatile part of the chip. */
    public void persist(long address, long value) {
        if (pending.contains(Lines.of(address))) {
            settleAll();
        }
        storage.store(address, value);
    }

    /** Moves the writes that are durable by a time to the storage. */
    public void settle(long time) {
        pending.settle(time);
    }

    /** Moves all writes to the storage, in their order. Durability may come early; it never comes out of order. */
    public void settleAll() {
        pending.settle(Long.MAX_VALUE);
    }

    /** Makes a word that is in a cache durable, if the caches are persistent. {@link Core#storeAt} calls this. */
    public void storedInCache(long address, long value) {
        if (cachesPersist) {
            long line = Lines.of(address);
            if (!cellsBehind.containsKey(line)) {
                long[] cells = new long[Lines.WORDS];
                pending.read(line, cells);
                cellsBehind.put(line, cells);
            }
            persist(address, value);
        }
    }

    private long write(long line, long[] words, int offset, int mask, long time, boolean inOrder) {
        pending.settle(machine.running().clock());
        pending.read(line, write.before);
        Lines.copy(write.before, 0, write.after, 0);
        int changed = 0;
        int bits = 0;
        for (int left = mask; left != 0; left &= left - 1) {
            int word = Integer.numberOfTrailingZeros(left);
            long flipped = write.before[word] ^ words[offset + word];
            write.after[word] = words[offset + word];
            changed |= (int) ((flipped | -flipped) >>> 63) << word;
            bits += Long.bitCount(flipped);
        }
        long[] cells = cachesPersist ? cellsBehind.remove(line) : null;
        if (cells != null) {
            Lines.copy(cells, 0, write.before, 0);
            bits = 0;
            for (int word = 0; word < Lines.WORDS; word++) {
                bits += Long.bitCount(cells[word] ^ write.after[word]);
            }
        }
        write.bits = bits;
        write.line = line;
        write.mask = mask;
        boolean log = !isData(line);
        long acceptedAt = device.write(write, time);
        (log ? logBits : dataBits).value += write.bits;
        if (!write.merged) {
            (log ? logBytes : dataBytes).value += Lines.BYTES;
            wear.written(line);
        }
        pending.add(
                line,
                write.after,
                changed,
                domain == PersistenceDomain.MEMORY ? device.completedAt() : acceptedAt,
                inOrder);
        if (cachesPersist) {
            settleAll();
        }
        return acceptedAt;
    }

    void resetFigures() {
        device.resetFigures();
        wear.reset();
    }

    void addFigures(Map<String, Long> figures) {
        device.addFigures(figures);
        wear.addFigures(figures);
    }
}
