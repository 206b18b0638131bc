package io.starvefree.agent.meter;

import io.starvefree.agent.meter.Trail.Wait;
import io.starvefree.agent.report.Advice;
import java.lang.management.ThreadInfo;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/** Follows the holds of monitors, and of the other locks whose waits nothing times. */
final class SampledLines {
  /** A lock's present hold, and how many owners the samples have seen while it had waiters. */
  private record History(Hold hold, long owners) {}

  private Map<String, History> locks = new HashMap<>();

  void see(List<Wait> waits, List<Thread> threads, Sample sample) {
    Map<String, List<Wait>> lines = new HashMap<>();
    for (Wait wait : waits) {
      if (wait.lock != null) {
        lines.computeIfAbsent(wait.lock.toString(), absent -> new ArrayList<>()).add(wait);
      }
    }
    Map<String, History> seen = new HashMap<>();
    lines.forEach(
        (lock, line) -> {
          Wait first = line.stream().reduce((a, b) -> b.since < a.since ? b : a).orElseThrow();
          Spot spot = first.spot;
          if (spot != null) {
            Line view = new Line(first, spot, threads, sample);
            seen.put(lock, follow(locks.remove(lock), view, line, sample));
          }
        });
    locks.values().forEach(history -> history.hold().end());
    locks = seen;
  }

  @SuppressWarnings("ReferenceEquality")
  private static History follow(
      @Nullable History before, Line line, List<Wait> waits, Sample sample) {
    Thread owner = line.owner();
    Hold earlier = before == null ? null : before.hold();
    long owners = before == null ? 0 : before.owners();
    if (owner != null && (earlier == null || earlier.owner() != owner)) {
      owners++;
    }
    for (Wait wait : waits) {
      wait.due = wait.due < 0 ? owners + waits.size() : wait.due;
      if (Advice.isStarved(wait.span.nanos, owners - wait.due)) {
        line.spot().chargeStarved(wait.span.nanos - wait.chargedAsStarved, wait.span.nanos);
        wait.chargedAsStarved = wait.span.nanos;
      }
    }
    return new History(Hold.follow(earlier, line, owner, waits.size(), sample), owners);
  }

  private record Line(Wait first, Spot spot, List<Thread> threads, Sample sample)
      implements Hold.Line {
    @Override
    public Tally tally() {
      return spot.tally();
    }

    @Override
    public long turns() {
      return 0;
    }

    @Override
    public boolean hidesHolders() {
      return Blocker.hidesHolders(spot.kind());
    }

    @Override
    public @Nullable Thread owner() {
      if (first.retaken != null) {
        return Blocker.owner(first.retaken);
      }
      // Only the lock itself knows an owner that has ended or is virtual.
      Object parkedOn = LockSupport.getBlocker(first.thread);
      if (parkedOn != null && first.isFor(parkedOn)) {
        return Blocker.owner(parkedOn);
      }
      ThreadInfo info = sample.states(ThreadIds.of(first.thread))[0];
      long owner = info != null && first.isShownBy(info) ? info.getLockOwnerId() : -1;
      return threads.stream().filter(each -> ThreadIds.of(each) == owner).findAny().orElse(null);
    }

    @Override
    @SuppressWarnings("ReferenceEquality")
    public StackTraceElement @Nullable [] stackOf(Thread owner) {
      @Nullable ThreadInfo[] both = sample.stacks(ThreadIds.of(first.thread), ThreadIds.of(owner));
      ThreadInfo waiter = both[0];
      ThreadInfo holder = both[1];
      if (waiter == null || !first.isShownBy(waiter)) {
        return null;
      } else if (holder == null) {
        StackTraceElement[] virtual = owner.getStackTrace();
        return owner() == owner ? virtual : null;
      }
      boolean holds =
          first.retaken == null ? waiter.getLockOwnerId() == ThreadIds.of(owner) : owner() == owner;
      return holds ? holder.getStackTrace() : null;
    }
  }
}
