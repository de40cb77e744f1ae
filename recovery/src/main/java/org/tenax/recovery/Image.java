package org.tenax.recovery;

import static org.tenax.core.medium.Words.PAGE;

import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.tenax.Heap;
import org.tenax.HeapCorruptException;
import org.tenax.HeapOptions;
import org.tenax.core.alloc.Layout;
import org.tenax.core.alloc.Metadata;
import org.tenax.core.alloc.Roots;
import org.tenax.core.engine.ReadOnlyEngine;
import org.tenax.core.format.Header;
import org.tenax.core.format.Superblock;
import org.tenax.core.format.Volume;
import org.tenax.core.heap.Heaps;
import org.tenax.core.heap.Recovery;
import org.tenax.core.host.SystemHost;
import org.tenax.core.log.Replay;
import org.tenax.core.medium.FileMedium;
import org.tenax.core.medium.Medium;
import org.tenax.core.medium.Overlay;

/**
 * A read-only file under an overlay. It goes through three stages, each on demand and once: opening scans the header,
 * {@link #recover} applies the log, and {@link #survey} scans the allocator's metadata and the roots.
 */
final class Image implements AutoCloseable {
    private static final HeapOptions READ_ONLY = HeapOptions.defaults().readOnly(true);

    private final FileMedium file;
    private final Progress progress;
    private final Findings findings = new Findings();
    private final Superblock block;
    private final Window stored;
    private final Overlay data;
    private final HeapState state;
    private Replay.@Nullable Outcome outcome;
    private @Nullable PageScan survey;
    private boolean closed;

    private Image(FileMedium file, Progress progress, boolean anyVersion) {
        this.file = file;
        this.progress = progress;
        this.block = new HeaderScan(file, findings).run(anyVersion);
        this.stored = new Window(file, Math.max(file.size(), block.ring().end()));
        this.data = new Overlay(stored);
        this.state = Recovery.mayBeTorn(volumeOf(data, block))
                ? HeapState.AT_RISK
                : block.has(Superblock.OPEN) ? HeapState.CRASHED : HeapState.CLEAN;
    }

    /** Opens a file. With {@code anyVersion}, an unknown format version counts as damage. */
    static Image open(Path path, Progress progress, boolean anyVersion) {
        FileMedium file = FileMedium.open(path, READ_ONLY);
        try {
            return new Image(file, progress, anyVersion);
        } catch (RuntimeException | Error e) {
            file.close();
            throw e;
        }
    }

    String name() {
        return file.name();
    }

    long fileBytes() {
        return file.size();
    }

    Superblock block() {
        return block;
    }

    int pages() {
        return Layout.pagesBefore(block.dataEnd());
    }

    HeapState state() {
        return state;
    }

    Progress progress() {
        return progress;
    }

    Findings findings() {
        return findings;
    }

    Medium data() {
        requireOpen();
        return data;
    }

    /** Returns the findings' problems, after the risk if there is one. */
    List<Problem> problems() {
        List<Problem> problems = findings.problems();
        if (state == HeapState.AT_RISK) {
            String risk = "it was open without write-back (Durability.PROCESS) when the machine stopped, so its"
                    + " transactions may be torn. To accept that, run: tenax recover --accept-risk " + name();
            problems.add(0, new Problem("header", -1, risk));
        }
        return problems;
    }

    /** Throws what opening a heap that is at risk would. */
    void refuseRisk() {
        if (state == HeapState.AT_RISK) {
            Recovery.run(volumeOf(new Overlay(stored), block), false);
        }
    }

    /** Throws if anything but a collection is wrong. */
    void requireSound() {
        refuseRisk();
        survey();
        findings.problems().stream()
                .filter(problem -> !problem.structure().equals(CollectionScan.STRUCTURE))
                .findFirst()
                .ifPresent(problem -> {
                    throw Header.damaged(name(), problem.toString());
                });
    }

    /** Makes the overlay a closed heap, with as much of the log applied as can be. */
    Replay.Outcome recover() {
        requireOpen();
        if (outcome == null) {
            outcome = block.has(Superblock.OPEN) ? replay() : new Replay.Outcome(0, 0);
            Header.complete(data, Superblock.closed(block.dataEnd(), PAGE));
        }
        return outcome;
    }

