package org.tenax.hw.machine;

import java.util.Map;
import org.tenax.hw.config.Settings;

/** The timing and energy of one kind of memory: channels with read and write queues, and banks with row buffers. */
public final class Device {
    private static final int LINE_BITS = 8 * Lines.BYTES;
    private static final int LEAST_REGION = 1 << 20;

    private final Machine machine;
    private final String name;
    private final Bank[] banks;
    private final Occupancy[] readQueues;
    private final Occupancy[] writeQueues;
    private final int readCapacity;
    private final int writeCapacity;
    private final int drainCount;
    private final boolean merges;
    private final int interleaveShift;
    private final long rowStride;
    private final long regionBytes;
    private final int controllerCycles;
    private final int readCycles;
    private final int writeCycles;
    private final int rowHitCycles;
    private final double bufferReadPj;
    private final double arrayReadPj;
    private final double lineWritePj;
    private final Counter readBytes;
    private final Counter writeBytes;
    private final Counter rowHits;
    private final Counter mergedWrites;
    private final Counter forwardedReads;
    private final Counter queueFull;
    private final LineWrite plain = new LineWrite();
    private CellModel cells = write -> {};
    private double readPj;
    private double writePj;
    private long startedAt;
    private long completedAt;

    Device(Machine machine, MachineKeys.DeviceKeys keys) {
        Settings settings = machine.settings();
        this.machine = machine;
        name = keys.name();
        int channels = settings.get(keys.channels());
        banks = new Bank[channels * settings.get(keys.banks())];
        readQueues = new Occupancy[channels];
        writeQueues = new Occupancy[channels];
        for (int i = 0; i < banks.length; i++) {
            banks[i] = new Bank();
        }
        for (int i = 0; i < channels; i++) {
            readQueues[i] = new Occupancy(machine);
            writeQueues[i] = new Occupancy(machine);
        }
        interleaveShift = Long.numberOfTrailingZeros(settings.get(keys.interleave()));
        rowStride = settings.get(keys.row()) * banks.length;
        regionBytes = (LEAST_REGION + rowStride - 1) / rowStride * rowStride;
        readCapacity = settings.get(MachineKeys.READ_QUEUE);
        writeCapacity = settings.get(MachineKeys.WRITE_QUEUE);
        drainCount = (int) Math.ceil(writeCapacity * settings.get(MachineKeys.WATERMARK));
        merges = settings.get(MachineKeys.MERGE_WRITES);
        controllerCycles = settings.get(MachineKeys.CONTROLLER_LATENCY);
        readCycles = Math.max(1, machine.cycles(settings.get(keys.readNs())));
        writeCycles = Math.max(1, machine.cycles(settings.get(keys.writeNs())));
        rowHitCycles = machine.cycles(settings.get(keys.rowHitNs()));
        bufferReadPj = LINE_BITS * settings.get(keys.bufferReadPj());
        arrayReadPj = LINE_BITS * settings.get(keys.arrayReadPj());
        lineWritePj = LINE_BITS * (settings.get(keys.bufferWritePj()) + settings.get(keys.arrayWritePj()));
        readBytes = machine.counter(name + ".readBytes");
        writeBytes = machine.counter(name + ".writeBytes");
        rowHits = machine.counter(name + ".rowHits");
        mergedWrites = machine.counter(name + ".mergedWrites");
        forwardedReads = machine.counter(name + ".forwardedReads");
        queueFull = machine.counter(name + ".writeQueueFull");
    }

    /** Reads a line, and returns when the data is there. A line that waits in the write queue is read from it. */
    public long read(long line, long time) {
        long arrival = time + controllerCycles;
        int index = bankOf(line);
        Bank bank = banks[index];
        bank.forget(machine.horizon());
        if (bank.findWrite(line, arrival) >= 0) {
            forwardedReads.value++;
            return arrival;
        }
        int channel = (int) remainder(index, readQueues.length);
        long acceptedAt = readQueues[channel].fewerThan(readCapacity, arrival);
        int place = bank.placeForRead(acceptedAt, writeQueues[channel].fewerThan(drainCount, acceptedAt));
        long row = rowOf(line);
        boolean hit = isHit(bank, place, row);
        long end = bank.insert(place, arrival, acceptedAt, row, -1, cycles(hit, readCycles), readCycles);
        readQueues[channel].add(arrival, end);
        readBytes.value += Lines.BYTES;
        readPj += hit ? bufferReadPj : bufferReadPj + arrayReadPj;
        return end;
    }

