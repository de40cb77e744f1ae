package org.tenax.hw.morlog;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.tenax.hw.config.Key;
import org.tenax.hw.config.Settings;
import org.tenax.hw.design.Design;
import org.tenax.hw.design.DesignProvider;
import org.tenax.hw.design.Platform;
import org.tenax.hw.encoding.Encoding;
import org.tenax.hw.machine.Storage;
import org.tenax.hw.redu.CrashedLog;

/** Provides {@code hw-morlog} and {@code hw-morlog-dp}, and an encoded log for {@code hw-fwb}. */
public final class MorlogProvider implements DesignProvider {
    static final Key<Integer> UNDO_REDO_ENTRIES =
            Key.integer("morlog.undoRedoEntries", 16, 1, 4096, "Entries of the undo+redo buffer.");
    static final Key<Integer> REDO_ENTRIES =
            Key.integer("morlog.redoEntries", 32, 0, 4096, "Entries of the redo buffer.");
    static final Key<Long> NON_TEMPORAL = Key.size(
            "morlog.nonTemporalSize", "0", 0, 1L << 30, "A putBytes this long is non-temporal stores. 0: none is.");

    /** For the service loader. */
    public MorlogProvider() {}

    /** Builds {@code hw-fwb} with an encoding, and a buffer in which each of so many entries stays as many cycles. */
    public static Design createFwb(Platform platform, Encoding encoding, int bufferEntries) {
        return new Morlog(platform, new Morlog.Variant(false, false, encoding, bufferEntries, bufferEntries));
    }

    /** Tells whether a crashed log is of these designs. */
    public static boolean wrote(Storage nvm) {
        return encodingOf(nvm).isPresent();
    }

    @Override
    public List<String> engines() {
        return List.of("hw-morlog", "hw-morlog-dp");
    }

    @Override
    public String defaultMachine() {
        return "morlog";
    }

    @Override
    public List<Key<?>> keys() {
        return List.of(Encoding.KEY, UNDO_REDO_ENTRIES, REDO_ENTRIES, NON_TEMPORAL);
    }

    @Override
    public Design create(String engine, Platform platform) {
        Settings settings = platform.machine().settings();
        int entries = settings.get(UNDO_REDO_ENTRIES);
        int stayCycles = Math.min(entries, platform.machine().caches().traversalCycles());
        Encoding encoding = Encoding.of(settings, Encoding.SLDE);
        return new Morlog(
                platform, new Morlog.Variant(true, engine.equals("hw-morlog"), encoding, entries, stayCycles));
    }

    @Override
    public Recovered recover(String engine, Storage nvm) {
        if (CrashedLog.format(nvm) == 0) {
            return new Recovered(0, 0);
        }
        return new MorlogRecovery(nvm, encodingOf(nvm).orElseThrow(() -> CrashedLog.unknownFormat(nvm))).run();
    }

    private static Optional<Encoding> encodingOf(Storage nvm) {
        return Stream.of(Encoding.NONE, Encoding.CRADE, Encoding.SLDE)
                .filter(encoding -> Kind.format(encoding) == CrashedLog.format(nvm))
                .findFirst();
    }
}
