package org.tenax.testkit.contract;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.tenax.testkit.contract.History.Commit;

class HistoryTest {
    private static final int X = 100;
    private static final int Y = 200;

    @Test
    void acceptsASerialOrderOtherThanTheRecordedOne() {
        assertVerdict(
                "serializable",
                commit(3, Map.of(X, 1, Y, 2), X),
                commit(1, Map.of(X, 0, Y, 2), X),
                commit(2, Map.of(X, 0, Y, 0), Y),
                commit(4, Map.of(X, 0, Y, 2)));
    }

    @Test
    void rejectsALostUpdate() {
        assertVerdict("lost update", commit(1, Map.of(X, 0), X), commit(2, Map.of(X, 0), X));
    }

    @Test
    void rejectsAReadOfWhatNobodyCommitted() {
        assertVerdict("dirty read", commit(1, Map.of(X, 7)));
        assertVerdict("dirty read", commit(1, Map.of(Y, 0), Y), commit(2, Map.of(X, 1)));
    }

    @Test
    void rejectsWriteSkew() {
        assertVerdict("cycle", commit(1, Map.of(X, 0, Y, 0), X), commit(2, Map.of(X, 0, Y, 0), Y));
    }

    @Test
    void rejectsAReadOfHalfATransaction() {
        assertVerdict("cycle", commit(1, Map.of(X, 0, Y, 0), X, Y), commit(2, Map.of(X, 1, Y, 0)));
    }

    @Test
    void rejectsReadersThatDisagreeOnTheOrderOfWriters() {
        assertVerdict(
                "cycle",
                commit(1, Map.of(X, 0), X),
                commit(2, Map.of(Y, 0), Y),
                commit(3, Map.of(X, 1, Y, 0)),
                commit(4, Map.of(X, 0, Y, 2)));
    }

    @Test
    void rejectsAReadThatMissesAnEarlierCommit() {
        assertVerdict("cycle", commit(1, Map.of(X, 0), X), new Commit(2, Map.of(X, 0), Set.of(), List.of(1)));
    }

    /** The two writers alone have a serial order, 2 and then 1. Only the snapshot between their commits has none. */
    @Test
    void rejectsTheReadOnlyAnomaly() {
        Commit deposit = commit(1, Map.of(Y, 0), Y);
        Commit withdrawal = commit(2, Map.of(X, 0, Y, 0), X);
        assertVerdict("serializable", deposit, withdrawal, snapshot(3, 10, Map.of(X, 2, Y, 0)));
        assertVerdict("cycle", deposit, withdrawal, snapshot(3, 10, Map.of(X, 0, Y, 1)));
    }

    @Test
    void rejectsAReadThatMissesWhatAnEarlierReadSaw() {
        assertVerdict(
                "cycle",
                commit(1, Map.of(X, 0), X),
                commit(2, Map.of(X, 1)),
                new Commit(3, Map.of(X, 0), Set.of(), List.of(2)));
    }

    @Test
    void theSnapshotWithMoreCommitsMustHaveTheHigherNumber() {
        Commit first = commit(2, Map.of(X, 0), X);
        Commit second = commit(1, Map.of(X, 2), X);
        Commit older = snapshot(3, 10, Map.of(X, 2));
        assertVerdict("serializable", first, second, older, snapshot(4, 17, Map.of(X, 1)));
        assertVerdict("serializable", first, second, older, snapshot(4, 17, Map.of(X, 2)));
        assertVerdict("commit numbers", first, second, older, snapshot(4, 10, Map.of(X, 1)));
        assertVerdict("commit numbers", first, second, older, snapshot(4, 17, Map.of(X, 0)));
    }

    private static Commit snapshot(int id, long number, Map<Integer, Integer> reads) {
        return new Commit(id, reads, Set.of(), List.of(), OptionalLong.of(number));
    }

    private static Commit commit(int id, Map<Integer, Integer> reads, Integer... writes) {
        return new Commit(id, reads, Set.of(writes), List.of());
    }

    private static void assertVerdict(String verdict, Commit... commits) {
        assertEquals(
                verdict, History.fault(List.of(commits)).orElse("serializable").split(":")[0]);
    }
}
