package org.tenax.testkit;

import static java.util.Objects.requireNonNull;

import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.tenax.Heap;
import org.tenax.HeapOptions;
import org.tenax.core.engine.EngineProvider;
import org.tenax.core.engine.Engines;
import org.tenax.core.medium.Medium;
import org.tenax.testkit.explore.Exploration;
import org.tenax.testkit.explore.Objection;
import org.tenax.testkit.explore.Plan;
import org.tenax.testkit.explore.Route;

/**
 * Runs a workload on a heap in memory, and checks an invariant in the heaps that kills and power cuts could leave.
 *
 * <pre>{@code
 * CrashExplorer.workload(heap -> transfer(heap, "savings", "checking", 30))
 *         .setup(heap -> openAccounts(heap, 100))
 *         .check(heap -> assertEquals(100, total(heap)));
 * }</pre>
 *
 * <p>It also checks Tenax itself: each image must recover to the state after a prefix of the commits, with all that the
 * durability level promised, and with nothing leaked. Each read and snapshot must have seen such a state, and under
 * {@code SYNC} no later crash may take it back.
 *
 * <p>An explorer is immutable: each setter returns a changed copy. The same seed gives the same crashes, if the
 * workload does the same each time it runs.
 */
public final class CrashExplorer {
    private static final int MOST_THREADS = 16;

    /** Code that works on a heap. It must not close it. */
    @FunctionalInterface
    public interface Action {
        /** Does the work, or throws to fail. */
        void run(Heap heap) throws Exception;
    }

    /** Code that several threads run on one heap. They must not wait for each other except through the heap. */
    @FunctionalInterface
    public interface ThreadAction {
        /** Does the work of one thread. Threads count from 0. */
        void run(Heap heap, int thread) throws Exception;
    }

    private final Values values;

    private CrashExplorer(Values values) {
        this.values = values;
    }

    /** Starts with a workload for one thread. It runs once, and must start no threads that use the heap. */
    public static CrashExplorer workload(Action workload) {
        requireNonNull(workload, "workload");
        return workload(1, (heap, thread) -> workload.run(heap));
    }

    /** Starts with a workload for 1 to 16 threads, which take turns as the seed decides. */
    public static CrashExplorer workload(int threads, ThreadAction workload) {
        return new CrashExplorer(new Values(checkThreads(threads), requireNonNull(workload, "workload")));
    }

    /** Sets what runs before the workload. The invariant need not hold until all its commits have survived. */
    public CrashExplorer setup(Action setup) {
        requireNonNull(setup, "setup");
        return with(copy -> copy.setup = setup);
    }

    /**
     * Sets what the program does when it restarts after a crash that the setup has survived. This runs for some of the
     * crashes, and is crashed in turn. By default the heap is only recovered and closed.
     */
    public CrashExplorer afterCrash(Action restart) {
        requireNonNull(restart, "restart");
        return afterCrash(1, (heap, thread) -> restart.run(heap));
    }

    /** Like {@link #afterCrash(Action)}, for 1 to 16 threads. */
    public CrashExplorer afterCrash(int threads, ThreadAction restart) {
        requireNonNull(restart, "restart");
        return with(copy -> {
            copy.laterThreads = checkThreads(threads);
            copy.later = restart;
        });
    }

    /** Sets how the heap is opened. A small {@code logSize} brings checkpoints into a short workload, and is faster. */
    public CrashExplorer options(HeapOptions options) {
        checkOptions(options);
        return with(copy -> copy.options = options);
    }

    /** Sets how the heap is opened after a crash, if not as before. */
    public CrashExplorer optionsAfterCrash(HeapOptions options) {
        checkOptions(options);
        return with(copy -> copy.laterOptions = options);
    }

    /** Sets what the heap lies on. The default is {@link Storage#DISK}. */
    public CrashExplorer storage(Storage storage) {
        requireNonNull(storage, "storage");
        return with(copy -> copy.storage = storage);
    }

    /** Sets the seed, which decides how threads interleave and which images are drawn. The default is 1. */
    public CrashExplorer seed(long seed) {
        return with(copy -> copy.seed = seed);
    }

