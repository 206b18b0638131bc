package io.starvefree.agent.meter;

import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Samples the locks whose waits the agent times, to learn who holds them meanwhile. */
@SuppressWarnings("IdentityHashMapUsage")
final class WatchedLines {
  /** A shorter wait would be over before its stack was taken. */
  private static final long LEAST_WAIT_NANOS = 1_000_000;

  private Map<Crowd, Hold> holds = new IdentityHashMap<>();

  void see(List<OpenWait> open, Sample sample) {
    sample.countOpenWaits(open.size());
    Map<Crowd, List<OpenWait>> crowds = new IdentityHashMap<>();
    for (OpenWait wait : open) {
      crowds.computeIfAbsent(wait.crowd(), absent -> new ArrayList<>()).add(wait);
    }
    Map<Crowd, Hold> seen = new IdentityHashMap<>();
    crowds.forEach(
        (crowd, waits) -> {
          OpenWait first = waits.stream().reduce(OpenWait::earlier).orElseThrow();
          if (first.place().hasHolders()) {
            Line line = new Line(first, first.turns(), waits, sample);
            Hold hold = Hold.follow(holds.remove(crowd), line, line.owner(), waits.size(), sample);
            crowd.blame(hold.isLong() && hold.owner() == null ? hold : null);
            seen.put(crowd, hold);
          }
          seeWaiter(first, sample);
        });
    holds.values().forEach(Hold::end);
    holds = seen;
  }

  private static void seeWaiter(OpenWait wait, Sample sample) {
    Tally.Span span = wait.span();
    if (span.nanos >= LEAST_WAIT_NANOS && wait.place().tally().wantsWaiter(span)) {
      StackTraceElement[] stack = sample.stackOf(wait.thread());
      if (!wait.hasEnded()) {
        wait.place().sawWaiter(span, wait.thread(), stack);
      }
    }
  }

  private record Line(OpenWait first, long turns, List<OpenWait> waits, Sample sample)
      implements Hold.Line {
    @Override
    public Tally tally() {
      return first.place().tally();
    }

    @Override
    public boolean hidesHolders() {
      return first.place().hasReaders();
    }

    @Override
    public @Nullable Thread owner() {
      for (OpenWait wait : waits) {
        Object lock = wait.ownable();
        if (lock != null) {
          return Blocker.owner(lock);
        }
      }
      return null;
    }

    @Override
    @SuppressWarnings("ReferenceEquality")
    public StackTraceElement @Nullable [] stackOf(Thread owner) {
      StackTraceElement[] stack = sample.stackOf(owner);
      return owner() == owner && !first.hasEnded() && first.turns() == turns ? stack : null;
    }
  }
}
