package org.tenax.testkit.errors.real;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertSame;

import java.nio.file.Path;
import java.util.Map;
import java.util.Queue;
import org.tenax.Heap;
import org.tenax.HeapOptions;
import org.tenax.Snapshot;
import org.tenax.Transaction;
import org.tenax.collections.Codecs;
import org.tenax.collections.PersistentCounter;
import org.tenax.collections.PersistentHashMap;
import org.tenax.collections.PersistentQueue;
import org.tenax.collections.PersistentTreeMap;

/** Opens a heap under each engine, uses it in ways that could leave something in the thread, and closes it. */
public final class WebApplication implements Runnable {
    /** A value of a class that belongs to the application. */
    public record Visit(String page, int millis) {}

    private final Path directory;

    public WebApplication(Path directory) {
        this.directory = directory;
    }

    @Override
    public void run() {
        assertSame(getClass().getClassLoader(), Heap.class.getClassLoader());
        for (String engine : Child.ENGINES) {
            try (Heap heap = Heap.open(
                    directory.resolve("application.heap"),
                    HeapOptions.defaults().engine(engine))) {
                use(heap);
            }
        }
    }

    private static void use(Heap heap) {
        Map<String, Visit> last = PersistentHashMap.open(heap, "last", Codecs.STRING, Codecs.record(Visit.class));
        Map<Integer, String> sorted = PersistentTreeMap.open(heap, "sorted", Codecs.INT, Codecs.STRING);
        Queue<String> mail = PersistentQueue.open(heap, "mail", Codecs.STRING);
        PersistentCounter visits = PersistentCounter.open(heap, "visits");
        sorted.clear();
        Snapshot forgotten = heap.snapshot();
        try (Transaction tx = heap.begin()) {
            last.put("ada", new Visit("/", 3));
            sorted.put(3, "ada");
            visits.add(1);
            tx.afterCommit(() -> mail.add("welcome"));
            tx.commit();
        }
        try (Transaction tx = heap.beginRead()) {
            // Not by equals: on Java 17, the JDK itself keeps the last record class that has been compared.
            assertEquals(3, last.values().iterator().next().millis());
            tx.commit();
        }
        assertEquals("welcome", mail.poll());
        assertEquals(0, (int) forgotten.read(tx -> sorted.size()));
    }
}
