package org.tenax.experiments;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.ServiceLoader;
import java.util.SortedMap;
import java.util.TreeMap;
import org.tenax.experiments.run.Setup;
import org.tenax.hw.config.Settings;
import org.tenax.hw.design.DesignProvider;

/**
 * One run of a workload on the simulator. Equal trials give equal figures.
 *
 * @param machine a built-in machine, or the path of a machine file
 * @param engine one of {@link org.tenax.hw.Simulation#engines()}
 * @param workload one of {@link org.tenax.workloads.Workloads#names()}
 * @param fullSize whether the defaults are the paper's data sizes, however long their set-up takes
 * @param settings values for {@code threads}, {@code transactions}, {@code warmup}, {@code seed}, {@code commit}, and
 *     the keys of the machine and the workload
 */
public record Trial(
        String machine, String engine, String workload, boolean fullSize, SortedMap<String, String> settings) {
    /** Copies the settings, and puts the names of the engine and the workload in lower case. */
    public Trial {
        engine = engine.strip().toLowerCase(Locale.ROOT);
        workload = workload.strip().toLowerCase(Locale.ROOT);
        settings = Collections.unmodifiableSortedMap(new TreeMap<>(settings));
    }

    /** Returns the headline configuration of a machine's paper. */
    public static Trial of(String machine, String engine, String workload) {
        return new Trial(machine, engine, workload, false, new TreeMap<>());
    }

    /** Returns the machine of the first hardware engine's paper, or {@code fwb} if there is no such engine. */
    public static String machineFor(List<String> engines) {
        for (String engine : engines) {
            for (DesignProvider provider : ServiceLoader.load(DesignProvider.class, Trial.class.getClassLoader())) {
                if (provider.engines().contains(engine.strip().toLowerCase(Locale.ROOT))) {
                    return provider.defaultMachine();
                }
            }
        }
        return "fwb";
    }

    /**
     * Returns the design that the paper of a machine or of its {@code base} proposes, or else {@code hw-fwb}.
     *
     * @throws IllegalArgumentException if there is no such machine
     */
    public static String engineFor(String machine) {
        return switch (Settings.baseOf(machine).orElse("")) {
            case "cchtm" -> "hw-cchtm";
            case "redu" -> "hw-redu";
            case "morlog" -> "hw-morlog-dp";
            case "loc" -> "hw-loc";
            default -> "hw-fwb";
        };
    }

    /**
     * Returns this trial with one more setting, which replaces an earlier one of that key.
     *
     * @throws IllegalArgumentException if the workload or the key is unknown
     */
    public Trial with(String key, Object value) {
        SortedMap<String, String> more = new TreeMap<>(settings);
        more.put(Setup.spell(key, workload), value.toString().strip());
        return new Trial(machine, engine, workload, fullSize, more);
    }

    /** Returns this trial under another engine. */
    public Trial on(String otherEngine) {
        return new Trial(machine, otherEngine, workload, fullSize, settings);
    }

    /**
     * Checks the trial without running it.
     *
     * @throws IllegalArgumentException if a name is unknown or a value is impossible
     */
    public void validate() {
        new Setup(this).validate();
    }

    /**
     * Sets the workload up, runs it on the machine, and checks its result.
     *
     * @throws IllegalArgumentException as {@link #validate()} does
     * @throws org.tenax.workloads.CheckFailedException if the result is wrong
     */
    public Outcome run() {
        return new Setup(this).run();
    }

    /** Returns the shell command that runs this trial. */
    public String command() {
        List<String> words = new ArrayList<>(List.of(
                "tenax sim --machine", quote(machine), "--engine", quote(engine), "--workload", quote(workload)));
        if (fullSize) {
            words.add("--full");
        }
        for (String option : Setup.RUN_KEYS) {
            if (settings.containsKey(option)) {
                words.add("--" + option + " " + quote(settings.getOrDefault(option, "")));
            }
        }
        for (Map.Entry<String, String> setting : settings.entrySet()) {
            if (!Setup.RUN_KEYS.contains(setting.getKey())) {
                words.add("--set " + quote(setting.getKey() + "=" + setting.getValue()));
            }
        }
        return String.join(" ", words);
    }

    private static String quote(String word) {
        return word.matches("[\\w./=+%-]+") ? word : "'" + word.replace("'", "'\\''") + "'";
    }
}
