package org.tenax.stm;

import java.util.function.IntSupplier;
import org.jspecify.annotations.Nullable;
import org.tenax.ConflictException;
import org.tenax.core.contention.Patience;
import org.tenax.core.contention.RetryLines;
import org.tenax.core.contention.StripeList;
import org.tenax.core.engine.Conflicts;
import org.tenax.core.host.Roster;
import org.tenax.core.host.Waiter;

/**
 * Sees to it that one worker's transaction finishes. The first retries back off. Later ones take a ticket and post a
 * {@link Guard}, and no younger transaction commits a write to a guarded stripe. So the oldest cannot lose, and those
 * that keep to other stripes never notice it.
 *
 * <p>A writer with priority also stays at the front of the line of the stripe that it last lost.
 * A crowd on one stripe thus runs one by
 * one, instead of all running for each that commits.
 */
final class Priority {
    static final int PRIORITY_ATTEMPT = 4;

    private final Waiter waiter;
    private final Roster<Guard> guards;
    private final RetryLines lines;
    private final RetryLines.Position position;
    private final StripeVersions versions;
    private final int number;
    private final int briefRounds;

    private long ticket = RetryLines.NO_TICKET;
    private @Nullable Guard guard;

    private int lostStripe;
    private @Nullable Guard lostTo;

    private int wantedStripe;
    private final IntSupplier holder = this::holder;

    Priority(Waiter waiter, Roster<Guard> guards, RetryLines lines, StripeVersions versions, int number) {
        this.waiter = waiter;
        this.guards = guards;
        this.lines = lines;
        this.position = lines.new Position(waiter);
        this.versions = versions;
        this.number = number;
        this.briefRounds = Patience.brief(number);
    }

    void begin(boolean readOnly, int attempt) {
        if (attempt > 0) {
            retry(readOnly, attempt);
            waiter.done();
        } else if (ticket != RetryLines.NO_TICKET || lostTo != null) {
            ticket = RetryLines.NO_TICKET;
            lostTo = null;
        }
    }

    /** Comes before each read or write of a stripe. */
    void touch(int stripe) {
        if (guard != null) {
            guard.add(stripe);
        }
    }

    /** Loses if an older transaction guards one of these stripes. */
    void giveWay(StripeList written) {
        Roster.Members<Guard> posted = guards.members();
        for (int g = 0; g < posted.size(); g++) {
            Guard other = posted.get(g);
            for (int i = 0; other != null && other.ticket < ticket && i < written.size(); i++) {
                if (other.covers(written.get(i)) && !other.isLifted()) {
                    lostTo = other;
                    throw lose(written.get(i));
                }
            }
        }
    }

    /** Waits one round for another's commit and returns the next round. Without priority, it loses in the end. */
    int pause(int stripe, int round, boolean holdsLocks) {
        if (guard == null && round >= (holdsLocks ? briefRounds : Patience.BOUNDED)) {
            throw lose(stripe);
        }
        wantedStripe = stripe;

        waiter.pause(round, holder);
        return Patience.after(round);
    }

    /** Says that the wait for a stripe is over. */
    void endWait() {
        waiter.done();
    }

    ConflictException lose(int stripe) {
        lostStripe = stripe;
        return Conflicts.lost();
    }

    /** Ends an attempt. */
    void end() {
        Guard posted = guard;
        if (posted != null) {
            posted.lift();
            guards.remove(posted.place);
            guard = null;
        }
        position.leave();
    }

    private int holder() {
        return lostTo != null ? lostTo.worker : StripeVersions.holder(versions.get(wantedStripe));
    }

    private void retry(boolean readOnly, int attempt) {
        if (attempt >= PRIORITY_ATTEMPT) {
            ticket = lines.ticket(ticket);
            if (!readOnly) {
                awaitFront();
            }
            guard = new Guard(ticket, number, versions.stripes());
            guards.add(guard.place);
        } else if (lostTo != null) {
            awaitFront();
            position.leave();
        } else {
            backOff(attempt);
        }
    }

    private void awaitFront() {
        position.awaitFront(lostStripe, true);
        for (int round = 0; lostTo != null && !lostTo.isLifted(); round = Patience.after(round)) {
            waiter.pause(round, holder);
        }
        lostTo = null;
    }

    /** Spins before the first retry, and sleeps a little before the others, which lets the winner run undisturbed. */
    private void backOff(int attempt) {
        if (attempt == 1) {
            for (int round = 0; round < briefRounds / 2; round++) {
                waiter.backOff(round);
            }
        } else {
            waiter.backOff(Patience.AWAKE + attempt);
        }
    }
}
