package org.tenax.collections;

import java.util.Arrays;
import java.util.ConcurrentModificationException;
import java.util.ListIterator;
import java.util.NoSuchElementException;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/** The iterator of a list. It keeps an index, and the element that {@code hasNext} or {@code hasPrevious} promised. */
final class ListCursor<E> extends StoredIterator<E> implements ListIterator<E> {
    private final StoredList<E> list;
    private int next;

    private int promisedIndex;
    private byte @Nullable [] promised;

    private int returnedIndex;
    private byte @Nullable [] returned;

    ListCursor(StoredList<E> list, int next) {
        super(list.handle);
        this.list = list;
        this.next = next;
    }

    static ConcurrentModificationException moved(Handle handle) {
        return new ConcurrentModificationException("List \"" + handle.name
                + "\" changed between reading an element and writing it. Iterate inside one transaction.");
    }

    @Override
    public boolean hasNext() {
        return look(next, false) != null;
    }

    @Override
    public boolean hasPrevious() {
        return look(next - 1, false) != null;
    }

    @Override
    public E next() {
        byte[] element = take(next);
        next++;
        return list.values.decodeCopy(element);
    }

    @Override
    public E previous() {
        byte[] element = take(next - 1);
        next--;
        return list.values.decodeCopy(element);
    }

    @Override
    public int nextIndex() {
        return next;
    }

    @Override
    public int previousIndex() {
        return next - 1;
    }

    @Override
    public void remove() {
        changeReturned(() -> list.removeAt(returnedIndex));
        next = returnedIndex;
        returned = null;
    }

    @Override
    public void set(E element) {
        requireReturned();
        byte[] encoded = list.values.encode(element).clone();
        changeReturned(() -> list.setAt(returnedIndex, encoded));
        returned = encoded;
    }

    @Override
    public void add(E element) {
        list.add(next, element);
        next++;
        returned = null;
        promised = null;
    }

    /** Returns the element at an index. If the list has none by now, one that was promised may stand in. */
    private byte @Nullable [] look(int index, boolean keepPromise) {
        byte[] earlier = promisedIndex == index ? promised : null;
        if (earlier == null || !freshness.holds()) {
            byte[] found = freshness.read(tx -> list.find(tx, index));
            promised = found == null && keepPromise ? earlier : found;
            promisedIndex = index;
        }
        return promised;
    }

    private byte[] take(int index) {
        byte[] element = look(index, true);
        if (element == null) {
            throw new NoSuchElementException();
        }
        promised = null;
        returned = element;
        returnedIndex = index;
        return element;
    }

    private void requireReturned() {
        if (returned == null) {
            throw new IllegalStateException("Call next or previous first.");
        }
    }

    private void changeReturned(BooleanSupplier change) {
        requireReturned();
        promised = null;
        list.handle.atomically(() -> {
            if (!Arrays.equals(list.handle.read(tx -> list.find(tx, returnedIndex)), returned)) {
                throw moved(list.handle);
            }
            return change.getAsBoolean();
        });
    }
}
