/** Software transactional memory. Nothing here is for applications. */
module org.tenax.stm {
    requires org.tenax.core;
    requires org.tenax.redo;

    provides org.tenax.core.engine.EngineProvider with
            org.tenax.stm.StmEngine;
}
