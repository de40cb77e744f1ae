package org.tenax.core.heap;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

class LastSessionsTest {
    @Test
    void itMayForgetAThreadButNeverMisremembersOne() {
        SplittableRandom random = new SplittableRandom(1);
        LastSessions last = new LastSessions();
        int[] model = new int[5000];
        Arrays.fill(model, LastSessions.UNKNOWN);
        for (int step = 0; step < 100_000; step++) {
            int id = random.nextInt(1, model.length);
            assertTrue(last.get(id) == model[id] || last.get(id) == LastSessions.UNKNOWN);
            model[id] = random.nextInt(Sessions.POOLED + 1);
            last.put(id, model[id]);
            assertEquals(model[id], last.get(id));
        }
    }

    @Test
    void threadsThatOverrideGetIdAreToldApart() throws InterruptedException {
        long[] ids = new long[2];
        for (int i = 0; i < ids.length; i++) {
            int index = i;
            Thread thread = new Thread(() -> ids[index] = ThreadIds.current()) {
                @Override
                public long getId() {
                    return 0;
                }
            };
            thread.start();
            thread.join();
        }
        assertTrue(ids[0] > 0 && ids[1] > 0 && ids[0] != ids[1]);
    }
}
