/** Undo+redo logging. Nothing here is for applications. */
@SuppressWarnings("module") // Its users are compiled later.
module org.tenax.undoredo {
    requires transitive org.tenax.core;
    requires org.tenax.inplace;

    exports org.tenax.undoredo to
            org.tenax.lock,
            org.tenax.stm,
            org.tenax.hw;

    provides org.tenax.core.engine.EngineProvider with
            org.tenax.undoredo.UndoRedoEngine;
}
