package org.tenax.collections;

import java.util.List;
import java.util.Map;
import java.util.NoSuchElementException;
import java.util.Optional;
import java.util.SortedSet;
import java.util.function.Consumer;
import java.util.function.Function;
import org.tenax.Heap;
import org.tenax.HeapCorruptException;
import org.tenax.ReadTransaction;
import org.tenax.Snapshot;

/**
 * Lists, checks, exports and drops a heap's collections, without their codecs or the application's classes. Each method
 * joins the calling thread's transaction, or else is one of its own. All but {@link #drop} then read one snapshot,
 * and hold up no writer.
 */
public final class PersistentCollections {
    private PersistentCollections() {}

    /** Returns the names of all collections, damaged ones too. */
    public static SortedSet<String> names(Heap heap) {
        return heap.read(tx -> tx.rootNames(Stored.NAMESPACE));
    }

    /**
     * Describes all collections, in the order of their names.
     *
     * @throws HeapCorruptException if the header of one is damaged
     */
    public static List<CollectionInfo> list(Heap heap) {
        return heap.read(
                tx -> names(heap).stream().map(name -> info(heap, name)).toList());
    }

    /**
     * Describes one collection.
     *
     * @throws NoSuchElementException if there is none of this name
     * @throws HeapCorruptException if its header is damaged
     */
    public static CollectionInfo info(Heap heap, String name) {
        return inspect(heap, name, tx -> {
            Stored stored = Stored.require(tx, name);
            return new CollectionInfo(
                    name,
                    stored.kind(),
                    stored.codecs(),
                    stored.structure(tx, null).size(tx));
        });
    }

    /**
     * Checks a collection's structure, and that each key and value decodes. It cannot check an order that only the
     * keys' class knows, nor notice a value that has turned into another valid one.
     *
     * @return what is wrong and at which address, at most 100 lines; empty if the collection is sound
     * @throws NoSuchElementException if there is none of this name
     */
    public static List<String> verify(Heap heap, String name) {
        return inspect(heap, name, tx -> Inspection.verify(tx, name));
    }

    /**
     * Hands each entry to the action, in iteration order and from one consistent state. An entry is a JSON object in
     * Java form: {@code key} and {@code value} for a map, {@code value} alone for the other kinds.
     *
     * <p>These hold null, {@code Boolean}, {@code Long}, finite {@code Double}, {@code BigDecimal}, {@code String},
     * {@code List}, and {@code Map} for a record. Strings stand for characters, enum constants, UUIDs, instants, NaN
     * and the infinities, and, in Base64, for arrays and the bytes of an application's codec.
     *
     * @param action runs inside a read, and never sees an entry twice
     * @throws NoSuchElementException if there is no collection of this name
     * @throws HeapCorruptException at the first damage, after the entries before it
     */
    public static void export(Heap heap, String name, Consumer<? super Map<String, Object>> action) {
        inspectOnce(heap, name, tx -> {
            Inspection.export(tx, name, action::accept);
            return true;
        });
    }

    /**
     * Copies the entries of a damaged collection that can be reached and decoded into a new collection of the same name
     * in another heap, in many transactions. What had that name there is abandoned, not freed, as it may be damaged.
     *
     * @return the size of the new collection, or -1 if the header cannot be read, so that there is none
     * @throws NoSuchElementException if there is no collection of this name to copy
     */
    public static long salvage(Heap from, String name, Heap to) {
        if (from.equals(to)) {
            throw new IllegalArgumentException("Collection \"" + name + "\" cannot be salvaged into its own heap.");
        }
        return inspectOnce(from, name, tx -> Salvage.run(tx, name, to));
    }

    /** Removes a collection and frees its space. Its handles stop working. Returns false if there was none. */
    public static boolean drop(Heap heap, String name) {
        Stored.checkName(name);
        return heap.call(tx -> {
            Stored stored = Stored.find(tx, name);
            if (stored != null) {
                stored.drop(tx);
            }
            return stored != null;
        });
    }

    /**
     * Runs a step on the state in which it found the collection. It throws for a missing one outside the heap's body,
     * so that a joined transaction is not doomed.
     */
    private static <T> T inspect(Heap heap, String name, Function<ReadTransaction, T> step) {
        Stored.checkName(name);
        Optional<T> result =
                heap.read(tx -> tx.root(Stored.NAMESPACE, name) == 0 ? Optional.empty() : Optional.of(step.apply(tx)));
        return result.orElseThrow(() -> Stored.missing(name));
    }

    /** For a step with effects. A hardware engine may run the body of a read again, but never that of a snapshot. */
    private static <T> T inspectOnce(Heap heap, String name, Function<ReadTransaction, T> step) {
        if (heap.inTransaction()) {
            return inspect(heap, name, step);
        }
        try (Snapshot snapshot = heap.snapshot()) {
            return snapshot.read(tx -> inspect(heap, name, step));
        }
    }
}
