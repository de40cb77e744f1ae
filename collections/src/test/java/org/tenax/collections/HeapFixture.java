package org.tenax.collections;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;
import org.tenax.Durability;
import org.tenax.Heap;
import org.tenax.HeapOptions;

/** Gives each test a fresh heap. */
public abstract class HeapFixture {
    static final String ENGINES = "org.tenax.collections.HeapFixture#engines";

    @TempDir
    protected Path directory;

    protected Heap heap;
    private HeapOptions options = quick();

    static List<String> engines() {
        return List.of("redo", "undo", "undoredo", "lock", "stm");
    }

    static HeapOptions quick() {
        return HeapOptions.defaults().durability(Durability.PROCESS);
    }

    /** Runs a task in another thread and waits for it, so it fails if this thread holds the task up. */
    static void elsewhere(Runnable task) {
        start(task).join();
    }

    /** Starts a task in another thread. Joining it fails after a minute, which only a hang takes. */
    static CompletableFuture<Void> start(Runnable task) {
        return CompletableFuture.runAsync(task, each -> new Thread(each).start())
                .orTimeout(1, TimeUnit.MINUTES);
    }

    @BeforeEach
    void openHeap() {
        heap = Heap.open(directory.resolve("test.heap"), options);
    }

    @AfterEach
    void closeHeap() {
        heap.close();
    }

    void reopen(HeapOptions changed) {
        options = changed;
        reopen();
    }

    protected void reopen() {
        closeHeap();
        openHeap();
    }

    Collection<Long> openLongs(String kind) {
        return switch (kind) {
            case "hash" -> PersistentHashSet.open(heap, "c", Codecs.LONG);
            case "tree" -> PersistentTreeSet.open(heap, "c", Codecs.LONG);
            case "list" -> PersistentList.open(heap, "c", Codecs.LONG);
            default -> PersistentQueue.open(heap, "c", Codecs.LONG);
        };
    }

    long allocated() {
        return heap.stats().allocatedBytes();
    }

    void assertSound() {
        for (String name : PersistentCollections.names(heap)) {
            assertEquals(List.of(), PersistentCollections.verify(heap, name), name);
        }
    }
}