    /** Makes the overlay's allocator and roots sound. */
    PageScan survey() {
        recover();
        if (survey == null) {
            SealedWords words = new SealedWords(data, findings);
            words.reportBrokenSeals(pages(), progress);
            PageScan scan = new PageScan(words, pages(), findings, progress);
            scan.run();
            new RootScan(new Volume(data, Header.read(data), SystemHost.INSTANCE, READ_ONLY), words, findings).run();
            survey = scan;
        }
        return survey;
    }

    long allocatedBytes() {
        recover();
        Census census = new Census(new SealedWords(data, findings), pages());
        if (census.counted() < 0 || census.counted() > (long) pages() * PAGE) {
            survey();
        }
        return census.counted();
    }

    List<Root> roots() {
        recover();
        Roots table = new Roots(new Metadata(name(), data), this::pages);
        List<Roots.Root> all;
        try {
            all = table.all();
        } catch (HeapCorruptException e) {
            survey();
            all = table.all();
        }
        return all.stream()
                .map(root -> new Root(root.namespace(), root.name(), root.value()))
                .sorted(Comparator.comparing(Root::namespace).thenComparing(Root::name))
                .toList();
    }

    /** Opens the recovered image, or a layer over it, as a read-only heap. */
    Heap heapOn(Medium layer, boolean checkAccess) {
        recover();
        return Heaps.open(
                new Window(layer, layer.size()),
                SystemHost.INSTANCE,
                READ_ONLY.checkAccess(checkAccess),
                volume -> new ReadOnlyEngine(volume, volume.medium()));
    }

    LogSummary summarizeLog() {
        return hasSoftwareLog() ? scanStoredLog().summary() : summaryWithoutRecords();
    }

    LogSummary readLog(Consumer<? super LoggedRecord> action) {
        if (!hasSoftwareLog()) {
            return summaryWithoutRecords();
        }
        LogScan scan = scanStoredLog();
        scan.forEach((lane, position, record) ->
                action.accept(LogDecoder.decode(lane, position, record, scan.fateOf(lane, position, record))));
        return scan.summary();
    }

    @Override
    public void close() {
        if (!closed) {
            closed = true;
            file.close();
        }
    }

    private boolean hasSoftwareLog() {
        return block.has(Superblock.OPEN) && block.logFormat().isEmpty();
    }

    private LogScan scanStoredLog() {
        requireOpen();
        return new LogScan(stored, block, findings, progress);
    }

    private LogSummary summaryWithoutRecords() {
        Replay.Outcome done = recover();
        String format = block.logFormat().isEmpty() ? LogSummary.SOFTWARE : block.logFormat();
        return new LogSummary(format, 0, done.replayed(), 0, done.rolledBack(), 0);
    }

    private Replay.Outcome replay() {
        if (hasSoftwareLog()) {
            LogScan scan = new LogMending(data, block, findings, progress).mendFlippedBits();
            if (scan.isDamaged()) {
                return scan.applyWhatIsLeft(data);
            }
        }
        progress.report("recovering in memory", 0, 0);
        try {
            Replay.Outcome done = Recovery.run(volumeOf(data, block), true);
            return done == null ? new Replay.Outcome(0, 0) : done;
        } catch (HeapCorruptException e) {
            findings.problem("log", block.ring().start(), cause(e));
            findings.lost("the log: the transactions in it are missing or torn");
            return new Replay.Outcome(0, 0);
        }
    }

    /** Returns what an exception says is wrong, without the file's name and the advice. */
    private String cause(HeapCorruptException e) {
        String message = String.valueOf(e.getMessage()).replace(name() + " is damaged: ", "");
        int advice = message.indexOf(". Restore a backup");
        return advice < 0 ? message : message.substring(0, advice);
    }

    private static Volume volumeOf(Overlay overlay, Superblock block) {
        Header.complete(overlay, block);
        return new Volume(overlay, Header.read(overlay), SystemHost.INSTANCE, READ_ONLY);
    }

    private void requireOpen() {
        if (closed) {
            throw new IllegalStateException(name() + " has been closed.");
        }
    }
}
