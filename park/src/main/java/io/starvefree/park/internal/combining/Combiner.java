package io.starvefree.park.internal.combining;

import io.starvefree.park.internal.platform.Platform;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.RejectedExecutionException;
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
 * given up with a waiter in reach          the combiner: to call it, or else try for the lock
 * a waiter is CALLED                       its thread: to try for the lock, even if it withdraws
 * given up with only submitted sections    the combiner: to ask a helper, or else try for the lock
 * a helper is asked                        the helper: to clear the request, then try for the lock
 * a section has run and its thread sleeps  the combiner: to unpark it once the lock is given up
 * a submitted section has run              the combiner: to deliver, once it is out of line
 * </pre>
 *
 * A try that finds the lock held passes the debt to its holder. Nothing from taking the lock to
 * waking the sleepers allocates, except asking a helper, which may fail. Field updaters stand in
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
  private static final AtomicIntegerFieldUpdater<Combiner> PENDING =
      AtomicIntegerFieldUpdater.newUpdater(Combiner.class, "pending");
  private static final AtomicIntegerFieldUpdater<Combiner> ABANDONED =
      AtomicIntegerFieldUpdater.newUpdater(Combiner.class, "abandoned");

  private static final AtomicIntegerFieldUpdater<Combiner> ORPHANED =
      AtomicIntegerFieldUpdater.newUpdater(Combiner.class, "orphaned");

  static {
    Rehearsal.rehearse();
  }

  private volatile long word;

  /** The submitted and timed sections in line: those that can outlast their callers. */
  @SuppressWarnings("UnusedVariable") // Read through its updater.
  private volatile int pending;

  /** The withdrawn sections that are still in line. */
  private volatile int abandoned;

  /**
   * 1 if the word says HELD though its holder has left, having no stack for the call that unlocks.
   * A store needs none, which is why each fast path does this in its own frame.
   */
  private volatile int orphaned;

  /** Plain: a thread only compares it with itself, and clears it before giving the lock up. */
  private @Nullable Thread owner;

  private final Line line = new Line();
  private final Request request = new Request();
  private final @Nullable String name;
  private final int maxPending;
  private final Helpers helpers;
  private final Tuning tuning;

  public Combiner(@Nullable String name, int maxPending, Helpers helpers, Tuning tuning) {
    this.name = name;
    this.maxPending = maxPending;
    this.helpers = helpers;
    this.tuning = tuning;
  }

  /** Runs a supplier, or else a runnable, and waits for it through interrupts. */
  public @Nullable Object call(Object code, boolean supplies) {
    return callWithin(code, supplies, Waiter.FOREVER);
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
          help(nanos == Waiter.FOREVER ? tuning.helpLimit() : tuning.passAfter());
        }
      }
    }
    if (owner == current) {
      return Section.invoke(code, supplies);
    }
    if (orphaned != 0) {
      requireStack(tuning.stackFrames());
    } else if (nanos == 0) {
      return WITHDRAWN;
    }
    return waitInLine(new Waiter(code, supplies, nanos));
  }

  /** Runs a supplier for the future, or with none a runnable, now or later. Never parks. */
  public void submit(Object code, @Nullable CompletableFuture<@Nullable Object> future) {
    boolean unwind = future != null && Outcomes.isTimeToUnwind(tuning.unwindEvery());
    Thread current = Thread.currentThread();
    if (unwind || !WORD.compareAndSet(this, FREE, HELD)) {
      if (unwind || orphaned != 0) {
        requireStack(tuning.stackFrames());
      }
      offerWithinLimit(new Submitted(code, future));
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
    return (int) Math.max(0, Math.min(Integer.MAX_VALUE, (word >> COUNT_SHIFT) - abandoned));
  }

  private @Nullable Object waitInLine(Waiter waiter) {
    int spins = Platform.processors() > 1 ? tuning.spins() : 0;
    int limit = waiter.timed ? tuning.passAfter() : tuning.helpLimit();
    if (waiter.timed) {
      offerWithinLimit(waiter);
    } else {
      line.offer(waiter);
    }
    // Kept until this thread has left the line: inside a continuation it could not answer a call.
    Section outcomes = null;
    if (countAndTake()) {
      outcomes = combine(waiter, limit, outcomes);
    }
    boolean mayGiveUp = waiter.timed;
    while (waiter.status() != Waiter.DONE) {
      waiter.await(this, spins, mayGiveUp);
      if (waiter.answer()) {
        if (tryTake()) {
          outcomes = combine(waiter, limit, outcomes);
        }
      } else if (mayGiveUp && waiter.isOverdue()) {
        // If the section has begun, there is nothing for it but to see it end.
        mayGiveUp = false;
        if (withdraw(waiter) == Waiter.CALLED && tryTake()) {
          outcomes = combine(null, 0, outcomes);
        }
      }
    }
    waiter.endEvent(name);
    deliver(outcomes);
    return waiter.withdrawn ? WITHDRAWN : waiter.<RuntimeException>outcome();
  }

  /** Withdraws a section that nobody has claimed. Returns the status it had, or else DONE. */
  private int withdraw(Waiter waiter) {
    if (!waiter.claim()) {
      return Waiter.DONE;
    }
    waiter.withdrawn = true;
    ABANDONED.getAndAdd(this, 1);
    return waiter.finish();
  }

  private void offerWithinLimit(Section section) {
    int before = PENDING.getAndAdd(this, 1);
    try {
      if (before >= maxPending || before < 0) {
        String lock = name == null ? "the lock" : name;
        throw new RejectedExecutionException(
            lock + " is at its limit of " + maxPending + " pending sections");
      }
      line.offer(section);
    } catch (RuntimeException | Error notOffered) {
      PENDING.getAndAdd(this, -1);
      throw notOffered;
    }
  }

  private boolean countAndTake() {
    // Publishes the link, which JCTools makes with a release store, to a combiner's read of word.
    WORD.getAndAdd(this, ONE_SECTION);
    return tryTake();
  }

  /** Takes the lock for the sake of the line. Fails only on seeing it held. */
  private boolean tryTake() {
    for (long seen = word; (seen & HELD) == 0; seen = word) {
      if (WORD.compareAndSet(this, seen, seen | HELD)) {
        return true;
      }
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
  private @Nullable Section combine(@Nullable Waiter own, int limit, @Nullable Section outcomes) {
    Section sleepers = null;
    int helped = 0;
    while (true) {
      long seen = word;
      Section first = line.first();
      if (first != null && mayRun(first, own, helped, limit)) {
        helped += own == null || own.status() == Waiter.DONE ? 1 : 0;
        boolean owed = runFirst(first);
        if (owed && first instanceof Waiter) {
          first.next = sleepers;
          sleepers = first;
        } else if (owed) {
          first.next = outcomes;
          outcomes = first;
        }
        continue;
      }
      Waiter successor = first == null ? null : line.firstWaiter();
      if (!tryGiveUp(seen)) {
        continue;
      }
      boolean called = successor != null && successor.call();
      wake(sleepers);
      sleepers = null;
      if (first == null || called || (successor == null && request.send()) || !tryTake()) {
        break;
      }
      if (successor == null) {
        // No executor would take the work, and to overstep the limit beats stranding the line.
        own = null;
        helped = 0;
        limit = tuning.passAfter();
      }
    }
    return outcomes;
  }

  /** Decides whether to go on. An overdue caller stops, and withdraws so as not to be called. */
  private boolean mayRun(Section first, @Nullable Waiter own, int helped, int limit) {
    if (own != null) {
      if (first != own && own.isOverdue()) {
        withdraw(own);
        return false;
      }
      if (own.status() != Waiter.DONE) {
        return true;
      }
    }
    if (helped >= limit) {
      return false;
    }
    return helped < tuning.passAfter()
        || !(first instanceof Waiter waiter && waiter.status() == Waiter.AWAKE);
  }

  /** Runs or drops the oldest section. Returns whether it is owed an unpark or a delivery. */
  private boolean runFirst(Section first) {
    line.removeFirst(first);
    WORD.getAndAdd(this, -ONE_SECTION);
    owner = Thread.currentThread();
    try {
      if (!(first instanceof Waiter waiter)) {
        PENDING.getAndAdd(this, -1);
        return ((Submitted) first).runIfWanted();
      }
      if (waiter.timed) {
        PENDING.getAndAdd(this, -1);
      }
      if (!waiter.claim()) {
        ABANDONED.getAndAdd(this, -1);
        return false;
      }
      waiter.run();
      return waiter.finish() == Waiter.ASLEEP;
    } finally {
      owner = null;
    }
  }

  /** Fails if a section was counted since the word was read. */
  private boolean tryGiveUp(long seen) {
    boolean settled = (seen >> COUNT_SHIFT) == 0 && line.isDrained();
    return WORD.compareAndSet(this, seen, settled ? FREE : (seen & ~HELD) | UNSETTLED);
  }

  private static void wake(@Nullable Section newest) {
    Section sleeper = Section.oldestFirst(newest);
    while (sleeper != null) {
      Section next = sleeper.next;
      sleeper.next = null;
      Platform.unpark(((Waiter) sleeper).thread);
      sleeper = next;
    }
  }

  /**
   * The request for a helper. While one is outstanding it covers every combiner that gives up, so a
   * slow executor is not flooded. It lapses, in case the executor has dropped it. Racing senders
   * may send two, which does no harm.
   */
  private final class Request implements Runnable {
    private volatile boolean outstanding;
    private volatile long sentAt;

    /** Returns false if no helper will come, and the caller must then try for the lock. */
    boolean send() {
      long now = Platform.nanoTime();
      if (outstanding && now - sentAt < tuning.askAgainNanos()) {
        return true;
      }
      sentAt = now;
      outstanding = true;
      if (helpers.start(this)) {
        return true;
      }
      outstanding = false;
      return false;
    }

    @Override
    public void run() {
      outstanding = false;
      if (tryTake()) {
        help(tuning.helpLimit());
      }
    }
  }
}
