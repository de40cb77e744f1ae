/** Two-phase locking. Nothing here is for applications. */
@SuppressWarnings("requires-automatic") // Agrona has no descriptor.
module org.tenax.lock {
    requires transitive org.tenax.core;
    requires org.agrona;
    requires org.tenax.redo;
    requires org.tenax.undo;
    requires org.tenax.undoredo;

    provides org.tenax.core.engine.EngineProvider with
            org.tenax.lock.LockEngines;
}
