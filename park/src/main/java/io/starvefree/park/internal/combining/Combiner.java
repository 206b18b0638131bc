package io.starvefree.park.internal.combining;

import io.starvefree.park.internal.futures.Headroom;
import io.starvefree.park.internal.futures.Promise;
import io.starvefree.park.internal.platform.Platform;
import io.starvefree.park.internal.threads.OwnThreads;
import org.jspecify.annotations.Nullable;

/**
 * A lock whose holder, the combiner, runs the sections in line: queue delegation, with a limit on
 * helping. The algorithm is {@link #takeTurn}, and {@link LockWord} has its atomic steps.
 *
 * <p>A joiner links its section, then adds one to the count in the word, then takes the lock unless
 * it is held. The combiner reads the word, then looks at the line, then gives the lock up by a CAS
 * from what it read. So either that CAS fails and the combiner looks again, or the joiner's
 * addition comes after it and the joiner finds the lock given up. The lock is never handed to a
 * thread: it is given up, and somebody is asked to take it. Whoever comes first does, and starts
 * with the oldest section.
 *
 * <p>A waiter that withdraws does as a joiner does: it adds one more, and tries for the lock. So a
 * combiner that has picked it to go on either looks again or can leave the line to it.
 *
 * <p>A withdrawn section frees its room at once, and stays in line until the combiner reaches it or
 * a joiner sweeps. A sweep comes between that joiner's link and its count. It hides the line as a
 * missing link does, so nobody waits for it to end.
 *
 * <pre>
 * state                                    who owes the next step
 * FREE                                     nobody
 * HELD                                     the combiner: to run the line or give the lock up
 * HELD, and orphaned by a full stack       the sentry, a helper or the next caller: to adopt it
 * a section is offered and not counted     its joiner: to count it and try for the lock
 * given up at a missing link, or a sweep   that joiner, likewise, for all the others too
 * given up with a waiter in reach          the combiner: to call it
 * a waiter is CALLED                       its thread: to try for the lock
 * a waiter has withdrawn                   its thread: to count that and try for the lock
 * given up with only submitted sections    the combiner: to ask a helper, or else try for the lock
 * given up after too many idle looks       the combiner: to ask the spare, or else try for the lock
 * a helper is asked                        the helper: to clear the request, then try for the lock
 * a section has run and its thread sleeps  the combiner: to unpark it once the lock is given up
 * a submitted section has run              the combiner: to deliver, once it is out of line
 * </pre>
 *
 * A try that fails passes the debt to the holder or to a later joiner.
 *
 * <pre>
 * who waits             for whom                     limit
 * a waiter              the sections before its own  spins, then parks; a timed one, its deadline
 * a waiter              a joiner between two steps   the same
 * a waiter that leaves  its section, already begun   that section, and the next row
 * a sleeper that is run the combiner's giving up     the combiner's limit on helping
 * a future              the combiner's leaving       that limit, the executor, earlier continuations
 * submitted sections    the executor                 none, but any later caller takes them up
 * a combiner giving up  those who spoil its CAS      the limit on idle looks
 * the oldest section    holders that run nothing     the limit on barren turns
 * a combiner            the executor's execute       the executor's own; the lock is not held
 * </pre>
 *
 * No waiter depends on the user's executor, whose threads may all be waiters.
 *
 * <p>Nothing throws into the algorithm, because each cause of a throw is met where it arises:
 *
 * <pre>
 * cause                     recovery
 * a section or continuation Section and Outcomes keep the throwable as an outcome
 * a wait, the park included Awaited keeps it, and its thread withdraws as after a timeout
 * an executor               Helpers takes it for a refusal
 * a full heap               only joining and asking an executor allocate, and both may fail
 * a full stack              Headroom overflows before the first step; see also runIfFree
 * </pre>
 */
public final class Combiner extends LockWord {
  /** What {@link #tryCall} returns for a section that will never run. */
  public static final Object WITHDRAWN = new Object();

  private static final Object NOT_FREE = new Object();

  static {
    Rehearsal.rehearse();
  }

  /** Plain: a thread only compares it with itself, and clears it before giving the lock up. */
  private @Nullable Thread owner;

