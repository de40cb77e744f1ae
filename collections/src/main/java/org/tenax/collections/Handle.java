package org.tenax.collections;

import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.tenax.Heap;
import org.tenax.ReadTransaction;
import org.tenax.Snapshot;
import org.tenax.Transaction;
import org.tenax.collections.store.CollectionHeader;
import org.tenax.collections.store.Identities;
import org.tenax.collections.store.Structure;

/**
 * The way from Java to one stored collection: runs steps in transactions, and makes sure the collection is still there.
 *
 * <p>A throw from {@link #read}, {@link #write} or {@link #store} dooms a joined transaction, as a half-made change
 * must. So arguments are checked and encoded before those steps, and the application's functions run between them,
 * inside {@link #atomically} or {@link #consistently}.
 */
final class Handle {
    final Heap heap;
    final String name;
    final CollectionHeader header;
    final Structure structure;
    private final Stored atOpening;
    private final Definition definition;
    private final boolean evolves;

    /**
     * Whether the collection is known to have been committed. From then on its id proves that it exists, in any
     * state: a drop clears the id, and a snapshot from before the collection has the words that lay there then. Before,
     * only its root does: an abort need not wipe the blocks that it gives back. A stale false is harmless.
     */
    private boolean committed;

    private Handle(Heap heap, ReadTransaction tx, Stored stored, Definition definition) {
        this.heap = heap;
        this.definition = definition;
        atOpening = stored;
        name = stored.name();
        header = stored.header();
        structure = stored.structure(tx, definition.orderByClass);
        evolves = definition.evolves();
    }

    static Handle open(Heap heap, String name, Definition definition) {
        Stored.checkName(Objects.requireNonNull(name, "name"));
        Handle handle = heap.read(tx -> {
            Stored stored = Stored.find(tx, name);
            return stored == null ? null : new Handle(heap, tx, stored, definition);
        });
        if (handle == null) {
            handle = create(heap, name, definition);
        }
        definition.requireFit(handle.atOpening); // Outside the heap's body, so that a refusal dooms nothing.
        handle.committed = !heap.inTransaction();
        return handle;
    }

    private static Handle create(Heap heap, String name, Definition definition) {
        try {
            return heap.call(tx -> {
                Stored raced = Stored.find(tx, name);
                return new Handle(heap, tx, raced == null ? Stored.create(tx, name, definition) : raced, definition);
            });
        } catch (IllegalStateException e) {
            throw new IllegalStateException(
                    "The heap has no collection named \"" + name + "\", and cannot create it now: " + e.getMessage(),
                    e);
        }
    }

    /** Runs a step that only reads. */
    <T extends @Nullable Object> T read(Function<ReadTransaction, T> step) {
        confirm();
        return heap.read(tx -> {
            requireExists(tx);
            return step.apply(tx);
        });
    }

    /** Runs a step on a snapshot. */
    <T extends @Nullable Object> T read(Snapshot snapshot, Function<ReadTransaction, T> step) {
        confirm();
        return snapshot.read(tx -> {
            requireExists(tx);
            return step.apply(tx);
        });
    }

    /** Runs a step that changes the collection but adds nothing encoded. */
    <T extends @Nullable Object> T write(Function<Transaction, T> step) {
        return change(step, false);
    }

    /** Runs a step that adds encoded keys or values. */
    <T extends @Nullable Object> T store(Function<Transaction, T> step) {
        return change(step, evolves);
    }

    /** Makes several steps one transaction. A throw aborts it if it is their own, and leaves a joined one as it is. */
    <T extends @Nullable Object> T atomically(Supplier<T> steps) {
        confirm();
        return heap.inTransaction() ? steps.get() : heap.call(tx -> steps.get());
    }

    /** Like {@link #atomically} for steps that only read. */
    <T extends @Nullable Object> T consistently(Supplier<T> steps) {
        confirm();
        return heap.inTransaction() ? steps.get() : heap.read(tx -> steps.get());
    }

    void clear() {
        write(tx -> {
            structure.clear(tx);
            return true;
        });
    }

    List<String> valueIdentities() {
        return read(tx -> Identities.read(tx, header.address() + CollectionHeader.VALUE_IDENTITIES));
    }

    private <T extends @Nullable Object> T change(Function<Transaction, T> step, boolean register) {
        confirm();
        return heap.call(tx -> {
            requireExists(tx);
            if (register) {
                definition.register(tx, name, header);
            }
            Freshness.noteWrite(header);
            return step.apply(tx);
        });
    }

    private void confirm() {
        if (!committed && !heap.inTransaction()) {
            committed = heap.read(this::exists);
        }
    }

    private void requireExists(ReadTransaction tx) {
        if (!exists(tx)) {
            throw new IllegalStateException("Collection \"" + name
                    + "\" was dropped, or the transaction that created it has not committed, or this read is of a"
                    + " snapshot from before it. Open it again, or take a new snapshot.");
        }
    }

    private boolean exists(ReadTransaction tx) {
        try {
            return (committed || tx.root(Stored.NAMESPACE, name) == header.address())
                    && tx.getLong(header.address()) == header.id();
        } catch (IndexOutOfBoundsException freed) {
            return false;
        }
    }
}
