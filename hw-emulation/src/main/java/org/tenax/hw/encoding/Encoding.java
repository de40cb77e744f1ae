package org.tenax.hw.encoding;

import java.util.Locale;
import java.util.function.LongPredicate;
import org.tenax.hw.config.Key;
import org.tenax.hw.config.Settings;
import org.tenax.hw.machine.CellModel;
import org.tenax.hw.machine.Lines;
import org.tenax.hw.machine.Machine;

/** How the values in a log are encoded. */
public enum Encoding {
    /** What the engine's paper does on this machine. */
    DEFAULT,
    /** Not at all. */
    NONE,
    /** By CRADE. */
    CRADE,
    /** By the cheaper of CRADE and DLDC; a store that changes nothing is not logged. */
    SLDE;

    /** The setting. */
    public static final Key<Encoding> KEY = Key.choice(
            "log.encoding",
            DEFAULT,
            "Of hw-morlog's and hw-fwb's values. By default slde for MorLog; for hw-fwb crade if nvm.cells is.");

    /** Returns the setting, with a design's own default. */
    public static Encoding of(Settings settings, Encoding byDefault) {
        return settings.get(KEY) == DEFAULT ? byDefault : settings.get(KEY);
    }

    /** Returns the encoding that the machine gives every line. */
    public static Encoding ofCells(Settings settings) {
        return CradeCells.NAME.equals(cells(settings)) ? CRADE : NONE;
    }

    /** Makes a machine with triple-level cells take some lines as slots of a {@link SlotCodec}, cell for cell. */
    public static void priceSlots(Machine machine, LongPredicate holdsSlots) {
        boolean crade = ofCells(machine.settings()) == CRADE;
        if (!crade && !new TlcCells().name().equals(cells(machine.settings()))) {
            return;
        }
        CellModel otherLines = (crade ? new CradeCells() : new TlcCells()).create(machine);
        CellWrite sum = new CellWrite(machine);
        Bits before = new Bits();
        Bits after = new Bits();
        machine.memory().setCellModel(write -> {
            if (!holdsSlots.test(write.line())) {
                otherLines.price(write);
                return;
            }
            for (int word = 0; word < Lines.WORDS; word += SlotCodec.WORDS) {
                if ((write.mask() >>> word & 1) != 0) {
                    before.clear().put(write.before(word), Long.SIZE).put(write.before(word + 1), Long.SIZE);
                    after.clear().put(write.after(word), Long.SIZE).put(write.after(word + 1), Long.SIZE);
                    sum.add(before, after);
                }
            }
            sum.charge(write);
        });
    }

    /** Tells whether the machine spreads compressed data over cheaper states. */
    public static boolean expands(Settings settings) {
        return settings.get(CradeCells.EXPANSION);
    }

    private static String cells(Settings settings) {
        return settings.asMap().getOrDefault("nvm.cells", "").toLowerCase(Locale.ROOT);
    }
}
