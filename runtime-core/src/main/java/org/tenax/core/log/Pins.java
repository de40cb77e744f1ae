package org.tenax.core.log;

import org.jspecify.annotations.Nullable;

/**
 * The pins of the transactions that have logged since the last checkpoint. The log's lock guards it. It changes by
 * plain stores alone, so no error can drop a pin.
 */
final class Pins {
    private @Nullable Pin first;
    private int size;

    int size() {
        return size;
    }

    void add(Pin pin) {
        if (!pin.listed) {
            pin.next = first;
            if (first != null) {
                first.previous = pin;
            }
            first = pin;
            pin.listed = true;
            size++;
        }
    }

    /** Takes a pin off the list, unless it holds a position. */
    void removeIfUnused(Pin pin) {
        if (pin.listed && pin.position() == 0) {
            if (pin.previous == null) {
                first = pin.next;
            } else {
                pin.previous.next = pin.next;
            }
            if (pin.next != null) {
                pin.next.previous = pin.previous;
            }
            pin.previous = null;
            pin.next = null;
            pin.listed = false;
            size--;
        }
    }

    /** Returns the lowest pinned position, or this bound, and takes the pins of finished transactions off the list. */
    long oldest(long bound) {
        long oldest = bound;
        for (Pin pin = first, next; pin != null; pin = next) {
            next = pin.next;
            long position = pin.position();
            oldest = position == 0 ? oldest : Math.min(oldest, position);
            removeIfUnused(pin);
        }
        return oldest;
    }
}
