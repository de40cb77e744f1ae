package org.tenax.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.tenax.cli.Run.tenax;

import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DemoCommandTest {
    @TempDir
    Path directory;

    @Test
    void itShowsEachRecoveryAndTheVerdict() throws IOException {
        Path text = Files.writeString(directory.resolve("text"), "one two two\n".repeat(500));
        Run run = tenax(0, "demo", text, "--kills", 1, "--engine", "UNDO")
                .prints("1,500 words in 1 file")
                .prints("SIGKILL 1: recovery replayed")
                .prints("Snapshot: 1,500 words, and 2 counts with the sum 1,500; 0 more")
                .prints("two (1,000), one (500)")
                .prints("OK: ");
        assertEquals("", run.err());
    }

    @Test
    void itPrintsJsonAndKeepsTheHeapIfAsked() throws IOException {
        Path text = Files.writeString(directory.resolve("\"quoted\""), "a b a");
        Path kept = directory.resolve("kept");
        JsonObject json =
                tenax(0, "demo", text, "--kills", 1, "--json", "--keep", kept).json();
        assertEquals(2, json.get("distinctWords").getAsInt());
        JsonObject kill = json.getAsJsonArray("kills").get(0).getAsJsonObject();
        assertEquals(text.toString(), kill.get("file").getAsString());
        JsonArray snapshots = json.getAsJsonArray("snapshots");
        assertEquals(
                3,
                snapshots
                        .get(snapshots.size() - 1)
                        .getAsJsonObject()
                        .get("sumOfCounts")
                        .getAsInt());
        assertTrue(Files.size(kept) > 0);
    }

    @Test
    void aWrongCallHasStatusTwo() {
        tenax(2, "demo", directory.resolve("missing")).complains("missing does not exist");
        tenax(2, "demo", directory, "--engine", "best").complains("There is no engine \"best\"");
        tenax(2, "demo", directory, "--kills", -1, "--json")
                .complains("--kills")
                .json();
        tenax(2, "demo", "--kills", "many", "--json").complains("many").json();
        tenax(2, "dmeo").complains("demo");
        tenax(2).complains("Usage");
        tenax(0, "demo", "--help").prints("--engine");
    }
}
