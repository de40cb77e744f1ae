package org.tenax.testkit.errors;

import java.util.HashMap;
import java.util.Map;
import org.tenax.Durability;
import org.tenax.Heap;
import org.tenax.HeapOptions;
import org.tenax.core.host.SystemHost;
import org.tenax.core.medium.Medium;
import org.tenax.testkit.device.Image;
import org.tenax.testkit.schedule.QuietHost;

/** Recovers and audits the files that trials leave. Many leave the same bytes, which are checked once. */
final class Reopenings {
    /** All engines write one log format, so the default one reads what any has left. */
    private static final HeapOptions OPTIONS = new Setup("redo", Durability.PROCESS, Medium.Kind.DISK).options();

    private final Opener runtime = new Opener.Inside();
    private final Map<Long, long[]> known = new HashMap<>();

    /** Returns each writer's posts in a file, which must be whole and have leaked no block. */
    long[] postsIn(Image file, Medium.Kind kind) {
        return known.computeIfAbsent(hash(file) + kind.ordinal(), unused -> {
            Heap heap = runtime.open(new ImageDisk(kind, file), new QuietHost(SystemHost.INSTANCE.bootId()), OPTIONS);
            long[] posts = heap.read(Stage.BOOKS::audit);
            Stage.BOOKS.drop(heap);
            return posts;
        });
    }

    /** Hashes the words in which the file differs from a new heap. */
    private static long hash(Image file) {
        long size = file.size();
        long hash = size;
        for (long at = 0; (at = file.mismatch(Stage.NEW_HEAP, at, size)) < size; at += Long.BYTES) {
            hash = mix(mix(hash + at) + file.load(at));
        }
        return hash;
    }

    private static long mix(long bits) {
        long product = bits * 0x9E3779B97F4A7C15L;
        return product ^ product >>> 32;
    }
}
