package org.tenax.recovery;

import static java.util.stream.Collectors.joining;
import static org.tenax.core.alloc.Roots.SMALLEST;
import static org.tenax.core.medium.Words.WORD;
import static org.tenax.recovery.RootReader.nameOf;
import static org.tenax.recovery.SealedWords.BROKEN;

import java.util.BitSet;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.tenax.core.alloc.Layout;
import org.tenax.core.alloc.Metadata;
import org.tenax.core.alloc.Roots;
import org.tenax.core.alloc.Space;
import org.tenax.core.engine.ReadOnlyEngine;
import org.tenax.core.format.Volume;

/**
 * Checks that the buckets and the free lists together cover each root word in use exactly once. Roots that no link
 * reaches are found by a sweep of the words. If anything is wrong, the table is built anew from the roots found.
 */
final class RootScan {
    private static final int LARGEST = Roots.wordsFor(Roots.LONGEST_NAME);

    private final Volume volume;
    private final SealedWords words;
    private final Findings findings;
    private final Metadata metadata;
    private final int pages;
    private final long capacity;
    private final RootReader reader;
    private final Map<List<String>, Roots.Root> found = new LinkedHashMap<>();
    /** A bit for each run of {@link Roots#SMALLEST} words that a bucket or a free list holds. */
    private final BitSet covered = new BitSet();

    private final Set<Long> brokenBuckets = new HashSet<>();
    private boolean brokenFreeList;

    RootScan(Volume volume, SealedWords words, Findings findings) {
        this.volume = volume;
        this.words = words;
        this.findings = findings;
        this.metadata = new Metadata(volume.name(), words.memory());
        this.pages = Layout.pagesBefore(volume.header().current().dataEnd());
        this.capacity = (long) Layout.groups(pages) * Layout.ROOT_WORDS_PER_GROUP;
        this.reader = new RootReader(words, metadata, pages);
    }

    void run() {
        for (int bucket = 0; bucket < Roots.BUCKETS; bucket++) {
            walkBucket(Layout.ROOT_TABLE + (long) bucket * WORD);
        }
        for (int length = SMALLEST; length <= LARGEST; length *= 2) {
            walkFreeList(length);
        }
        words.expectZeros(
                Roots.freeList(LARGEST) + WORD, Layout.descriptor(0), "a word that is never used is not zero");
        long inUse = words.get(Roots.WORDS_IN_USE);
        long linked = (long) covered.length() * SMALLEST;
        if (inUse != BROKEN && (inUse < linked || inUse > capacity || inUse % SMALLEST != 0)) {
            words.problem(Roots.WORDS_IN_USE, "it cannot have " + inUse + " words in use");
            inUse = BROKEN;
        }
        sweep(inUse == BROKEN ? linked : inUse);
        if (findings.count() > 0) {
            rebuild();
        }
    }

    private void walkBucket(long bucket) {
        for (long from = bucket, link; (link = words.get(from)) != 0; from = Roots.word(link, Roots.NEXT)) {
            int length = canHold(link, SMALLEST) ? reader.wordsAt(link) : SMALLEST;
            Roots.Root root = canHold(link, length) ? reader.read(link) : null;
            if (!canHold(link, length) || (root != null && Roots.bucket(root.namespace(), root.name()) != bucket)) {
                badLink(from);
                brokenBuckets.add(bucket);
                return;
            }
            if (root == null) {
                root = mend(link, bucket, length);
            }
            cover(link, root == null ? length : RootReader.wordsOf(root));
            if (root != null && found.putIfAbsent(List.of(root.namespace(), root.name()), root) != null) {
                words.problem(Roots.word(link, 0), "there is a second root " + nameOf(root));
                findings.lost("the second root " + nameOf(root) + ", with the value " + root.value());
            }
        }
    }

