package io.starvefree.agent.meter;

import io.starvefree.agent.Options;
import io.starvefree.agent.report.Advice.Way;
import io.starvefree.agent.report.Report;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** All the lines at which the samples have found threads waiting. */
final class Spots {
  /** Takes the waits that the report leaves out, so that their stacks are not read again. */
  final Spot nowhere = new Spot(new Spot.Key(null, "park", Way.IDLE));

  private final List<String> only;
  private final Set<String> unmatched;
  private final Map<Spot.Key, Spot> spots = new ConcurrentHashMap<>();

  /** Removes from the set each value of {@code only=} that a stack matches. */
  Spots(Options options, Set<String> unmatched) {
    this.only = options.locks() == null ? options.only() : List.of();
    this.unmatched = unmatched;
  }

  /** Finds where a wait belongs: at the first line of its stack that is the program's. */
  Spot find(@Nullable Purpose purpose, StackTraceElement[] stack) {
    if (purpose == null || stack.length == 0 || !isChosen(stack)) {
      return nowhere;
    }
    StackTraceElement line =
        Arrays.stream(stack).filter(Stacks::isPrograms).findFirst().orElse(inJdk(stack));
    Spot.Key key = new Spot.Key(Site.of(line, null), purpose.kind(), purpose.way());
    if (spots.size() >= Places.LIMIT && !spots.containsKey(key)) {
      key = new Spot.Key(null, purpose.kind(), purpose.way());
    }
    return spots.computeIfAbsent(key, Spot::new);
  }

  /** A thread that runs only the JDK's code is best known by what its {@code run} calls. */
  private static StackTraceElement inJdk(StackTraceElement[] stack) {
    int index = stack.length - 1;
    while (index > 0 && stack[index].getMethodName().startsWith("run")) {
      index--;
    }
    return stack[index];
  }

  private boolean isChosen(StackTraceElement[] stack) {
    boolean chosen = only.isEmpty();
    for (String place : only) {
      if (Arrays.stream(stack).anyMatch(frame -> Site.of(frame, null).matches(place))) {
        unmatched.remove(place);
        chosen = true;
      }
    }
    return chosen;
  }

  boolean overflowed() {
    return spots.size() > Places.LIMIT;
  }

  List<Report.Loss> losses(long watchedNanos) {
    return spots.values().stream()
        .map(spot -> spot.loss(watchedNanos))
        .filter(loss -> loss.lostNanos() > 0)
        .toList();
  }
}
