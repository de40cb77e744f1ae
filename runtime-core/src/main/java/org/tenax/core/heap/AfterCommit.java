package org.tenax.core.heap;

import java.lang.System.Logger.Level;
import java.util.ArrayList;
import java.util.List;

/** The actions that one transaction wants run once it has committed. */
final class AfterCommit {
    private final List<Runnable> actions = new ArrayList<>();

    void add(Runnable action) {
        actions.add(action);
    }

    /**
     * Runs them all. An exception is only logged, because a caller that got it would take the commit for failed, and
     * might repeat it. The first error is thrown at the end.
     */
    void run(String heap) {
        Error first = null;
        for (Runnable action : actions) {
            try {
                action.run();
            } catch (Exception e) {
                System.getLogger("org.tenax").log(Level.WARNING, "An action after a commit on " + heap + " failed", e);
            } catch (Error e) {
                first = first == null ? e : first;
            }
        }
        if (first != null) {
            throw first;
        }
    }
}
