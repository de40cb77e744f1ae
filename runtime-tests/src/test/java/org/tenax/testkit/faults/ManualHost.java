package org.tenax.testkit.faults;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.UUID;
import org.tenax.core.host.Host;
import org.tenax.core.host.SystemHost;

/** A host whose background work runs only when the test says so. A heap on it can be dropped, as by a kill. */
final class ManualHost implements Host {
    UUID boot = SystemHost.INSTANCE.bootId();

    private final Set<Runnable> due = new LinkedHashSet<>();

    void runBackground() {
        List<Runnable> now;
        synchronized (due) {
            now = List.copyOf(due);
            due.clear();
        }
        now.forEach(Runnable::run);
    }

    @Override
    public void pause(int round) {
        SystemHost.INSTANCE.pause(round);
    }

    @Override
    public boolean mayBlock() {
        return true;
    }

    @Override
    public Task background(String name, long delayNanos, Runnable work) {
        return new Task() {
            @Override
            public void wake() {
                synchronized (due) {
                    due.add(work);
                }
            }

            @Override
            public void stop() {
                synchronized (due) {
                    due.remove(work);
                }
            }
        };
    }

    @Override
    public UUID bootId() {
        return boot;
    }

    @Override
    public long random() {
        return SystemHost.INSTANCE.random();
    }
}
