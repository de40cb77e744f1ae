package org.tenax.testkit.faults;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertLinesMatch;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.tenax.testkit.faults.Setups.SMALL;
import static org.tenax.testkit.faults.Setups.assertRefused;
import static org.tenax.testkit.faults.Setups.post;
import static org.tenax.testkit.faults.Setups.posts;

import java.io.File;
import java.io.IOException;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CyclicBarrier;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.tenax.Heap;
import org.tenax.HeapLockedException;
import org.tenax.testkit.contract.support.ChildJvm;
import org.tenax.testkit.contract.support.Crew;

/** A file has one writer, or any number of readers in different processes. */
class OwnerTest extends WithFiles {
    private static final String HELD_HERE = "HeapLockedException: .* is open in process "
            + ProcessHandle.current().pid() + "\\..*";

    @Test
    @EnabledOnOs({OS.LINUX, OS.MAC})
    void noOtherNameOpensItAndTheRefusalsKeepTheLock() throws IOException {
        try (Heap heap = Heap.open(file, SMALL)) {
            List<Path> names = List.of(
                    file,
                    Path.of("").toAbsolutePath().relativize(file),
                    Files.createDirectory(directory.file("sub")).resolve("../test.heap"),
                    Files.createSymbolicLink(directory.file("symbolic"), file),
                    Files.createSymbolicLink(directory.file("here"), directory.path())
                            .resolve("test.heap"),
                    Files.createLink(directory.file("hard"), file));
            for (Path name : names) {
                assertRefused(HeapLockedException.class, () -> Heap.open(name), name, "this process");
                assertThrows(HeapLockedException.class, () -> Heap.open(name, SMALL.readOnly(true)));
            }
            Path renamed = Files.move(file, directory.file("renamed"));
            assertThrows(HeapLockedException.class, () -> Heap.open(renamed));
            assertLinesMatch(
                    List.of("locked", HELD_HERE, HELD_HERE),
                    Visitor.visit(List.of(), directory.file("hard"), "lock", "write", "read"));
            assertEquals(20, post(heap, 20));
        }
    }

    @Test
    @EnabledOnOs({OS.LINUX, OS.MAC})
    void theOwnerStaysAfterOtherCodeHasReadTheFile() throws IOException {
        try (Heap heap = Heap.open(file, SMALL)) {
            post(heap, 3);
            Path copy = Files.write(directory.file("copy"), Files.readAllBytes(file));
            assertLinesMatch(
                    List.of("not locked", HELD_HERE, HELD_HERE),
                    Visitor.visit(List.of(), file, "lock", "write", "read"));
            assertThrows(HeapLockedException.class, () -> Heap.open(file));
            try (Heap other = Heap.open(copy, SMALL)) {
                assertEquals(3, posts(other));
            }
        }
        assertEquals(List.of("3 posts"), Visitor.visit(List.of(), file, "write"));
    }

    @Test
    void aSecondCopyOfTheLibraryIsRefused() throws Exception {
        List<URL> urls = new ArrayList<>();
        for (String entry : System.getProperty("java.class.path").split(File.pathSeparator)) {
            urls.add(Path.of(entry).toUri().toURL());
        }
        try (Heap heap = Heap.open(file, SMALL);
                URLClassLoader loader = new URLClassLoader(urls.toArray(URL[]::new), null)) {
            Method open = loader.loadClass(Heap.class.getName()).getMethod("open", Path.class);
            for (int attempt = 0; attempt < 2; attempt++) {
                Throwable refusal = assertThrows(InvocationTargetException.class, () -> open.invoke(null, file));
                assertEquals(
                        HeapLockedException.class.getName(),
                        refusal.getCause().getClass().getName());
            }
            assertLinesMatch(List.of(HELD_HERE), Visitor.visit(List.of(), file, "write"));
            assertEquals(1, post(heap, 1));
        }
    }

    @Test
    void ofThreadsThatRaceToCreateItOneWins() {
        CyclicBarrier together = new CyclicBarrier(4);
        AtomicInteger winners = new AtomicInteger();
        Crew.run(4, unused -> {
            together.await();
            try (Heap heap = Heap.open(file, SMALL)) {
                winners.addAndGet((int) post(heap, 1));
                together.await();
            } catch (HeapLockedException lost) {
                together.await();
            }
        });
        assertEquals(1, winners.get());
    }

    @Test
    void aKilledOwnerDoesNotBlockTheNext() throws IOException {
        try (ChildJvm owner = Visitor.start(List.of(), file, "write and stay")) {
            owner.awaitOutput("0 posts");
            assertRefused(HeapLockedException.class, () -> Heap.open(file), file, "process " + owner.pid());
            owner.kill();
            try (Heap heap = Heap.open(file, SMALL)) {
                assertEquals(1, post(heap, 1));
            }
        }
    }

    @Test
    void readersShareItAndKeepAWriterOut() throws IOException {
        Setups.crashAfter(file, SMALL, heap -> post(heap, 3));
        try (ChildJvm reader = Visitor.start(List.of(), file, "read and stay")) {
            reader.awaitOutput("3 posts");
            try (Heap heap = Heap.open(file, SMALL.readOnly(true))) {
                assertEquals(3, posts(heap));
            }
            assertRefused(HeapLockedException.class, () -> Heap.open(file), "another process");
        }
    }
}
