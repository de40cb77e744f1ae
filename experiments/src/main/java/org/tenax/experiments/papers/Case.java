package org.tenax.experiments.papers;

import org.tenax.experiments.Trial;

/** A workload with its input and its machine. */
record Case(String label, Trial trial) {
    /** Takes settings as {@code key=value}, with spaces between them. */
    Case with(String settings) {
        Trial changed = trial;
        for (String setting : settings.split(" ", -1)) {
            if (!setting.isEmpty()) {
                String[] parts = setting.split("=", 2);
                changed = changed.with(parts[0], parts[1]);
            }
        }
        return new Case(label, changed);
    }

    Case with(String key, Object value) {
        return new Case(label, trial.with(key, value));
    }

    /** Measures so many transactions, after half as many to warm up. */
    Case measuring(long transactions) {
        return with("transactions", transactions + transactions / 2).with("warmup", transactions / 2);
    }

    /** Measures half as many transactions as {@link #measuring} was told to. */
    Case halved() {
        return measuring(Long.parseLong(trial.settings().getOrDefault("warmup", "")));
    }

    Case suffixed(String suffix) {
        return new Case(label + " " + suffix, trial);
    }

    @Override
    public String toString() {
        return label;
    }
}