    /** Writes a line, and returns when it is accepted. */
    public long write(long line, long time) {
        plain.line = line;
        return write(plain, time);
    }

    /** Returns when the latest write leaves the queue for its bank. */
    public long startedAt() {
        return startedAt;
    }

    /** Returns when the latest write is complete. */
    public long completedAt() {
        return completedAt;
    }

    /** Returns the fewest cycles per line of a log that is written in order, a row's worth at a time. */
    public double streamingWriteCycles() {
        long banksInRow = Math.min(banks.length, (rowStride / banks.length) >>> interleaveShift);
        return cycles(rowHitCycles > 0, writeCycles) / (double) banksInRow;
    }

    long write(LineWrite write, long time) {
        long arrival = time + controllerCycles;
        int index = bankOf(write.line);
        Bank bank = banks[index];
        bank.forget(machine.horizon());
        int waiting = merges ? bank.findWrite(write.line, arrival) : -1;
        if (waiting >= 0 && bank.start(waiting) > arrival) {
            mergedWrites.value++;
            price(write, true, 0, 0);
            startedAt = bank.start(waiting);
            completedAt = bank.lengthen(waiting, write.cycles);
            return Math.max(arrival, bank.acceptedAt(waiting));
        }
        Occupancy queue = writeQueues[(int) remainder(index, writeQueues.length)];
        long acceptedAt = queue.fewerThan(writeCapacity, arrival);
        queueFull.value += acceptedAt > arrival ? 1 : 0;
        long row = rowOf(write.line);
        int place = bank.placeForWrite(arrival, acceptedAt, row);
        boolean hit = isHit(bank, place, row);
        int plainCycles = cycles(hit, writeCycles);
        price(write, false, plainCycles, lineWritePj);
        int missCycles = write.cycles == plainCycles ? writeCycles : write.cycles;
        completedAt = bank.insert(place, arrival, acceptedAt, row, write.line, write.cycles, missCycles);
        startedAt = completedAt - write.cycles;
        queue.add(arrival, completedAt);
        writeBytes.value += Lines.BYTES;
        return acceptedAt;
    }

    void setCells(CellModel model) {
        cells = model;
    }

    void resetFigures() {
        readPj = 0;
        writePj = 0;
    }

    void addFigures(Map<String, Long> figures) {
        figures.put(name + ".readEnergyPj", Math.round(readPj));
        figures.put(name + ".writeEnergyPj", Math.round(writePj));
    }

    private void price(LineWrite write, boolean merged, int cycles, double energyPj) {
        write.merged = merged;
        write.cycles = cycles;
        write.energyPj = energyPj;
        cells.price(write);
        writePj += write.energyPj;
    }

    private boolean isHit(Bank bank, int place, long row) {
        boolean hit = row >= 0 && bank.rowOpenAt(place) == row;
        rowHits.value += hit ? 1 : 0;
        return hit;
    }

    private int cycles(boolean rowHit, int missCycles) {
        return rowHit ? Math.min(rowHitCycles, missCycles) : missCycles;
    }

    /** Each region starts one bank later, or the lines of a cache's set would all queue for the same bank. */
    private int bankOf(long line) {
        return (int) remainder((line >>> interleaveShift) + quotient(line, regionBytes), banks.length);
    }

    /** Returns -1 if rows do not stay open. */
    private long rowOf(long line) {
        return rowHitCycles == 0 ? -1 : quotient(line, rowStride);
    }

    /** Most divisors are powers of two, and a division is slow. */
    private static long quotient(long value, long divisor) {
        return (divisor & (divisor - 1)) == 0 ? value >>> Long.numberOfTrailingZeros(divisor) : value / divisor;
    }

    private static long remainder(long value, long divisor) {
        return (divisor & (divisor - 1)) == 0 ? value & (divisor - 1) : value % divisor;
    }
}
