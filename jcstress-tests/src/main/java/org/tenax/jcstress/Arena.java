package org.tenax.jcstress;

import java.nio.file.Path;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.tenax.Heap;
import org.tenax.HeapOptions;
import org.tenax.ReadTransaction;

/** A heap that lends a few lines to each race, as opening one for each would leave time for very few races. */
final class Arena {
    static final int LINE = 64;

    /** Far more than jcstress has under way at once: the product of its stride's size and count. */
    private static final int RACES = 1 << 10;

    private static final int LINES_PER_RACE = 4;
    private static final int MOST_SPINS = 64;
    private static final AtomicLong FILES = new AtomicLong();

    final Heap heap;
    private final long block;
    private final AtomicLong lent = new AtomicLong();

    private Arena(Heap heap) {
        this.heap = heap;
        this.block = heap.call(tx -> tx.allocate(RACES * LINES_PER_RACE * LINE));
    }

    /** Opens one for each engine. They stay open until the process ends. */
    static Rota<Arena> forEachEngine(BiFunction<Path, HeapOptions, Heap> opener) {
        return Rota.ofEngines(options -> new Arena(opener.apply(newFile(), options)));
    }

    /** Names a file in the directory of the property {@code stress.dir}. */
    static Path newFile() {
        Path file = Path.of(
                System.getProperty("stress.dir", System.getProperty("java.io.tmpdir")),
                ProcessHandle.current().pid() + "-" + FILES.getAndIncrement() + ".heap");
        file.toFile().deleteOnExit();
        return file;
    }

    /** Waits a random moment, so that one thread meets the other at every step of its transaction. */
    static void dawdle() {
        for (int spins = ThreadLocalRandom.current().nextInt(MOST_SPINS); spins > 0; spins--) {
            Thread.onSpinWait();
        }
    }

    /** Returns the address of four lines whose first words are zero. */
    long lend() {
        long first = block + lent.getAndIncrement() % RACES * LINES_PER_RACE * LINE;
        heap.run(tx -> {
            for (long line = 0; line < LINES_PER_RACE; line++) {
                tx.putLong(first + line * LINE, 0);
            }
        });
        return first;
    }

    /** Runs a body that only reads, by chance on a snapshot or in a transaction, which the engine isolates. */
    long readEitherWay(Function<ReadTransaction, Long> body) {
        return ThreadLocalRandom.current().nextBoolean() ? heap.read(body) : heap.call(body::apply);
    }

    long get(long address) {
        return heap.read(tx -> tx.getLong(address));
    }
}
