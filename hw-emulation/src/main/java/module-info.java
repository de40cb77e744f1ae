/** A simulated machine whose hardware does the logging, and the interfaces by which designs plug into it. */
@SuppressWarnings("requires-automatic") // Agrona has no descriptor.
module org.tenax.hw {
    requires transitive org.tenax;
    requires org.tenax.core;
    requires org.agrona;

    exports org.tenax.hw;
    exports org.tenax.hw.config;
    exports org.tenax.hw.design;
    exports org.tenax.hw.machine;

    uses org.tenax.hw.design.DesignProvider;
    uses org.tenax.hw.machine.CellModelProvider;

    provides org.tenax.core.engine.EngineProvider with
            org.tenax.hw.runtime.HardwareEngines;
    provides org.tenax.hw.design.DesignProvider with
            org.tenax.hw.fwb.FwbProvider,
            org.tenax.hw.redu.ReduProvider,
            org.tenax.hw.morlog.MorlogProvider,
            org.tenax.hw.htm.HtmProvider,
            org.tenax.hw.loc.LocProvider;
    provides org.tenax.hw.machine.CellModelProvider with
            org.tenax.hw.encoding.TlcCells,
            org.tenax.hw.encoding.CradeCells;
}
