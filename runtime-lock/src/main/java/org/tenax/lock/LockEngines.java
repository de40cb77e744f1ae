package org.tenax.lock;

import java.util.List;
import org.tenax.HeapOptions;
import org.tenax.core.contention.Stripes;
import org.tenax.core.engine.Engine;
import org.tenax.core.engine.EngineProvider;
import org.tenax.core.engine.LoggingScheme;
import org.tenax.core.engine.SoftwareEngine;
import org.tenax.core.format.Volume;
import org.tenax.redo.RedoEngine;
import org.tenax.undo.UndoEngine;
import org.tenax.undoredo.UndoRedoEngine;

/** Offers each logging scheme under two-phase locking. The engine {@code lock} is the fastest, {@code lock-redo}. */
public final class LockEngines implements EngineProvider {
    /** For the service loader. */
    public LockEngines() {}

    @Override
    public List<String> names() {
        return List.of("lock", "lock-redo", "lock-undo", "lock-undoredo");
    }

    @Override
    public void check(HeapOptions options) {
        SoftwareEngine.check(scheme(options), options);
    }

    @Override
    public Engine open(Volume volume) {
        int stripes = Stripes.countFor(volume.options().maxSize());
        return new SoftwareEngine(volume, scheme(volume.options()), new TwoPhaseLocking(stripes));
    }

    private static LoggingScheme scheme(HeapOptions options) {
        return switch (options.engine()) {
            case "lock", "lock-redo" -> RedoEngine.SCHEME;
            case "lock-undo" -> UndoEngine.SCHEME;
            case "lock-undoredo" -> UndoRedoEngine.SCHEME;
            default -> throw new IllegalArgumentException(options.engine() + " is not an engine with locks.");
        };
    }
}
