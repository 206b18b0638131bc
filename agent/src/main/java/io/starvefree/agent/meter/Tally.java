package io.starvefree.agent.meter;

import io.starvefree.agent.report.Advice;
import io.starvefree.agent.report.Report.Sighting;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What the samples showed of one place: who waited, who held, and what the holders were doing. */
final class Tally {
  /** What went on at a lock while threads waited, from the least telling to the most. */
  enum Holding {
    /** Nobody held it, or the holder had no processor. */
    STALLED,
    /** A thread held it, for less time than the samples can measure. */
    BRIEF,
    /** So too, but the thread slept or waited meanwhile. */
    ASLEEP,
    /** One hold went on and on. */
    LONG,
    /** The hold can never end. */
    DEADLOCKED
  }

  /** A wait or a hold, which the sampler lengthens for as long as it sees it. */
  static final class Span {
    volatile long nanos;
    volatile boolean unfinished = true;
    volatile Holding holding = Holding.STALLED;
  }

  private record Seen(Span span, String thread, List<String> stack) {
    Seen(Span span, Thread thread, StackTraceElement[] stack) {
      this(span, nameOf(thread), Stacks.describe(stack));
    }

    /** A virtual thread seldom has a name. */
    private static String nameOf(Thread thread) {
      String name = thread.getName();
      return name.isEmpty() ? "#" + ThreadIds.of(thread) : Stacks.cut(name);
    }

    Sighting sighting() {
      return new Sighting(thread, span.nanos, span.unfinished, stack);
    }
  }

  /** A stack stops the program, and that of a very short hold comes too late each time. */
  private static final int MOST_TRIES = 20;

  private final Map<Holding, Long> lost = new EnumMap<>(Holding.class);
  private @Nullable Seen waiter;
  private @Nullable Seen holder;
  private int triesAtHolders;

  synchronized void charge(Holding holding, long nanos) {
    lost.put(holding, lost.getOrDefault(holding, 0L) + nanos);
  }

  /** A new stack needs twice the wait, so that few are taken. */
  synchronized boolean wantsWaiter(Span wait) {
    return waiter == null || wait.nanos > 2 * waiter.span().nanos;
  }

  synchronized void sawWaiter(Span wait, Thread thread, StackTraceElement[] stack) {
    waiter = new Seen(wait, thread, stack);
  }

  synchronized boolean wantsHolder(Span hold) {
    if (holder == null) {
      return hold.holding.compareTo(Holding.BRIEF) > 0 || triesAtHolders++ < MOST_TRIES;
    }
    int order = hold.holding.compareTo(holder.span().holding);
    boolean tells = hold.holding.compareTo(Holding.BRIEF) > 0;
    // Two holds that go on side by side would pass each other at every sample.
    boolean longer = !holder.span().unfinished && hold.nanos > holder.span().nanos;
    // An interrupt can undo a deadlock, and then the next one matters.
    boolean deadlocksAgain = hold.holding == Holding.DEADLOCKED && !holder.span().unfinished;
    return tells && (order > 0 || deadlocksAgain || (order == 0 && longer));
  }

  synchronized void sawHolder(Span hold, Thread thread, StackTraceElement[] stack) {
    holder = new Seen(hold, thread, stack);
  }

  synchronized @Nullable Sighting waiter() {
    return waiter == null ? null : waiter.sighting();
  }

  synchronized @Nullable Sighting holder() {
    return holder == null ? null : holder.sighting();
  }

  synchronized Advice.Shares shares() {
    return new Advice.Shares(
        lost.getOrDefault(Holding.STALLED, 0L),
        lost.getOrDefault(Holding.BRIEF, 0L),
        lost.getOrDefault(Holding.ASLEEP, 0L),
        lost.getOrDefault(Holding.LONG, 0L) + lost.getOrDefault(Holding.DEADLOCKED, 0L),
        holder != null && holder.span().unfinished && holder.span().holding == Holding.DEADLOCKED);
  }
}
