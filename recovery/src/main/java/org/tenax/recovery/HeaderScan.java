package org.tenax.recovery;

import static org.tenax.core.medium.Words.PAGE;
import static org.tenax.core.medium.Words.WORD;

import java.util.Arrays;
import java.util.Comparator;
import org.jspecify.annotations.Nullable;
import org.tenax.HeapCorruptException;
import org.tenax.core.alloc.Layout;
import org.tenax.core.format.Header;
import org.tenax.core.format.Sealed;
import org.tenax.core.format.Superblock;
import org.tenax.core.log.LogReader;
import org.tenax.core.medium.Medium;
import org.tenax.core.medium.Words;

/** Finds the superblock in force, or the best that a damaged header allows, and holds the file's length against it. */
final class HeaderScan {
    /** A position that no log reaches, so a log with this head is empty. */
    private static final long NO_HEAD = 1L << 55;

    private static final Comparator<Superblock> NEWER = Comparator.<Superblock, Boolean>comparing(
                    block -> block.has(Superblock.OPEN))
            .thenComparingLong(Superblock::head)
            .thenComparingLong(Superblock::dataEnd)
            .thenComparingLong(block -> block.ring().start());

    private final Medium file;
    private final Medium padded;
    private final Findings findings;
    private final Census census;

    HeaderScan(Medium file, Findings findings) {
        this.file = file;
        this.padded = new Window(file, Long.MAX_VALUE);
        this.findings = findings;
        this.census = new Census(new SealedWords(padded, findings), Layout.pagesBefore(file.size()));
    }

    Superblock run(boolean anyVersion) {
        if (Header.isBlank(file)) {
            throw new HeapCorruptException(file.name() + " holds no heap yet: it is empty, or its creation was cut"
                    + " off. Heap.open makes it a new one.");
        }
        boolean magic = padded.load(0) == Header.MAGIC;
        long version = padded.load(Header.VERSION_OFFSET);
        boolean recognized = magic || decode(bytesOf(1)) != null || decode(bytesOf(2)) != null || census.looksReal();
        if (!recognized || file.size() < PAGE || (magic && version != Header.VERSION && !anyVersion)) {
            return Header.read(file).current(); // Refuses it, in the words of Heap.open.
        }
        if (!magic) {
            findings.problem("header", 0, "it does not start with TENAXHEP");
            findings.repaired("the header's magic");
        } else if (version != Header.VERSION) {
            findings.problem("header", Header.VERSION_OFFSET, "it gives the unknown format version " + version);
            findings.lost("any of it, if a newer release wrote the file: it was read as version " + Header.VERSION);
        }
        if (!Sealed.isIntact(padded.load(Header.NUMBER_OFFSET))) {
            findings.problem("header", Header.NUMBER_OFFSET, "the commit number is invalid");
            findings.repaired("the header's commit number, which starts anew");
        }
        Superblock block = superblock(selector());
        if (block == null) {
            findings.lost("the log, if the heap had crashed: the transactions in it are then missing or torn");
            return Superblock.closed(Layout.dataEnd(census.likelyPages()), PAGE);
        }
        checkLength(block);
        return block;
    }

    private int selector() {
        long word = padded.load(Header.SELECTOR_OFFSET);
        if (word == Sealed.seal(1) || word == Sealed.seal(2)) {
            return (int) Sealed.value(word);
        }
        findings.problem("header", Header.SELECTOR_OFFSET, "the selector names neither superblock");
        long[] likely = Arrays.stream(Mending.candidates(word))
                .filter(value -> value == 1 || value == 2)
                .distinct()
                .toArray();
        if (likely.length == 1) {
            findings.repaired("the header's selector");
            return (int) likely[0];
        }
        Superblock first = decode(bytesOf(1));
        Superblock second = decode(bytesOf(2));
        findings.lost("the newest transactions, if the heap had crashed: the superblock in force had to be guessed");
        return second == null || (first != null && NEWER.compare(first, second) > 0) ? 1 : 2;
    }

    /** The other superblock is no fallback: its log may be older than the data, and replaying that would tear it. */
    private @Nullable Superblock superblock(int number) {
        byte[] bytes = bytesOf(number);
        Superblock block = decode(bytes);
        if (block != null) {
            return block;
        }
        findings.problem("header", (long) number * Header.SUPERBLOCK_STRIDE, "the superblock in force is invalid");
        long head = Words.get(bytes, Superblock.HEAD);
        if (Sealed.isIntact(head)) {
            Mending.flipOneBit(bytes, Superblock.HEAD, () -> decode(bytes) != null);
            block = decode(bytes);
        } else if ((block = withHead(bytes, NO_HEAD)) != null && block.has(Superblock.OPEN)) {
            findings.lost("perhaps the transactions in the log: where it starts had to be guessed");
            return withLikeliestHead(bytes, head, block);
        }
        if (block != null) {
            findings.repaired("the superblock");
        }
        return block;
    }

    /** Takes the head from which the most of the log can be read. Replaying from too early a record does no harm. */
    private Superblock withLikeliestHead(byte[] bytes, long damaged, Superblock empty) {
        Superblock best = empty;
        long bestEnd = 0;
        for (long value : Arrays.stream(Mending.candidates(damaged)).sorted().toArray()) {
            Superblock block = withHead(bytes, value * WORD);
            if (block != null) {
                long end = new LogReader(padded, block).forEach((lane, position, record) -> {});
                if (end > Math.max(block.head(), bestEnd)) {
                    best = block;
                    bestEnd = end;
                }
            }
        }
        return best;
    }

    private void checkLength(Superblock block) {
        long size = file.size();
        if (size >= block.ring().end()) {
            return;
        }
        findings.problem(
                "file",
                size,
                "it is cut short: it has " + size + " of at least "
                        + block.ring().end() + " bytes");
        if (size < block.dataEnd()) {
            findings.lost("the data at "
                    + Places.addresses(Layout.pagesBefore(size), Layout.pagesBefore(block.dataEnd()))
                    + ", which now reads as zeros");
        } else {
            findings.repaired("the file's length: only log was cut off");
        }
        if (block.has(Superblock.OPEN)) {
            findings.lost("the part of the log that was cut off: any transactions in it are missing or torn");
        }
    }

    private byte[] bytesOf(int number) {
        byte[] bytes = new byte[Superblock.BYTES];
        padded.read((long) number * Header.SUPERBLOCK_STRIDE, bytes, 0, bytes.length);
        return bytes;
    }

    private static @Nullable Superblock withHead(byte[] bytes, long head) {
        Words.put(bytes, Superblock.HEAD, Sealed.seal(head / WORD));
        return decode(bytes);
    }

    private static @Nullable Superblock decode(byte[] bytes) {
        Superblock block = Superblock.decode(bytes);
        int pages = block == null ? 0 : Layout.pagesBefore(block.dataEnd());
        return block != null && pages > 0 && Layout.dataEnd(pages) == block.dataEnd() ? block : null;
    }
}
