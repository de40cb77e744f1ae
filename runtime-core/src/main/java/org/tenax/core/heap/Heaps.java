package org.tenax.core.heap;

import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.tenax.Heap;
import org.tenax.HeapOptions;
import org.tenax.TenaxException;
import org.tenax.core.alloc.Layout;
import org.tenax.core.engine.Engine;
import org.tenax.core.engine.EngineProvider;
import org.tenax.core.engine.Engines;
import org.tenax.core.engine.ReadOnlyEngine;
import org.tenax.core.format.Header;
import org.tenax.core.format.Superblock;
import org.tenax.core.format.Volume;
import org.tenax.core.host.Host;
import org.tenax.core.host.SystemHost;
import org.tenax.core.log.LogSizes;
import org.tenax.core.log.Replay;
import org.tenax.core.medium.FileMedium;
import org.tenax.core.medium.Medium;
import org.tenax.core.medium.Overlay;
import org.tenax.spi.HeapProvider;

/** Opens heaps: creates or checks the file, recovers it, and starts the engine. */
public final class Heaps implements HeapProvider {
    /** For the service loader. */
    public Heaps() {}

    @Override
    public Heap open(Path file, HeapOptions options) {
        EngineProvider provider = checkedProvider(options);
        return open(FileMedium.open(file, options), SystemHost.INSTANCE, options, provider::open);
    }

    /** Opens a heap on any medium and host. The heap closes the medium, as does a failure after the options' check. */
    public static Heap open(Medium medium, Host host, HeapOptions options) {
        return open(medium, host, options, checkedProvider(options)::open);
    }

    /** Likewise, with an engine that is not found by name. */
    public static Heap open(Medium file, Host host, HeapOptions options, Function<Volume, Engine> engines) {
        try {
            Volume volume = mount(file, host, options);
            Replay.Outcome recovery = Recovery.run(volume, false);
            CommitNumbers numbers = new CommitNumbers(volume);
            Engine engine;
            if (options.readOnly()) {
                engine = new ReadOnlyEngine(volume, recovery == null ? file : volume.medium());
            } else {
                file.own();
                if (volume.header().current().has(Superblock.SPARSE)) {
                    file.fillHoles(); // The engine's first superblock drops the flag.
                }
                long end = volume.header().current().ring().end();
                if (file.size() > end) {
                    file.resize(
                            end); // A crash in the midst of growth left bytes that may be neither zero nor reserved.
                }
                numbers.open();
                engine = engines.apply(volume);
            }
            return new TransactionalHeap(new OpenHeap(volume, engine, numbers), recovery);
        } catch (UncheckedIOException e) {
            closeAfter(file, e);
            throw new TenaxException("Cannot open " + file.name() + ": " + e.getMessage(), e);
        } catch (RuntimeException | Error e) {
            closeAfter(file, e);
            throw e;
        }
    }

    /** Returns the engine of a heap that this class opened, and null for any other. */
    public static @Nullable Engine engineOf(Heap heap) {
        return heap instanceof TransactionalHeap opened ? opened.engine() : null;
    }

    /** Reads the header, of a new heap if the file is blank. Read-only, the volume keeps stores in memory. */
    public static Volume mount(Medium file, Host host, HeapOptions options) {
        if (!options.readOnly() && Header.isBlank(file)) {
            Header.create(file, Superblock.closed(Layout.dataEnd(Layout.FIRST_PAGES), new LogSizes(options).atRest()));
        }
        Header header = Header.read(file);
        long dataEnd = header.current().dataEnd();
        if (Layout.pagesBefore(dataEnd) == 0 || Layout.dataEnd(Layout.pagesBefore(dataEnd)) != dataEnd) {
            throw Header.damaged(file.name(), "its data cannot end at offset " + dataEnd);
        }
        return new Volume(options.readOnly() ? new Overlay(file) : file, header, host, options);
    }

    private static EngineProvider checkedProvider(HeapOptions options) {
        EngineProvider provider = Engines.require(options.engine());
        provider.check(options);
        return provider;
    }

    private static void closeAfter(Medium file, Throwable failure) {
        try {
            file.close();
        } catch (RuntimeException e) {
            failure.addSuppressed(e);
        }
    }
}
