package org.tenax.lock;

import java.util.function.IntSupplier;
import org.tenax.core.contention.Patience;
import org.tenax.core.contention.RetryLines;
import org.tenax.core.engine.Conflicts;
import org.tenax.core.engine.Worker;
import org.tenax.core.host.Host;
import org.tenax.core.host.Roster;
import org.tenax.core.host.Waiter;

/**
 * Decides what one worker does about a lock that is taken: wait, or lose.
 *
 * <ol>
 *   <li>An early attempt waits briefly and loses.
 *   <li>A retry first waits in line for the lock it lost, holding no other, and starts with it.
 *   <li>A later attempt has priority: it posts a claim, and waits on. So does a transaction with only one attempt.
 * </ol>
 *
 * <p>A claimant loses as soon as an older one wants a lock that it holds. Every cycle of waiters has such a pair, so a
 * deadlock is broken, and never at the cost of the oldest. This is wound-wait, with wounds felt only while waiting.
 *
 * <p>Every claim runs out, because the holder may be idle and others may need what the claimant holds or bars. The next
 * lasts twice as long, so in the end it outlasts any holder that finishes.
 */
final class Contender {
    /** A wish to read or write a stripe. Others may see two of its uses mixed, which misleads them for one round. */
    static final class Claim {
        private volatile long ticket;
        private int stripe;
        private boolean write;
    }

    static final int PRIORITY_ATTEMPT = 2;

    /** Until this round others may overtake, which spares them the wait for a sleeping thread. */
    private static final int UNCLAIMED_ROUNDS = Host.LONG_WAIT - 2;

    private static final int FIRST_CLAIM_MILLIS = 8;
    private static final int MOST_DOUBLINGS = 22;
    private static final int REST_PER_CLAIM = 7;

    private final Waiter waiter;
    private final Roster<Claim> claims;
    private final RetryLines lines;
    private final RetryLines.Position position;
    private final Locks locks;
    private final int briefRounds;

    private int attempt;
    private long ticket = RetryLines.NO_TICKET;
    private int lostStripe;
    private boolean lostWrite;
    private final Claim own = new Claim();
    private final Roster.Place<Claim> place = new Roster.Place<>(own);
    private boolean claiming;

    private int wantedStripe;
    private final IntSupplier holder = this::holder;

    Contender(Waiter waiter, Roster<Claim> claims, RetryLines lines, Locks locks, int number) {
        this.waiter = waiter;
        this.claims = claims;
        this.lines = lines;
        this.position = lines.new Position(waiter);
        this.locks = locks;
        this.briefRounds = Patience.brief(number);
    }

    void begin(int attempt) {
        if (attempt > 0) {
            this.attempt = attempt;
            awaitLostLock();
        } else if (attempt != this.attempt || ticket != RetryLines.NO_TICKET) {
            this.attempt = attempt;
            ticket = RetryLines.NO_TICKET;
        }
    }

    /** Takes a lock that the worker does not hold, or throws {@link Conflicts#lost()}. */
    void acquire(int stripe, boolean write) {
        if (!isBarred(stripe, write) && locks.tryLock(stripe, write)) {
            return;
        }
        if (!await(stripe, write)) {
            lostStripe = stripe;
            lostWrite = write;
            throw Conflicts.lost();
        }
        waiter.done();
    }

    /** Takes back its claim and leaves its line, if a throw has left it with either. */
    void withdraw() {
        dropClaim();
        position.leave();
    }

    private boolean await(int stripe, boolean write) {
        if (attempt == Worker.ONLY_ATTEMPT) {
            return poll(stripe, write, UNCLAIMED_ROUNDS) || claim(stripe, write, Patience.BOUNDED);
        }
        return poll(stripe, write, briefRounds)
                || (attempt >= PRIORITY_ATTEMPT
                        && claim(stripe, write, Host.LONG_WAIT + claimMillis(attempt - PRIORITY_ATTEMPT + 1)));
    }

    private void awaitLostLock() {
        position.awaitFront(lostStripe, lostWrite);
        int rest = UNCLAIMED_ROUNDS;
        for (int doublings = 0; !poll(lostStripe, lostWrite, rest); ) {
            if (isBarred(lostStripe, lostWrite)) {
                ticket = lines.ticket(ticket);
                rest = Host.LONG_WAIT;
            } else if (claim(lostStripe, lostWrite, Host.LONG_WAIT + claimMillis(doublings))) {
                break;
            } else {
                rest = Host.LONG_WAIT + REST_PER_CLAIM * claimMillis(doublings++);
            }
        }
        position.leave();
        waiter.done();
    }

    private static int claimMillis(int doublings) {
        return FIRST_CLAIM_MILLIS << Math.min(doublings, MOST_DOUBLINGS);
    }

    private boolean poll(int stripe, boolean write, int rounds) {
        for (int round = 0; round < rounds; round++) {
            pause(round, stripe);
            if (tryQuietly(stripe, write)) {
                return true;
            }
        }
        return false;
    }

    private boolean claim(int stripe, boolean write, int rounds) {
        ticket = lines.ticket(ticket);
        own.stripe = stripe;
        own.write = write;
        own.ticket = ticket;
        claiming = true;
        claims.add(place);
        boolean taken = tryQuietly(stripe, write);
        for (int round = 0; !taken && round != rounds && !isBarred(stripe, write) && !isWounded(); round++) {
            pause(round, stripe);
            taken = tryQuietly(stripe, write);
        }
        dropClaim();
        return taken;
    }

    private void dropClaim() {
        if (claiming) {
            claims.remove(place);
            claiming = false;
        }
    }

    private void pause(int round, int stripe) {
        wantedStripe = stripe;
        waiter.pause(round, holder);
    }

    private int holder() {
        return locks.holderOf(wantedStripe);
    }

    private boolean tryQuietly(int stripe, boolean write) {
        return locks.seemsFree(stripe, write) && !isBarred(stripe, write) && locks.tryLock(stripe, write);
    }

    /** Tells whether an older claim comes first. A writer that waits for this reader anyway does not stop its write. */
    private boolean isBarred(int stripe, boolean write) {
        Roster.Members<Claim> posted = claims.members();
        for (int i = 0; i < posted.size(); i++) {
            Claim claim = posted.get(i);
            if (claim != null
                    && claim.ticket < ticket
                    && claim.stripe == stripe
                    && (claim.write ? !locks.holds(stripe, false) : write)) {
                return true;
            }
        }
        return false;
    }

    private boolean isWounded() {
        Roster.Members<Claim> posted = claims.members();
        for (int i = 0; i < posted.size(); i++) {
            Claim claim = posted.get(i);
            if (claim != null && claim.ticket < ticket && locks.holds(claim.stripe, !claim.write)) {
                return true;
            }
        }
        return false;
    }
}
