package org.tenax.testkit.judge;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.tenax.Heap;
import org.tenax.HeapOptions;
import org.tenax.core.alloc.Layout;
import org.tenax.core.engine.ReadOnlyEngine;
import org.tenax.core.format.Sealed;
import org.tenax.core.format.Volume;
import org.tenax.core.heap.Heaps;
import org.tenax.testkit.device.Hardware;
import org.tenax.testkit.device.Image;
import org.tenax.testkit.device.ImageMedium;
import org.tenax.testkit.schedule.QuietHost;

/** Scripted histories on two words of a block, and images made to order. An image is written as those words. */
class JudgeTest {
    private static final UUID BOOT = new UUID(0, 1);
    private static final HeapOptions OPTIONS = HeapOptions.defaults().logSize(4096);

    private final Image closed = new Image();
    private final History history = new History(() -> this.time, true);
    private final long x;
    private final long y;
    private long time;

    JudgeTest() {
        ImageMedium medium = new ImageMedium(closed, Hardware.DISK);
        try (Heap heap = Heaps.open(medium, new QuietHost(BOOT), OPTIONS)) {
            x = Layout.offsetOf(heap.call(tx -> tx.allocate(16)));
            y = x + 8;
        }
        Volume volume = Heaps.mount(medium, new QuietHost(BOOT), OPTIONS);
        history.observe(volume, new ReadOnlyEngine(volume, medium), () -> {});
    }

    @Test
    void commitsOneAfterAnotherSurviveInThatOrder() {
        history.publish(call(x, 1));
        history.publish(call(y, 1));
        assertEquals(List.of("00", "10", "11"), allowed());
    }

    @Test
    void ofTwoThatCommitAtOnceEitherMaySurvive() {
        Commit first = call(x, 1);
        history.publish(call(y, 1));
        history.publish(first);
        assertEquals(List.of("00", "01", "10", "11"), allowed());
    }

    @Test
    void noneSurvivesWithoutOneThatItOverwrote() {
        Commit first = call(x, 1, y, 1);
        Commit second = call(x, 2);
        history.publish(first);
        history.publish(second);
        assertEquals(List.of("00", "11", "21"), allowed());
    }

    @Test
    void noneSurvivesWithoutOneThatItReadFromEvenIfThatHadNotReturned() {
        Commit first = call(x, 1);
        history.read(x, 1, new BitSet(), new Reads());
        history.publish(call(y, 1));
        history.publish(first);
        assertEquals(List.of("00", "10", "11"), allowed());
    }

    @Test
    void aCommitThatFailedOrCameLaterDoesNotSurvive() {
        history.fail(call(x, 1));
        time = 1;
        history.publish(call(y, 1));
        time = 0;
        assertEquals(List.of("00"), allowed());
    }

    @Test
    void whatAReaderSawIsPromisedOnceItHasReturned() {
        history.publish(call(x, 1));
        history.publish(call(y, 1));
        BitSet seen = new BitSet();
        history.read(x, 1, seen, new Reads());
        time = 1;
        history.returned(seen);
        assertEquals(List.of("10", "11"), allowed());
        time = 0;
        assertEquals(List.of("00", "10", "11"), allowed());
    }

    @Test
    void whatASnapshotSawIsPromisedFromItsStart() {
        history.publish(call(x, 1));
        history.publish(call(y, 1));
        time = 1;
        sight(x, 1);
        assertEquals(Optional.empty(), history.judgeReads());
        assertEquals(List.of("10", "11"), allowed());
        time = 0;
        assertEquals(List.of("00", "10", "11"), allowed());
    }

    @Test
    void aSnapshotMayNotSeeHalfACommit() {
        history.publish(call(x, 1, y, 1));
        sight(x, 1, y, 0);
        assertReadsSay("no prefix");
    }

    @Test
    void norChangeItsMind() {
        history.publish(call(x, 1));
        sight(x, 0, x, 1);
        assertReadsSay("no prefix");
    }

    @Test
    void norSeeACommitThatWasCalledLater() {
        Sighting sighting = sight();
        time = 1;
        history.publish(call(x, 1));
        sighting.saw(Layout.FIRST_ADDRESS, 8, 1);
        assertReadsSay("no prefix");
    }

