package org.tenax.testkit.judge;

import java.util.BitSet;
import java.util.UUID;
import java.util.function.Predicate;
import org.tenax.HeapCorruptException;
import org.tenax.HeapOptions;
import org.tenax.core.engine.ReadOnlyEngine;
import org.tenax.core.format.Header;
import org.tenax.core.format.Volume;
import org.tenax.core.heap.Heaps;
import org.tenax.core.heap.Recovery;
import org.tenax.core.host.Host;
import org.tenax.core.medium.Medium;
import org.tenax.testkit.device.Hardware;
import org.tenax.testkit.device.Image;
import org.tenax.testkit.device.ImageMedium;
import org.tenax.testkit.schedule.QuietHost;

/** Recovers crash images with the production code, and holds them against a finished history. */
public final class Judge {
    /** Setting up a larger cache would take longer than the recovery. */
    private static final long CACHE_BYTES = 32 << 10;

    private final History history;
    private final States states;
    private final Hardware hardware;
    private final HeapOptions options;

    public Judge(History history, Hardware hardware, HeapOptions options) {
        this.history = history;
        this.states = new States(history);
        this.hardware = hardware;
        this.options = options.cacheSize(CACHE_BYTES);
    }

    /** Returns the case of a power cut, or else a kill, at this time. */
    public Case at(long time, boolean powerCut) {
        return new Case(time, history.promised(time, powerCut));
    }

    /** What is asked of the images of one crash. */
    public final class Case {
        private final long time;
        private final BitSet promised;

        private Case(long time, BitSet promised) {
            this.time = time;
            this.promised = promised;
        }

        /** Returns how many commits must survive. */
        public int promises() {
            return promised.cardinality();
        }

        /** Recovers the image in place, in the boot with this id, and judges the result. */
        public Verdict judge(Image image, UUID bootId) {
            Medium medium = new ImageMedium(image, hardware);
            Host host = new QuietHost(bootId);
            long dataEnd;
            long firstNumber;
            try {
                firstNumber = Header.isBlank(medium) ? 0 : Header.read(medium).openingNumber();
                // An engine would only add its start-up time: the image is recovered before it starts.
                Heaps.open(medium, host, options, volume -> new ReadOnlyEngine(volume, medium));
                dataEnd = Header.read(medium).current().dataEnd();
            } catch (RuntimeException e) {
                return mayBeTorn(medium, host) && e instanceof HeapCorruptException
                        ? new Verdict.Refused(e)
                        : new Verdict.Unopenable(e);
            }
            long handedOut = history.highestCommitNumber(time);
            if (firstNumber < handedOut) {
                return new Verdict.Wrong(
                        "A snapshot had the number " + handedOut + ", but the numbers go on from " + firstNumber + ".");
            }
            Predicate<BitSet> matches = commits -> states.after(commits).matches(image, dataEnd);
            BitSet commits = Prefixes.find(history, time, promised, matches);
            if (commits == null) {
                commits = Prefixes.find(history, time, new BitSet(), matches);
                return new Verdict.Wrong(commits == null ? torn(image, dataEnd) : lost(commits));
            }
            String leak = states.after(commits).census().leak();
            return leak == null ? new Verdict.Sound(commits) : new Verdict.Wrong("The allocator leaks: " + leak + ".");
        }

        private String lost(BitSet commits) {
            BitSet lost = (BitSet) promised.clone();
            lost.andNot(commits);
            return "Commit " + (lost.nextSetBit(0) + 1) + " had been promised to survive, but the heap recovered to "
                    + describe(commits) + ".";
        }

        private String torn(Image image, long dataEnd) {
            BitSet nearest = new BitSet();
            long[] least = {Long.MAX_VALUE};
            Prefixes.find(history, time, new BitSet(), commits -> {
                long distance = states.after(commits).distance(image, dataEnd);
                if (distance < least[0]) {
                    least[0] = distance;
                    nearest.clear();
                    nearest.or(commits);
                }
                return false;
            });
            return "The heap recovered to a state that no prefix of the commits leaves. The nearest is "
                    + describe(nearest) + ", but " + states.after(nearest).difference(image, dataEnd) + " ("
                    + least[0] + " wrong in all).";
        }
    }

    /** Names a state for a message, in which commits count from 1. */
    public static String describe(BitSet commits) {
        int first = commits.nextClearBit(0);
        StringBuilder text =
                new StringBuilder(first == 0 ? "the state at its open" : "the state after commit " + first);
        commits.stream().skip(first).forEach(number -> text.append(" and ").append(number + 1));
        return text.toString();
    }

    private boolean mayBeTorn(Medium medium, Host host) {
        try {
            return Recovery.mayBeTorn(new Volume(medium, Header.read(medium), host, options));
        } catch (HeapCorruptException noHeader) {
            return false;
        }
    }
}
