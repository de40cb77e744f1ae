package org.tenax.examples.design;

import java.util.List;
import org.tenax.hw.design.Design;
import org.tenax.hw.design.DesignProvider;
import org.tenax.hw.design.Platform;
import org.tenax.hw.machine.Storage;

/** The example without its port, so that data can overtake its undo records. */
public final class Unordered implements DesignProvider {
    private final HardwareUndo example = new HardwareUndo();

    public Unordered() {}

    @Override
    public List<String> engines() {
        return List.of("hw-unordered");
    }

    @Override
    public Design create(String engine, Platform platform) {
        Design design = example.create(engine, platform);
        platform.machine().caches().setPort(platform.machine().memory());
        return design;
    }

    @Override
    public Recovered recover(String engine, Storage nvm) {
        return example.recover(engine, nvm);
    }
}
