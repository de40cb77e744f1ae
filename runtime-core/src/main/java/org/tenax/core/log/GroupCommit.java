package org.tenax.core.log;

import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import org.jctools.queues.MessagePassingQueue;
import org.jctools.queues.varhandle.MpmcVarHandleArrayQueue;
import org.jspecify.annotations.Nullable;
import org.tenax.core.host.Health;
import org.tenax.core.host.Host;
import org.tenax.core.host.Mutex;
import org.tenax.core.host.SystemHost;
import org.tenax.core.host.Waiter;
import org.tenax.core.medium.Barrier;

/**
 * Lets one thread at a time, the leader, sync the log for all who wait. When it finishes, it wakes those it served and
 * one that it did not, the heir, which leads next.
 *
 * <p>A waiter depends on nobody. It goes on when it sees its position durable, the heap poisoned or the lead free, and
 * it looks at these whenever it wakes, at the latest after {@link Waiter#LONGEST_SLEEP_NANOS}. So an error in a leader
 * can delay the others but not strand them. Nothing here allocates.
 *
 * <p>Left alone, committers split into two crowds that take turns, so each waits for two syncs. A committing leader
 * therefore waits until as many have come as there were last time, and meanwhile helps to wake them. It gives up when
 * none has come for half the time of the last sync, or after twice that time.
 */
final class GroupCommit {
    private static final long MAX_GATHER_NANOS = 500_000;
    private static final int SERVED_CAPACITY = 256;
    private static final Mutex.Section<GroupCommit, Barrier> LEAD = (group, barrier, position, unused) -> {
        group.lead(position, barrier);
        return 0;
    };

    /** One committer's place in the list of sleepers, whose monitor guards it. */
    static final class Ticket {
        private @Nullable Thread thread;
        private @Nullable Ticket next;
        private long position;
    }

    private final Host host;
    private final Health health;
    private final AtomicLong durable;
    private final Consumer<Barrier> sync;
    private final Mutex leading;

    /** Sleepers that have only to be woken. Two threads share that work: the last leader and the next. */
    private final MessagePassingQueue<Thread> served = new MpmcVarHandleArrayQueue<>(SERVED_CAPACITY);

    private @Nullable Ticket sleepers;
    private volatile int sleeping;
    private volatile int lastCrowd;
    private long lastSyncNanos;

    /** Creates one whose {@code sync} makes the whole log durable, and advances {@code durable}. */
    GroupCommit(Host host, Health health, AtomicLong durable, Consumer<Barrier> sync) {
        this.host = host;
        this.health = health;
        this.durable = durable;
        this.sync = sync;
        this.leading = new Mutex(host);
    }

    /** Waits until a position is durable. A caller with a ticket sleeps until it is woken, and any other polls. */
    void await(long position, Barrier barrier, @Nullable Ticket ticket) {
        for (int round = 0; durable.get() < position; round++) {
            health.checkWritable();
            if (tryToLead(position, barrier)) {
                return;
            }
            if (ticket == null || !host.mayBlock()) {
                host.pause(round);
            } else {
                enlist(ticket, position);
                // The ticket comes first: either the leader finds it, or this sees that the leader has finished.
                if (leading.isLocked() && durable.get() < position) {
                    SystemHost.park(Waiter.LONGEST_SLEEP_NANOS);
                }
            }
        }
        if (sleeping > 0 && !leading.isLocked()) {
            handOver(); // It may have been the heir, or the log's move may have served everybody.
        }
    }

    private boolean tryToLead(long position, Barrier barrier) {
        boolean led = true;
        try {
            led = leading.tryCall(LEAD, this, barrier, position, 0) != Mutex.BUSY;
            return led;
        } finally {
            if (led) {
                handOver();
            }
        }
    }

    private void lead(long position, Barrier barrier) {
        if (durable.get() < position) {
            if (barrier == Barrier.COMMIT && host.mayBlock()) {
                gather();
            }
            long start = System.nanoTime();
            sync.accept(barrier);
            lastSyncNanos = System.nanoTime() - start;
            lastCrowd = sleeping;
        }
    }

    @SuppressWarnings("NonAtomicVolatileUpdate") // Under the monitor.
    private synchronized void enlist(Ticket ticket, long position) {
        Thread thread = Thread.currentThread();
        if (ticket.thread == null) {
            ticket.next = sleepers;
            sleepers = ticket;
            sleeping++;
        }
        ticket.thread = thread;
        ticket.position = position;
    }

    private void handOver() {
        // It wakes no more than are queued now, as later leaders may keep the queue filled.
        Thread sleeper;
        dismiss();
        for (int share = served.size(); share > 0 && (sleeper = served.relaxedPoll()) != null; share--) {
            LockSupport.unpark(sleeper);
        }
    }

    /** Takes the heir and those who are served off the list, and wakes them or queues them for waking. */
    @SuppressWarnings("NonAtomicVolatileUpdate") // Under the monitor.
    private synchronized void dismiss() {
        long reached = health.failed() ? Long.MAX_VALUE : durable.get();
        Thread self = Thread.currentThread();
        boolean hasHeir = false;

        Ticket previous = null;
        for (Ticket ticket = sleepers; ticket != null; ticket = ticket.next) {
            Thread thread = ticket.thread;
            boolean isServed = ticket.position <= reached;
            if (!isServed && hasHeir) {
                previous = ticket;
                continue;
            }
            if (previous == null) {
                sleepers = ticket.next;
            } else {
                previous.next = ticket.next;
            }
            ticket.thread = null;
            sleeping--;
            if (thread == self) {
                continue;
            }
            hasHeir |= !isServed;
            if (!isServed || !served.relaxedOffer(thread)) {
                LockSupport.unpark(thread);
            }
        }
    }

    @SuppressWarnings("ThreadPriorityCheck") // Those waited for may need this very core.
    private void gather() {
        if (sleeping >= lastCrowd) {
            return;
        }
        long start = System.nanoTime();
        long lastArrival = start;
        for (int seen = 0, come; (come = sleeping) < lastCrowd; seen = come) {
            long now = System.nanoTime();
            lastArrival = come > seen ? now : lastArrival;
            if (now - lastArrival > lastSyncNanos / 2 || now - start > Math.min(2 * lastSyncNanos, MAX_GATHER_NANOS)) {
                return;
            }
            Thread sleeper = served.relaxedPoll();
            if (sleeper != null) {
                LockSupport.unpark(sleeper);
            } else {
                Thread.yield();
            }
        }
    }
}
