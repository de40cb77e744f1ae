package org.tenax.workloads.micro;

import org.tenax.workloads.support.Copies;
import org.tenax.workloads.support.Idioms;
import org.tenax.workloads.support.Values;

/** The shape of an array of values, each aligned as C would have it. */
record ValueArray(int length, int stride) {
    static ValueArray of(Values values, Copies copies) {
        int stride = values.bytes() == Integer.BYTES ? Integer.BYTES : Idioms.padded(values.bytes());
        return new ValueArray(copies.items(stride, 2), stride);
    }

    long bytes() {
        return (long) length * stride;
    }

    long at(long array, long index) {
        return array + index * stride;
    }
}
