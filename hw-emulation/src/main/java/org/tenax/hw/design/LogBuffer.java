package org.tenax.hw.design;

import org.agrona.collections.LongArrayQueue;
import org.tenax.hw.machine.Core;
import org.tenax.hw.machine.Cost;
import org.tenax.hw.machine.Counter;
import org.tenax.hw.machine.Lines;
import org.tenax.hw.machine.Machine;
import org.tenax.hw.machine.MemoryController;
import org.tenax.hw.machine.Occupancy;
import org.tenax.hw.machine.Timer;

/**
 * A volatile FIFO in which the words of a log combine into lines, and their only place to wait for the NVM's bus. An
 * entry is one line. In a buffer of N entries it is due N cycles after its first word came, or when it is pushed out,
 * and is free once its bank has taken it. A core that finds no free entry stalls. With no entries, the core waits for
 * the bank after every record.
 */
final class LogBuffer {
    private static final int LINE = Lines.WORDS;
    private static final int MASK = LINE + 1;
    private static final int LEAVES_AT = LINE + 2;
    private static final int END_POSITION = LINE + 3;
    private static final int FIELDS = LINE + 4;

    private final MemoryController memory;
    private final int capacity;
    private final int slots;
    private final long[] entries;
    private final Timer timer;
    private final Occupancy unaccepted;
    private final Occupancy undurable;
    private final Counter stalls;

    /** For each line on its way to durability, the position after it and the time. */
    private final LongArrayQueue onTheWay = new LongArrayQueue();

    private int first;
    private int size;
    private int newest;
    private long lastPutAt;
    /** The time of the last word, if no entry is overdue then. */
    private long settledAt = -1;

    private long lastSentLine = -1;
    private long lastAcceptedAt;
    private long sentPosition;
    private long durablePosition;

    LogBuffer(Machine machine, int capacity) {
        this.capacity = capacity;
        memory = machine.memory();
        slots = Math.max(1, capacity);
        entries = new long[slots * FIELDS];
        unaccepted = new Occupancy(machine);
        undurable = new Occupancy(machine);
        stalls = machine.counter("log.bufferStalls");
        timer = machine.timer(this::sendDue);
    }

    void put(Core core, long address, long word, long position) {
        // The words of a record come in one cycle, so most find nothing changed.
        if (core.clock() != settledAt || size == 0 || entries[newest + LINE] != Lines.of(address)) {
            prepare(core, Lines.of(address));
        }
        entries[newest + Lines.word(address)] = word;
        entries[newest + MASK] |= 1L << Lines.word(address);
        entries[newest + END_POSITION] = position + 1;
    }

    void endRecord(Core core) {
        if (capacity == 0) {
            sendDue(core.clock());
            stall(core, lastAcceptedAt);
        }
    }

    /** Sends everything, each entry when it is due, and returns when it is all durable. */
    long sendAll(long time) {
        long last = size == 0 ? time : Math.max(time, entries[index(size - 1) + LEAVES_AT]);
        sendDue(last);
        return undurable.drainedAt(last);
    }

    /** See {@link TornBitLog#orderAfter}. */
    long orderAfter(long position, long time, int traversalCycles) {
        long arrival = time;
        if (position > sentPosition) {
            // Whoever evicts the line may lag behind the core that stored to it; the data cannot.
            arrival = Math.max(time, lastPutAt + traversalCycles);
            sendDue(arrival);
        }
        retire(time);
        return position <= durablePosition ? time : undurable.drainedAt(arrival);
    }

    private void prepare(Core core, long line) {
        if (core.clock() < lastPutAt) {
            hurry(core.clock() + capacity);
        }
        if (size > 0 && entries[index(0) + LEAVES_AT] < core.clock()) {
            sendDue(core.clock() - 1);
        }
        long before = core.clock();
        if (size == 0 || entries[newest + LINE] != line) {
            open(core, line);
        }
        lastPutAt = core.clock();
        settledAt = lastPutAt == before ? before : -1;
    }

    private void open(Core core, long line) {
        if (size == slots) {
            send(core.clock());
        }
        if (!rejoins(line, core.clock())) {
            stall(core, unaccepted.fewerThan(slots - size, core.clock()));
        }
        newest = index(size++);
        entries[newest + LINE] = line;
        entries[newest + MASK] = 0;
        entries[newest + LEAVES_AT] = core.clock() + capacity;
        timer.fireAt(entries[index(0) + LEAVES_AT] + 1);
    }

    private void stall(Core core, long until) {
        if (until > core.clock()) {
            stalls.increment();
            core.waitUntil(until, Cost.LOG);
        }
    }

    /** Tells whether the last entry sent is of this line and still waits for its bank, so that it takes more. */
    private boolean rejoins(long line, long time) {
        return line == lastSentLine && time < lastAcceptedAt;
    }

    /** Keeps the FIFO in order when a core that lags comes after one that ran ahead. */
    private void hurry(long latest) {
        for (int i = 0; i < size; i++) {
            entries[index(i) + LEAVES_AT] = Math.min(entries[index(i) + LEAVES_AT], latest);
        }
    }

    private void sendDue(long time) {
        while (size > 0 && entries[index(0) + LEAVES_AT] <= time) {
            send(entries[index(0) + LEAVES_AT]);
        }
        timer.fireAt(size == 0 ? Long.MAX_VALUE : entries[index(0) + LEAVES_AT] + 1);
    }

    private void send(long time) {
        int entry = index(0);
        long line = entries[entry + LINE];
        memory.writeInOrder(line, entries, entry, (int) entries[entry + MASK], time);
        long acceptedAt = memory.device().startedAt();
        if (acceptedAt > time && !rejoins(line, time)) {
            unaccepted.add(time, acceptedAt);
        }
        lastSentLine = line;
        lastAcceptedAt = acceptedAt;
        sentPosition = entries[entry + END_POSITION];
        long durableAt = memory.durableAt(line);
        undurable.add(time, durableAt);
        retire(time);
        onTheWay.addLong(durableAt);
        onTheWay.addLong(sentPosition);
        first = first + 1 == slots ? 0 : first + 1;
        size--;
    }

    private void retire(long time) {
        while (!onTheWay.isEmpty() && onTheWay.peekLong() <= time) {
            onTheWay.pollLong();
            durablePosition = onTheWay.pollLong();
        }
    }

    private int index(int nth) {
        return (first + nth < slots ? first + nth : first + nth - slots) * FIELDS;
    }
}
