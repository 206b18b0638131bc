package io.starvefree.park.internal.combining;

import io.starvefree.park.internal.platform.Platform;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicIntegerFieldUpdater;
import java.util.concurrent.atomic.AtomicLongFieldUpdater;
import org.jspecify.annotations.Nullable;

/**
 * A lock whose holder, the combiner, runs the sections in line: queue delegation, with a limit on
 * helping.
 *
 * <p>The word holds HELD, UNSETTLED and a count. A joiner links its section, then adds one to the
 * count, then takes the lock unless it is held. The combiner reads the word, then looks at the
 * line, then gives the lock up by a CAS from what it read. Others only ever add, so either that CAS
 * fails and the combiner looks again, or the joiner's addition comes after it and the joiner finds
 * the lock given up. The lock is never handed to a thread: it is given up, and somebody is asked to
 * take it. Whoever comes first does, and starts with the oldest section.
 *
 * <p>A waiter that withdraws does as a joiner does: it adds one more, and tries for the lock. So a
 * combiner that has picked it to go on either looks again or can leave the line to it.
 *
 * <p>A section can run before its joiner has counted it, so the count can be too low, even below
 * zero. UNSETTLED keeps the word from passing for FREE meanwhile, which would let a newcomer
 * overtake.
 *
 * <pre>
 * state                                    who owes the next step
 * FREE                                     nobody
 * HELD                                     the combiner: to run the line or give the lock up
 * HELD, and orphaned by a full stack       the next caller: to adopt the lock in its try
 * a section is offered and not counted     its joiner: to count it and try for the lock
 * given up at a section not yet linked     that joiner, likewise, for all behind it too
 * given up with a waiter in reach          the combiner: to call it
 * a waiter is CALLED                       its thread: to try for the lock
 * a waiter has withdrawn                   its thread: to count that and try for the lock
 * given up with only submitted sections    the combiner: to ask a helper, or else try for the lock
 * a helper is asked                        the helper: to clear the request, then try for the lock
 * a section has run and its thread sleeps  the combiner: to unpark it once the lock is given up
 * a submitted section has run              the combiner: to deliver, once it is out of line
 * </pre>
 *
 * A try that fails passes the debt to the holder or to a later joiner. Nothing from taking the lock
 * to waking the sleepers allocates, except asking a helper, which may fail. Field updaters stand in
 * for {@code VarHandle}s because those allocate when each call is first linked.
 *
 * <pre>
 * who waits             for whom                     limit
 * a waiter              the sections before its own  spins, then parks; a timed one, its deadline
 * a waiter              a joiner between two steps   the same
 * an overdue waiter     its section, already begun   that section, and the next row
 * a sleeper that is run the combiner's giving up     the combiner's limit on helping
 * a future              the combiner's leaving       that limit, and earlier continuations
 * submitted sections    the executor                 none, but any later caller takes them up
 * a combiner giving up  those who spoil its CAS      the limit on pending sections, and the threads
 * a combiner            the executor's execute       the executor's own; the lock is not held
 * </pre>
 *
 * No waiter depends on the executor, whose threads may all be waiters.
 */
public final class Combiner {
  /** What {@link #tryCall} returns for a section that will never run. */
  public static final Object WITHDRAWN = new Object();

  private static final long FREE = 0;
  private static final long HELD = 1;
  private static final long UNSETTLED = 2;
  private static final int COUNT_SHIFT = 2;
  private static final long ONE_SECTION = 1L << COUNT_SHIFT;

  private static final AtomicLongFieldUpdater<Combiner> WORD =
      AtomicLongFieldUpdater.newUpdater(Combiner.class, "word");
  private static final AtomicIntegerFieldUpdater<Combiner> ORPHANED =
      AtomicIntegerFieldUpdater.newUpdater(Combiner.class, "orphaned");

  static {
    Rehearsal.rehearse();
  }

  private volatile long word;

  /**
   * 1 if the word says HELD though its holder has left, having no stack for the call that unlocks.
   * A store needs none, which is why each fast path does this in its own frame.
   */
  private volatile int orphaned;

  /** Plain: a thread only compares it with itself, and clears it before giving the lock up. */
  private @Nullable Thread owner;

  private final Backlog line;
  private final Request request;
  private final @Nullable String name;
  private final Helpers helpers;
  private final Tuning tuning;

  public Combiner(@Nullable String name, int maxPending, Helpers helpers, Tuning tuning) {
    this.name = name;
    line = new Backlog(maxPending);
    request = new Request(this, helpers, tuning.askAgainNanos());
    this.helpers = helpers;
    this.tuning = tuning;
  }

