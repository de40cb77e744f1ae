package org.tenax.hw.machine;

import java.util.Arrays;
import org.tenax.hw.config.Settings;

/**
 * One set-associative cache with LRU replacement: tags, MESI states, data and marks. {@link Hierarchy} moves lines
 * between caches. A design that needs more than a mark for each line keeps arrays of {@link #slots()} elements.
 */
public final class Cache {
    static final int SHARED = 2;
    static final int EXCLUSIVE = 4;
    static final int MODIFIED = 6;

    /** The tag of an empty slot. */
    static final long EMPTY = -Lines.BYTES;

    /** Set in the tag of an old version of a line, which no lookup finds. */
    static final long VERSION = 1;

    private static final int STATE = 6;
    private static final long EACH_BYTE = 0x0101010101010101L;
    private static final int GUESSES = 2048;
    private static final int SLOT_BITS = 22;
    private static final long PINNED = 1L << 62;

    final int latency;
    final long[] words;
    final long[] marks;

    final Counter misses;

    /** For each slot its tag and state, then its link. They lie together to cost the host one miss of its own. */
    private final long[] entries;

    private final Counter hits;
    /** A byte of each tag's hash, or 0 for an empty slot, eight to an element. A lookup compares these first. */
    private final long[] digests;
    /** The count of uses at each slot's last one, above the slot's own number. */
    private final long[] lastUse;

    /** Guesses: for the low bits of a line's number, the slot that was used last. */
    private final int[] latest = new int[GUESSES];

    private final int core;
    private final int ways;
    private final int sets;
    private final int setMask;
    private long uses;

    @SuppressWarnings("UnusedVariable") // It keeps the compiler from dropping the loads that prefetch.
    private long prefetched;

    Cache(Machine machine, MachineKeys.CacheKeys keys, int core) {
        Settings settings = machine.settings();
        long bytes = settings.get(keys.bytes());
        ways = settings.get(keys.ways());
        this.core = core;
        int slots = (int) (bytes / Lines.BYTES);
        sets = slots / ways;
        setMask = Integer.bitCount(sets) == 1 ? sets - 1 : -1;
        latency = settings.get(keys.latency());
        entries = new long[2 * slots];
        Arrays.setAll(entries, at -> at % 2 == 0 ? EMPTY : 0);
        words = new long[slots * Lines.WORDS];
        marks = new long[slots];
        digests = new long[(slots + 7) / 8];
        lastUse = new long[slots];
        Arrays.setAll(lastUse, slot -> slot);
        hits = machine.counter(keys.name() + ".hits");
        misses = machine.counter(keys.name() + ".misses");
    }

    /** Returns the core that it belongs to, or -1 for the shared cache. */
    public int core() {
        return core;
    }

    /** Returns how many lines it can hold. */
    public int slots() {
        return marks.length;
    }

    /** Returns how many slots a set has. */
    public int ways() {
        return ways;
    }

    /** Returns the cycles of a lookup. */
    public int latencyCycles() {
        return latency;
    }

    /** Returns the slot of a line, or -1. This takes no time and does not count as a use. */
    public int find(long line) {
        int first = firstSlot(line);
        long wanted = digest(line) * EACH_BYTE;
        // Eight ways at a time. A byte of another set may match, but its tag cannot.
        int group = first & -8;
        do {
            long differences = digests[group >>> 3] ^ wanted;
            for (long same = (differences - EACH_BYTE) & ~differences & EACH_BYTE << 7; same != 0; same &= same - 1) {
                int slot = group + (Long.numberOfTrailingZeros(same) >>> 3);
                if (tag(slot) == line) {
                    return slot;
                }
            }
            group += 8;
        } while (group < first + ways);
        return -1;
    }

    /** Returns the line in a slot, or a negative number if it is empty. */
    public long line(int slot) {
        return Lines.of(tag(slot));
    }

    /** Tells whether a slot holds an old version; see {@link Hierarchy#keepVersion}. */
    public boolean isVersion(int slot) {
        return (tag(slot) & VERSION) != 0;
    }

    /** Tells whether a slot is newer than the level below. */
    public boolean isDirty(int slot) {
        return state(slot) == MODIFIED;
    }

    /** Says that a slot needs no write-back, because the design has put its data where later reads find it. */
    public void setClean(int slot) {
        if (state(slot) == MODIFIED) {
            setState(slot, EXCLUSIVE);
        }
    }

    /** Returns the word at an address of the line in a slot. */
    public long word(int slot, long address) {
        return words[slot * Lines.WORDS + Lines.word(address)];
    }

