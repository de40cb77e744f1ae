package org.tenax.testkit.errors;

import static org.tenax.testkit.errors.Books.Size.GROWING;
import static org.tenax.testkit.errors.Books.Size.LARGE;
import static org.tenax.testkit.errors.Books.Size.SMALL;
import static org.tenax.testkit.errors.Stage.BOOKS;
import static org.tenax.testkit.errors.Stage.VICTIM;

import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import org.tenax.ConflictException;
import org.tenax.Snapshot;
import org.tenax.Transaction;
import org.tenax.testkit.contract.support.Crew;

/** What the victim is doing when an error strikes. */
enum Scenario {
    /** The heap has just been opened, so everything that is made on demand is made now. */
    FIRST_COMMIT(stage -> stage.commit(VICTIM, SMALL)),
    COMMIT(stage -> stage.commit(VICTIM, SMALL)),
    LARGE_COMMIT(stage -> stage.commit(VICTIM, LARGE)),
    GROWTH(stage -> stage.commit(VICTIM, GROWING)),
    /** The writer's buffer of old lines is full, so it moves those that a snapshot needs to where they are kept. */
    KEEP_OLD_LINES(stage -> stage.commit(VICTIM, LARGE)),
    /** All pooled sessions are out. */
    EXTRA_SESSION(stage -> stage.commit(VICTIM, SMALL)),
    JOINED_COMMIT(Scenario::commitJoined),
    BEGIN_AND_COMMIT(Scenario::beginAndCommit),
    COMMIT_AFTER_CATCHING(Scenario::commitAfterCatching),
    ABORT(stage -> abortByThrowing(stage, SMALL)),
    LARGE_ABORT(stage -> abortByThrowing(stage, LARGE)),
    BEGIN_AND_ABORT(stage -> beginAndEnd(stage, Transaction::abort)),
    BEGIN_AND_CLOSE(stage -> beginAndEnd(stage, tx -> {})),

    /** Rivals wait for the writer's lock or a stripe that the victim holds. */
    HAND_OVER_LOCK(stage -> stage.commit(VICTIM, SMALL, stage::startRivals)),
    /** Rivals wait for a sync that the victim leads. */
    HAND_OVER_SYNC(stage -> {
        stage.disk.atNextSync(stage::startRivals);
        stage.commit(VICTIM, SMALL);
    }),
    WAIT_FOR_LOCK(stage -> commitBehindRival(stage, stage::startRival)),
    WAIT_FOR_SYNC(stage -> commitBehindRival(stage, hold -> {
        stage.disk.atNextSync(hold);
        stage.startRival(() -> {});
    })),

    FIRST_READ(Stage::read),
    READ(Stage::read),
    BEGIN_READ(Scenario::beginRead),
    SNAPSHOT(Scenario::takeReadAndCloseSnapshot),
    /** It reads lines that have changed since the snapshot was taken. */
    OLD_SNAPSHOT(Stage::checkWitness),
    READ_KEPT_LINES(Stage::checkWitness),
    FREE_KEPT_LINES(stage -> closeTwice(stage.spare, () -> {})),
    STATS(stage -> stage.heap.stats()),

    FLUSH(stage -> flushing(stage, stage.heap::flush)),
    BACKGROUND_SYNC(stage -> stage.host.runHere("tenax-sync")),
    BACKGROUND_CHECKPOINT(stage -> stage.host.runHere("tenax-checkpoint")),
    /** The watch ends the transaction of a thread that has died. */
    BACKGROUND_WATCH(stage -> stage.host.runHere("tenax-watch")),
    CLOSE(stage -> flushing(stage, stage.heap::close));

    /** The old lines of so many large posts fit a writer's buffer, and those of one more do not. */
    private static final int POSTS_IN_BUFFER = 6;

    private static final int POOLED_SESSIONS = 64;

    private final Consumer<Stage> action;

    Scenario(Consumer<Stage> action) {
        this.action = action;
    }

    /** Tells whether it only reads, so that the heap must go on working whatever strikes it. */
    boolean onlyReads() {
        return compareTo(FIRST_READ) >= 0 && compareTo(STATS) <= 0;
    }

    /** Tells whether a trial takes several times as long as most. */
    boolean isSlow() {
        return switch (this) {
            case LARGE_COMMIT, LARGE_ABORT, KEEP_OLD_LINES, EXTRA_SESSION, READ_KEPT_LINES, FREE_KEPT_LINES -> true;
            default -> false;
        };
    }

