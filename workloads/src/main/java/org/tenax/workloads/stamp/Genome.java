package org.tenax.workloads.stamp;

import java.io.ByteArrayOutputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.tenax.Heap;
import org.tenax.ReadTransaction;
import org.tenax.Transaction;
import org.tenax.workloads.Context;
import org.tenax.workloads.settings.Settings;
import org.tenax.workloads.structures.SortedList;
import org.tenax.workloads.support.Batches;
import org.tenax.workloads.support.Expect;
import org.tenax.workloads.support.Idioms;
import org.tenax.workloads.support.Program;
import org.tenax.workloads.support.Rng;

/**
 * Gene sequencing, in phases between barriers. Threads drop repeated segments by putting all into a hash set. They give
 * each remaining one an entry, and file it under the hashes of all its prefixes. For each overlap, longest first, they
 * join ends of chains to starts that match. Then thread 0 reads the gene off the one chain left.
 *
 * <pre>
 * entry | segment | has a predecessor | first of its chain | last of its chain | next | overlap with next |
 * </pre>
 *
 * There is a table of lists for each length of prefix; that of the full length is the set. The first of a chain is kept
 * up to date only in its last entry, and the last only in its first.
 */
final class Genome implements Program {
    private static final int SEGMENT = 0;
    private static final int FOLLOWS = 8;
    private static final int FIRST = 16;
    private static final int LAST = 24;
    private static final int NEXT = 32;
    private static final int OVERLAP = 40;
    private static final int ENTRY_BYTES = 48;

    private final Gene gene;
    private final int threads;
    private final int length;
    private final int width;
    private long segments;
    private long tables;
    private long entries;
    private long result;

    Genome(Settings settings) {
        gene = new Gene(settings);
        threads = settings.threads();
        length = gene.segmentLength;
        width = gene.nucleotides.length;
    }

    @Override
    public void setUp(Heap heap) {
        segments = Batches.allocate(heap, (long) gene.starts.length * Idioms.padded(length));
        tables = Batches.allocate(heap, (long) length * width * SortedList.HEADER_BYTES);
        entries = Batches.allocate(heap, (long) width * ENTRY_BYTES);
        result = Batches.allocate(heap, width);
        Batches.run(
                heap,
                gene.starts.length,
                length,
                (tx, i) -> Idioms.write(tx, segment(i), gene.segment(gene.starts[i])));
    }

    private long segment(long index) {
        return segments + index * Idioms.padded(length);
    }

    private long entry(long index) {
        return entries + index * ENTRY_BYTES;
    }

    private long bucket(int prefix, long hash) {
        return tables + ((prefix - 1L) * width + hash % width) * SortedList.HEADER_BYTES;
    }

    /** Returns where a thread's share of so many things begins. */
    private int share(int things, int thread) {
        return (int) ((long) things * thread / threads);
    }

    @Override
    public void run(Heap heap, int thread, Context context) {
        int after = share(gene.starts.length, thread + 1);
        for (int start = share(gene.starts.length, thread); start < after; start += Gene.CHUNK) {
            int from = start;
            heap.run(tx -> {
                for (int i = from; i < Math.min(after, from + Gene.CHUNK); i++) {
                    addToSet(tx, segment(i), context);
                }
            });
        }
        context.barrier();
        List<Long> ends = makeEntries(heap, thread, context);
        for (int overlap = length - 1; overlap > 0; overlap--) {
            context.barrier();
            int shared = overlap;
            ends.removeIf(end -> heap.call(tx -> join(tx, end, shared, context)));
        }
        context.barrier();
        if (thread == 0) {
            heap.run(this::writeResult);
        }
    }

    private void addToSet(Transaction tx, long segment, Context context) {
        byte[] bytes = Idioms.read(tx, segment, length);
        long hash = hash(bytes, context);
        long bucket = bucket(length, hash);
        if (SortedList.find(tx, bucket, hash, other -> begins(tx, other, bytes)) == 0) {
            SortedList.insert(tx, bucket, hash, segment);
        }
    }

    private static long hash(byte[] bytes, Context context) {
        context.compute((long) Rng.HASH_INSTRUCTIONS * bytes.length);
        return Rng.hash(bytes);
    }

    private static boolean begins(ReadTransaction tx, long segment, byte[] bytes) {
        return Arrays.equals(bytes, Idioms.read(tx, segment, bytes.length));
    }

