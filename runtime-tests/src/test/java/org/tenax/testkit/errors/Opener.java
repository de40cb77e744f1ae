package org.tenax.testkit.errors;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.tenax.Heap;
import org.tenax.HeapOptions;
import org.tenax.core.engine.EngineProvider;
import org.tenax.core.engine.Engines;
import org.tenax.core.heap.Heaps;
import org.tenax.core.host.Host;
import org.tenax.core.medium.Medium;

/** The way into a copy of the runtime that another class loader holds. */
public interface Opener {
    Heap open(Medium medium, Host host, HeapOptions options);

    /** Opens heaps with the runtime of its own class loader, and searches for each engine only once. */
    final class Inside implements Opener {
        private final Map<String, EngineProvider> providers = new ConcurrentHashMap<>();

        @Override
        public Heap open(Medium medium, Host host, HeapOptions options) {
            return Heaps.open(
                    medium, host, options, providers.computeIfAbsent(options.engine(), Engines::require)::open);
        }
    }
}
