package org.tenax.testkit;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.function.LongConsumer;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.tenax.Durability;
import org.tenax.Heap;
import org.tenax.collections.Codecs;
import org.tenax.collections.CollectionKind;
import org.tenax.collections.PersistentCollections;
import org.tenax.collections.PersistentCounter;
import org.tenax.collections.PersistentHashMap;
import org.tenax.collections.PersistentHashSet;
import org.tenax.collections.PersistentList;
import org.tenax.collections.PersistentQueue;
import org.tenax.collections.PersistentTreeMap;
import org.tenax.collections.PersistentTreeSet;

/**
 * Each collection grows until its nodes split and shrinks until they merge. A transaction takes the next step of a
 * fixed sequence and counts it, so after any crash the collection must equal a {@code java.util} one after that many
 * steps.
 */
class CollectionsUnderCrashesTest {
    private static final String NAME = "subject";
    private static final int STEPS = 24;
    private static final int CHANGES_PER_STEP = 24;
    private static final int KEYS = 300;

    /** One change: what to add, or else where to remove. */
    record Change(boolean add, long key, String value) {}

    /** A kind of collection, its model, and how both are changed and read. */
    record Subject<T>(
            String name,
            Function<Heap, T> open,
            Supplier<T> model,
            BiConsumer<T, Change> change,
            Function<T, Object> content) {
        @Override
        public String toString() {
            return name;
        }
    }

    static Stream<Subject<?>> subjects() {
        return Stream.of(
                new Subject<Map<Long, String>>(
                        "hash map",
                        heap -> PersistentHashMap.open(heap, NAME, Codecs.LONG, Codecs.STRING),
                        HashMap::new,
                        CollectionsUnderCrashesTest::changeMap,
                        HashMap::new),
                new Subject<Map<Long, String>>(
                        "tree map",
                        heap -> PersistentTreeMap.open(heap, NAME, Codecs.LONG, Codecs.STRING),
                        TreeMap::new,
                        CollectionsUnderCrashesTest::changeMap,
                        map -> List.of(List.copyOf(map.keySet()), List.copyOf(map.values()))),
                new Subject<Set<Long>>(
                        "hash set",
                        heap -> PersistentHashSet.open(heap, NAME, Codecs.LONG),
                        HashSet::new,
                        CollectionsUnderCrashesTest::changeSet,
                        HashSet::new),
                new Subject<Set<Long>>(
                        "tree set",
                        heap -> PersistentTreeSet.open(heap, NAME, Codecs.LONG),
                        TreeSet::new,
                        CollectionsUnderCrashesTest::changeSet,
                        ArrayList::new),
                new Subject<List<String>>(
                        "list",
                        heap -> PersistentList.open(heap, NAME, Codecs.STRING),
                        ArrayList::new,
                        CollectionsUnderCrashesTest::changeList,
                        ArrayList::new),
                new Subject<Deque<String>>(
                        "queue",
                        heap -> PersistentQueue.open(heap, NAME, Codecs.STRING),
                        LinkedList::new,
                        CollectionsUnderCrashesTest::changeQueue,
                        ArrayList::new),
                counter());
    }

    @ParameterizedTest
    @MethodSource("subjects")
    void equalsItsModelAfterEveryCrash(Subject<?> subject) {
        explore(subject, new Setting("redo", Durability.SYNC, Storage.DISK), 1, 1);
        explore(subject, new Setting("lock-undoredo", Durability.DELAYED, Storage.DISK), 2, 2);
        explore(subject, new Setting("stm", Durability.SYNC, Storage.PERSISTENT_MEMORY), 2, 3);
    }

    @Tag("soak")
    @ParameterizedTest
    @MethodSource("subjects")
    void equalsItsModelInEverySetting(Subject<?> subject) {
        int seed = 0;
        for (Setting setting : Setting.all()) {
            explore(subject, setting, 1 + seed % 2, seed++);
        }
    }

    @Test
    void noKindIsLeftOut() {
        assertEquals(CollectionKind.values().length, subjects().count());
    }

    private static <T> void explore(Subject<T> subject, Setting setting, int threads, long seed) {
        CrashReport report = CrashExplorer.workload(threads, (heap, thread) -> advance(subject, heap, STEPS / threads))
                .afterCrash(heap -> advance(subject, heap, 1))
                .options(Churn.options(setting.engine(), setting.level(), seed).logSize(32 << 10))
                .storage(setting.storage())
                .seed(seed)
                .images(150)
                .check(heap -> check(subject, heap));
        assertTrue(report.states() > STEPS / 2, report.toString());
    }

    private static <T> void advance(Subject<T> subject, Heap heap, int steps) {
        T collection = subject.open.apply(heap);
        for (int i = 0; i < steps; i++) {
            heap.run(tx -> {
                long step = tx.root("steps");
                take(subject, collection, step);
                tx.setRoot("steps", step + 1);
            });
        }
    }

    private static <T> void check(Subject<T> subject, Heap heap) {
        T model = subject.model.get();
        for (long step = 0, steps = heap.read(tx -> tx.root("steps")); step < steps; step++) {
            take(subject, model, step);
        }
        assertEquals(subject.content.apply(model), subject.content.apply(subject.open.apply(heap)));
        assertEquals(List.of(), PersistentCollections.verify(heap, NAME));
        PersistentCollections.drop(heap, NAME);
        assertEquals(0, heap.stats().allocatedBytes(), "bytes left after the drop");
    }

    /** The first half of the steps mostly add, and the second half mostly remove the same keys. */
    private static <T> void take(Subject<T> subject, T collection, long step) {
        SplittableRandom keys = new SplittableRandom(step % (STEPS / 2));
        SplittableRandom random = new SplittableRandom(~step);
        for (int i = 0; i < CHANGES_PER_STEP; i++) {
            boolean add = (step % STEPS < STEPS / 2) == (random.nextInt(12) != 0);
            String value = (step + "." + i).repeat(random.nextInt(100) == 0 ? 4000 : random.nextInt(4));
            subject.change.accept(collection, new Change(add, keys.nextInt(KEYS), value));
        }
    }

    private static void changeMap(Map<Long, String> map, Change change) {
        map.compute(change.key, (key, old) -> change.add ? change.value : null);
    }

    private static void changeSet(Collection<Long> set, Change change) {
        if (change.add) {
            set.add(change.key);
        } else {
            set.remove(change.key);
        }
    }

    private static void changeList(List<String> list, Change change) {
        if (change.add) {
            list.add((int) change.key % (list.size() + 1), change.value);
        } else if (!list.isEmpty()) {
            list.remove((int) change.key % list.size());
        }
    }

    private static void changeQueue(Deque<String> queue, Change change) {
        boolean front = change.key % 3 == 0;
        if (change.add && front) {
            queue.addFirst(change.value);
        } else if (change.add) {
            queue.addLast(change.value);
        } else if (front) {
            queue.pollLast();
        } else {
            queue.pollFirst();
        }
    }

    private static Subject<?> counter() {
        record Sum(LongConsumer add, Supplier<Object> get) {}
        return new Subject<Sum>(
                "counter",
                heap -> {
                    PersistentCounter counter = PersistentCounter.open(heap, NAME);
                    return new Sum(counter::add, counter::get);
                },
                () -> {
                    AtomicLong counter = new AtomicLong();
                    return new Sum(counter::addAndGet, counter::get);
                },
                (sum, change) -> sum.add.accept(change.add ? change.key : -1),
                sum -> sum.get.get());
    }
}
