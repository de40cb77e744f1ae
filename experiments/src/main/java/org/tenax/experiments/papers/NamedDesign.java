package org.tenax.experiments.papers;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.tenax.experiments.Trial;
import org.tenax.experiments.claims.Measure;

/** A design under the name that a paper gives it: an engine, and the settings that make it that design. */
record NamedDesign(String label, String engine, String settings) {
    static final NamedDesign NONE = new NamedDesign("no persistence", "none");

    /** With no attempt in hardware, the HTM engines are plain software logging under one lock. */
    static final NamedDesign PLAIN_UNDO = new NamedDesign("plain undo", "hw-htm-undo", "htm.attempts=0");

    static final NamedDesign PLAIN_REDO = new NamedDesign("plain redo", "hw-htm-redo", "htm.attempts=0");

    NamedDesign(String label, String engine) {
        this(label, engine, "");
    }

    /** Names a measure of each contender, for a claim about their order. */
    static List<Map.Entry<String, Measure>> ranked(
            Function<NamedDesign, Measure> measure, NamedDesign... greatestFirst) {
        return Arrays.stream(greatestFirst)
                .map(contender -> Map.entry(contender.label, measure.apply(contender)))
                .toList();
    }

    NamedDesign as(String otherLabel) {
        return new NamedDesign(otherLabel, engine, settings);
    }

    NamedDesign with(String more) {
        return new NamedDesign(label, engine, settings + " " + more);
    }

    Trial on(Case input) {
        return input.with(settings).trial().on(engine);
    }

    Measure speed(Case input) {
        return Measure.speed(on(input));
    }

    Measure speedOver(NamedDesign other, Case input) {
        return speed(input).over(other.speed(input));
    }

    Measure speedOver(NamedDesign other, List<Case> inputs) {
        return Measure.geomean(inputs, input -> speedOver(other, input));
    }

    /** Returns a figure per transaction, relative to another contender's. */
    Measure costOver(NamedDesign other, Case input, String figure) {
        return Measure.each(on(input), figure).over(Measure.each(other.on(input), figure));
    }

    Measure costOver(NamedDesign other, List<Case> inputs, String figure) {
        return Measure.geomean(inputs, input -> costOver(other, input, figure));
    }

    /** Returns the arithmetic mean of a figure per transaction. */
    Measure each(List<Case> inputs, String figure) {
        return Measure.mean(inputs, input -> Measure.each(on(input), figure));
    }

    /** Returns the arithmetic mean of the percentage of cycles that went to a cost. */
    Measure share(List<Case> inputs, String cost) {
        return Measure.mean(inputs, input -> Measure.share(on(input), cost));
    }

    @Override
    public String toString() {
        return label;
    }
}
