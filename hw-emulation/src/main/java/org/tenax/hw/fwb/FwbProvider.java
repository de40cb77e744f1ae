package org.tenax.hw.fwb;

import java.util.List;
import java.util.stream.Stream;
import org.tenax.hw.config.Key;
import org.tenax.hw.config.Settings;
import org.tenax.hw.design.Design;
import org.tenax.hw.design.DesignProvider;
import org.tenax.hw.design.ForceWriteBack;
import org.tenax.hw.design.Platform;
import org.tenax.hw.design.TornBitLog;
import org.tenax.hw.encoding.Encoding;
import org.tenax.hw.machine.Storage;
import org.tenax.hw.morlog.MorlogProvider;
import org.tenax.hw.redu.ReduProvider;

/** Provides {@code hw-fwb} and {@code hw-hwl}, and the unsafe baselines {@code hw-ulog} and {@code hw-rlog}. */
public final class FwbProvider implements DesignProvider {
    static final Key<Integer> BUFFER_ENTRIES = Key.integer(
            "fwb.logBufferEntries", 15, 0, 65_536, "Lines of the log buffer. Unsafe above the caches' total latency.");

    /** Who writes the records of the baselines. */
    enum Writer {
        HARDWARE,
        SOFTWARE,
        /** Software without its write-backs and fences. */
        UNSAFE_BASE
    }

    static final Key<Writer> WRITER = Key.choice(
            "fwb.baselineLogging",
            Writer.HARDWARE,
            "Who logs for hw-ulog and hw-rlog. Software adds clwb and a fence.");

    /** For the service loader. */
    public FwbProvider() {}

    @Override
    public List<String> engines() {
        return List.of("hw-fwb", "hw-hwl", "hw-ulog", "hw-rlog");
    }

    @Override
    public List<Key<?>> keys() {
        return Stream.concat(Stream.of(BUFFER_ENTRIES, WRITER), ForceWriteBack.keys().stream())
                .toList();
    }

    @Override
    public Design create(String engine, Platform platform) {
        return switch (engine) {
            case "hw-fwb" -> createFwb(platform);
            case "hw-hwl" -> new HardwareLogging(platform, Records.UNDO_REDO, HardwareLogging.Force.AFTER_COMMIT);
            case "hw-ulog" -> createBaseline(platform, Records.UNDO);
            default -> createBaseline(platform, Records.REDO);
        };
    }

    @Override
    public Recovered recover(String engine, Storage nvm) {
        if (ReduProvider.wrote(nvm)) {
            return new ReduProvider().recover(engine, nvm);
        }
        if (MorlogProvider.wrote(nvm)) {
            return new MorlogProvider().recover(engine, nvm);
        }
        return Records.recover(TornBitLog.read(nvm), nvm);
    }

    private static Design createBaseline(Platform platform, int kind) {
        Writer writer = platform.machine().settings().get(WRITER);
        return writer == Writer.HARDWARE
                ? new HardwareLogging(platform, kind, HardwareLogging.Force.NEVER)
                : new SoftwareLogging(platform, kind, writer == Writer.SOFTWARE);
    }

    /** Later papers compare themselves with this design on their own logs. A named encoding decides first. */
    private static Design createFwb(Platform platform) {
        Settings settings = platform.machine().settings();
        boolean packs = settings.get(ReduProvider.FOR_FWB);
        Encoding encoding = Encoding.of(settings, packs ? Encoding.NONE : Encoding.ofCells(settings));
        if (encoding != Encoding.NONE) {
            return MorlogProvider.createFwb(platform, encoding, settings.get(BUFFER_ENTRIES));
        }
        return packs
                ? ReduProvider.createFwb(platform)
                : new HardwareLogging(platform, Records.UNDO_REDO, HardwareLogging.Force.SCAN);
    }
}
