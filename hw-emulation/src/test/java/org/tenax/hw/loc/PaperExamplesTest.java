package org.tenax.hw.loc;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.tenax.hw.design.DesignProvider.Recovered;
import org.tenax.hw.machine.Lines;

class PaperExamplesTest {
    @Test
    void figure1WriteAheadLoggingHasFourPhasesInOrder() {
        Board board = new Board("hw-wal");
        board.nvm.stores.clear();
        board.commit("ABC", 1);
        board.design.checkpoint(board.core);
        List<String> phases = new ArrayList<>();
        for (long[] store : board.nvm.stores) {
            String phase = phaseOf(store[0]);
            if (phases.isEmpty() || !phases.get(phases.size() - 1).equals(phase)) {
                phases.add(phase);
            }
        }
        assertEquals(List.of("log", "commit record", "in place", "truncate"), phases);
    }

    @Test
    void figure2SevenBlocksShareOneOfMetadataAndOnlyTheLastHasTheCount() {
        Board board = new Board("hw-ec");
        board.commit("ABCDEFGHIJ", 5);
        assertEquals(List.of("A0", "B0", "C0", "D0", "E0", "F0", "G0"), tags(board, 0));
        assertEquals(List.of("H0", "I0", "J10"), tags(board, 1));
        assertEquals(5, board.nvm.load(BlockGroup.address(1, 3)));
        assertEquals(12 * Lines.BYTES, board.figure("nvm.writeBytes"));
        assertEquals("0000000000", board.nvm.values("ABCDEFGHIJ"));
        assertEquals(List.of("0000000000", "5555555555"), board.states("ABCDEFGHIJ"));
    }

    /** Three blocks leave a cycle apart, and take 1 + 8 + 21 cycles through the caches and 168 in their banks. */
    @ParameterizedTest
    @CsvSource({"hw-ec, 201", "hw-wal, 369", "hw-kiln, 63", "hw-loc, 0", "hw-loc-kiln, 0"})
    void aCommitTakesTheCyclesThatTableIGives(String engine, long cycles) {
        assertEquals(cycles, new Board(engine, "loc.blockingFlush=false").commit("ABC", 1));
    }

    /** Each block takes 1 + 30 + 168 cycles, or 1 + 30 into Kiln's cache, and their metadata then 30 + 168. */
    @ParameterizedTest
    @CsvSource({"hw-ec, 795", "hw-wal, 963", "hw-kiln, 123", "hw-loc, 0"})
    void aBlockingCoreFlushesOneBlockAtATime(String engine, long cycles) {
        assertEquals(cycles, new Board(engine).commit("ABC", 1));
    }

    @Test
    void figure3NoBlockOfTheFirstTransactionIsLogged() {
        Board board = figure3("hw-loc");
        assertEquals(List.of("pairs", "end4", "A0", "F2", "B0", "C0", "D3"), tags(board, 0));
        assertEquals(List.of("E0", "G2"), tags(board, 1));
        assertEquals(BlockGroup.pair(0, 1, 1), board.nvm.load(BlockGroup.address(0, 1)));
        assertEquals(BlockGroup.pair(0, 2, 3), board.nvm.load(BlockGroup.address(0, 1) + 8));
        assertEquals(0, board.nvm.load(BlockGroup.address(0, 1) + 16));
        assertEquals(7, board.figure("loc.loggedBlocks"));
        assertEquals(11, figure3("hw-ec").figure("loc.loggedBlocks"));
        assertEquals(7, figure3("hw-loc-kiln").figure("kiln.flushedBlocks"));
        assertEquals(11, figure3("hw-kiln").figure("kiln.flushedBlocks"));
    }

    @Test
    void figure3PersistsOutOfOrderAndCommitsInOrder() {
        Board board = figure3("hw-loc");
        assertEquals("2333424", board.afterCrash("ABCDEFG"));

        Board.Nvm withoutT4 = board.image();
        withoutT4.words.remove(BlockGroup.address(1, 1));
        assertEquals(new Recovered(3, 0), board.recover(withoutT4));
        assertEquals("2333020", withoutT4.values("ABCDEFG"));

        Board.Nvm withoutT2 = board.image();
        withoutT2.words.remove(BlockGroup.address(0, 4));
        board.recover(withoutT2);
        assertEquals("0000000", withoutT2.values("ABCDEFG"));
    }

    /** The paper's three steps would keep T1, whose A is in T3, and then drop T3, since T2's B is in T4. */
    @Test
    void aTransactionFallsWithTheOneThatHoldsItsBlocks() {
        Board board = new Board("hw-loc", "loc.speculationDegree=4");
        board.commit("AX", 1);
        board.commit("BY", 2);
        board.commit("A", 3);
        board.commit("BCDEFG", 4);
        assertEquals(List.of("pairs", "X2", "Y2", "A1", "B0", "C0", "D0"), tags(board, 0));
        Board.Nvm image = board.image();
        image.words.remove(BlockGroup.address(1, 0));
        assertEquals(new Recovered(0, 4), board.recover(image));
        assertEquals(List.of("0000", "3412"), board.states("ABXY"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"hw-loc", "hw-loc-kiln"})
    void anAbortRescuesTheVersionsThatItOverwrote(String engine) {
        Board board = new Board(engine);
        board.commit("AB", 1);
        board.open(board.core, "BC", 2);
        assertEquals("122", board.load("ABC"));
        board.design.abort(board.core);
        assertEquals(1, board.figure("loc.rescuedBlocks"));
        assertEquals("110", board.load("ABC"));
        board.design.flush(board.core);
        assertEquals(List.of("000", "110"), board.states("ABC"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"hw-loc", "hw-loc-kiln"})
    void aCommitIsAtomicAndOnlyAFlushOrAFullWindowMakesItDurable(String engine) {
        Board board = new Board(engine, "loc.speculationDegree=3");
        board.commit("A", 1);
        board.commit("B", 2);
        assertEquals("000", board.afterCrash("ABC"));
        board.commit("C", 3);
        assertEquals("123", board.afterCrash("ABC"));
        board.commit("A", 4);
        board.open(board.machine.core(1), "AB", 5);
        assertEquals("123", board.afterCrash("ABC"));
        board.machine.switchTo(board.core, 0);
        board.design.flush(board.core);
        assertEquals("423", board.afterCrash("ABC"));
    }

    /** The text gives T1 and its overlaps with T2 and T3; the other blocks are ours. */
    private static Board figure3(String engine) {
        Board board = new Board(engine, "loc.speculationDegree=4");
        board.commit("ABCD", 1);
        board.commit("AF", 2);
        board.commit("BCD", 3);
        board.commit("EG", 4);
        return board;
    }

    private static String phaseOf(long address) {
        if (address < BlockGroup.FORMAT) {
            return "in place";
        }
        if (address == BlockGroup.FIRST_SID) {
            return "truncate";
        }
        return address < BlockGroup.address(1, 0) ? "log" : "commit record";
    }

    /** Returns a group's tags as the block's letter and its TxCnt. */
    private static List<String> tags(Board board, long group) {
        return IntStream.rangeClosed(1, BlockGroup.BLOCKS)
                .mapToObj(line -> board.nvm.load(BlockGroup.address(group, 0) + 8L * line))
                .filter(tag -> tag != BlockGroup.EMPTY)
                .map(tag -> switch (BlockGroup.kind(tag)) {
                    case BlockGroup.DATA -> Character.toString((int) BlockGroup.value(tag)) + BlockGroup.count(tag);
                    case BlockGroup.END -> "end" + BlockGroup.value(tag);
                    default -> "pairs";
                })
                .toList();
    }
}