    /** Makes entries for the segments in a thread's share of the set's buckets, and returns them. */
    private List<Long> makeEntries(Heap heap, int thread, Context context) {
        List<Long> made = new ArrayList<>();
        long cursor = entry(share(width, thread));
        for (long segment : heap.read(tx -> items(tx, length, share(width, thread), share(width, thread + 1)))) {
            long from = cursor;
            long entry = heap.call(tx -> claim(tx, from, segment));
            for (int prefix = 1; prefix < length; prefix++) {
                int bytes = prefix;
                heap.run(tx -> {
                    long hash = hash(Idioms.read(tx, segment, bytes), context);
                    SortedList.insert(tx, bucket(bytes, hash), hash, entry);
                });
            }
            made.add(entry);
            cursor = entry;
        }
        return made;
    }

    private List<Long> items(ReadTransaction tx, int prefix, int fromBucket, int toBucket) {
        List<Long> items = new ArrayList<>();
        for (int bucket = fromBucket; bucket < toBucket; bucket++) {
            SortedList.forEach(tx, bucket(prefix, bucket), (hash, item) -> items.add(item));
        }
        return items;
    }

    private long claim(Transaction tx, long from, long segment) {
        long entry = from;
        while (tx.getLong(entry + SEGMENT) != 0) {
            entry = entry == entry(width - 1L) ? entries : entry + ENTRY_BYTES;
        }
        tx.putLong(entry + SEGMENT, segment);
        tx.putLong(entry + FIRST, entry);
        tx.putLong(entry + LAST, entry);
        return entry;
    }

    /** Joins the end of a chain to another chain that starts as it ends, and tells whether there was one. */
    private boolean join(Transaction tx, long end, int overlap, Context context) {
        byte[] suffix = Idioms.read(tx, tx.getLong(end + SEGMENT) + length - overlap, overlap);
        long hash = hash(suffix, context);
        long start = SortedList.find(
                tx,
                bucket(overlap, hash),
                hash,
                other -> tx.getLong(other + FOLLOWS) == 0
                        && other != tx.getLong(end + FIRST)
                        && begins(tx, tx.getLong(other + SEGMENT), suffix));
        if (start != 0) {
            long first = tx.getLong(end + FIRST);
            long last = tx.getLong(start + LAST);
            tx.putLong(start + FOLLOWS, 1);
            tx.putLong(end + NEXT, start);
            tx.putLong(end + OVERLAP, overlap);
            tx.putLong(first + LAST, last);
            tx.putLong(last + FIRST, first);
        }
        return start != 0;
    }

    private void writeResult(Transaction tx) {
        Idioms.write(tx, result, sequence(tx));
    }

    /** Reads the gene off the entries, which must form one chain. */
    private byte[] sequence(ReadTransaction tx) {
        ByteArrayOutputStream sequence = new ByteArrayOutputStream();
        for (int i = 0; i < width; i++) {
            if (tx.getLong(entry(i) + SEGMENT) != 0 && tx.getLong(entry(i) + FOLLOWS) == 0) {
                Expect.that(sequence.size() == 0, "entry {} starts a second chain", i);
                for (long entry = entry(i); entry != 0; entry = tx.getLong(entry + NEXT)) {
                    long own = length - tx.getLong(entry + OVERLAP);
                    Expect.that(own > 0 && own <= width - sequence.size(), "the chain is over {} long", width);
                    sequence.writeBytes(Idioms.read(tx, tx.getLong(entry + SEGMENT), (int) own));
                }
            }
        }
        return sequence.toByteArray();
    }

    @Override
    public void check(ReadTransaction tx) {
        for (byte[] sequence : List.of(Idioms.read(tx, result, width), sequence(tx))) {
            int differs = Arrays.mismatch(gene.nucleotides, sequence);
            Expect.that(differs < 0, "the sequence leaves the gene at nucleotide {}", differs);
        }
        int distinct = gene.distinctSegments();
        for (int prefix = 1; prefix <= length; prefix++) {
            for (int bucket = 0; bucket < width; bucket++) {
                checkHashes(tx, prefix, bucket);
            }
            Expect.equal(distinct, items(tx, prefix, 0, width).size(), "the number of prefixes of length {}", prefix);
        }
    }

    private void checkHashes(ReadTransaction tx, int prefix, int bucket) {
        SortedList.forEach(tx, bucket(prefix, bucket), (hash, item) -> {
            long segment = prefix == length ? item : tx.getLong(item + SEGMENT);
            boolean right = hash == Rng.hash(Idioms.read(tx, segment, prefix)) && hash % width == bucket;
            Expect.that(right, "a prefix of length {} is filed under another's hash", prefix);
        });
    }
}
