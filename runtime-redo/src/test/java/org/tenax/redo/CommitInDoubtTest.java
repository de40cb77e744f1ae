package org.tenax.redo;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.lang.reflect.Proxy;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.tenax.Heap;
import org.tenax.HeapOptions;
import org.tenax.TenaxException;
import org.tenax.core.heap.Heaps;
import org.tenax.core.host.Host;
import org.tenax.core.host.SystemHost;
import org.tenax.core.medium.FileMedium;

class CommitInDoubtTest {
    /** The checkpointer is woken right after the record that fills half the log. */
    private static final Host.Task OVERFLOWING = new Host.Task() {
        @Override
        public void wake() {
            throw new StackOverflowError();
        }

        @Override
        public void stop() {}
    };

    @Test
    void anErrorAfterTheCommitRecordStopsFurtherCommits(@TempDir Path directory) {
        Path file = directory.resolve("a.heap");
        HeapOptions options = HeapOptions.defaults().engine("redo").logSize(4096);
        Host host = (Host) Proxy.newProxyInstance(
                Host.class.getClassLoader(),
                new Class<?>[] {Host.class},
                (proxy, method, arguments) -> method.getName().equals("background")
                                && arguments[0].toString().startsWith("tenax-checkpoint")
                        ? OVERFLOWING
                        : method.invoke(SystemHost.INSTANCE, arguments));
        long[] acknowledged = {0};

        try (Heap heap = Heaps.open(FileMedium.open(file, options), host, options)) {
            assertThrows(StackOverflowError.class, () -> {
                for (; acknowledged[0] < 1000; acknowledged[0]++) {
                    heap.run(tx -> tx.setRoot("count", tx.root("count") + 1));
                }
            });
            assertThrows(TenaxException.class, () -> heap.run(tx -> tx.setRoot("later", 1)));
        }

        try (Heap heap = Heap.open(file, options)) {
            assertEquals(acknowledged[0] + 1, (long) heap.read(tx -> tx.root("count")));
        }
    }
}
