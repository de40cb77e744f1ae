package org.tenax.collections;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.Proxy;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Deque;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.tenax.Heap;

/**
 * Calls each method of the {@code java.util} interfaces that only reads, on each collection and view, through a heap
 * that notes what is started outside a transaction. A call that starts one read or one snapshot sees one state.
 */
class ReadingMethodsTest extends HeapFixture {
    /** More than an iterator's first batches hold. */
    private static final List<Integer> NUMBERS = IntStream.range(0, 100).boxed().toList();

    private static final String WRITING =
            "add.*|clear|compute.*|merge|offer.*|poll.*|pop|push|put.*|remove.*|replace.*|retainAll|set|sort";
    private static final String READING_NOTHING = "comparator|descending.*|.*[kK]eySet|entrySet|values|reversed"
            + "|(head|tail|sub)(Map|Set)|sequenced.*|iterator|listIterator|spliterator|stream|parallelStream";

    private final List<String> started = new ArrayList<>();
    private Heap watched;

    @BeforeEach
    void watch() {
        watched = (Heap) Proxy.newProxyInstance(
                Heap.class.getClassLoader(), new Class<?>[] {Heap.class}, (proxy, method, arguments) -> {
                    if (!method.getName().equals("inTransaction") && !heap.inTransaction()) {
                        started.add(method.getName());
                    }
                    return invoke(method, heap, arguments);
                });
    }

    @Test
    void ofMapsAndTheirViews() throws Throwable {
        Map<Integer, Integer> hash = PersistentHashMap.open(watched, "hash", Codecs.INT, Codecs.INT);
        NavigableMap<Integer, Integer> tree = PersistentTreeMap.open(watched, "tree", Codecs.INT, Codecs.INT);
        heap.run(tx -> NUMBERS.forEach(number -> List.of(hash, tree).forEach(map -> map.put(number, number))));
        for (Map<Integer, Integer> map : List.of(hash, tree, tree.descendingMap(), tree.subMap(1, 99))) {
            checkMethods(map instanceof NavigableMap ? NavigableMap.class : Map.class, map, Map.copyOf(map), 50);
            checkCollection(map instanceof NavigableMap ? NavigableSet.class : Set.class, map.keySet());
            checkCollection(Set.class, map.entrySet());
            checkCollection(Collection.class, map.values());
        }
    }

    @Test
    void ofTheOtherCollections() throws Throwable {
        List<Integer> list = filled(PersistentList.open(watched, "list", Codecs.INT));
        checkCollection(List.class, list);
        checkCollection(List.class, list.subList(1, 99));
        checkCollection(Set.class, filled(PersistentHashSet.open(watched, "hash", Codecs.INT)));
        checkCollection(NavigableSet.class, filled(PersistentTreeSet.open(watched, "tree", Codecs.INT)));
        checkCollection(Deque.class, filled(PersistentQueue.open(watched, "queue", Codecs.INT)));
        PersistentCounter counter = PersistentCounter.open(watched, "counter");
        assertOneState("get", counter::get);
        assertOneState("toString", counter::toString);
    }

    @Test
    void ofPersistentCollections() {
        filled(PersistentTreeSet.open(watched, "c", Codecs.INT));
        assertOneState("names", () -> PersistentCollections.names(watched));
        assertOneState("list", () -> PersistentCollections.list(watched));
        assertOneState("info", () -> PersistentCollections.info(watched, "c"));
        assertOneState("verify", () -> PersistentCollections.verify(watched, "c"));
        assertOneState("export", () -> PersistentCollections.export(watched, "c", entry -> {}));
        assertOneState("open", () -> PersistentTreeSet.open(watched, "c", Codecs.INT));
    }

    @Test
    void aBadIndexIsReportedWithTheSizeThatMadeItBad() {
        List<Integer> list = PersistentList.open(watched, "list", Codecs.INT);
        started.clear();
        String message =
                assertThrows(IndexOutOfBoundsException.class, () -> list.get(0)).getMessage();
        assertEquals("Index 0 is outside \"list\", of size 0", message);
        assertEquals(List.of("read"), started);
    }

    private void checkCollection(Class<?> type, Collection<?> collection) throws Throwable {
        Collection<?> copy = type == List.class ? List.copyOf(collection) : Set.copyOf(collection);
        checkMethods(type, collection, copy, List.copyOf(collection).get(50));
        assertOneState(
                "stream",
                () -> assertEquals(copy.size(), collection.stream().toList().size()));
        assertOneState("forEachRemaining", () -> collection.iterator().forEachRemaining(element -> {}));

        started.clear();
        Iterator<?> elements = collection.iterator();
        copy.forEach(unused -> elements.next());
        assertFalse(elements.hasNext());
        assertEquals(Set.of("read"), Set.copyOf(started));
    }

    private void checkMethods(Class<?> type, Object target, Object copy, Object element) throws Throwable {
        List<Method> methods = Stream.concat(
                        Stream.of(type.getMethods()), Stream.of(Object.class.getMethod("toString")))
                .filter(method -> !Modifier.isStatic(method.getModifiers()))
                .filter(method -> !method.getName().matches(WRITING))
                .toList();
        assertTrue(methods.size() > 10, methods::toString);
        boolean byContent = target instanceof Map || target instanceof Set || target instanceof List;
        for (Method method : methods) {
            String name = method.getName();
            Object[] arguments = Stream.of(method.getParameterTypes())
                    .map(parameter -> name.equals("equals") ? copy : argument(parameter, copy, element))
                    .toArray();
            started.clear();
            invoke(method, target, arguments);
            boolean mayReadNothing = name.matches(READING_NOTHING)
                    || (name.matches("equals|hashCode") && !byContent)
                    || (name.matches("get(First|Last)")
                            && target instanceof List
                            && !(target instanceof PersistentList));
            if (mayReadNothing) {
                assertEquals(Collections.nCopies(started.size(), "read"), started, method::toString);
            } else {
                assertStartedOneState(method.toString());
            }
        }
    }

    private static Object argument(Class<?> type, Object copy, Object element) {
        return Map.of(
                        int.class,
                        50,
                        boolean.class,
                        true,
                        Collection.class,
                        copy,
                        Object[].class,
                        new Object[0],
                        IntFunction.class,
                        (IntFunction<Object[]>) Object[]::new,
                        Consumer.class,
                        (Consumer<Object>) each -> {},
                        BiConsumer.class,
                        (BiConsumer<Object, Object>) (key, value) -> {})
                .getOrDefault(type, element);
    }

    private void assertOneState(String what, Runnable call) {
        started.clear();
        call.run();
        assertStartedOneState(what);
    }

    private void assertStartedOneState(String what) {
        assertTrue(started.equals(List.of("read")) || started.equals(List.of("snapshot")), what + " began " + started);
        assertEquals(0, heap.stats().snapshots(), what + " left a snapshot open");
    }

    private static <C extends Collection<Integer>> C filled(C collection) {
        collection.addAll(NUMBERS);
        return collection;
    }

    private static Object invoke(Method method, Object target, Object[] arguments) throws Throwable {
        try {
            return method.invoke(target, arguments);
        } catch (InvocationTargetException e) {
            throw e.getCause();
        }
    }
}
