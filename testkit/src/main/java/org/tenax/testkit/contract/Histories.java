package org.tenax.testkit.contract;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicIntegerArray;
import java.util.stream.IntStream;
import org.tenax.ConflictException;
import org.tenax.Heap;
import org.tenax.ReadTransaction;
import org.tenax.Snapshot;
import org.tenax.Transaction;
import org.tenax.testkit.contract.History.Commit;
import org.tenax.testkit.contract.support.Crew;

/** Records what concurrent transactions, reads and snapshots saw and wrote, and has {@link History} judge it. */
final class Histories {
    private static final int THREADS = 4;
    private static final int REGISTERS = 12;
    private static final int SNAPSHOTS_HELD = 2;

    private record Taken(int id, Snapshot snapshot, List<Integer> after) {}

    private final Heap heap;
    private final boolean simulated;
    private final long base;
    private final AtomicInteger ids = new AtomicInteger();
    private final AtomicIntegerArray lastEnded = new AtomicIntegerArray(THREADS);
    private final List<Commit> commits = Collections.synchronizedList(new ArrayList<>());

    private Histories(Heap heap, boolean simulated) {
        this.heap = heap;
        this.simulated = simulated;
        this.base = heap.call(tx -> tx.allocate(1024 * REGISTERS));
    }

    @Clause(onDisk = true)
    static void transactionsReadsAndSnapshotsHaveOneSerialOrder(Trial trial) {
        trial.atLevels(trial.subject.levels(), trial.options(), heap -> {
            Histories run = new Histories(heap, trial.subject.simulated());
            Crew.run(
                    THREADS,
                    thread -> run.work(thread, new SplittableRandom(trial.seed * THREADS + thread), trial.scaled(160)));
            run.readAll();
            assertEquals(Optional.empty(), History.fault(run.commits));
        });
    }

    private void work(int thread, SplittableRandom random, int transactions) {
        Deque<Taken> held = new ArrayDeque<>();
        for (int i = 0; i < transactions; i++) {
            List<Integer> after = ended();
            long seed = random.nextLong();
            int kind = random.nextInt(16);
            if (kind < (simulated ? 1 : 2)) {
                held.add(new Taken(ids.incrementAndGet(), heap.snapshot(), after));
                lastEnded.set(thread, held.getLast().id());
                if (held.size() > SNAPSHOTS_HELD) {
                    readAndClose(held.remove());
                }
                continue;
            }
            Optional<Commit> commit = switch (kind) {
                case 2, 3 -> Optional.of(heap.read(tx -> attempt(tx, false, seed, after)));
                case 4 -> beginRead(seed, after);
                case 5, 6, 7 -> explicit(seed, after, random.nextBoolean());
                default -> Optional.of(heap.call(tx -> attempt(tx, true, seed, after)));
            };
            if (commit.isPresent()) {
                commits.add(commit.get());
                lastEnded.set(thread, commit.get().id());
            }
        }
        held.forEach(this::readAndClose);
    }

    /** Returns each thread's latest transaction that has ended. Its earlier ones precede that one in turn. */
    private List<Integer> ended() {
        return IntStream.range(0, THREADS)
                .map(lastEnded::get)
                .filter(id -> id != 0)
                .boxed()
                .toList();
    }

    /** However late it is read, a snapshot has its place at the call that took it. */
    private void readAndClose(Taken taken) {
        try (Snapshot snapshot = taken.snapshot()) {
            commits.add(new Commit(
                    taken.id(),
                    snapshot.read(this::registers),
                    Set.of(),
                    taken.after(),
                    OptionalLong.of(snapshot.commitNumber())));
        }
    }

    private Optional<Commit> beginRead(long seed, List<Integer> after) {
        try {
            return Optional.of(Reading.BEGIN_READ.read(heap, tx -> attempt(tx, false, seed, after)));
        } catch (ConflictException lost) {
            if (!simulated) {
                throw lost;
            }
            return Optional.empty();
        }
    }

    private Optional<Commit> explicit(long seed, List<Integer> after, boolean aborts) {
        try (Transaction tx = heap.begin()) {
            Commit commit = attempt(tx, true, seed, after);
            if (aborts) {
                return Optional.empty();
            }
            tx.commit();
            return Optional.of(commit);
        } catch (ConflictException lost) {
            return Optional.empty();
        }
    }

    /** Each attempt has a new id, so what a lost one wrote shows as a dirty read. */
    private Commit attempt(ReadTransaction view, boolean mayWrite, long seed, List<Integer> after) {
        SplittableRandom random = new SplittableRandom(seed);
        int id = ids.incrementAndGet();
        Map<Integer, Integer> reads = new HashMap<>();
        Set<Integer> writes = new HashSet<>();
        for (int register : random.ints(0, REGISTERS).distinct().limit(4).toArray()) {
            reads.put(register, view.getInt(addressOf(register)));
            if (mayWrite && random.nextInt(3) == 0 && view instanceof Transaction tx) {
                tx.putInt(addressOf(register), id);
                writes.add(register);
            }
            if (random.nextInt(6) == 0) {
                Concurrency.nap();
            }
        }
        return new Commit(id, reads, writes, after);
    }

    private void readAll() {
        commits.add(new Commit(ids.incrementAndGet(), heap.call(this::registers), Set.of(), ended()));
    }

    private Map<Integer, Integer> registers(ReadTransaction tx) {
        Map<Integer, Integer> reads = new HashMap<>();
        for (int register = 0; register < REGISTERS; register++) {
            reads.put(register, tx.getInt(addressOf(register)));
        }
        return reads;
    }

    /** The first two share a word, the third spans two lines, and the rest are far apart. */
    private long addressOf(int register) {
        return base + (register < 2 ? 4L * register : register == 2 ? 126 : 1000L * register);
    }
}
