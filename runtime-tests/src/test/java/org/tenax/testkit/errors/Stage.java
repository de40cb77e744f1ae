package org.tenax.testkit.errors;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;

import java.util.concurrent.atomic.AtomicInteger;
import org.tenax.Durability;
import org.tenax.Heap;
import org.tenax.ReadTransaction;
import org.tenax.Snapshot;
import org.tenax.Transaction;
import org.tenax.core.heap.Heaps;
import org.tenax.core.host.SystemHost;
import org.tenax.core.medium.Medium;
import org.tenax.testkit.device.Image;
import org.tenax.testkit.schedule.QuietHost;

/** One heap with its disk and its threads, and the moves that scenarios are made of. */
final class Stage {
    /** The victim's number as a writer. Each other post of a trial has a writer of its own. */
    static final int VICTIM = 0;

    static final int FIRST_RIVAL = 1;
    static final int VISITOR = 3;
    static final int VICTIM_AFTERWARDS = 4;
    static final Books BOOKS;
    static final Image NEW_HEAP;

    static {
        Setup setup = new Setup("redo", Durability.SYNC, Medium.Kind.DISK);
        ImageDisk disk = new ImageDisk(setup.kind(), new Image());
        try (Heap heap = Heaps.open(disk, new QuietHost(SystemHost.INSTANCE.bootId()), setup.options())) {
            BOOKS = heap.call(Books::create);
        }
        NEW_HEAP = disk.afterKill();
    }

    final Cast cast;
    final ImageDisk disk;
    final OnDemandHost host;
    final Heap heap;
    final Promises promises = new Promises();
    /** A snapshot that stays open throughout, or null. */
    Snapshot witness;
    /** A snapshot for a scenario to close, or null. */
    Snapshot spare;

    private long[] witnessed;
    private final AtomicInteger rivalsStarted = new AtomicInteger();

    Stage(Opener runtime, Setup setup, Cast cast) {
        this.cast = cast;
        this.disk = new ImageDisk(setup.kind(), NEW_HEAP);
        this.host = new OnDemandHost(cast::actor);
        this.heap = runtime.open(disk, host, setup.options());
    }

    void openWitness() {
        witnessed = promises.acknowledged();
        witness = heap.snapshot();
    }

    void checkWitness() {
        assertArrayEquals(witnessed, witness.read(BOOKS::audit), "The open snapshot has changed");
    }

    /** Makes a post that is meant to commit. */
    void post(Transaction tx, int writer, Books.Size size) {
        promises.attempt(writer, BOOKS.post(tx, writer, size));
    }

    void commit(int writer, Books.Size size) {
        commit(writer, size, () -> {});
    }

    /** Commits a post, and runs an action at the end of its body. */
    void commit(int writer, Books.Size size, Runnable inBody) {
        heap.run(tx -> {
            post(tx, writer, size);
            inBody.run();
        });
        promises.acknowledge(writer);
    }

    /** Reads a state, which must be whole and have every commit that is acknowledged. */
    void read() {
        long[] least = promises.acknowledged();
        check(least, heap.read(BOOKS::audit));
    }

    long[] check(long[] least, ReadTransaction tx) {
        return check(least, BOOKS.audit(tx));
    }

    /** Starts a commit on each rival that has made none, and returns when each has finished or is waiting. */
    void startRivals() {
        while (rivalsStarted.get() < cast.rivals.size()) {
            startRival(() -> {});
        }
    }

    /** Likewise for the next rival, which runs an action at the end of its body. */
    void startRival(Runnable inBody) {
        int number = rivalsStarted.getAndIncrement();
        Actor rival = cast.rivals.get(number);
        rival.begin(() -> commit(FIRST_RIVAL + number, Books.Size.SMALL, inBody));
        Cast.awaitRest(rival);
    }

    int rivalsStarted() {
        return rivalsStarted.get();
    }

    private long[] check(long[] least, long[] found) {
        promises.check(least, found);
        promises.seen(found);
        return found;
    }
}
