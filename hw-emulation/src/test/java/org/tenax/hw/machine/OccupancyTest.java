package org.tenax.hw.machine;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

class OccupancyTest {
    private record Entry(long start, long end) {}

    @Test
    void itAnswersAsAListOfAllEntriesWould() {
        Machine machine = new Bench("fwb").machine;
        Occupancy queue = new Occupancy(machine);
        List<Entry> all = new ArrayList<>();
        SplittableRandom random = new SplittableRandom(1);
        for (int step = 0; step < 3000; step++) {
            machine.running().spend(20, Cost.IDLE);
            long time = machine.running().clock() + random.nextInt(3000);
            int count = 1 + random.nextInt(12);
            long expected = all.stream()
                    .filter(entry -> entry.start <= time && entry.end > time)
                    .map(Entry::end)
                    .sorted(Comparator.reverseOrder())
                    .skip(count - 1)
                    .findFirst()
                    .orElse(time);
            assertEquals(expected, queue.fewerThan(count, time));
            Entry entry = new Entry(time, time + random.nextInt(step % 400 == 0 ? 4000 : 300));
            all.add(entry);
            queue.add(entry.start, entry.end);
        }
    }
}