    @Test
    void norMissOneThatHadReturned() {
        history.publish(call(x, 1));
        history.returned(BitSet.valueOf(new long[] {1}));
        sight(x, 0);
        assertReadsSay("commit 1 had returned");
    }

    @Test
    void norSeeACommitWithoutARivalWhoseReadItOverwrote() {
        Commit first = call(x, 1);
        history.read(y, 0, new BitSet(), first.reads);
        history.publish(call(y, 1));
        history.publish(first);
        sight(x, 1, y, 0);
        sight(x, 1, y, 1, y + 8, 7);
        assertEquals(Optional.empty(), history.judgeReads());
        sight(x, 0, y, 1);
        assertReadsSay("no serial order");
    }

    @Test
    void partsOfWordsAndRootsAreJudgedToo() {
        history.publish(call(x, 0x1122_3344_5566_7788L, y, 0x99));
        history.returned(BitSet.valueOf(new long[] {1}));
        Sighting sighting = sight();
        sighting.saw(Layout.FIRST_ADDRESS + 6, 4, 0x99_1122);
        sighting.sawRoot("", "unset", 0);
        assertEquals(Optional.empty(), history.judgeReads());
        sighting.sawRoot("", "unset", 5);
        assertReadsSay("the root unset is 5 instead of 0");
    }

    @Test
    void commitNumbersMayNotFallBackAfterACrash() {
        time = 1;
        history.handedOut(1000);
        assertSays("had the number 1000", judge(x, 0));
        time = 0;
        assertInstanceOf(Verdict.Sound.class, judge(x, 0));
    }

    @Test
    void aFlushPromisesOnlyTheCommitsBeforeIt() {
        history.publish(call(x, 1));
        history.flush(() -> history.publish(call(y, 1)));
        assertEquals(List.of("10", "11"), allowed());
    }

    @Test
    void freeSpaceMayHoldAnythingButMetadataMayNot() {
        assertInstanceOf(Verdict.Sound.class, judge(y + 8, 7));
        assertSays("address " + Layout.FIRST_ADDRESS, judge(x, 7));
        assertSays("metadata", judge(Layout.descriptor(200), Sealed.seal(7)));
    }

    @Test
    void aPageThatNoBlockOwnsIsALeakThoughItWasCommitted() {
        history.publish(call(Layout.pageWord(0), Sealed.seal(3)));
        assertSays("page 1 is in use but has no block", judge(Layout.pageWord(0), Sealed.seal(3)));
    }

    @Test
    void soIsAWrongCountOfBytes() {
        history.publish(call(Layout.counter(5), Sealed.seal(8)));
        assertSays("24 bytes count as allocated", judge(Layout.counter(5), Sealed.seal(8)));
    }

    private Commit call(long... offsetsAndWords) {
        Writes writes = new Writes();
        for (int i = 0; i < offsetsAndWords.length; i += 2) {
            writes.store(offsetsAndWords[i], offsetsAndWords[i + 1]);
        }
        return history.call(writes, new Reads());
    }

    private Sighting sight(long... offsetsAndWords) {
        Sighting sighting = history.sight(history.returnedSoFar());
        for (int i = 0; i < offsetsAndWords.length; i += 2) {
            sighting.saw(Layout.FIRST_ADDRESS + offsetsAndWords[i] - x, 8, offsetsAndWords[i + 1]);
        }
        return sighting;
    }

    private void assertReadsSay(String words) {
        String fault = history.judgeReads().orElse("nothing");
        assertTrue(fault.contains(words), fault);
    }

    private List<String> allowed() {
        return Stream.of("00", "01", "10", "11", "20", "21")
                .filter(words -> judge(x, words.charAt(0) - '0', y, words.charAt(1) - '0') instanceof Verdict.Sound)
                .toList();
    }

    private Verdict judge(long... offsetsAndWords) {
        Image image = closed.copy();
        for (int i = 0; i < offsetsAndWords.length; i += 2) {
            image.store(offsetsAndWords[i], offsetsAndWords[i + 1]);
        }
        return new Judge(history, Hardware.DISK, OPTIONS).at(time, true).judge(image, BOOT);
    }

    private static void assertSays(String words, Verdict verdict) {
        assertTrue(assertInstanceOf(Verdict.Wrong.class, verdict).fault().contains(words), verdict.toString());
    }
}
