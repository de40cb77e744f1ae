package org.tenax.hw.runtime;

import java.util.Arrays;
import java.util.BitSet;
import java.util.UUID;
import java.util.function.Consumer;
import java.util.function.ObjIntConsumer;
import org.agrona.collections.LongArrayList;
import org.tenax.Heap;
import org.tenax.HeapOptions;
import org.tenax.hw.Runs;
import org.tenax.hw.config.Settings;
import org.tenax.hw.support.Mix;
import org.tenax.testkit.device.Hardware;
import org.tenax.testkit.device.Image;
import org.tenax.testkit.judge.History;
import org.tenax.testkit.judge.Judge;
import org.tenax.testkit.judge.Verdict;

/**
 * A run of the {@link Mix} in lockstep, kept as the sequence of words that reached NVM. Each prefix is what a power cut
 * at some moment leaves, so recovering all of them covers every cycle, and every point inside the write of a line. The
 * crash explorer's judge holds each against the history of the commits.
 */
public final class Recording extends RamMedium {
    private static final long RESIZE = -1;

    public final Measurement figures;

    private final LongArrayList events = new LongArrayList();
    private final History history;
    private final int runStart;

    /** Runs on the machine {@code fwb} with some {@code key=value} pairs over it. */
    public Recording(String engine, String overrides, int threads, boolean durableCommits, long seed) {
        this(
                engine,
                overrides,
                threads,
                durableCommits,
                seed,
                Mix::setUp,
                (heap, thread) -> Mix.work(heap, seed, thread, 48 / threads));
    }

    /** Runs another program than the mix. */
    public Recording(
            String engine,
            String overrides,
            int threads,
            boolean durableCommits,
            long seed,
            Consumer<Heap> setUp,
            ObjIntConsumer<Heap> work) {
        Settings settings = Settings.load("fwb", Runs.pairs(overrides), Catalog.keys());
        history = new History(() -> events.size() / 2, durableCommits);
        Simulator simulator = new Simulator(
                settings,
                engine,
                threads,
                seed,
                durableCommits,
                this,
                (volume, opened) -> history.observe(volume, opened, () -> {}));
        setUp.accept(simulator.heap());
        runStart = events.size() / 2;
        figures = simulator.run(thread -> work.accept(simulator.heap(), thread));
        simulator.heap().flush();
    }

    /**
     * Judges every {@code stride}th state, and each one at which a commit returned. Returns what is wrong with the
     * first bad one, or an empty string.
     */
    public String firstFault(int stride) {
        Judge judge = new Judge(history, Hardware.SIMULATED, HeapOptions.defaults());
        BitSet returns = new BitSet();
        Arrays.stream(history.returnTimes()).forEach(time -> returns.set((int) time));
        returns.set(events.size() / 2);
        Image image = new Image();
        for (int time = 1; time <= events.size() / 2; time++) {
            long offset = events.getLong(2 * time - 2);
            if (offset == RESIZE) {
                image.resize(events.getLong(2 * time - 1));
            } else {
                image.store(offset, events.getLong(2 * time - 1));
            }
            if (time >= runStart && (time % stride == 0 || returns.get(time))) {
                Verdict verdict = judge.at(time, true).judge(image.copy(), new UUID(0, 1));
                if (!(verdict instanceof Verdict.Sound)) {
                    return "A cut after word " + (time - runStart) + " gives " + verdict;
                }
            }
        }
        return "";
    }

    @Override
    public void store(long offset, long word) {
        if (word != load(offset)) {
            note(offset, word);
        }
        super.store(offset, word);
    }

    @Override
    void storeLine(long line, long[] words, int offset, int mask) {
        for (int word = 0; word < 8; word++) {
            if ((mask >>> word & 1) != 0) {
                store(line + 8L * word, words[offset + word]);
            }
        }
    }

    @Override
    public void resize(long bytes) {
        super.resize(bytes);
        note(RESIZE, bytes);
    }

    private void note(long offset, long value) {
        events.addLong(offset);
        events.addLong(value);
    }
}
