package org.tenax.testkit.judge;

import static org.tenax.core.medium.Words.WORD;

import java.util.BitSet;
import java.util.LinkedHashSet;
import java.util.Set;
import org.tenax.core.alloc.Layout;
import org.tenax.core.medium.Words;

/** What one read or snapshot saw. It grows for as long as that is open. */
final class Sighting {
    /** One thing that was seen. */
    interface Detail {
        boolean fits(State state);

        /** Says how it differs from a state that it does not fit. */
        String difference(State state);
    }

    /** The bits of a word that are set in a mask. */
    private record Bits(long offset, long mask, long value) implements Detail {
        @Override
        public boolean fits(State state) {
            return state.allows(offset, word(state));
        }

        @Override
        public String difference(State state) {
            return state.difference(offset, word(state));
        }

        private long word(State state) {
            return (state.wordAt(offset) & ~mask) | value;
        }
    }

    private record Root(String namespace, String name, long value) implements Detail {
        @Override
        public boolean fits(State state) {
            return state.root(namespace, name) == value;
        }

        @Override
        public String difference(State state) {
            return "the root " + name + " is " + value + " instead of " + state.root(namespace, name);
        }
    }

    /** The commits that had returned before it began. */
    final BitSet required;
    /** The time at which its state was fixed. */
    final long time;

    final Set<Detail> details = new LinkedHashSet<>();

    Sighting(BitSet required, long time) {
        this.required = required;
        this.time = time;
    }

    /** Notes that the low bytes of a value, up to eight, were at an address. */
    void saw(long address, int length, long value) {
        byte[] bytes = new byte[WORD];
        Words.put(bytes, 0, value);
        saw(address, bytes, 0, length);
    }

    void saw(long address, byte[] bytes, int position, int length) {
        for (int done = 0; done < length; ) {
            long word = (address + done) & -WORD;
            long mask = 0;
            long value = 0;
            for (; done < length && address + done < word + WORD; done++) {
                long shift = (address + done - word) * Byte.SIZE;
                mask |= 0xFFL << shift;
                value |= (bytes[position + done] & 0xFFL) << shift;
            }
            details.add(new Bits(Layout.offsetOf(word), mask, value));
        }
    }

    void sawRoot(String namespace, String name, long value) {
        details.add(new Root(namespace, name, value));
    }
}
