package org.tenax.hw.config;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;

/**
 * Reads machine files: lines of {@code key = value}, with comments from {@code #} on. The line {@code base = NAME}
 * starts from one of the built-in files instead of the defaults.
 */
final class MachineFile {
    static final List<String> BUILT_IN = List.of("fwb", "cchtm", "redu", "morlog", "loc");

    private static final int MAX_BYTES = 1 << 20;

    record Line(String key, String value, String origin) {}

    /** The settings of a file, and the built-in machine that it is or starts from; that is empty if there is none. */
    record Contents(List<Line> lines, String base) {}

    private MachineFile() {}

    static Contents read(String machine) {
        String name = machine.strip().toLowerCase(Locale.ROOT);
        try (InputStream in = BUILT_IN.contains(name)
                ? Objects.requireNonNull(MachineFile.class.getResourceAsStream(name + ".machine"), name)
                : Files.newInputStream(Path.of(machine))) {
            byte[] bytes = in.readNBytes(MAX_BYTES + 1);
            if (bytes.length > MAX_BYTES) {
                throw new IllegalArgumentException(machine + " is larger than 1 MB, so it is not a machine file.");
            }
            return parse(machine, new String(bytes, charsetOf(bytes)), BUILT_IN.contains(name) ? name : "");
        } catch (NoSuchFileException | InvalidPathException e) {
            throw new IllegalArgumentException(
                    "There is no machine \"" + machine + "\". Name a file, or one of " + String.join(", ", BUILT_IN)
                            + ".",
                    e);
        } catch (IOException e) {
            throw new IllegalArgumentException("Cannot read the machine file " + machine + ": " + e + ".", e);
        }
    }

    /** Keys are ASCII, so UTF-16 without a byte-order mark shows in its zero bytes. */
    private static Charset charsetOf(byte[] bytes) {
        if (bytes.length < 2) {
            return UTF_8;
        }
        if (bytes[0] == 0 || (bytes[0] == (byte) 0xFE && bytes[1] == (byte) 0xFF)) {
            return UTF_16BE;
        }
        return bytes[1] == 0 || (bytes[0] == (byte) 0xFF && bytes[1] == (byte) 0xFE) ? UTF_16LE : UTF_8;
    }

    private static Contents parse(String file, String text, String builtIn) {
        String base = builtIn;
        List<Line> lines = new ArrayList<>();
        Map<String, Integer> seen = new HashMap<>();
        int number = 0;
        for (String raw : text.lines().toList()) {
            String origin = file + ", line " + ++number;
            int comment = raw.indexOf('#');
            String line = (comment < 0 ? raw : raw.substring(0, comment))
                    .replaceAll("[\\h\\p{Cf}\\x1A]", " ")
                    .strip();
            if (line.isEmpty()) {
                continue;
            }
            int equals = line.indexOf('=');
            if (equals < 0) {
                throw new IllegalArgumentException(
                        origin + ": expected key = value, but found \"" + Spelling.shorten(line) + "\".");
            }
            String key = line.substring(0, equals).strip();
            String value = line.substring(equals + 1).strip().replaceFirst("^([\"'])(.*)\\1$", "$2");
            Integer earlier = seen.put(key.toLowerCase(Locale.ROOT), number);
            if (earlier != null) {
                throw new IllegalArgumentException(
                        origin + ": " + Spelling.shorten(key) + " is set on line " + earlier + " too. Remove one.");
            }
            if (!key.equalsIgnoreCase("base")) {
                lines.add(new Line(key, value, origin));
            } else if (BUILT_IN.contains(value.toLowerCase(Locale.ROOT))) {
                base = value.toLowerCase(Locale.ROOT);
                lines.addAll(0, read(base).lines);
            } else {
                throw new IllegalArgumentException(origin + ": base is \"" + Spelling.shorten(value)
                        + "\", but must be one of " + String.join(", ", BUILT_IN) + ".");
            }
        }
        if (lines.isEmpty()) {
            throw new IllegalArgumentException(file + " has no settings. For the defaults, name the machine fwb.");
        }
        return new Contents(lines, base);
    }
}
