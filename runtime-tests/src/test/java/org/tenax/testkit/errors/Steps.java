package org.tenax.testkit.errors;

import java.util.ArrayList;
import java.util.List;

/**
 * What the instrumented runtime calls. A <em>site</em> is an instruction that can throw an error of the JVM, either a
 * call or an allocation, and a <em>step</em> is one execution of it. Only the steps of an {@link Actor} are seen.
 */
public final class Steps {
    private static final List<String> NAMES = new ArrayList<>(List.of("the application"));

    private static volatile Probe probe;

    private Steps() {}

    /** Numbers a new site. The lowest bit tells an allocation from a call. */
    static synchronized int site(String name, boolean allocation) {
        NAMES.add(name);
        return (NAMES.size() - 1) << 1 | (allocation ? 1 : 0);
    }

    static synchronized String nameOf(int site) {
        return NAMES.get(site >>> 1);
    }

    static boolean isAllocation(int site) {
        return (site & 1) != 0;
    }

    /** Shows the steps of all actors to a probe, or to none. */
    static void attach(Probe observer) {
        probe = observer;
    }

    public static void step(int site) {
        if (probe != null) {
            show(site);
        }
    }

    public static void enter() {
        Probe current = probe;
        if (current != null) {
            current.enter();
        }
    }

    public static void exit() {
        Probe current = probe;
        if (current != null) {
            current.exit();
        }
    }

    /** An error in a static initializer would spoil its class for all later trials, so its steps are hidden. */
    public static void enterInitializer() {
        if (Thread.currentThread() instanceof Actor actor) {
            actor.initializers++;
        }
    }

    public static void exitInitializer() {
        if (Thread.currentThread() instanceof Actor actor) {
            actor.initializers--;
        }
    }

    private static void show(int site) {
        Probe current = probe;
        if (current != null && Thread.currentThread() instanceof Actor actor && actor.initializers == 0) {
            current.step(actor, site);
        }
    }
}