    private Roots.@Nullable Root mend(long link, long bucket, int length) {
        Set<Roots.Root> guesses = reader.guesses(link, bucket, length);
        if (guesses.size() == 1) {
            Roots.Root root = guesses.iterator().next();
            findings.repaired("the root " + nameOf(root));
            return root;
        }
        words.problem(Roots.word(link, 0), "a root cannot be read");
        findings.lost(
                guesses.isEmpty()
                        ? "the root that was stored at offset " + Roots.word(link, 0)
                        : guesses.stream()
                                .map(root -> nameOf(root) + " with the value " + root.value())
                                .sorted()
                                .collect(joining(" or ", "the root that was ", "")));
        return null;
    }

    private void walkFreeList(int length) {
        for (long from = Roots.freeList(length), link; (link = words.get(from)) != 0; from = Roots.word(link, 0)) {
            if (!canHold(link, length)
                    || (reader.wordsAt(link) != length && words.get(Roots.word(link, Roots.LENGTHS)) != BROKEN)) {
                badLink(from);
                brokenFreeList = true;
                return;
            }
            cover(link, length);
        }
    }

    /** Looks at the words that no link reached. Those below {@code inUse} held a root, and the rest must be zero. */
    private void sweep(long inUse) {
        long lastUnreadable = -LARGEST;
        for (long index = 0; index < capacity; index += SMALLEST) {
            long at = Layout.rootWord(index);
            if (covered.get((int) (index / SMALLEST)) || (index >= inUse && isZero(at))) {
                continue;
            }
            Roots.Root root = reader.read(index + 1);
            if (root != null && canHold(index + 1, RootReader.wordsOf(root))) {
                cover(index + 1, RootReader.wordsOf(root));
                adopt(root, at);
            } else if (index >= inUse) {
                words.expectZeros(at, at + SMALLEST * WORD, "a word that is not in use is not zero");
            } else {
                if (index != lastUnreadable + SMALLEST) {
                    words.problem(at, "words in use are in no bucket and no free list, and hold no readable root");
                    findings.lost("any roots that were stored from offset " + at + " on");
                }
                lastUnreadable = index;
            }
        }
    }

    /** A deleted root keeps its name and value, so only the links can tell it from a live one. */
    private void adopt(Roots.Root root, long at) {
        boolean bucketBroken = brokenBuckets.contains(Roots.bucket(root.namespace(), root.name()));
        if (brokenFreeList && !bucketBroken) {
            return;
        }
        words.problem(at, "no link leads to the root " + nameOf(root));
        if (found.putIfAbsent(List.of(root.namespace(), root.name()), root) == null) {
            if (bucketBroken && !brokenFreeList) {
                findings.repaired("the link to the root " + nameOf(root));
            } else {
                findings.lost("whether the root " + nameOf(root) + " had been deleted. It is set to " + root.value());
            }
        }
    }

    private void rebuild() {
        words.clear(Layout.ROOT_TABLE, Layout.descriptor(0));
        for (int group = 0; group < Layout.groups(pages); group++) {
            words.clear(Places.rootWordsOf(group), Places.metadataEnd(group));
        }
        // The roots take no more words than they had, so the space never has to grow.
        Space space = new Space(volume, new ReadOnlyEngine(volume, volume.medium()));
        Roots table = new Roots(metadata, () -> pages);
        found.values().forEach(root -> table.set(space, root.namespace(), root.name(), root.value()));
    }

    private void badLink(long from) {
        if (words.get(from) != BROKEN) {
            words.problem(from, "a link leads to no root that belongs there");
        }
    }

    /** Tells whether a root of this length can lie at a link, clear of those seen so far. */
    private boolean canHold(long link, int length) {
        if (link < 1 || (link - 1) % SMALLEST != 0 || link - 1 + length > capacity) {
            return false;
        }
        int first = (int) (link / SMALLEST);
        return covered.get(first, first + length / SMALLEST).isEmpty();
    }

    private void cover(long link, int length) {
        covered.set((int) (link / SMALLEST), (int) ((link + length) / SMALLEST));
    }

    private boolean isZero(long at) {
        long any = 0;
        for (int word = 0; word < SMALLEST; word++) {
            any |= words.memory().load(at + (long) word * WORD);
        }
        return any == 0;
    }
}
