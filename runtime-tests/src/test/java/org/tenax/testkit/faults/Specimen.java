package org.tenax.testkit.faults;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.LongStream;
import org.tenax.Heap;
import org.tenax.HeapOptions;
import org.tenax.core.alloc.Layout;
import org.tenax.core.format.Header;
import org.tenax.core.format.Superblock;
import org.tenax.core.log.LogReader;
import org.tenax.core.medium.Medium;
import org.tenax.testkit.contract.support.Ledger;

/** The file of a heap with a ledger, and where its structures lie. */
record Specimen(byte[] bytes, Superblock block) {
    static final int POSTS = 12;

    /** A log record, at this offset of the file. */
    record Stored(int offset, int length) {}

    static Specimen closed() {
        Disk disk = new Disk();
        try (Heap heap = disk.open(Setups.SMALL)) {
            heap.run(tx -> tx.setRoot("large", tx.allocate(20_000)));
            Setups.post(heap, POSTS);
        }
        return of(disk.cached());
    }

    /** Returns what a power cut leaves of a heap whose commits are all still in the ring. */
    static Specimen crashed(Medium.Kind kind, HeapOptions options) {
        Disk disk = new Disk(kind);
        Setups.post(disk.open(options.logSize(256 << 10)), POSTS);
        return of(disk.durable());
    }

    /** Uses every word of a {@link #closed} specimen's metadata that is not zero. */
    static void useUp(Heap heap) {
        heap.run(tx -> {
            tx.rootNames("");
            for (int page = 0; page < Layout.FIRST_PAGES; page++) {
                long inside = Layout.addressOf(page) + 1;
                mayBeNoBlock(() -> tx.free(inside));
            }
            for (long block : new long[] {tx.allocate(24), tx.allocate(300), tx.allocate(30_000), tx.root("large")}) {
                tx.free(block);
            }
            tx.setRoot("another", 1);
        });
        Ledger.in(heap).auditAndDrop();
    }

    /** Makes a call that Tenax may refuse for its address. */
    static void mayBeNoBlock(Runnable call) {
        try {
            call.run();
        } catch (IllegalArgumentException | IndexOutOfBoundsException e) {
            if (!String.valueOf(e.getMessage()).contains(Disk.NAME)) {
                throw e;
            }
        }
    }

    private static Specimen of(byte[] bytes) {
        return new Specimen(bytes, Header.read(Disk.holding(bytes)).current());
    }

    /** Returns a copy to damage. */
    ByteBuffer copy() {
        return ByteBuffer.wrap(bytes.clone()).order(ByteOrder.LITTLE_ENDIAN);
    }

    int superblockOffset() {
        return bytes[Header.SELECTOR_OFFSET] * Header.SUPERBLOCK_STRIDE;
    }

    /** Returns the offsets of the allocator's and the roots' words that are zero, or of those that are not. */
    int[] metadata(boolean zero) {
        ByteBuffer file = copy();
        return LongStream.iterate(Header.DATA_START, at -> at < Layout.offsetOf(Layout.FIRST_ADDRESS), at -> at + 8)
                .mapToInt(at -> (int) at)
                .filter(at -> (file.getLong(at) == 0) == zero)
                .toArray();
    }

    List<Stored> records() {
        List<Stored> records = new ArrayList<>();
        new LogReader(Disk.holding(bytes), block)
                .forEach((lane, position, record) ->
                        records.add(new Stored((int) block.ring().offsetOf(position), record.length())));
        return records;
    }
}