    /** Returns the data of all slots, for reading: a slot's words start at {@code slot * 8}. */
    public long[] words() {
        return words;
    }

    /** Changes a word of a line fetched for writing. Unlike {@link Core#storeAt}, this is volatile in every domain. */
    public void write(int slot, long address, long value) {
        words[slot * Lines.WORDS + Lines.word(address)] = value;
        setState(slot, MODIFIED);
    }

    /** Returns a slot's mark, which is 0 when a line arrives. */
    public long mark(int slot) {
        return marks[slot];
    }

    /** Sets a slot's mark. The {@link CacheListener} hears of a line only while its mark is not 0. */
    public void setMark(int slot, long mark) {
        marks[slot] = mark;
    }

    /** Does as {@link #find}, faster if the line was used lately. */
    int findAgain(long line) {
        int slot = latest[(int) (line >>> 6) & (GUESSES - 1)];
        return tag(slot) == line ? slot : remember(line, find(line));
    }

    /** Tells {@link #findAgain} the slot of a line, and returns that. */
    int remember(long line, int slot) {
        latest[(int) (line >>> 6) & (GUESSES - 1)] = Math.max(0, slot);
        return slot;
    }

    long tag(int slot) {
        return entries[2 * slot] & ~STATE;
    }

    int state(int slot) {
        return (int) entries[2 * slot] & STATE;
    }

    void setState(int slot, int state) {
        entries[2 * slot] = tag(slot) | state;
    }

    /** In a private cache, the link is the line's slot in the next level. In the shared one it is the directory's. */
    long link(int slot) {
        return entries[2 * slot + 1];
    }

    void setLink(int slot, long link) {
        entries[2 * slot + 1] = link;
    }

    int below(int slot) {
        return (int) link(slot);
    }

    void hit(int slot) {
        hits.value++;
        touch(slot);
    }

    void touch(int slot) {
        lastUse[slot] = ++uses << SLOT_BITS | slot;
    }

    /** Makes the host load a slot now, so that its misses overlap with each other and with the next ones. */
    void prefetch(int slot) {
        prefetched += entries[2 * slot] + marks[slot] + words[slot * Lines.WORDS] + words[slot * Lines.WORDS + 7];
    }

    /** Returns an empty slot of a line's set, or else the least recently used. */
    int oldest(long line) {
        int first = firstSlot(line);
        long oldest = Long.MAX_VALUE;
        for (int slot = first; slot < first + ways; slot++) {
            long older = lastUse[slot] - oldest;
            oldest += older & older >> 63; // A minimum without a branch, which could not be predicted.
        }
        return slotOf(oldest);
    }

    /** Chooses the slot for a line: the {@link #oldest}, but pinned ones last. */
    int victim(long line, int spared, CacheListener listener) {
        int first = firstSlot(line);
        long oldest = oldest(line);
        if (slotOf(oldest) == spared || isPinned(slotOf(oldest), listener)) {
            oldest = Long.MAX_VALUE;
            for (int slot = first; slot < first + ways; slot++) {
                if (slot != spared) {
                    oldest = Math.min(oldest, lastUse[slot] | (isPinned(slot, listener) ? PINNED : 0));
                }
            }
        }
        return slotOf(oldest);
    }

    void install(int slot, long tag, long[] from, int offset) {
        entries[2 * slot] = tag | EXCLUSIVE;
        setDigest(slot, digest(tag));
        Lines.copy(from, offset, words, slot * Lines.WORDS);
        touch(slot);
    }

    void clear(int slot) {
        entries[2 * slot] = EMPTY;
        marks[slot] = 0;
        setDigest(slot, 0);
        lastUse[slot] = slot;
    }

    private void setDigest(int slot, long digest) {
        digests[slot >>> 3] = (digests[slot >>> 3] & ~(0xFFL << (8 * slot))) | digest << (8 * slot);
    }

    private boolean isPinned(int slot, CacheListener listener) {
        return !Hierarchy.NOBODY.equals(listener) && marks[slot] != 0 && listener.isPinned(this, slot);
    }

    private static int slotOf(long use) {
        return (int) use & ((1 << SLOT_BITS) - 1);
    }

    private static long digest(long tag) {
        return (tag * 0x9E3779B97F4A7C15L) >>> 57 | 0x80;
    }

    private int firstSlot(long line) {
        long number = line >>> 6;
        return ways * (int) (setMask >= 0 ? number & setMask : number % sets);
    }
}
