package org.tenax.testkit.errors;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.function.Function;
import org.tenax.testkit.errors.Census.Place;

/**
 * Does with errors what the crash explorer does with power cuts. It runs each plot once to list the places where an
 * error can strike. Then it runs the plot again for each chosen place, throws the error there, and lets a {@link Trial}
 * check what is left. In every other trial, two more writers start just before the error, and so wait for whatever the
 * victim holds at that step.
 */
final class ErrorExplorer {
    /** How many errors were thrown, how many of them left a failed heap, and what was wrong. */
    record Report(int injections, int failedHeaps, int unreached, List<AssertionError> faults) {
        @Override
        public String toString() {
            return injections + " injections, " + failedHeaps + " failed heaps, " + unreached + " steps not reached, "
                    + faults.size() + " faults";
        }
    }

    private final Opener runtime;
    private final List<Place> places = new ArrayList<>();
    private final long seed;

    /** Lists the places of the plots. These runs without an error must pass the same checks. */
    ErrorExplorer(Opener runtime, List<Trial.Plot> plots, long seed) {
        this.runtime = runtime;
        this.seed = seed;
        try (Cast cast = new Cast(Cast.PATIENCE)) {
            for (Trial.Plot plot : plots) {
                Census census = new Census(plot, cast.victim);
                try {
                    Trial trial = new Trial(runtime, plot, cast);
                    trial.act(census, () -> false);
                    trial.check(null, false);
                } catch (AssertionError e) {
                    throw new AssertionError(plot + ", without an error: " + e.getMessage(), e);
                }
                places.addAll(census.places());
            }
        }
    }

    /**
     * Strikes once for each key, at a random step of a random place that has it, until enough faults are found. A slow
     * scenario is used only for the keys that no other has.
     */
    Report explore(ErrorKind kind, Function<Place, Object> key, Duration patience, int enoughFaults) {
        Random random = new Random(seed + kind.ordinal());
        List<Place> shuffled = new ArrayList<>(places);
        Collections.shuffle(shuffled, random);
        shuffled.sort(Comparator.comparing(place -> place.plot.scenario().isSlow()));
        Set<Object> covered = new HashSet<>();
        List<AssertionError> faults = new ArrayList<>();
        int failedHeaps = 0;
        int unreached = 0;
        Cast cast = new Cast(patience);
        for (Place place : shuffled) {
            if (faults.size() >= enoughFaults) {
                break;
            }
            if (!kind.strikesAt(place.site) || covered.contains(key.apply(place))) {
                continue;
            }
            int toSkip = random.nextInt(place.steps);
            boolean crowded = random.nextBoolean();
            boolean victimFirst = random.nextBoolean();
            Trial trial = new Trial(runtime, place.plot, cast);
            Strike strike = new Strike(kind, cast.victim, place.path, toSkip, crowd(trial, place, kind, crowded));
            try {
                trial.act(strike, () -> strike.first() != null);
                trial.check(strike.first() == null ? null : kind.type(), victimFirst);
                failedHeaps += trial.heapFailed() ? 1 : 0;
            } catch (AssertionError | RuntimeException e) {
                AssertionError fault = new AssertionError(
                        kind + " in " + Steps.nameOf(place.site) + " (" + place.plot + (crowded ? ", crowded" : "")
                                + (victimFirst ? ", victim first" : "") + "): " + e.getMessage(),
                        e);
                if (strike.first() != null) {
                    fault.addSuppressed(strike.first());
                }
                faults.add(fault);
                Steps.attach(null);
                cast.close();
                cast = new Cast(patience);
            }
            if (strike.first() == null) {
                unreached++; // How often a thread spins, and so which steps it takes, depends on the other threads.
            } else {
                covered.add(key.apply(place));
            }
        }
        cast.close();
        return new Report(covered.size(), failedHeaps, unreached, faults);
    }

    /** A writer that runs out of memory may fail the heap, so none runs beside a read that does. */
    private static Runnable crowd(Trial trial, Place place, ErrorKind kind, boolean crowded) {
        boolean wouldBeStruck =
                kind == ErrorKind.OUT_OF_MEMORY && place.plot.scenario().onlyReads();
        return crowded && !wouldBeStruck ? trial.stage()::startRivals : () -> {};
    }
}
