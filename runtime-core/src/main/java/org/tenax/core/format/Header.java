package org.tenax.core.format;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.tenax.core.medium.Words.PAGE;
import static org.tenax.core.medium.Words.WORD;

import java.util.Arrays;
import org.tenax.HeapCorruptException;
import org.tenax.core.medium.Barrier;
import org.tenax.core.medium.Medium;
import org.tenax.core.medium.Words;

/**
 * The file's first page. One thread at a time changes it.
 *
 * <pre>
 * 0       8         16         24             512            1024           2048
 * | magic | version | selector | number | ... | superblock 1 | superblock 2 | owner record |
 * </pre>
 */
public final class Header {
    public static final int VERSION = 1;
    public static final int BUFFER_START = PAGE;
    public static final int BUFFER_BYTES = 128 << 10;
    public static final int DATA_START = BUFFER_START + BUFFER_BYTES;

    public static final long MAGIC = Words.get("TENAXHEP".getBytes(US_ASCII), 0);
    public static final int VERSION_OFFSET = 8;
    public static final int SELECTOR_OFFSET = 16;
    public static final int NUMBER_OFFSET = 24;
    public static final int SUPERBLOCK_STRIDE = 512;

    private static final long UNFINISHED = Words.get("tenaxnew".getBytes(US_ASCII), 0);
    /** The file's first length. A cut may keep it without the mark, so it is one that no other file of zeros has. */
    private static final int STUB_BYTES = 40;

    private final long openingNumber;
    private int selector;
    private volatile Superblock current;

    private Header(int selector, Superblock current, long openingNumber) {
        this.openingNumber = openingNumber;
        this.selector = selector;
        this.current = current;
    }

    /** Tells whether the file is empty, or its creation was cut off. */
    public static boolean isBlank(Medium medium) {
        if (medium.size() < STUB_BYTES) {
            return medium.size() == 0;
        }
        byte[] stub = new byte[STUB_BYTES];
        medium.read(0, stub, 0, STUB_BYTES);
        return Words.get(stub, 0) == UNFINISHED
                || (medium.size() == STUB_BYTES && Arrays.equals(stub, new byte[STUB_BYTES]));
    }

    /** Makes a blank file an empty heap. */
    public static void create(Medium medium, Superblock first) {
        medium.resize(STUB_BYTES);
        medium.store(0, UNFINISHED);
        medium.syncAll(Barrier.CREATE_MARK);
        medium.resize(PAGE); // By itself, so that the kernel does not cache the header and the log buffer as one unit.
        medium.resize(first.ring().end());
        complete(medium, first);
    }

    /** Writes the header of a file that has its length and its data. */
    public static void complete(Medium medium, Superblock first) {
        medium.store(VERSION_OFFSET, VERSION);
        medium.store(SELECTOR_OFFSET, Sealed.seal(1));
        medium.write(SUPERBLOCK_STRIDE, first.encode(), 0, Superblock.BYTES);
        medium.syncAll(Barrier.CREATE_BODY);
        storeDurably(medium, 0, MAGIC, Barrier.CREATE_MAGIC);
    }

    /** Reads and checks the header, but not the file's length. It writes nothing. */
    public static Header read(Medium medium) {
        String name = medium.name();
        if (medium.size() < WORD || medium.load(0) != MAGIC) {
            throw new HeapCorruptException(name + " is not a Tenax heap: its " + medium.size()
                    + " bytes do not start with TENAXHEP. Name another file, or a new one.");
        }
        if (medium.size() >= SELECTOR_OFFSET && medium.load(VERSION_OFFSET) != VERSION) {
            throw new HeapCorruptException(name + " has format version " + medium.load(VERSION_OFFSET)
                    + ", but this release reads version " + VERSION + ". Open it with a newer release of Tenax.");
        }
        requireLength(medium, PAGE);
        long word = medium.load(SELECTOR_OFFSET);
        if (word != Sealed.seal(1) && word != Sealed.seal(2)) {
            throw damaged(name, "its header's selector at offset " + SELECTOR_OFFSET + " is invalid");
        }
        int selector = (int) Sealed.value(word);
        byte[] bytes = new byte[Superblock.BYTES];
        medium.read(offsetOf(selector), bytes, 0, bytes.length);
        Superblock block = Superblock.decode(bytes);
        if (block == null) {
            throw damaged(name, "its header's superblock at offset " + offsetOf(selector) + " is invalid");
        }
        long number = medium.load(NUMBER_OFFSET);
        if (!Sealed.isIntact(number)) {
            throw damaged(name, "its header's commit number at offset " + NUMBER_OFFSET + " is invalid");
        }
        return new Header(selector, block, Sealed.value(number));
    }

    /** Refuses a file that is shorter than this. */
    public static void requireLength(Medium medium, long bytes) {
        if (medium.size() < bytes) {
            throw new HeapCorruptException(medium.name() + " is cut short: it has " + medium.size() + " of at least "
                    + bytes + " bytes. Copy it again, or restore a backup.");
        }
    }

    /** Returns the exception for damage to a heap. */
    public static HeapCorruptException damaged(String name, String what) {
        return new HeapCorruptException(name + " is damaged: " + what
                + ". Restore a backup, or salvage it with: tenax recover --salvage NEW_FILE " + name);
    }

    /** Returns the commit number of the state in which the heap was opened. */
    public long openingNumber() {
        return openingNumber;
    }

    /**
     * Sets the number with which the next open starts. It shares a line with the selector, so it is durable with the
     * next superblock at the latest.
     */
    public static void storeNumber(Medium medium, long number) {
        medium.store(NUMBER_OFFSET, Sealed.seal(number));
    }

    /** Like {@link #storeNumber}, and makes the selector's line durable now. */
    public static void storeNumberDurably(Medium medium, long number) {
        storeDurably(medium, NUMBER_OFFSET, Sealed.seal(number), Barrier.SELECTOR);
    }

    public Superblock current() {
        return current;
    }

    /**
     * Stores the selector again, so that the next sync covers it. If its last one failed, the disk may still select the
     * other superblock, which the next change overwrites.
     */
    public static void rewriteSelector(Medium medium) {
        medium.store(SELECTOR_OFFSET, medium.load(SELECTOR_OFFSET));
    }

    /** Puts another superblock in force, atomically and durably, and after all that this thread has written back. */
    public void publish(Medium medium, Superblock next) {
        int other = 3 - selector;
        medium.write(offsetOf(other), next.encode(), 0, Superblock.BYTES);
        medium.writeBack(offsetOf(other), Superblock.BYTES);
        medium.order(Barrier.SUPERBLOCK);
        storeDurably(medium, SELECTOR_OFFSET, Sealed.seal(other), Barrier.SELECTOR);
        selector = other;
        current = next;
    }

    /** Moves the log's head, atomically and durably. */
    public void advanceHead(Medium medium, long head) {
        storeDurably(medium, offsetOf(selector) + Superblock.HEAD, Sealed.seal(head / WORD), Barrier.CHECKPOINT_HEAD);
        current = current.withHead(head);
    }

    private static void storeDurably(Medium medium, long offset, long word, Barrier barrier) {
        medium.store(offset, word);
        medium.writeBack(offset, WORD);
        medium.sync(barrier);
    }

    private static long offsetOf(int selector) {
        return (long) selector * SUPERBLOCK_STRIDE;
    }
}