  /**
   * The turns begun since a section last ran or the line was last seen empty. Callers that are out
   * of time run nothing, and could otherwise take the lock for ever before those who were asked to.
   * Plain: the holder writes it, and the word publishes it.
   */
  private long barrenTurns;

  /** The executor, if it is the library's own. */
  final @Nullable OwnThreads keeper;

  final int pledgeKey;
  final Backlog line;
  private final HelpRequest request;
  private final @Nullable String name;
  private final Helpers helpers;
  private final Tuning tuning;

  public Combiner(@Nullable String name, int maxPending, Helpers helpers, Tuning tuning) {
    this.name = name;
    line = new Backlog(maxPending);
    request = new HelpRequest(this, helpers, tuning.askAgainNanos());
    this.helpers = helpers;
    this.tuning = tuning;
    keeper = helpers.preferred() instanceof OwnThreads own ? own : null;
    pledgeKey = keeper == null ? 0 : System.identityHashCode(this) >>> 1;
  }

  /** Runs a supplier, or else a runnable, and waits for it through interrupts. */
  public @Nullable Object call(Object code, boolean supplies) {
    Object result = runIfFree(code, supplies, tuning.helpLimit());
    return result != NOT_FREE ? result : callContended(code, supplies, Awaited.FOREVER);
  }

  /** As {@link #call}, but returns {@link #WITHDRAWN} if the time runs out first. */
  public @Nullable Object tryCall(Object code, boolean supplies, long nanos)
      throws InterruptedException {
    if (!Thread.interrupted()) {
      // It has not read the clock, so it can't tell whether it has time to help.
      Object result = runIfFree(code, supplies, 0);
      if (result == NOT_FREE) {
        result = callContended(code, supplies, Math.max(0, nanos));
      }
      if (result != WITHDRAWN || !Thread.interrupted()) {
        return result;
      }
    }
    throw new InterruptedException();
  }

  /** Runs a supplier for the future, or with none a runnable, now or later. Never parks. */
  public void submit(Object code, @Nullable Promise<@Nullable Object> future) {
    // Unwinding takes room, and is no reason to refuse a section on a free lock.
    boolean unwind =
        future != null && Outcomes.isTimeToUnwind(tuning.unwindEvery()) && line.hasRoom();
    Object value = null;
    Throwable failure = null;
    try {
      value = unwind ? NOT_FREE : runIfFree(code, future != null, tuning.passAfter());
    } catch (Throwable thrown) {
      failure = thrown;
    }
    if (value == NOT_FREE) {
      submitContended(code, future, unwind);
    } else {
      Outcomes.deliver(future, value, failure);
    }
  }

  public @Nullable String name() {
    return name;
  }

  public boolean isHeldByCurrentThread() {
    return owner == Thread.currentThread();
  }

  /** The thread that is running a section, for monitoring: it is read without ordering. */
  @Nullable Thread holder() {
    return owner;
  }

  public boolean isLocked() {
    return isHeld();
  }

  public int queueLength() {
    return (int) Math.max(0, Math.min(Integer.MAX_VALUE, count(word) - line.deadWeight()));
  }

  /**
   * The fast path, which alone takes the lock without asking for headroom. If it turns out to have
   * too little, it orphans the lock from its own frame, and wakes whom it can to adopt it.
   */
  private @Nullable Object runIfFree(Object code, boolean supplies, int helpLimit) {
    Thread current = Thread.currentThread();
    if (!tryTakeFree()) {
      return NOT_FREE;
    }
    owner = current;
    try {
      return Section.invoke(code, supplies);
    } finally {
      owner = null;
      boolean joined = false;
      try {
        if (!tryLeaveFree()) {
          Headroom.require(tuning.stackFrames());
          joined = true;
        }
      } catch (StackOverflowError noRoomToUnlock) {
        orphaned = 1;
        try {
          rouseAdopter();
        } catch (StackOverflowError noRoomToWake) {
          // The next caller adopts the lock.
        }
      }
      if (joined) {
        tendLine();
        help(helpLimit, null);
      }
    }
  }

  private void rouseAdopter() {
    Thread sleeper = sentry;
    if (sleeper != null) {
      Platform.unpark(sleeper);
    } else if (queueLength() > 0) {
      request.sendToSpare();
    }
  }

