package io.starvefree.agent.meter;

import io.starvefree.agent.meter.Tally.Holding;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * One hold that keeps threads waiting, followed from sample to sample. Two samples show the same
 * hold if the owner, the first waiter and the count of turns are the same.
 *
 * <p>A hold is long only if the program made it so. On a busy machine any holder may lose its
 * processor, so the time that counts is that in which it computed or slept. Where that cannot be
 * told, the hold must last well beyond the delays that the sampler itself meets.
 */
final class Hold {
  /** A lock with waiters, as one sample found it. */
  interface Line {
    Tally tally();

    /** Stands for the longest of the waits. */
    Object first();

    /** Changes whenever the lock is taken, if anything counts that. */
    long turns();

    /** Tells whether the lock may be held though it has no owner, as it is by readers. */
    boolean hidesHolders();

    /** Reads the owner afresh. */
    @Nullable Thread owner();

    /** Gives the owner's stack, or null if it has let go meanwhile. */
    StackTraceElement @Nullable [] stackOf(Thread owner);
  }

  private static final long LONG_NANOS = TimeUnit.MILLISECONDS.toNanos(10);

  /** Nobody may be holding at all, and the next thread only slow to wake. */
  private static final long LONG_UNOWNED_NANOS = TimeUnit.MILLISECONDS.toNanos(50);

  private static final int DELAYS_IN_A_LONG_HOLD = 10;

  /** One pause of the collector must not hide the holds that come after it. */
  private static final long ALWAYS_LONG_NANOS = TimeUnit.MILLISECONDS.toNanos(200);

  private final Tally tally;
  private final @Nullable Thread owner;
  private final Object first;
  private final long turns;
  private final long since;
  private final Tally.Span span = new Tally.Span();
  private long processorNanos = -1;
  private long ownNanos;
  private long uncharged;

  private Hold(Line line, @Nullable Thread owner, long since) {
    this.tally = line.tally();
    this.owner = owner;
    this.first = line.first();
    this.turns = line.turns();
    this.since = since;
  }

  /** Gives the hold that this sample shows, and ends the earlier one if that is another. */
  static Hold follow(
      @Nullable Hold earlier, Line line, @Nullable Thread owner, int waiters, Sample sample) {
    Hold hold = earlier;
    if (hold == null || !hold.isStill(line, owner)) {
      if (earlier != null) {
        earlier.end();
      }
      hold = new Hold(line, owner, sample.now());
    }
    hold.see(line, waiters, sample);
    return hold;
  }

  @SuppressWarnings("ReferenceEquality")
  private boolean isStill(Line line, @Nullable Thread now) {
    return owner == now && first == line.first() && turns == line.turns();
  }

  private void see(Line line, int waiters, Sample sample) {
    span.nanos = sample.now() - since;
    if (!isLong()) {
      span.holding = owner == null ? judgeUnowned(line, sample) : judge(owner, line, sample);
    }
    if (owner != null && isNewlyDeadlocked(owner, line, sample)) {
      span.holding = Holding.DEADLOCKED;
    }
    uncharged += waiters * sample.nanos();
    if (isLong()) {
      charge();
    }
    if (owner != null && tally.wantsHolder(span)) {
      boolean abandoned = span.holding == Holding.DEADLOCKED && !owner.isAlive();
      StackTraceElement[] stack = abandoned ? new StackTraceElement[0] : line.stackOf(owner);
      if (stack != null && (abandoned || stack.length > 0)) {
        tally.sawHolder(span, owner, stack);
      }
    }
  }

  /** The threads are read one by one, so a circle is believed only of a hold that has lasted. */
  @SuppressWarnings("ReferenceEquality")
  private boolean isNewlyDeadlocked(Thread holder, Line line, Sample sample) {
    return span.holding != Holding.DEADLOCKED
        && span.nanos >= ALWAYS_LONG_NANOS
        && (!holder.isAlive() || sample.waitsInACircle(holder))
        && line.owner() == holder;
  }

  private Holding judgeUnowned(Line line, Sample sample) {
    if (!line.hidesHolders()) {
      return Holding.STALLED;
    }
    return outlasts(LONG_UNOWNED_NANOS, sample) ? Holding.LONG : Holding.BRIEF;
  }

  @SuppressWarnings("ReferenceEquality")
  private Holding judge(Thread holder, Line line, Sample sample) {
    Sample.Activity activity = sample.activityOf(holder);
    long used = sample.processorNanosOf(holder);
    if (line.owner() != holder) {
      return span.nanos == 0 ? Holding.BRIEF : span.holding;
    }
    if (span.nanos > 0) {
      boolean slept = activity == Sample.Activity.ASLEEP && span.holding == Holding.ASLEEP;
      ownNanos += slept ? sample.nanos() : Math.max(0, used - processorNanos);
    }
    processorNanos = used;
    if (ownNanos >= LONG_NANOS
        || (activity == Sample.Activity.UNKNOWN && outlasts(LONG_NANOS, sample))) {
      return Holding.LONG;
    } else if (activity == Sample.Activity.ASLEEP) {
      return Holding.ASLEEP;
    }
    return span.nanos == 0 || 2 * ownNanos >= span.nanos ? Holding.BRIEF : Holding.STALLED;
  }

  private boolean outlasts(long least, Sample sample) {
    long beyondDelays = Math.min(ALWAYS_LONG_NANOS, DELAYS_IN_A_LONG_HOLD * sample.delayNanos());
    return span.nanos >= Math.max(least, beyondDelays);
  }

  boolean isLong() {
    return span.holding.compareTo(Holding.LONG) >= 0;
  }

  @Nullable Thread owner() {
    return owner;
  }

  /** Called by a reader as it lets go of a long hold, since nothing else names a reader. */
  void readerLeaves(long turnsNow, long now) {
    if (turnsNow == turns && first instanceof OpenWait wait && !wait.hasEnded()) {
      Tally.Span own = new Tally.Span();
      own.nanos = now - since;
      own.holding = Holding.LONG;
      own.unfinished = false;
      if (tally.wantsHolder(own)) {
        tally.sawHolder(own, Thread.currentThread(), new Throwable().getStackTrace());
      }
    }
  }

  void end() {
    span.unfinished = false;
    charge();
  }

  private void charge() {
    tally.charge(span.holding, uncharged);
    uncharged = 0;
  }
}
