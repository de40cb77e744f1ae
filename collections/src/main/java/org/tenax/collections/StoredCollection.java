package org.tenax.collections;

import java.util.AbstractCollection;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.Spliterator;
import java.util.Spliterators;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Makes each bulk method of a collection one transaction. */
abstract class StoredCollection<E> extends AbstractCollection<E> {
    final Handle handle;

    StoredCollection(Handle handle) {
        this.handle = handle;
    }

    /** Like {@code hashCode}, but by content for an array. */
    static int hash(@Nullable Object element) {
        return element instanceof byte[] array ? Arrays.hashCode(array) : Objects.hashCode(element);
    }

    @Override
    public boolean containsAll(Collection<?> others) {
        return handle.consistently(() -> super.containsAll(others));
    }

    @Override
    public void forEach(Consumer<? super E> action) {
        iterator().forEachRemaining(action);
    }

    @Override
    public boolean removeIf(Predicate<? super E> filter) {
        Objects.requireNonNull(filter, "filter");
        return handle.atomically(() -> {
            boolean changed = false;
            for (Iterator<E> elements = iterator(); elements.hasNext(); ) {
                if (filter.test(elements.next())) {
                    elements.remove();
                    changed = true;
                }
            }
            return changed;
        });
    }

    @Override
    public boolean removeAll(Collection<?> others) {
        Objects.requireNonNull(others, "others");
        return removeIf(element -> has(others, element));
    }

    @Override
    public boolean retainAll(Collection<?> others) {
        Objects.requireNonNull(others, "others");
        return removeIf(element -> !has(others, element));
    }

    @Override
    public Object[] toArray() {
        return copy().toArray();
    }

    @Override
    public <T> T[] toArray(T[] array) {
        return copy().toArray(array);
    }

    /** Claims no size, since other threads may change it meanwhile. */
    @Override
    public Spliterator<E> spliterator() {
        Iterator<E> elements = iterator();
        int characteristics = Spliterator.ORDERED | Spliterator.NONNULL | Spliterator.CONCURRENT;
        return new Spliterators.AbstractSpliterator<>(Long.MAX_VALUE, characteristics) {
            @Override
            public boolean tryAdvance(Consumer<? super E> action) {
                boolean more = elements.hasNext();
                if (more) {
                    action.accept(elements.next());
                }
                return more;
            }

            /** A sequential stream that cannot end early comes here, and so sees one state. */
            @Override
            public void forEachRemaining(Consumer<? super E> action) {
                elements.forEachRemaining(action);
            }

            /** Another thread would read outside the transaction, or wait for it for ever. */
            @Override
            public @Nullable Spliterator<E> trySplit() {
                return handle.heap.inTransaction() ? null : super.trySplit();
            }
        };
    }

    @Override
    public String toString() {
        return copy().toString();
    }

    List<E> copy() {
        return handle.consistently(() -> {
            List<E> elements = new ArrayList<>();
            iterator().forEachRemaining(elements::add);
            return elements;
        });
    }

    /** Encodes all elements before it stores any, so that a bad one leaves even a joined transaction unchanged. */
    boolean addAll(Collection<? extends E> elements, Function<E, byte[]> encoder, Consumer<List<byte[]>> adder) {
        return handle.atomically(() -> {
            List<byte[]> encoded = new ArrayList<>();
            for (E element : elements) {
                encoded.add(encoder.apply(element));
            }
            adder.accept(encoded);
            return !encoded.isEmpty();
        });
    }

    /** Other collections compare arrays by identity, so they cannot be asked about one. */
    private static boolean has(Collection<?> others, Object element) {
        boolean array = element instanceof byte[] || (element instanceof StoredEntry<?, ?> entry && entry.hasArray());
        if (!array || others instanceof StoredCollection) {
            return others.contains(element);
        }
        return others.stream().anyMatch(other -> Objects.deepEquals(element, other));
    }
}