  private @Nullable Object callContended(Object code, boolean supplies, long nanos) {
    if (isHeldByCurrentThread()) {
      return Section.invoke(code, supplies);
    }
    if (nanos == 0 && orphaned == 0 && (isHeld() || queueLength() > 0)) {
      return WITHDRAWN;
    }
    Headroom.require(tuning.stackFrames());
    return waitInLine(new Awaited(code, supplies, nanos));
  }

  private void submitContended(
      Object code, @Nullable Promise<@Nullable Object> future, boolean unwind) {
    Headroom.require(tuning.stackFrames());
    Submitted section = new Submitted(this, code, future, unwind ? tuning.graceNanos() : 0);
    if (future != null) {
      future.place = section;
    }
    section.pledge(1);
    boolean taken;
    try {
      taken = join(section);
    } catch (Throwable refused) {
      section.pledge(-1);
      throw refused;
    }
    if (taken) {
      help(tuning.passAfter(), unwind ? null : section);
    }
    section.keepAlive();
  }

  private @Nullable Object waitInLine(Awaited waiter) {
    int spins = Platform.processors() > 1 ? tuning.spins() : 0;
    int limit = waiter.timed ? tuning.passAfter() : tuning.helpLimit();
    // Kept until this thread has left the line, since in foreign code it could not answer a call.
    Section outcomes = join(waiter) ? combine(waiter, limit, null) : null;
    boolean mayLeave = true;
    while (waiter.status() != Awaited.DONE) {
      waiter.await(this, spins, mayLeave);
      if (waiter.answer() || orphaned != 0) {
        if (tryTake()) {
          outcomes = combine(waiter, limit, outcomes);
        }
      } else if (mayLeave && waiter.mustLeave()) {
        // If the section has begun, there is nothing for it but to see it end.
        mayLeave = false;
        if (withdraw(waiter) && tryTake()) {
          outcomes = combine(null, 0, outcomes);
        }
      }
    }
    relieveSentry(Thread.currentThread());
    if (orphaned != 0 && tryTake()) {
      // It may have been woken to adopt the lock, in place of a thread that still waits.
      outcomes = combine(null, 0, outcomes);
    }
    waiter.endEvent(name);
    Outcomes.deliverAsCaller(outcomes, null, helpers);
    return waiter.<RuntimeException>outcome();
  }

  /** Puts a section in line, or refuses it. Returns whether the caller has taken the lock. */
  private boolean join(Section section) {
    if (!line.offerWithinLimit(section)) {
      // If the line is only waiting for the executor, to run its oldest section may make room.
      if (tryTake()) {
        help(1, null);
      }
      if (!line.offerWithinLimit(section)) {
        throw line.refusal(name);
      }
    }
    sweepIfDue();
    // Publishes the link, which JCTools makes with a release store, to a combiner's read of word.
    addToCount(1);
    return tryTake();
  }

  /** Waits until the dead outweigh the living, so that a sweep costs a few steps for each. */
  private void sweepIfDue() {
    int dead = line.deadWeight();
    if (dead > tuning.sweepAbove()) {
      long seen = word;
      if (dead > count(seen) - dead && !isStarving() && tryBeginSweep(seen)) {
        endSweep(line.sweep(count(seen)));
      }
    }
  }

  /** Withdraws a section unless it is claimed. The caller must then hold the lock or try for it. */
  private boolean withdraw(Awaited waiter) {
    if (!line.withdraw(waiter)) {
      return false;
    }
    waiter.withdrawn = true;
    waiter.finish();
    addToCount(1);
    return true;
  }

  /** Withdraws a submitted section. Nobody relies on it to go on, so the word stays as it is. */
  void cancel(Submitted section) {
    Headroom.require(tuning.stackFrames());
    line.withdraw(section);
  }

  /** Takes up the line on a thread of the executor, which may run continuations. */
  void helpAsAsked() {
    if (tryTake()) {
      Outcomes.deliverEach(Section.oldestFirst(combine(null, tuning.helpLimit(), null)));
    }
  }

  /** Combines, for a caller that has taken the lock and does not wait in line. */
  private void help(int limit, @Nullable Submitted own) {
    Outcomes.deliverAsCaller(combine(null, limit, null), own, helpers);
  }

