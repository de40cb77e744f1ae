package org.tenax.hw.design;

import java.util.Arrays;
import java.util.stream.LongStream;
import org.tenax.HeapCorruptException;
import org.tenax.hw.machine.Core;
import org.tenax.hw.machine.Cost;
import org.tenax.hw.machine.Counter;
import org.tenax.hw.machine.Lines;
import org.tenax.hw.machine.Machine;
import org.tenax.hw.machine.MemoryController;
import org.tenax.hw.machine.Storage;

/**
 * A circular, uncached log of 63-bit values behind a log buffer. The top bit of each word is the torn bit: 1 in the
 * first pass over the ring, and flipped in each later one. So recovery finds the tail without a pointer, and only the
 * head is stored. It must be the first thing in the log region.
 *
 * <pre>
 * LOG + 0    version; 0 until the rest of this line is written
 *     + 8    words in ring 0
 *     + 16   generation (8 bits), head (56 bits)
 * then for each generation g, a ring of 2^g times as many words behind one line that holds its first position
 * </pre>
 */
public final class TornBitLog implements CircularLog {
    private static final long VERSION = 1;
    private static final long FIRST_CAPACITY = Platform.LOG + 8;
    private static final long HEAD = Platform.LOG + 16;
    private static final int GENERATION_SHIFT = 56;

    private final Platform platform;
    private final MemoryController memory;
    private final LogBuffer buffer;
    private final int traversalCycles;
    private final Counter bytes;
    private final Counter truncations;
    private final Counter growths;
    private final long[] scratch = new long[Lines.WORDS];
    private final long[] keptFrom = new long[Machine.MAX_CORES];
    private Ring ring;
    private long generation;
    private long head;
    private long tail;
    /** The position at which the present pass over the ring ends, and its torn bit. */
    private long lapEnd;

    private long tornBit;

    /** Positions from here on overwrite words that are needed until the stored head is durable. */
    private long freshFrom = Long.MAX_VALUE;

    private long headDurableAt;

    private record Ring(long start, long capacity, long origin) {
        long address(long position) {
            return start + Lines.BYTES + 8 * ((position - origin) % capacity);
        }

        long tornBit(long position) {
            return ~((position - origin) / capacity) << 63;
        }
    }

    /** Creates an empty log of {@link Platform#logSize()} bytes, behind a buffer of so many lines. */
    public TornBitLog(Platform platform, int bufferEntries) {
        this.platform = platform;
        Arrays.fill(keptFrom, Long.MAX_VALUE);
        memory = platform.machine().memory();
        buffer = new LogBuffer(platform.machine(), bufferEntries);
        traversalCycles = platform.machine().caches().traversalCycles();
        bytes = platform.machine().counter("log.bytes");
        truncations = platform.machine().counter("log.truncations");
        growths = platform.machine().counter("log.growths");
        ring = new Ring(
                platform.extendLog(2 * Lines.BYTES + platform.logSize()) + Lines.BYTES, platform.logSize() / 8, 0);
        memory.persist(FIRST_CAPACITY, ring.capacity);
        memory.persist(Platform.LOG, VERSION);
    }

    /** Returns the values from the head up to the first word that was not written, after a crash. */
    public static long[] read(Storage nvm) {
        long version = nvm.load(Platform.LOG);
        if (version == 0) {
            return new long[0];
        }
        long capacity = nvm.load(FIRST_CAPACITY);
        long generation = nvm.load(HEAD) >>> GENERATION_SHIFT;
        if (version != VERSION || capacity < Lines.WORDS || capacity > 1L << 32 || generation > 24) {
            throw new HeapCorruptException("its log has version " + version + ", " + capacity + " words and generation "
                    + generation + ", which this release never writes");
        }
        long start = Platform.LOG + Lines.BYTES * (1 + generation) + 8 * ((capacity << generation) - capacity);
        Ring ring = new Ring(start, capacity << generation, nvm.load(start));
        long head = nvm.load(HEAD) & ((1L << GENERATION_SHIFT) - 1);
        if (ring.origin < 0 || head < ring.origin) {
            throw new HeapCorruptException("its log's head, " + head + ", is outside the log");
        }
        return LongStream.range(head, head + ring.capacity)
                .map(position -> nvm.load(ring.address(position)) ^ ring.tornBit(position))
                .takeWhile(value -> value >= 0)
                .toArray();
    }

    @Override
    public long head() {
        return head;
    }

    @Override
    public long tail() {
        return tail;
    }

    @Override
    public long lines() {
        return ring.capacity / Lines.WORDS;
    }

