package org.tenax.hw.config;

import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;

/** The checked value of every key. Immutable. */
public final class Settings {
    private final String machine;
    private final SortedMap<String, Key<?>> keys = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
    private final Map<String, String> texts = new HashMap<>();

    private Settings(String machine, Collection<Key<?>> known) {
        this.machine = machine;
        for (Key<?> key : known) {
            Key<?> other = keys.put(key.name(), key);
            if (other != null && !other.equals(key)) {
                throw new IllegalStateException("Two plug-ins define the setting " + key + ". Share one Key object.");
            }
        }
    }

    /**
     * Reads a machine file and applies overrides. Keys and values may be in any letter case.
     *
     * @param machine {@code fwb}, {@code cchtm}, {@code redu}, {@code morlog}, {@code loc} or the path of a file
     * @throws IllegalArgumentException if the file cannot be read, a key is unknown or a value is impossible
     */
    public static Settings load(String machine, Map<String, String> overrides, Collection<Key<?>> known) {
        Settings settings = new Settings(machine, known);
        for (MachineFile.Line line : MachineFile.read(machine).lines()) {
            settings.put(line.key(), line.value(), line.origin());
        }
        overrides.forEach((key, value) -> settings.put(key.strip(), value.strip(), "Cannot set " + key.strip()));
        return settings;
    }

    /**
     * Returns the built-in machine that a name stands for or that a file gives as its {@code base}, if any.
     *
     * @throws IllegalArgumentException if the file cannot be read
     */
    public static Optional<String> baseOf(String machine) {
        return Optional.of(MachineFile.read(machine).base()).filter(base -> !base.isEmpty());
    }

    /**
     * Returns a key's value.
     *
     * @throws IllegalStateException if no plug-in declared the key
     */
    public <T> T get(Key<T> key) {
        if (!keys.containsKey(key.name())) {
            throw new IllegalStateException("The setting " + key + " is read, but no plug-in lists it in keys().");
        }
        return key.parse(text(key), machine);
    }

    /** Returns the name or path of the machine file. */
    public String machine() {
        return machine;
    }

    /** Returns every setting as text, by key. */
    public SortedMap<String, String> asMap() {
        SortedMap<String, String> all = new TreeMap<>();
        keys.values().forEach(key -> all.put(key.name(), text(key)));
        return Collections.unmodifiableSortedMap(all);
    }

    /** Returns the exception for a value that is impossible beside the other settings. */
    public IllegalArgumentException refuse(Key<?> key, String reason) {
        return new IllegalArgumentException("Machine " + machine + ": " + key + " is " + text(key) + ", but " + reason);
    }

    private String text(Key<?> key) {
        return texts.getOrDefault(key.name(), key.defaultText());
    }

    private void put(String name, String value, String origin) {
        Key<?> key = keys.get(name);
        if (key == null) {
            throw new IllegalArgumentException(origin + ": there is no setting \"" + Spelling.shorten(name)
                    + "\". The nearest is " + Spelling.nearest(name, keys.keySet()) + ".");
        }
        key.parse(value, origin);
        texts.put(key.name(), value);
    }
}
