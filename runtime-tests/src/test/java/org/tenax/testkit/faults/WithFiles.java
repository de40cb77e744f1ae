package org.tenax.testkit.faults;

import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Timeout;
import org.tenax.testkit.contract.support.Scratch;

/** Gives each test a directory, and turns a hang into a failure. */
@Timeout(value = 300, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
abstract class WithFiles {
    Scratch directory;
    Path file;

    @BeforeEach
    void makeDirectory() throws IOException {
        directory = Scratch.inMemory();
        file = directory.file("test.heap");
    }

    @AfterEach
    void deleteDirectory() throws IOException {
        directory.close();
    }
}
