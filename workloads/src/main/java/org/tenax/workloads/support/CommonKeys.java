package org.tenax.workloads.support;

import java.util.List;
import java.util.stream.Stream;
import org.tenax.workloads.settings.Key;

/** The lists of parameters that scripted workloads share. */
public final class CommonKeys {
    private CommonKeys() {}

    /** Returns those of a workload that stores values, and its own. */
    public static List<Key> storing(Key... own) {
        return join(
                List.of(
                        Values.BYTES,
                        Values.CONTENT,
                        Values.ALIKE,
                        Copies.FOOTPRINT,
                        Copies.ITEMS,
                        Copies.COPIES,
                        Script.OPERATIONS),
                own);
    }

    /** Returns those of a workload that also reads and overwrites values at random, and its own. */
    public static List<Key> randomAccess(Key... own) {
        return join(storing(Values.WRITE, Script.READ_SHARE, Script.ZIPF), own);
    }

    public static List<Key> join(List<Key> first, Key... more) {
        return Stream.concat(first.stream(), Stream.of(more)).toList();
    }
}
