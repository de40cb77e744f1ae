package org.tenax.testkit.faults;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Path;
import java.util.List;
import org.tenax.Heap;
import org.tenax.HeapOptions;
import org.tenax.TenaxException;
import org.tenax.testkit.contract.support.ChildJvm;

/** Another process. It takes a file and some steps, and prints one line for each. */
final class Visitor {
    private Visitor() {}

    static ChildJvm start(List<String> prefix, Path file, String... steps) throws IOException {
        List<String> arguments = Setups.concat(List.of(file.toString()), List.of(steps));
        return ChildJvm.start(Setups.concat(prefix, ChildJvm.command(List.of(), Visitor.class, arguments)));
    }

    static List<String> visit(List<String> prefix, Path file, String... steps) throws IOException {
        try (ChildJvm child = start(prefix, file, steps)) {
            return child.awaitSuccess().lines().toList();
        }
    }

    public static void main(String[] arguments) throws IOException {
        Path file = Path.of(arguments[0]);
        for (String step : List.of(arguments).subList(1, arguments.length)) {
            if (step.equals("lock")) {
                try (RandomAccessFile raw = new RandomAccessFile(file.toFile(), "rw")) {
                    System.out.println(raw.getChannel().tryLock() == null ? "locked" : "not locked");
                }
                continue;
            }
            try (Heap heap = Heap.open(file, HeapOptions.defaults().readOnly(step.startsWith("read")))) {
                System.out.println(Setups.posts(heap) + " posts");
                if (step.endsWith("and stay")) {
                    ChildJvm.haltWithParent();
                }
            } catch (TenaxException e) {
                System.out.println(e.getClass().getSimpleName() + ": " + e.getMessage());
            }
        }
    }
}
