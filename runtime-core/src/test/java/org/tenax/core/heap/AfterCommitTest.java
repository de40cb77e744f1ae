package org.tenax.core.heap;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class AfterCommitTest {
    @Test
    void aCheckedExceptionIsOnlyLoggedAndAnErrorComesLast() {
        List<String> ran = new ArrayList<>();
        AfterCommit actions = new AfterCommit();
        actions.add(() -> AfterCommitTest.<RuntimeException>sneak(new IOException("as from Kotlin")));
        actions.add(() -> sneak(new AssertionError("second")));
        actions.add(() -> ran.add("third"));

        assertEquals(
                "second",
                assertThrows(AssertionError.class, () -> actions.run("heap")).getMessage());
        assertEquals(List.of("third"), ran);
    }

    @SuppressWarnings("unchecked")
    private static <E extends Throwable> void sneak(Throwable thrown) throws E {
        throw (E) thrown;
    }
}
