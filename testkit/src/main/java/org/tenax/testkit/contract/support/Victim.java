package org.tenax.testkit.contract.support;

import java.io.IOException;
import java.nio.file.Path;
import org.tenax.Durability;
import org.tenax.Heap;
import org.tenax.HeapOptions;
import org.tenax.Snapshot;

/** A process that posts to ledgers until it is killed. */
public final class Victim {
    private static final int POSTS_PER_FLUSH = 50;
    private static final int POSTS_PER_SNAPSHOT = 16;

    private Victim() {}

    /** Takes an engine, the number of writers for each heap, and then pairs of a durability level and a file. */
    public static void main(String[] arguments) throws IOException {
        Thread.setDefaultUncaughtExceptionHandler((thread, thrown) -> {
            System.getLogger("org.tenax").log(System.Logger.Level.ERROR, thread.getName() + " failed", thrown);
            Runtime.getRuntime().halt(1);
        });
        HeapOptions options = Ledger.cramped(HeapOptions.defaults().engine(arguments[0]))
                .forceWriteBack(Boolean.getBoolean("tenax.contract.forceWriteBack"));
        for (int i = 2; i < arguments.length; i += 2) {
            start(
                    Path.of(arguments[i + 1]),
                    options.durability(Durability.valueOf(arguments[i])),
                    Integer.parseInt(arguments[1]));
        }
        ChildJvm.haltWithParent();
    }

    private static void start(Path file, HeapOptions options, int writers) throws IOException {
        Heap heap = Heap.open(file, options);
        Ledger ledger = Ledger.in(heap);
        Receipts receipts = Receipts.of(file);
        long[] before = ledger.audit();
        heap.flush();
        for (int writer = 0; writer < Ledger.WRITERS; writer++) {
            receipts.noteCommit(writer, before[writer]);
            receipts.noteFlush(writer, before[writer]);
        }
        for (int i = 0; i < writers; i++) {
            int writer = i;
            new Thread(() -> post(heap, ledger, receipts, writer)).start();
        }
    }

    private static void post(Heap heap, Ledger ledger, Receipts receipts, int writer) {
        long commitNumber = 0;
        for (long posts = 0; ; posts++) {
            if (posts % POSTS_PER_SNAPSHOT == 0) {
                try (Snapshot snapshot = heap.snapshot()) {
                    commitNumber = snapshot.commitNumber();
                }
            }
            long number = ledger.post(writer);
            receipts.notePassedNumber(writer, commitNumber);
            receipts.noteCommit(writer, number);
            if (number % POSTS_PER_FLUSH == 0) {
                heap.flush();
                receipts.noteFlush(writer, number);
            }
        }
    }
}