    /** Runs on the victim before any error can strike. */
    void prepare(Stage stage, boolean withSnapshot) {
        if (withSnapshot) {
            stage.openWitness();
        }
        switch (this) {
            case FIRST_COMMIT, FIRST_READ -> {}
            case KEEP_OLD_LINES -> outlive(stage, POSTS_IN_BUFFER, LARGE);
            case EXTRA_SESSION -> onThreadsThatDie(POOLED_SESSIONS, stage.heap::beginRead);
            case OLD_SNAPSHOT -> outlive(stage, 1, SMALL);
            case READ_KEPT_LINES -> outlive(stage, POSTS_IN_BUFFER + 1, LARGE);
            case FREE_KEPT_LINES -> {
                stage.commit(VICTIM, LARGE);
                stage.spare = stage.heap.snapshot();
                stage.commit(VICTIM, LARGE);
                outlive(stage, POSTS_IN_BUFFER + 1, LARGE);
            }
            case BACKGROUND_WATCH -> onThreadsThatDie(1, () -> BOOKS.post(stage.heap.begin(), VICTIM, SMALL));
            default -> stage.commit(VICTIM, SMALL);
        }
    }

    void act(Stage stage) {
        action.accept(stage);
    }

    /** Makes a snapshot outlive some commits. */
    private static void outlive(Stage stage, int posts, Books.Size size) {
        if (stage.witness == null) {
            stage.openWitness();
        }
        for (int i = 0; i < posts; i++) {
            stage.commit(VICTIM, size);
        }
    }

    private static void onThreadsThatDie(int threads, Runnable work) {
        Crew.run(threads, unused -> work.run());
    }

    private static void commitJoined(Stage stage) {
        stage.heap.run(outer -> {
            stage.heap.run(tx -> stage.post(tx, VICTIM, SMALL));
            outer.free(outer.allocate(40 << 10));
            outer.setRoot("books", BOOKS.base());
            stage.heap.read(tx -> tx.root("books"));
            outer.afterCommit(() -> stage.promises.acknowledge(VICTIM));
        });
        stage.promises.acknowledge(VICTIM);
    }

    private static void beginAndCommit(Stage stage) {
        try (Transaction tx = stage.heap.begin()) {
            stage.post(tx, VICTIM, SMALL);
            tx.commit();
            stage.promises.acknowledge(VICTIM);
        }
    }

    /** The application catches the error of a call and commits. Half an allocation must not take effect. */
    private static void commitAfterCatching(Stage stage) {
        try (Transaction tx = stage.heap.begin()) {
            stage.post(tx, VICTIM, SMALL);
            long block = 0;
            try {
                block = tx.allocate(3000);
            } catch (VirtualMachineError caught) {
                try {
                    tx.commit();
                } catch (IllegalStateException | ConflictException refused) {
                    throw caught;
                }
            }
            if (block != 0) {
                tx.free(block);
                tx.commit();
            }
            stage.promises.acknowledge(VICTIM);
        }
    }

    private static void abortByThrowing(Stage stage, Books.Size size) {
        try {
            stage.heap.run(tx -> {
                BOOKS.post(tx, VICTIM, size);
                throw new CancellationException();
            });
        } catch (CancellationException expected) {
            return;
        }
        throw new AssertionError("The body's exception was swallowed.");
    }

    private static void beginAndEnd(Stage stage, Consumer<Transaction> ending) {
        try (Transaction tx = stage.heap.begin()) {
            BOOKS.post(tx, VICTIM, SMALL);
            ending.accept(tx);
        }
    }

    /** Commits while a rival stands still, which it does until the victim is waiting or has finished. */
    private static void commitBehindRival(Stage stage, Consumer<Runnable> startRivalThatHolds) {
        CompletableFuture<Void> victimStarts = new CompletableFuture<>();
        startRivalThatHolds.accept(() -> {
            if (Thread.currentThread() != stage.cast.victim) {
                victimStarts.join();
                Cast.awaitRest(stage.cast.victim);
            }
        });
        victimStarts.complete(null);
        stage.commit(VICTIM, SMALL);
    }

    private static void beginRead(Stage stage) {
        long[] least = stage.promises.acknowledged();
        try (Transaction tx = stage.heap.beginRead()) {
            stage.check(least, tx);
        }
    }

    private static void takeReadAndCloseSnapshot(Stage stage) {
        long[] least = stage.promises.acknowledged();
        Snapshot snapshot = stage.heap.snapshot();
        closeTwice(snapshot, () -> snapshot.read(tx -> stage.check(least, tx)));
    }

    /** The second call finishes the work of a first that was struck. */
    private static void closeTwice(Snapshot snapshot, Runnable use) {
        try (snapshot) {
            use.run();
        } finally {
            snapshot.close();
        }
    }

    private static void flushing(Stage stage, Runnable call) {
        long[] before = stage.promises.acknowledged();
        call.run();
        stage.promises.flushed(before);
    }
}
