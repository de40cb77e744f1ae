package org.tenax.core.host;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A list that is read often and changes seldom. Reading takes no lock and writes nothing, and leaving allocates
 * nothing. Members keep the order in which they joined.
 *
 * <p>A reader that starts after a member has joined finds it. It may also find one that has just left.
 */
public final class Roster<T> {
    private static final int FIRST_CAPACITY = 8;

    /** One member's way on and off the list. It can be used again and again. */
    public static final class Place<T> {
        private final T member;
        private int index = -1;

        public Place(T member) {
            this.member = member;
        }
    }

    /** The members at one time, with gaps where some have left. */
    public static final class Members<T> {
        private final @Nullable Place<T>[] places;
        private volatile int size;

        @SuppressWarnings("unchecked") // The array never leaves this class.
        private Members(int capacity) {
            places = (Place<T>[]) new Place<?>[capacity];
        }

        public int size() {
            return size;
        }

        /** Returns a member, or null for a gap. */
        public @Nullable T get(int index) {
            Place<T> place = places[index];
            return place == null ? null : place.member;
        }
    }

    private final Members<T> first = new Members<>(FIRST_CAPACITY);
    private volatile Members<T> members = first;
    private int count;

    public Roster() {}

    public Members<T> members() {
        return members;
    }

    /** Returns the members in a new list. */
    public List<T> toList() {
        Members<T> now = members;
        List<T> list = new ArrayList<>();
        for (int i = 0, size = now.size(); i < size; i++) {
            T member = now.get(i);
            if (member != null) {
                list.add(member);
            }
        }
        return list;
    }

    /** Adds a member, unless it is one. */
    @SuppressWarnings("NonAtomicVolatileUpdate") // Under the monitor.
    public synchronized void add(Place<T> place) {
        if (place.index >= 0) {
            return;
        }
        if (members.size == members.places.length) {
            closeGaps();
        }
        place.index = members.size;
        members.places[place.index] = place;
        members.size++;
        count++;
    }

    /** Removes a member, if it is one. */
    public synchronized void remove(Place<T> place) {
        if (place.index < 0) {
            return;
        }
        members.places[place.index] = null;
        place.index = -1;
        int size = members.size;
        while (size > 0 && members.places[size - 1] == null) {
            size--;
        }
        members.size = size;
        if (--count == 0 && members != first) {
            for (int i = 0; i < FIRST_CAPACITY; i++) {
                first.places[i] = null;
            }
            first.size = 0;
            members = first;
        }
    }

    /** Makes a new array, because a reader of the old one must not miss a member that moves. */
    private void closeGaps() {
        Members<T> dense = new Members<>(Math.max(FIRST_CAPACITY, 2 * count));
        int size = 0;
        for (Place<T> place : members.places) {
            if (place != null) {
                place.index = size;
                dense.places[size++] = place;
            }
        }
        dense.size = size;
        members = dense;
    }
}
