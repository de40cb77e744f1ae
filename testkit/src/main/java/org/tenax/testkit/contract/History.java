package org.tenax.testkit.contract;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;

/**
 * Decides whether committed transactions on registers have a serial order. A transaction writes its own id, and only to
 * registers that it has read, so each register's order of versions is known. The history is then serializable exactly
 * if the graph of its dependencies has no cycle (Adya, Liskov and O'Neil, "Generalized Isolation Level Definitions",
 * ICDE 2000).
 *
 * <p>A read or a snapshot is a transaction that writes nothing. If it has a place in the serial order, it saw the state
 * after the prefix that ends there.
 */
final class History {
    /** The value of a register before any write. */
    static final int INITIAL = 0;

    /**
     * A committed transaction.
     *
     * @param reads for each register, the id of the transaction whose write it saw
     * @param after transactions that had ended before it began, and must precede it
     * @param number the commit number of a snapshot, which must have read every register
     */
    record Commit(int id, Map<Integer, Integer> reads, Set<Integer> writes, List<Integer> after, OptionalLong number) {
        Commit(int id, Map<Integer, Integer> reads, Set<Integer> writes, List<Integer> after) {
            this(id, reads, writes, after, OptionalLong.empty());
        }
    }

    private record Version(int register, int writer) {}

    private final Map<Integer, Commit> commits = new HashMap<>();
    private final Map<Version, Integer> overwriters = new HashMap<>();
    private final Map<Integer, List<Integer>> successors = new HashMap<>();
    private final Map<Integer, Integer> predecessorCounts = new HashMap<>();
    /** Each transaction's place in one serial order. */
    private final Map<Integer, Integer> places = new HashMap<>();

    private History() {}

    /** Returns why there is no serial order, or nothing if there is one. */
    static Optional<String> fault(List<Commit> commits) {
        History history = new History();
        return history.index(commits).or(history::connect).or(history::sort).or(history::compareNumbers);
    }

    private Optional<String> index(List<Commit> all) {
        for (Commit commit : all) {
            commits.put(commit.id(), commit);
            for (Map.Entry<Integer, Integer> read : commit.reads().entrySet()) {
                if (commit.writes().contains(read.getKey())) {
                    Version version = new Version(read.getKey(), read.getValue());
                    Integer rival = overwriters.put(version, commit.id());
                    if (rival != null) {
                        return Optional.of("lost update: " + rival + " and " + commit.id() + " replaced " + version);
                    }
                }
            }
        }
        return Optional.empty();
    }

    private Optional<String> connect() {
        for (Commit commit : commits.values()) {
            commit.after().forEach(earlier -> precedes(earlier, commit.id()));
            for (Map.Entry<Integer, Integer> read : commit.reads().entrySet()) {
                Version version = new Version(read.getKey(), read.getValue());
                if (version.writer() != INITIAL) {
                    Commit writer = commits.get(version.writer());
                    if (writer == null || !writer.writes().contains(version.register())) {
                        return Optional.of("dirty read: " + commit.id() + " saw the uncommitted " + version);
                    }
                    precedes(writer.id(), commit.id());
                }
                Integer overwriter = overwriters.get(version);
                if (overwriter != null && overwriter != commit.id()) {
                    precedes(commit.id(), overwriter);
                }
            }
        }
        return Optional.empty();
    }

    private void precedes(int earlier, int later) {
        successors.computeIfAbsent(earlier, unused -> new ArrayList<>()).add(later);
        predecessorCounts.merge(later, 1, Integer::sum);
    }

    private Optional<String> sort() {
        Deque<Integer> ready = new ArrayDeque<>(commits.keySet());
        ready.removeIf(predecessorCounts::containsKey);
        while (!ready.isEmpty()) {
            int next = ready.pop();
            places.put(next, places.size());
            for (int later : successors.getOrDefault(next, List.of())) {
                if (predecessorCounts.remove(later, 1)) {
                    ready.push(later);
                } else {
                    predecessorCounts.merge(later, -1, Integer::sum);
                }
            }
        }
        return predecessorCounts.isEmpty()
                ? Optional.empty()
                : Optional.of("cycle: " + predecessorCounts.size() + " transactions have no place, such as "
                        + predecessorCounts.keySet().stream()
                                .sorted()
                                .limit(4)
                                .map(commits::get)
                                .toList());
    }

    /** A snapshot that has a commit which another lacks must have the higher number. */
    private Optional<String> compareNumbers() {
        List<Commit> snapshots = commits.values().stream()
                .filter(commit -> commit.number().isPresent())
                .toList();
        for (Commit one : snapshots) {
            for (Commit other : snapshots) {
                if (one.number().orElseThrow() <= other.number().orElseThrow() && hasNewerVersion(one, other)) {
                    return Optional.of("commit numbers: " + one + " has a commit that " + other + " lacks");
                }
            }
        }
        return Optional.empty();
    }

    private boolean hasNewerVersion(Commit one, Commit other) {
        return one.reads().entrySet().stream()
                .anyMatch(
                        read -> placeOf(read.getValue()) > placeOf(other.reads().getOrDefault(read.getKey(), INITIAL)));
    }

    private int placeOf(int writer) {
        return places.getOrDefault(writer, -1);
    }
}
