package org.tenax.testkit;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import javax.tools.ToolProvider;

/** The product with one safeguard of its snapshots cut out, as an edit to one source file. */
enum Mutant {
    STM_WITHOUT_COMMIT_ORDER("stm", "stm/OptimisticWorker", "takeCommitOrder(commitOrder);", ""),
    SMALL_NEW_BLOCK_SAVES_NOTHING(
            "core", "core/engine/RedoWriter", "writes.present(entry) != 0", "writes.present(entry) != 0 && kept == 0"),
    LARGE_NEW_BLOCK_SAVES_NOTHING("core", "core/snapshot/LineSaver", "fresh && store.showsOnlyNewest()", "fresh"),
    NO_EVICTION_CHECK("core", "core/medium/PageCache", "seen == evictions", "true"),
    FILE_READ_BEFORE_THE_CHECKPOINT_HAS_WRITTEN_IT(
            "core",
            "core/medium/PageCache",
            "frames.find(at >>> PAGE_SHIFT);",
            "frames.find(at >>> PAGE_SHIFT);"
                    + " if (frame != Frames.NONE && frames.state(frame) == WRITING) frame = Frames.NONE;"),
    PINS_IGNORED("core", "core/snapshot/VersionStore", "retention.keep(saver, floor, newFloor, pinned);", ""),
    EXPIRY_UNNOTICED("core", "core/snapshot/SnapshotReader", "store.checkValid(number);", ""),
    STAMP_BEFORE_DATA(
            "core",
            "core/snapshot/SnapshotReader",
            "long word = data.load(offset);",
            "long word = 0; if (index.stamp(offset) <= number) return data.load(offset);"),
    VISIBLE_BEFORE_DURABLE("core", "core/snapshot/CountingClock", "if (!awaitsSync) {", "if (true) {"),
    RETURN_BEFORE_VISIBLE("core", "core/engine/Logging", "oldLines.durable(number);", "oldLines.durable(number - 1);"),
    NUMBERS_RESTART_AFTER_A_CRASH("core", "core/heap/CommitNumbers", "Header.storeNumber(volume.medium(), bound);", "");

    private final Path source;
    private final String safeguard;
    private final String replacement;

    Mutant(String module, String type, String safeguard, String replacement) {
        this.source = Path.of("..", "runtime-" + module, "src/main/java/org/tenax", type + ".java");
        this.safeguard = safeguard;
        this.replacement = replacement;
    }

    boolean applies() throws IOException {
        return Files.readString(source).contains(safeguard);
    }

    /** Compiles it into a directory, which then goes first on a class path. */
    void compile(Path directory, String classPath) throws IOException {
        Path copy = Files.writeString(
                directory.resolve(source.getFileName()),
                Files.readString(source).replace(safeguard, replacement));
        String[] arguments = {"-proc:none", "-cp", classPath, "-d", directory.toString(), copy.toString()};
        assertEquals(0, ToolProvider.getSystemJavaCompiler().run(null, null, null, arguments), name());
    }
}
