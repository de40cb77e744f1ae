package org.tenax.collections;

import java.util.Collection;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.ListIterator;
import java.util.Objects;
import java.util.RandomAccess;
import java.util.Spliterator;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.tenax.ReadTransaction;
import org.tenax.collections.store.Sequence;

/**
 * A sequence as a list, without some elements at either end. A sub-list keeps those two numbers and not its length,
 * because changes through it leave them as they are. So it has no state that an abort or a retry could make wrong.
 */
class StoredList<E> extends StoredCollection<E> implements List<E>, RandomAccess {
    final Values<E> values;
    private final Sequence sequence;
    private final long before;
    private final long after;

    StoredList(Handle handle, Values<E> values, long before, long after) {
        super(handle);
        this.values = values;
        this.before = before;
        this.after = after;
        sequence = (Sequence) handle.structure;
    }

    @Override
    public int size() {
        return handle.read(this::size);
    }

    @Override
    public E get(int index) {
        return values.decode(require(index));
    }

    @Override
    public E set(int index, E element) {
        byte[] encoded = values.encode(element);
        return handle.atomically(() -> {
            E old = get(index);
            setAt(index, encoded);
            return old;
        });
    }

    @Override
    public boolean add(E element) {
        byte[] encoded = values.encode(element);
        return handle.atomically(() -> insertAt(size(), List.of(encoded)));
    }

    @Override
    public void add(int index, E element) {
        byte[] encoded = values.encode(element);
        handle.atomically(() -> insertAt(index, List.of(encoded)));
    }

    @Override
    public boolean addAll(Collection<? extends E> elements) {
        return addAll(elements, values::encode, all -> insertAt(size(), all));
    }

    @Override
    public boolean addAll(int index, Collection<? extends E> elements) {
        return addAll(elements, values::encode, all -> insertAt(index, all));
    }

    @Override
    public E remove(int index) {
        return handle.atomically(() -> {
            E old = get(index);
            removeAt(index);
            return old;
        });
    }

    @Override
    public boolean remove(@Nullable Object element) {
        return handle.atomically(() -> {
            int index = indexOf(element);
            return index >= 0 && removeAt(index);
        });
    }

    @Override
    public void clear() {
        if (before == 0 && after == 0) {
            handle.clear();
            return;
        }
        handle.atomically(() -> {
            for (int index = size() - 1; index >= 0; index--) {
                removeAt(index);
            }
            return true;
        });
    }

    @Override
    public boolean contains(@Nullable Object element) {
        return indexOf(element) >= 0;
    }

    @Override
    public int indexOf(@Nullable Object element) {
        return search(element, 1);
    }

    @Override
    public int lastIndexOf(@Nullable Object element) {
        return search(element, -1);
    }

    @Override
    public void replaceAll(UnaryOperator<E> operator) {
        rewrite(elements -> elements.replaceAll(operator));
    }

    @Override
    public void sort(@Nullable Comparator<? super E> order) {
        rewrite(elements -> elements.sort(order));
    }

    @Override
    public Iterator<E> iterator() {
        return new ListCursor<>(this, 0);
    }

    @Override
    public ListIterator<E> listIterator() {
        return new ListCursor<>(this, 0);
    }

    @Override
    public ListIterator<E> listIterator(int index) {
        Objects.checkFromIndexSize(index, 0, size());
        return new ListCursor<>(this, index);
    }

    @Override
    public Spliterator<E> spliterator() {
        return super.spliterator();
    }

    @Override
    public List<E> subList(int from, int to) {
        int size = size();
        Objects.checkFromToIndex(from, to, size);
        return new StoredList<>(handle, values, before + from, after + size - to);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof List<?> list
                && handle.consistently(() -> {
                    Iterator<E> own = iterator();
                    for (Object element : list) {
                        if (!own.hasNext() || !Objects.deepEquals(own.next(), element)) {
                            return false;
                        }
                    }
                    return !own.hasNext();
                });
    }

    @Override
    public int hashCode() {
        return handle.consistently(
                () -> stream().mapToInt(StoredCollection::hash).reduce(1, (a, b) -> 31 * a + b));
    }

    /** Returns the element at an index, or null if there is none. */
    byte @Nullable [] find(ReadTransaction tx, int index) {
        return index >= 0 && index < size(tx) ? sequence.get(tx, before + index) : null;
    }

    /** The index must have been checked in this transaction. */
    boolean setAt(int index, byte[] element) {
        return handle.store(tx -> {
            sequence.set(tx, before + index, element);
            return true;
        });
    }

    /** The index must have been checked in this transaction. */
    boolean removeAt(int index) {
        return handle.write(tx -> {
            sequence.remove(tx, before + index);
            return true;
        });
    }

    private boolean insertAt(int index, List<byte[]> elements) {
        long total = handle.read(sequence::size);
        if (total + elements.size() > Integer.MAX_VALUE) {
            throw new IllegalStateException("List \"" + handle.name + "\" cannot pass 2,147,483,647 elements.");
        }
        if (index < 0 || index > total - before - after) {
            throw outOfBounds(index, total - before - after);
        }
        return handle.store(tx -> {
            for (int i = 0; i < elements.size(); i++) {
                sequence.insert(tx, before + index + i, elements.get(i));
            }
            return true;
        });
    }

    /** The size in the message is that of the state which lacked the index. */
    private byte[] require(int index) {
        int[] size = {0};
        byte[] element = handle.read(tx -> {
            size[0] = size(tx);
            return index >= 0 && index < size[0] ? sequence.get(tx, before + index) : null;
        });
        if (element == null) {
            throw outOfBounds(index, size[0]);
        }
        return element;
    }

    private int size(ReadTransaction tx) {
        return (int) Math.max(0, sequence.size(tx) - before - after);
    }

    private int search(@Nullable Object element, int step) {
        Predicate<byte[]> matcher = values.matcher(element);
        return handle.consistently(() -> {
            int size = size();
            for (int index = step > 0 ? 0 : size - 1; index >= 0 && index < size; index += step) {
                if (matcher.test(require(index))) {
                    return index;
                }
            }
            return -1;
        });
    }

    /** Changes a copy of the elements in memory, and stores it over them. */
    private void rewrite(Consumer<List<E>> change) {
        handle.atomically(() -> {
            List<E> elements = copy();
            change.accept(elements);
            List<byte[]> encoded = elements.stream().map(values::encode).toList();
            if (size() != encoded.size()) {
                throw ListCursor.moved(handle);
            }
            for (int index = 0; index < encoded.size(); index++) {
                setAt(index, encoded.get(index));
            }
            return true;
        });
    }

    private IndexOutOfBoundsException outOfBounds(int index, long size) {
        return new IndexOutOfBoundsException("Index " + index + " is outside \"" + handle.name + "\", of size " + size);
    }
}