    /**
     * Sets about how many images to judge, up to 10 million; the default is 2,000. There are fewer if the workload can
     * leave no more, and more if it is long, because every commit and every barrier gets a few.
     */
    public CrashExplorer images(int images) {
        if (images < 1 || images > 10_000_000) {
            throw new IllegalArgumentException(
                    "Cannot explore " + images + " images. Ask for 1 to 10,000,000, and for more with other seeds.");
        }
        return with(copy -> copy.images = images);
    }

    /**
     * Goes straight to the crash of an earlier failure, with that failure's seed. All else must be as it was then.
     *
     * @param crash the text that the failure's message ends with
     */
    public CrashExplorer replay(String crash) {
        Route route = Route.parse(requireNonNull(crash, "crash"));
        return with(copy -> copy.route = route);
    }

    /**
     * Explores. The invariant gets a recovered heap of its own, once for each state that the crashes leave, and fails
     * by throwing. It should look at nothing but that heap, since the workload has run to its end by then.
     *
     * @throws CrashFailure at the first crash that breaks the invariant or a guarantee
     * @throws IllegalStateException if the workload fails without a crash, or a replay does not reach its crash
     * @throws IllegalArgumentException if the engine is unknown, or does not go with the options or the storage
     */
    public CrashReport check(Action invariant) {
        Route route = values.route;
        HeapOptions later = values.laterOptions == null ? values.options : values.laterOptions;
        Exploration exploration = new Exploration(new Plan(
                values.storage.hardware,
                values.setup,
                program(values.options, values.threads, values.workload),
                program(later, values.laterThreads, values.later),
                requireNonNull(invariant, "invariant"),
                route == null ? values.seed : route.seed(),
                values.tamper));
        try {
            return new CrashReport(route == null ? exploration.explore(values.images) : exploration.replay(route));
        } catch (Objection objection) {
            throw new CrashFailure(objection);
        }
    }

    /** Puts something between the heap and its file. */
    CrashExplorer tamper(UnaryOperator<Medium> tamper) {
        return with(copy -> copy.tamper = tamper);
    }

    private Plan.Program program(HeapOptions options, int threads, ThreadAction body) {
        EngineProvider engines = Engines.require(options.engine());
        engines.check(options);
        if (options.engine().startsWith("hw-") && values.storage != Storage.SIMULATED) {
            throw new IllegalArgumentException("The engine " + options.engine()
                    + " keeps its own volatile state, so explore it with storage(Storage.SIMULATED).");
        }
        return new Plan.Program(options, engines, threads, body);
    }

    private static int checkThreads(int threads) {
        if (threads < 1 || threads > MOST_THREADS) {
            throw new IllegalArgumentException("Cannot explore " + threads + " threads: 1 to " + MOST_THREADS + ".");
        }
        return threads;
    }

    private static void checkOptions(HeapOptions options) {
        if (requireNonNull(options, "options").readOnly()) {
            throw new IllegalArgumentException("A read-only heap writes nothing, so there is no crash to explore.");
        }
        if (options.forceWriteBack()) {
            throw new IllegalArgumentException(
                    "forceWriteBack is for real files. Use storage(Storage.PERSISTENT_MEMORY) instead.");
        }
    }

    private CrashExplorer with(Consumer<Values> change) {
        Values copy = values.clone();
        change.accept(copy);
        return new CrashExplorer(copy);
    }

    /** Changed only before it is handed to the constructor. */
    private static final class Values implements Cloneable {
        final int threads;
        final ThreadAction workload;
        Action setup = heap -> {};
        int laterThreads = 1;
        ThreadAction later = (heap, thread) -> {};
        HeapOptions options = HeapOptions.defaults();
        Storage storage = Storage.DISK;
        long seed = 1;
        int images = 2000;
        UnaryOperator<Medium> tamper = UnaryOperator.identity();

        @Nullable
        HeapOptions laterOptions;

        @Nullable
        Route route;

        Values(int threads, ThreadAction workload) {
            this.threads = threads;
            this.workload = workload;
        }

        @Override
        public Values clone() {
            try {
                return (Values) super.clone();
            } catch (CloneNotSupportedException e) {
                throw new AssertionError(e);
            }
        }
    }
}
