package org.tenax.testkit.errors;

import java.util.List;
import java.util.SplittableRandom;
import java.util.UUID;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Function;
import org.tenax.core.host.Host;
import org.tenax.core.host.SystemHost;

/** A host whose background tasks run when the test says so, each on a thread of its own and without their delays. */
final class OnDemandHost implements Host {
    private final Function<String, Actor> actors;
    private final List<Work> tasks = new CopyOnWriteArrayList<>();
    private final SplittableRandom random = new SplittableRandom(1);

    /** Creates one that runs each task on the actor for its name. */
    OnDemandHost(Function<String, Actor> actors) {
        this.actors = actors;
    }

    /** Starts the tasks that have been woken. */
    void startDue() {
        for (Work task : tasks) {
            Actor actor = actors.apply(task.name);
            if (task.due && actor.isIdle()) {
                actor.begin(task::run);
            }
        }
    }

    /** Runs the tasks of this name on the calling thread, whether they were woken or not. */
    void runHere(String name) {
        tasks.stream().filter(task -> task.name.equals(name)).forEach(Work::run);
    }

    @Override
    public void pause(int round) {
        if (Thread.currentThread() instanceof Actor actor && actor.isDismissed()) {
            throw new CancellationException();
        }
        SystemHost.INSTANCE.pause(round);
    }

    @Override
    public boolean mayBlock() {
        return true;
    }

    @Override
    public Task background(String name, long delayNanos, Runnable work) {
        Work task = new Work(name.split(" ")[0], work);
        tasks.add(task);
        return task;
    }

    @Override
    public UUID bootId() {
        return SystemHost.INSTANCE.bootId();
    }

    @Override
    public synchronized long random() {
        return random.nextLong();
    }

    private static final class Work implements Task {
        final String name;
        final Runnable work;
        volatile boolean due;
        volatile boolean stopped;

        Work(String name, Runnable work) {
            this.name = name;
            this.work = work;
        }

        synchronized void run() {
            due = false;
            try {
                if (!stopped) {
                    work.run();
                }
            } catch (Error e) {
                due = true; // The real host tries again too.
                throw e;
            }
        }

        @Override
        public void wake() {
            due = !stopped;
        }

        @Override
        public synchronized void stop() {
            stopped = true;
        }
    }
}
