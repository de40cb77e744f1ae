package org.tenax.stm;

import java.util.List;
import org.tenax.HeapOptions;
import org.tenax.core.contention.Stripes;
import org.tenax.core.engine.Engine;
import org.tenax.core.engine.EngineProvider;
import org.tenax.core.engine.SoftwareEngine;
import org.tenax.core.format.Volume;
import org.tenax.redo.RedoEngine;

/** The engine {@code stm}: optimistic isolation over redo logging, whose write set is the STM's write buffer too. */
public final class StmEngine implements EngineProvider {
    /** For the service loader. */
    public StmEngine() {}

    @Override
    public List<String> names() {
        return List.of("stm");
    }

    @Override
    public void check(HeapOptions options) {
        SoftwareEngine.check(RedoEngine.SCHEME, options);
    }

    @Override
    public Engine open(Volume volume) {
        int stripes = Stripes.countFor(volume.options().maxSize());
        return new SoftwareEngine(
                volume,
                RedoEngine.SCHEME,
                new OptimisticIsolation(stripes, volume.host().keepsSnapshots()));
    }
}