  /** Runs a supplier, or else a runnable, and waits for it through interrupts. */
  public @Nullable Object call(Object code, boolean supplies) {
    return callWithin(code, supplies, Awaited.FOREVER);
  }

  /** As {@link #call}, but returns {@link #WITHDRAWN} if the time runs out first. */
  public @Nullable Object tryCall(Object code, boolean supplies, long nanos)
      throws InterruptedException {
    if (!Thread.interrupted()) {
      Object result = callWithin(code, supplies, Math.max(0, nanos));
      if (result != WITHDRAWN || !Thread.interrupted()) {
        return result;
      }
    }
    throw new InterruptedException();
  }

  private @Nullable Object callWithin(Object code, boolean supplies, long nanos) {
    Thread current = Thread.currentThread();
    if (WORD.compareAndSet(this, FREE, HELD)) {
      owner = current;
      try {
        return Section.invoke(code, supplies);
      } finally {
        owner = null;
        boolean joined = false;
        try {
          joined = !WORD.compareAndSet(this, HELD, FREE);
        } catch (StackOverflowError noRoomToUnlock) {
          orphaned = 1;
        }
        if (joined) {
          // A timed call has not read the clock, so it can't tell whether it has time to help.
          help(nanos == Awaited.FOREVER ? tuning.helpLimit() : 0);
        }
      }
    }
    return callContended(code, supplies, nanos);
  }

  private @Nullable Object callContended(Object code, boolean supplies, long nanos) {
    if (isHeldByCurrentThread()) {
      return Section.invoke(code, supplies);
    }
    if (orphaned != 0) {
      requireStack(tuning.stackFrames());
    } else if (nanos == 0) {
      return WITHDRAWN;
    }
    return waitInLine(new Awaited(code, supplies, nanos));
  }

  /** Runs a supplier for the future, or with none a runnable, now or later. Never parks. */
  public void submit(Object code, @Nullable CompletableFuture<@Nullable Object> future) {
    boolean unwind = future != null && Outcomes.isTimeToUnwind(tuning.unwindEvery());
    Thread current = Thread.currentThread();
    if (unwind || !WORD.compareAndSet(this, FREE, HELD)) {
      if (unwind || orphaned != 0) {
        requireStack(tuning.stackFrames());
      }
      line.offerWithinLimit(new Submitted(code, future), name);
      if (countAndTake()) {
        help(unwind ? 0 : tuning.passAfter());
      }
      return;
    }
    owner = current;
    Object value = null;
    Throwable failure = null;
    try {
      value = Section.invoke(code, future != null);
    } catch (Throwable thrown) {
      failure = thrown;
    }
    owner = null;
    boolean joined = false;
    try {
      joined = !WORD.compareAndSet(this, HELD, FREE);
    } catch (StackOverflowError noRoomToUnlock) {
      orphaned = 1;
    }
    if (joined) {
      help(tuning.passAfter());
    }
    Outcomes.deliver(future, value, failure);
  }

  public @Nullable String name() {
    return name;
  }

  public boolean isHeldByCurrentThread() {
    return owner == Thread.currentThread();
  }

  public boolean isLocked() {
    return (word & HELD) != 0 && orphaned == 0;
  }

  public int queueLength() {
    long live = (word >> COUNT_SHIFT) - 2L * line.abandoned();
    return (int) Math.max(0, Math.min(Integer.MAX_VALUE, live));
  }

  private @Nullable Object waitInLine(Awaited waiter) {
    int spins = Platform.processors() > 1 ? tuning.spins() : 0;
    int limit = waiter.timed ? tuning.passAfter() : tuning.helpLimit();
    if (waiter.timed) {
      line.offerWithinLimit(waiter, name);
    } else {
      line.offer(waiter);
    }
    // Kept until this thread has left the line: inside a continuation it could not answer a call.
    Section outcomes = null;
    if (countAndTake()) {
      outcomes = combine(waiter, limit, outcomes);
    }
    boolean mayGiveUp = waiter.timed;
    while (waiter.status() != Awaited.DONE) {
      waiter.await(this, spins, mayGiveUp);
      if (waiter.answer()) {
        if (tryTake()) {
          outcomes = combine(waiter, limit, outcomes);
        }
      } else if (mayGiveUp && waiter.isOverdue()) {
        // If the section has begun, there is nothing for it but to see it end.
        mayGiveUp = false;
        if (withdraw(waiter) && tryTake()) {
          outcomes = combine(null, 0, outcomes);
        }
      }
    }
    waiter.endEvent(name);
    deliver(outcomes);
    return waiter.withdrawn ? WITHDRAWN : waiter.<RuntimeException>outcome();
  }

