package org.tenax.core.host;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class RosterTest {
    @Test
    void agreesWithAListAsItSwellsAndEmpties() {
        SplittableRandom random = new SplittableRandom(1);
        Roster<Integer> roster = new Roster<>();
        List<Roster.Place<Integer>> places =
                IntStream.range(0, 40).mapToObj(Roster.Place::new).toList();
        List<Integer> model = new ArrayList<>();
        for (int step = 0; step < 20_000; step++) {
            Integer member = random.nextInt(places.size());
            if (step / 500 % 2 == 0 && random.nextBoolean()) {
                roster.add(places.get(member));
                if (!model.contains(member)) {
                    model.add(member);
                }
            } else {
                roster.remove(places.get(member));
                model.remove(member);
            }
            assertEquals(model, roster.toList());
        }
    }
}
