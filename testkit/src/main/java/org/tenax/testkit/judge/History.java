package org.tenax.testkit.judge;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.LongSupplier;
import org.tenax.Heap;
import org.tenax.core.engine.Engine;
import org.tenax.core.format.Header;
import org.tenax.core.format.Volume;
import org.tenax.testkit.device.Image;

/**
 * The commits of one open heap, and when each was promised to survive. It sees only what transactions ask of the
 * engine, so it shares no code with the logging that it is held against. Threads must take turns, as they do under a
 * scheduler or a simulator.
 */
public final class History {
    private final LongSupplier clock;
    private final boolean durableCommits;
    private final List<Commit> called = new ArrayList<>();
    private final List<Commit> underWay = new ArrayList<>();
    private final List<Commit> published = new ArrayList<>();
    private final Map<Long, Commit> lastWriters = new HashMap<>();
    private final List<Sighting> sightings = new ArrayList<>();
    private final BitSet returned = new BitSet();
    /** The highest that was handed out at each time. */
    private final NavigableMap<Long, Long> commitNumbers = new TreeMap<>();

    private Image start = new Image();
    private Image newest = new Image();
    private int flushed;

    /**
     * Creates an empty one.
     *
     * @param clock gives the time in any unit. A crash at some time may follow all that happened at that time.
     * @param durableCommits whether what a transaction wrote and saw must survive a power cut once it has returned.
     *     Otherwise only flush and close promise that.
     */
    public History(LongSupplier clock, boolean durableCommits) {
        this.clock = clock;
        this.durableCommits = durableCommits;
    }

    /**
     * Returns the engine with this history listening. No transaction has run on it yet.
     *
     * @param beforeCall runs before each call of a transaction, where a scheduler may switch threads
     */
    public Engine observe(Volume volume, Engine engine, Runnable beforeCall) {
        start = Image.of(
                engine.peek(), Header.DATA_START, volume.header().current().dataEnd());
        newest = start.copy();
        return new ObservedEngine(engine, this, beforeCall);
    }

    /** Returns a heap on the observed engine, with this history listening to its reads and snapshots too. */
    public Heap observe(Heap heap, Runnable beforeCall) {
        return new ObservedHeap(heap, this, beforeCall);
    }

    /** Returns the number of commits so far. */
    public int commits() {
        return published.size();
    }

    /**
     * Judges what the reads and snapshots saw, once the run is over, and returns the first fault. What they saw counts
     * as promised from then on, so this comes before any image is judged.
     */
    public Optional<String> judgeReads() {
        Sightings judge = new Sightings(this);
        return sightings.stream().map(judge::judge).flatMap(Optional::stream).findFirst();
    }

    /** Returns the times at which commits returned, or were first seen. */
    public long[] returnTimes() {
        return published.stream()
                .mapToLong(commit -> commit.returnedAt)
                .filter(time -> time != Long.MAX_VALUE)
                .toArray();
    }

    /** Returns the commits that must survive a power cut, or else a kill, at this time. */
    BitSet promised(long time, boolean powerCut) {
        BitSet promised = new BitSet();
        for (Commit commit : published) {
            if (commit.durableAt <= time || (!powerCut && commit.returnedAt <= time)) {
                promised.set(commit.number);
            }
        }
        return promised;
    }

    /** Returns the data as it was at the open. */
    Image start() {
        return start.copy();
    }

    Commit numbered(int number) {
        return published.get(number);
    }

    /** Returns the commits in the order of their calls, with those that failed. */
    List<Commit> calls() {
        return called;
    }

    Commit call(Writes writes, Reads reads) {
        Commit commit = new Commit(writes, reads, clock.getAsLong(), published.size(), List.copyOf(underWay));
        called.add(commit);
        underWay.add(commit);
        return commit;
    }

    void publish(Commit commit) {
        if (underWay.remove(commit)) {
            commit.number = published.size();
            published.add(commit);
            commit.writes.applyTo(newest);
            commit.writes.offsets().forEach(offset -> lastWriters.put(offset, commit));
        }
    }

    void fail(Commit commit) {
        underWay.remove(commit);
    }

    /** Notes that a transaction loaded a word which it had not stored, and adds the commit that it came from. */
    void read(long offset, long word, BitSet seen, Reads reads) {
        if (!underWay.isEmpty() && word != (offset < newest.size() ? newest.load(offset) : 0)) {
            underWay.stream()
                    .filter(commit -> Long.valueOf(word).equals(commit.writes.wordAt(offset)))
                    .findFirst()
                    .ifPresent(this::publish);
        }
        Commit writer = lastWriters.get(offset);
        if (writer != null) {
            seen.set(writer.number);
        }
        reads.add(offset, word, writer == null ? Reads.FROM_THE_START : writer.number);
    }

    /** Notes that a transaction has returned, which made or saw these commits. */
    void returned(BitSet seen) {
        returned.or(seen);
        promise(seen, clock.getAsLong());
    }

    /** Returns the commits that a read which begins now must see. */
    BitSet returnedSoFar() {
        return (BitSet) returned.clone();
    }

    /** Notes that a read or a snapshot has fixed its state, and returns where to note what it sees. */
    Sighting sight(BitSet required) {
        Sighting sighting = new Sighting(required, clock.getAsLong());
        sightings.add(sighting);
        return sighting;
    }

    /** Notes a snapshot's commit number, from which the numbers must go on after any later crash. */
    void handedOut(long commitNumber) {
        commitNumbers.merge(clock.getAsLong(), commitNumber, Math::max);
    }

    long highestCommitNumber(long time) {
        return commitNumbers.headMap(time, true).values().stream().reduce(0L, Math::max);
    }

    /** Notes that the program has known of these commits since this time. */
    void promise(BitSet seen, long now) {
        seen.stream().mapToObj(published::get).forEach(commit -> {
            commit.returnedAt = Math.min(commit.returnedAt, now);
            if (durableCommits) {
                commit.durableAt = Math.min(commit.durableAt, now);
            }
        });
    }

    /** Runs a call that makes all earlier commits durable. */
    void flush(Runnable call) {
        int earlier = published.size();
        call.run();
        for (; flushed < earlier; flushed++) {
            Commit commit = published.get(flushed);
            commit.durableAt = Math.min(commit.durableAt, clock.getAsLong());
        }
    }
}
