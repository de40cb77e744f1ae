package org.tenax.core.engine;

import java.util.List;
import org.tenax.HeapOptions;
import org.tenax.core.format.Volume;

/** Offers a logging scheme under {@link SingleWriter} isolation. */
public abstract class SingleWriterProvider implements EngineProvider {
    private final String name;
    private final LoggingScheme scheme;

    protected SingleWriterProvider(String name, LoggingScheme scheme) {
        this.name = name;
        this.scheme = scheme;
    }

    @Override
    public List<String> names() {
        return List.of(name);
    }

    @Override
    public void check(HeapOptions options) {
        SoftwareEngine.check(scheme, options);
    }

    @Override
    public Engine open(Volume volume) {
        return new SoftwareEngine(volume, scheme, new SingleWriter());
    }
}