  /** Withdraws a section unless it is claimed. The caller must then hold the lock or try for it. */
  private boolean withdraw(Awaited waiter) {
    if (!waiter.claim()) {
      return false;
    }
    waiter.withdrawn = true;
    waiter.finish();
    line.addAbandoned(1);
    WORD.getAndAdd(this, ONE_SECTION);
    return true;
  }

  private boolean countAndTake() {
    // Publishes the link, which JCTools makes with a release store, to a combiner's read of word.
    WORD.getAndAdd(this, ONE_SECTION);
    return tryTake();
  }

  /**
   * Takes the lock for the sake of the line. One attempt is enough, and more could go on for ever:
   * whoever changed the word has taken the lock, or has counted a section and will try next.
   */
  private boolean tryTake() {
    long seen = word;
    if ((seen & HELD) == 0) {
      return WORD.compareAndSet(this, seen, seen | HELD);
    }
    return orphaned != 0 && ORPHANED.compareAndSet(this, 1, 0);
  }

  /**
   * Overflows now, with nothing changed, if the stack has no room for combining. It is too slow for
   * every join, and guards those by which a lone thread could wreck the lock.
   */
  private static void requireStack(int frames) {
    if (frames > 0) {
      requireStack(frames - 1);
    }
  }

  /** Takes up the line on a thread of the executor. */
  void helpAsAsked() {
    if (tryTake()) {
      help(tuning.helpLimit());
    }
  }

  /** Combines, for a thread that has taken the lock and has no place in line. */
  private void help(int limit) {
    deliver(combine(null, limit, null));
  }

  private void deliver(@Nullable Section newest) {
    Section oldest = Section.oldestFirst(newest);
    if (oldest != null) {
      Outcomes.deliverAll(oldest, helpers);
    }
  }

  /**
   * Runs the line, gives up the lock, which the caller has taken, and sees that the line goes on.
   *
   * @param own the caller's section if that is in line. Those up to it don't count as help.
   * @param limit how many sections to help with
   * @param outcomes the submitted sections that the caller has yet to deliver, newest first
   * @return that list, with those that ran here
   */
  private @Nullable Section combine(@Nullable Awaited own, int limit, @Nullable Section outcomes) {
    Section sleepers = null;
    int helped = 0;
    while (true) {
      long seen = word;
      Section first = line.first();
      if (first != null && mayRun(first, own, helped, limit)) {
        helped += own == null || own.status() == Awaited.DONE ? 1 : 0;
        boolean owed = runFirst(first);
        if (owed && first instanceof Awaited) {
          first.next = sleepers;
          sleepers = first;
        } else if (owed) {
          first.next = outcomes;
          outcomes = first;
        }
        continue;
      }
      Awaited successor = first == null ? null : line.firstAwaited();
      if (!tryGiveUp(seen)) {
        continue;
      }
      if (successor != null) {
        successor.call();
      }
      Awaited.wakeAll(sleepers);
      if (first == null || successor != null || request.send() || !tryTake()) {
        return outcomes;
      }
      // No executor would take the work, and to overstep the limit beats stranding the line.
      sleepers = null;
      own = null;
      helped = 0;
      limit = tuning.passAfter();
    }
  }

  /** Decides whether to go on. An overdue caller stops, and withdraws so as not to be called. */
  private boolean mayRun(Section first, @Nullable Awaited own, int helped, int limit) {
    if (own != null) {
      if (first != own && own.isOverdue()) {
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

  /** Runs or drops the oldest section. Returns whether it is owed an unpark or a delivery. */
  private boolean runFirst(Section first) {
    line.removeFirst(first);
    WORD.getAndAdd(this, -ONE_SECTION);
    owner = Thread.currentThread();
    try {
      if (!(first instanceof Awaited waiter)) {
        return ((Submitted) first).runIfWanted();
      }
      if (!waiter.claim()) {
        WORD.getAndAdd(this, -ONE_SECTION);
        line.addAbandoned(-1);
        return false;
      }
      waiter.run();
      return waiter.finish() == Awaited.ASLEEP;
    } finally {
      owner = null;
    }
  }

  /** Fails if anything was counted since the word was read. */
  private boolean tryGiveUp(long seen) {
    boolean settled = (seen >> COUNT_SHIFT) == 0 && line.isDrained();
    return WORD.compareAndSet(this, seen, settled ? FREE : (seen & ~HELD) | UNSETTLED);
  }
}