  /** Takes a turn, and more while no executor will take the rest: that beats stranding the line. */
  private @Nullable Section combine(@Nullable Awaited own, int limit, @Nullable Section outcomes) {
    Section owed = takeTurn(own, limit, outcomes);
    while (isHeldByCurrentThread()) {
      owner = null;
      owed = takeTurn(null, tuning.passAfter(), owed);
    }
    return owed;
  }

  /**
   * Runs the line, gives up the lock, which the caller has taken, and sees that the line goes on.
   *
   * @param own the caller's section if it waits in line. Those up to it don't count as help.
   * @param limit how many sections to help with
   * @param owed the submitted sections that the caller has yet to deliver, newest first
   * @return that list, with those that ran here
   */
  private @Nullable Section takeTurn(@Nullable Awaited own, int limit, @Nullable Section owed) {
    int helped = 0;
    int idleLooks = 0;
    barrenTurns++;
    while (idleLooks++ < tuning.idleLooks()) {
      long seen = word;
      Section first = isSweeping(seen) ? null : look();
      if (first == null || !(first.isClaimed() || mayRun(first, own, helped, limit))) {
        Awaited successor = first == null ? null : line.firstAwaited(count(seen));
        if (tryGiveUp(seen, !isSweeping(seen) && line.isDrained())) {
          return passOn(successor, first != null, owed);
        }
      } else if (claimOrDrop(first)) {
        helped += own == null || own.status() == Awaited.DONE ? 1 : 0;
        idleLooks = 0;
        owed = run(first, owed);
      }
    }
    giveUpRegardless();
    return passToSpare(owed);
  }

  private @Nullable Section look() {
    Section first = line.first();
    if (first == null) {
      barrenTurns = 0;
    }
    return first;
  }

  /** Whether the oldest section must run next, whoever holds the lock, and no sweep may hide it. */
  private boolean isStarving() {
    return barrenTurns > tuning.barrenTurns();
  }

  /** Pays the debts of giving up, except for the deliveries, which it returns. */
  private @Nullable Section passOn(
      @Nullable Awaited successor, boolean anyLeft, @Nullable Section owed) {
    if (successor != null) {
      successor.call();
    }
    Section outcomes = Awaited.wakeAll(owed);
    if (anyLeft && successor == null && !request.send()) {
      takeBack();
    }
    return outcomes;
  }

  /** Likewise, when arrivals and withdrawals came too fast to see who is left in line. */
  private @Nullable Section passToSpare(@Nullable Section owed) {
    Section outcomes = Awaited.wakeAll(owed);
    if (!request.sendToSpare()) {
      takeBack();
    }
    return outcomes;
  }

  /** Tries for the lock, and tells {@link #combine} through the owner if it won. */
  private void takeBack() {
    if (tryTake()) {
      owner = Thread.currentThread();
    }
  }

  /**
   * Decides whether to go on. A caller that must leave stops, and withdraws so as not to be called.
   */
  private boolean mayRun(Section first, @Nullable Awaited own, int helped, int limit) {
    if (isStarving()) {
      return true;
    }
    if (own != null) {
      if (first != own && own.mustLeave()) {
        withdraw(own);
        return false;
      }
      if (own.status() != Awaited.DONE) {
        return true;
      }
    }
    if (helped >= limit) {
      return false;
    }
    return helped < tuning.passAfter()
        || !(first instanceof Awaited waiter && waiter.status() == Awaited.AWAKE);
  }

  /** Takes the oldest section out of the line. Returns false if it was withdrawn. */
  private boolean claimOrDrop(Section first) {
    if (line.claimFirst(first)) {
      return true;
    }
    addToCount(-first.deadWeight());
    return false;
  }

  /** Runs a claimed section, and adds it to the list if it is owed an unpark or a delivery. */
  private @Nullable Section run(Section section, @Nullable Section owed) {
    barrenTurns = 0;
    enterSection();
    owner = Thread.currentThread();

    boolean isOwed = section.run();

    owner = null;
    tendLine();
    if (!isOwed) {
      return owed;
    }
    section.next = owed;
    return section;
  }
}
