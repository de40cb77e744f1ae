/** File format, media, log, replay, allocator and single-writer isolation. Nothing here is for applications. */
@SuppressWarnings({"module", "requires-automatic"}) // Its users are compiled later, and Agrona has no descriptor.
module org.tenax.core {
    requires transitive org.tenax;
    requires jdk.jfr;
    requires jdk.nio.mapmode;
    requires jdk.unsupported;
    requires org.agrona;
    requires org.jctools.core.jdk11;

    exports org.tenax.core.engine to
            org.tenax.inplace,
            org.tenax.undo,
            org.tenax.redo,
            org.tenax.undoredo,
            org.tenax.lock,
            org.tenax.stm,
            org.tenax.recovery,
            org.tenax.testkit,
            org.tenax.hw;
    exports org.tenax.core.format to
            org.tenax.inplace,
            org.tenax.undo,
            org.tenax.redo,
            org.tenax.undoredo,
            org.tenax.lock,
            org.tenax.stm,
            org.tenax.recovery,
            org.tenax.testkit,
            org.tenax.hw;
    exports org.tenax.core.host to
            org.tenax.inplace,
            org.tenax.undo,
            org.tenax.redo,
            org.tenax.undoredo,
            org.tenax.lock,
            org.tenax.stm,
            org.tenax.recovery,
            org.tenax.testkit,
            org.tenax.hw;
    exports org.tenax.core.log to
            org.tenax.inplace,
            org.tenax.undo,
            org.tenax.redo,
            org.tenax.undoredo,
            org.tenax.lock,
            org.tenax.stm,
            org.tenax.recovery,
            org.tenax.testkit,
            org.tenax.hw;
    exports org.tenax.core.medium to
            org.tenax.inplace,
            org.tenax.undo,
            org.tenax.redo,
            org.tenax.undoredo,
            org.tenax.lock,
            org.tenax.stm,
            org.tenax.recovery,
            org.tenax.testkit,
            org.tenax.hw;
    exports org.tenax.core.snapshot to
            org.tenax.inplace,
            org.tenax.undo,
            org.tenax.redo,
            org.tenax.undoredo,
            org.tenax.lock,
            org.tenax.stm,
            org.tenax.recovery,
            org.tenax.testkit,
            org.tenax.hw;
    exports org.tenax.core.contention to
            org.tenax.lock,
            org.tenax.stm;
    exports org.tenax.core.alloc to
            org.tenax.recovery,
            org.tenax.testkit,
            org.tenax.hw;
    exports org.tenax.core.heap to
            org.tenax.recovery,
            org.tenax.testkit,
            org.tenax.hw;

    uses org.tenax.core.engine.EngineProvider;

    provides org.tenax.spi.HeapProvider with
            org.tenax.core.heap.Heaps;
}
