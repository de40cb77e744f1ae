/** Undo logging. Nothing here is for applications. */
@SuppressWarnings("module") // Its users are compiled later.
module org.tenax.undo {
    requires transitive org.tenax.core;
    requires org.tenax.inplace;

    exports org.tenax.undo to
            org.tenax.lock,
            org.tenax.stm,
            org.tenax.hw;

    provides org.tenax.core.engine.EngineProvider with
            org.tenax.undo.UndoEngine;
}
