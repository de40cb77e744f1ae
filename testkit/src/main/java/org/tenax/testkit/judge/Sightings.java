package org.tenax.testkit.judge;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/**
 * Holds what reads and snapshots saw against a finished history. Each must have seen the state after a prefix of a
 * serial order, with every commit that had returned before it began. Where several prefixes fit, the commits that all
 * of them have count as seen, and are promised to survive from then on.
 */
final class Sightings {
    private final History history;
    private final States states;

    Sightings(History history) {
        this.history = history;
        this.states = new States(history);
    }

    /** Returns what is wrong with it, or else adds its promise to the history. */
    Optional<String> judge(Sighting sighting) {
        List<BitSet> fitting = prefixes(sighting, sighting.required);
        fitting.removeIf(commits -> !misfits(sighting, commits).isEmpty());
        if (fitting.isEmpty()) {
            return Optional.of(explain(sighting));
        }
        String found = Judge.describe(fitting.get(0));
        fitting.removeIf(commits -> !isSerial(commits));
        if (fitting.isEmpty()) {
            return Optional.of("A read saw " + found + ", which no serial order gives: one of these commits overwrote"
                    + " what a missing one had read.");
        }
        BitSet seen = (BitSet) fitting.get(0).clone();
        fitting.forEach(seen::and);
        history.promise(seen, sighting.time);
        return Optional.empty();
    }

    private List<BitSet> prefixes(Sighting sighting, BitSet required) {
        List<BitSet> all = new ArrayList<>();
        Prefixes.find(history, sighting.time, required, commits -> !all.add(commits));
        return all;
    }

    private List<Sighting.Detail> misfits(Sighting sighting, BitSet commits) {
        State state = states.after(commits);
        return sighting.details.stream().filter(detail -> !detail.fits(state)).toList();
    }

    /**
     * A crash may leave a commit without a rival that must precede it, because the rival then never happens. A snapshot
     * may not: that is the read-only anomaly.
     */
    private boolean isSerial(BitSet commits) {
        for (int missing = commits.nextClearBit(0);
                missing < history.commits();
                missing = commits.nextClearBit(missing + 1)) {
            Commit reader = history.numbered(missing);
            if (commits.stream().mapToObj(history::numbered).anyMatch(reader.reads::wereOverwrittenBy)) {
                return false;
            }
        }
        return true;
    }

    private String explain(Sighting sighting) {
        for (BitSet stale : prefixes(sighting, new BitSet())) {
            if (misfits(sighting, stale).isEmpty()) {
                BitSet missed = (BitSet) sighting.required.clone();
                missed.andNot(stale);
                return "A read saw " + Judge.describe(stale) + ", though commit " + (missed.nextSetBit(0) + 1)
                        + " had returned before it began.";
            }
        }
        BitSet nearest = prefixes(sighting, sighting.required).stream()
                .min(Comparator.comparingInt(
                        commits -> misfits(sighting, commits).size()))
                .orElseThrow();
        List<Sighting.Detail> wrong = misfits(sighting, nearest);
        return "A read saw a state that no prefix of the commits leaves. The nearest is " + Judge.describe(nearest)
                + ", but " + wrong.get(0).difference(states.after(nearest)) + " (" + wrong.size() + " wrong in all).";
    }
}
