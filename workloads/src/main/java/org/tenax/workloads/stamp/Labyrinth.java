package org.tenax.workloads.stamp;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.IntStream;
import org.tenax.Heap;
import org.tenax.ReadTransaction;
import org.tenax.Transaction;
import org.tenax.workloads.Context;
import org.tenax.workloads.settings.Key;
import org.tenax.workloads.settings.Settings;
import org.tenax.workloads.structures.WordQueue;
import org.tenax.workloads.support.Batches;
import org.tenax.workloads.support.Expect;
import org.tenax.workloads.support.Idioms;
import org.tenax.workloads.support.Program;
import org.tenax.workloads.support.Shuffle;

/**
 * Maze routing. A thread takes a request, longest first; then copies the grid, finds a path in the copy and claims its
 * cells. A cell is a word: 0 if free, else the number of the request, from 1, that has a path or an end there.
 */
final class Labyrinth implements Program {
    private static final Key WIDTH = Key.count("width", 32, 2, 1024, "Cells along x.");
    private static final Key HEIGHT = Key.count("height", 32, 2, 1024, "Cells along y.");
    private static final Key DEPTH = Key.count("depth", 3, 1, 16, "Layers.");
    private static final Key PATHS = Key.count("paths", 96, 1, 1_000_000, "Pairs of cells to connect.");
    private static final Key COPY = Key.choice(
            "copy",
            List.of("inside", "before"),
            "Whether the grid is copied inside the transaction that claims the path, as under a lock or an HTM, or"
                    + " before it, as with an STM.");
    static final List<Key> KEYS = List.of(WIDTH, HEIGHT, DEPTH, PATHS, COPY);

    private final Router router;
    private final int paths;
    private final boolean copiesInside;
    private final Shuffle ends;
    private final List<List<Outcome>> outcomes = new CopyOnWriteArrayList<>();
    private long grid;
    private long requests;

    private record Outcome(int request, Optional<int[]> path) {}

    Labyrinth(Settings settings) {
        router = new Router(settings.count(WIDTH), settings.count(HEIGHT), settings.count(DEPTH));
        copiesInside = settings.is(COPY, "inside");
        paths = settings.sizedByTransactions(PATHS, copiesInside ? 2 : 3);
        settings.require(
                2L * paths <= router.cells(),
                "the ends of " + paths + " paths do not fit in " + router.cells()
                        + " cells. Ask for fewer paths or transactions, or raise width and height.");
        ends = new Shuffle(router.cells(), settings.seed());
        IntStream.range(0, settings.threads()).forEach(thread -> outcomes.add(List.of()));
    }

    private int source(int request) {
        return ends.at(2 * request - 2);
    }

    private int target(int request) {
        return ends.at(2 * request - 1);
    }

    @Override
    public void setUp(Heap heap) {
        grid = Batches.allocate(heap, (long) router.cells() * Long.BYTES);
        requests = heap.call(tx -> WordQueue.create(tx, paths));
        List<Integer> longestFirst = IntStream.rangeClosed(1, paths)
                .boxed()
                .sorted(Comparator.comparingInt(request -> -router.distance(source(request), target(request))))
                .toList();
        Batches.run(heap, paths, Idioms.LINE, (tx, i) -> {
            int request = longestFirst.get(i);
            tx.putLong(Idioms.word(grid, source(request)), request);
            tx.putLong(Idioms.word(grid, target(request)), request);
            WordQueue.push(tx, requests, request);
        });
    }

    @Override
    public void run(Heap heap, int thread, Context context) {
        outcomes.set(
                thread,
                IntStream.generate(() -> heap.call(tx -> (int) WordQueue.pop(tx, requests)))
                        .takeWhile(request -> request != 0)
                        .mapToObj(request -> new Outcome(request, connect(heap, request, context)))
                        .toList());
    }

    private Optional<int[]> connect(Heap heap, int request, Context context) {
        if (copiesInside) {
            return heap.call(tx -> route(copy(tx), request, context).filter(path -> claim(tx, path, request)));
        }
        while (true) {
            Optional<int[]> path = route(heap.read(this::copy), request, context);
            if (path.isEmpty() || heap.call(tx -> claim(tx, path.get(), request))) {
                return path;
            }
        }
    }

    private long[] copy(ReadTransaction tx) {
        long[] cells = new long[router.cells()];
        byte[] bytes = Idioms.read(tx, grid, cells.length * Long.BYTES);
        ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN).asLongBuffer().get(cells);
        return cells;
    }

    private Optional<int[]> route(long[] cells, int request, Context context) {
        return router.route(source(request), target(request), cell -> cells[cell] == 0, context::compute);
    }

    /** Takes the cells of a path, unless one has been taken since the copy. */
    private boolean claim(Transaction tx, int[] path, int request) {
        boolean free = Arrays.stream(path).allMatch(cell -> tx.getLong(Idioms.word(grid, cell)) == 0);
        if (free) {
            Arrays.stream(path).forEach(cell -> tx.putLong(Idioms.word(grid, cell), request));
        }
        return free;
    }

    @Override
    public void check(ReadTransaction tx) {
        WordQueue.expectDrained(tx, requests, paths, "requests");
        long[] due = new long[router.cells()];
        List<Outcome> all = outcomes.stream().flatMap(List::stream).toList();
        Expect.equal(paths, all.size(), "the number of requests served");
        for (Outcome outcome : all) {
            int request = outcome.request();
            mark(due, source(request), request);
            mark(due, target(request), request);
            outcome.path().ifPresent(path -> {
                int previous = target(request);
                for (int cell : path) {
                    Expect.that(router.distance(previous, cell) == 1, "path {} has a gap", request);
                    mark(due, cell, request);
                    previous = cell;
                }
                Expect.that(router.distance(previous, source(request)) == 1, "path {} ends short", request);
            });
        }
        int differs = Arrays.mismatch(due, copy(tx));
        Expect.that(differs < 0, "cell {} does not agree with the paths found", differs);
        // Cells are never freed, so a request that had no path then has none now.
        all.stream().filter(outcome -> outcome.path().isEmpty()).forEach(outcome -> {
            int request = outcome.request();
            Optional<int[]> path = router.route(source(request), target(request), cell -> due[cell] == 0, work -> {});
            Expect.that(path.isEmpty(), "request {} was given up, but has a path", request);
        });
    }

    private static void mark(long[] cells, int cell, int request) {
        Expect.that(cells[cell] == 0, "cell {} is used twice", cell);
        cells[cell] = request;
    }
}