    /** Returns how many words the ring holds. */
    public long capacity() {
        return ring.capacity;
    }

    /** Returns how many more words fit. */
    public long free() {
        return ring.capacity - (tail - head);
    }

    /**
     * Appends the low 63 bits of a value.
     *
     * @throws IllegalStateException if the log is full
     */
    public void append(Core core, long value) {
        if (free() == 0) {
            throw new IllegalStateException("The hardware log is full; a design must truncate or grow it first.");
        }
        if (tail >= freshFrom) {
            core.waitUntil(headDurableAt, Cost.LOG);
        }
        if (tail == lapEnd) {
            lapEnd += ring.capacity;
            tornBit ^= Long.MIN_VALUE;
        }
        long address = ring.start + Lines.BYTES + 8 * (tail + ring.capacity - lapEnd);
        buffer.put(core, address, (value & Long.MAX_VALUE) | tornBit, tail);
        tail++;
        bytes.add(8);
    }

    /**
     * Keeps a core's records from now until {@link #release}, and makes room for one of so many words. There is then
     * room for as many from each core besides, so that ending a transaction cannot fail. It truncates all that is not
     * kept, or else grows the ring. This suits a log whose records are dead once their transaction has ended.
     */
    public void reserve(Core core, int words) {
        long needed = (long) words * (1 + platform.machine().coreCount());
        while (free() < needed) {
            truncate(Arrays.stream(keptFrom).reduce(tail, Math::min), core.clock());
            if (free() < ring.capacity / 4 + needed) {
                grow(core);
            }
        }
        keptFrom[core.id()] = Math.min(keptFrom[core.id()], tail);
    }

    /** Returns the first position that is kept for a core, or the tail. */
    public long keptFrom(Core core) {
        return Math.min(keptFrom[core.id()], tail);
    }

    /** Lets {@link #reserve} truncate a core's records. */
    public void release(Core core) {
        keptFrom[core.id()] = Long.MAX_VALUE;
    }

    /** Ends a record. Without a buffer, this is when it is sent. */
    public void endRecord(Core core) {
        buffer.endRecord(core);
    }

    /** Sends what is buffered, and returns when the whole log is durable. */
    public long drain(long time) {
        return buffer.sendAll(time);
    }

    /**
     * Returns when a data line that leaves the caches at a time may go to memory with
     * {@link MemoryController#writeInOrder}, if the records of its stores end at a position. The line waits for those
     * that have left the buffer. It overtakes any that have not, which happens only in a buffer with more entries than
     * a store takes cycles through the caches.
     */
    public long orderAfter(long position, long time) {
        return buffer.orderAfter(position, time, traversalCycles);
    }

    /** Stalls a core for reading the words from a position to the tail back from NVM. */
    public void chargeReadBack(Core core, long from) {
        for (long position = from; position < tail; position += Lines.WORDS) {
            core.waitUntil(memory.device().read(Lines.of(ring.address(position)), core.clock()), Cost.MEMORY);
        }
    }

    /** Moves the head forward, behind every write sent so far and no earlier than a time. */
    public void truncate(long position, long time) {
        if (position > head) {
            freshFrom = Math.min(time < headDurableAt ? freshFrom : Long.MAX_VALUE, head + ring.capacity);
            head = position;
            scratch[Lines.word(HEAD)] = generation << GENERATION_SHIFT | head;
            memory.writeInOrder(Platform.LOG, scratch, 0, 1 << Lines.word(HEAD), drain(time));
            headDurableAt = memory.durableAt(Platform.LOG);
            truncations.increment();
        }
    }

    /** Doubles the ring. Hardware would link a second region, so the copy that is made here takes no time. */
    public void grow(Core core) {
        Ring larger = new Ring(platform.extendLog(Lines.BYTES + 16 * ring.capacity), 2 * ring.capacity, head);
        core.awaitDurable(drain(core.clock()));
        for (long position = head; position < tail; position++) {
            long from = ring.address(position);
            if (position == head || Lines.word(from) == 0) {
                memory.peek(Lines.of(from), scratch);
            }
            memory.persist(larger.address(position), scratch[Lines.word(from)] | Long.MIN_VALUE);
        }
        memory.persist(larger.start, head);
        memory.persist(HEAD, ++generation << GENERATION_SHIFT | head);
        ring = larger;
        lapEnd = head + larger.capacity;
        tornBit = Long.MIN_VALUE;
        freshFrom = Long.MAX_VALUE;
        growths.increment();
    }
}
