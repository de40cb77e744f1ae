package org.tenax.testkit.power;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** An ext4 file system in an image file. The image has only what has left the page cache, as a disk would. */
final class LoopDisk implements AutoCloseable {
    private static final long BYTES = 48 << 20;

    private final Path image;
    private final Path root;
    private final String device;

    private LoopDisk(Path image) throws IOException {
        this.image = image;
        this.root = Files.createDirectory(Path.of(image + ".root"));
        this.device = run("losetup", "--find", "--show", image.toString());
        try {
            run("mount", "-t", "ext4", device, root.toString());
        } catch (IOException e) {
            run("losetup", "--detach", device);
            throw e;
        }
    }

    static LoopDisk create(Path image) throws IOException {
        try (RandomAccessFile file =
                new RandomAccessFile(Files.createFile(image).toFile(), "rw")) {
            file.setLength(BYTES);
        }
        run("mkfs.ext4", "-q", "-b", "4096", "-E", "lazy_itable_init=0,lazy_journal_init=0", image.toString());
        return new LoopDisk(image);
    }

    /** Runs a command, which must succeed, and returns what it printed. */
    static String run(String... command) throws IOException {
        Process process = new ProcessBuilder(command).redirectErrorStream(true).start();
        String output = new String(process.getInputStream().readAllBytes(), UTF_8).strip();
        if (process.onExit().join().exitValue() != 0) {
            throw new IOException(List.of(command) + " failed: " + output);
        }
        return output;
    }

    Path resolve(String name) {
        return root.resolve(name);
    }

    /** Returns the disk as a power cut would leave it now, mounted. The kernel may go on writing, so it may retry. */
    LoopDisk afterPowerCut(Path copy) throws IOException {
        while (true) {
            String before = writes();
            run("cp", "--sparse=always", image.toString(), copy.toString());
            if (before.startsWith("idle") && before.equals(writes())) {
                return new LoopDisk(copy);
            }
        }
    }

    @Override
    public void close() throws IOException {
        try {
            run("umount", root.toString());
        } finally {
            run("losetup", "--detach", device);
        }
        Files.delete(root);
        Files.delete(image);
    }

    /** Returns whether requests are under way, and how many writes have been done. */
    private String writes() throws IOException {
        String[] fields = Files.readString(Path.of("/sys/block", Path.of(device).getFileName() + "/stat"))
                .strip()
                .split("\\s+");
        return (fields[8].equals("0") ? "idle " : "busy ") + fields[4];
    }
}
