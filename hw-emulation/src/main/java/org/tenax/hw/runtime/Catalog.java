package org.tenax.hw.runtime;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.ServiceLoader;
import java.util.stream.Stream;
import org.tenax.core.engine.Engines;
import org.tenax.hw.config.Key;
import org.tenax.hw.design.DesignProvider;
import org.tenax.hw.design.Platform;
import org.tenax.hw.machine.CellModelProvider;
import org.tenax.hw.machine.MachineKeys;

/** Finds the plug-ins, and the settings that they bring. */
public final class Catalog {
    /** The engine without persistence, which only a simulation offers. */
    static final String NONE = "none";

    private Catalog() {}

    public static List<String> engines() {
        return Stream.concat(Engines.names().stream(), Stream.of(NONE)).sorted().toList();
    }

    public static List<Key<?>> keys() {
        List<Key<?>> keys = new ArrayList<>(MachineKeys.all());
        keys.addAll(List.of(
                Platform.LOG_SIZE,
                Scheduler.QUANTUM,
                Scheduler.CONTENDED_QUANTUM,
                HardwareWorker.BACK_OFF,
                MeteredEngine.ISOLATION,
                SimulatedMedium.LOGGING,
                SimulatedMedium.NON_TEMPORAL_LOG));
        load(CellModelProvider.class).forEach(provider -> keys.addAll(provider.keys()));
        designs().forEach(provider -> keys.addAll(provider.keys()));
        return keys.stream().distinct().toList();
    }

    public static String defaultMachine(String engine) {
        return design(engine).map(DesignProvider::defaultMachine).orElse("fwb");
    }

    static Optional<DesignProvider> design(String engine) {
        return designs().filter(provider -> provider.engines().contains(engine)).findFirst();
    }

    static Stream<DesignProvider> designs() {
        return load(DesignProvider.class);
    }

    private static <T> Stream<T> load(Class<T> service) {
        return ServiceLoader.load(service, Catalog.class.getClassLoader()).stream()
                .map(ServiceLoader.Provider::get);
    }
}
