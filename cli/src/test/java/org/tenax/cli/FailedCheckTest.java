package org.tenax.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonObject;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.tenax.hw.design.Design;
import org.tenax.hw.design.DesignProvider;
import org.tenax.hw.design.Platform;
import org.tenax.hw.design.UndoList;
import org.tenax.hw.machine.Core;
import org.tenax.hw.machine.Storage;

/** Runs the command in a process whose engine {@code none} undoes every commit. */
class FailedCheckTest {
    @TempDir
    Path directory;

    @ParameterizedTest
    @ValueSource(strings = {"reproduce workloads", "sim --engine none --workload sps --set items=64 --sweep seed=1,2"})
    void aWrongResultExitsWithOneAndLeavesNoReport(String command) throws Exception {
        Path services = Files.createDirectories(directory.resolve("META-INF/services"));
        Files.writeString(services.resolve(DesignProvider.class.getName()), Forgetful.class.getName());
        Path out = directory.resolve("out");
        List<String> words = new ArrayList<>(List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:ActiveProcessorCount=1",
                "-cp",
                directory + File.pathSeparator + System.getProperty("java.class.path"),
                Tenax.class.getName()));
        words.addAll(List.of(command.split(" ")));
        words.addAll(List.of("--json", "--out", out.toString()));
        Process process = new ProcessBuilder(words)
                .redirectOutput(directory.resolve("json").toFile())
                .redirectError(ProcessBuilder.Redirect.DISCARD)
                .start();
        try {
            assertTrue(process.waitFor(60, TimeUnit.SECONDS), "The command did not end.");
            assertEquals(1, process.exitValue());
            JsonObject json = Run.parse(Files.readString(directory.resolve("json")));
            assertFalse(json.get("ok").getAsBoolean());
            String error = json.get("error").getAsString();
            assertTrue(error.contains("has a wrong result") && error.contains("The run was: tenax sim"), error);
            assertEquals(0, out.toFile().list().length);
        } finally {
            process.destroyForcibly();
        }
    }

    /** Takes the place of {@code none}. */
    public static final class Forgetful implements DesignProvider, Design {
        private final UndoList stores = new UndoList();

        @Override
        public List<String> engines() {
            return List.of("none");
        }

        @Override
        public Design create(String engine, Platform platform) {
            return new Forgetful();
        }

        @Override
        public Recovered recover(String engine, Storage nvm) {
            return new Recovered(0, 0);
        }

        @Override
        public void store(Core core, long address, long value) {
            stores.store(core, address, value);
        }

        @Override
        public void commit(Core core) {
            abort(core);
        }

        @Override
        public void abort(Core core) {
            stores.restore(core);
            stores.clear();
        }

        @Override
        public void flush(Core core) {}

        @Override
        public void checkpoint(Core core) {}

        @Override
        public boolean isCrashSafe() {
            return false;
        }
    }
}
