package org.tenax.core.snapshot;

import org.tenax.HeapOptions;
import org.tenax.core.format.Volume;
import org.tenax.core.heap.Heaps;
import org.tenax.core.host.Health;
import org.tenax.core.host.SystemHost;
import org.tenax.core.medium.ArrayMedium;
import org.tenax.core.medium.Memory;
import org.tenax.core.medium.Words;

/** Some lines of data in an array, with a version store over them. */
final class Versioned {
    static final int LINES = 8192;

    /** Fewer stripes than lines, so that lines share slots. */
    static final int STRIPES = 512;

    enum Clock {
        SINGLE(new VersionStore.Writers(0, true, false)),
        SHARED(new VersionStore.Writers(STRIPES, true, false)),
        SYNCED(new VersionStore.Writers(STRIPES, true, true)),
        EPOCHS(new VersionStore.Writers(STRIPES, false, false));

        final VersionStore.Writers writers;

        Clock(VersionStore.Writers writers) {
            this.writers = writers;
        }
    }

    final ArrayMedium data = new ArrayMedium(LINES * Words.LINE);
    final VersionStore store;

    Versioned(Clock clock, HeapOptions options) {
        Volume volume = Heaps.mount(new ArrayMedium(0), SystemHost.INSTANCE, options);
        store = new VersionStore(volume, data, new Health("array"), clock.writers, 0);
    }

    void store(OldLines writer, int line, long value) {
        writer.save((long) line * Words.LINE);
        data.store((long) line * Words.LINE + 8, value);
    }

    static void commit(OldLines writer) {
        writer.publish(true);
        writer.durable(writer.newest());
    }

    static long load(Memory memory, int line) {
        return memory.load((long) line * Words.LINE + 8);
    }

    SnapshotReader reader() {
        SnapshotReader reader = store.newReader();
        reader.pinNewest();
        return reader;
    }

    void tidy() {
        boolean more = true;
        while (more) {
            more = store.tidy();
        }
    }
}
