package io.starvefree.lab.watch;

import io.starvefree.agent.report.Advice;
import io.starvefree.agent.report.Report;
import io.starvefree.agent.report.Report.Loss;
import io.starvefree.agent.report.Report.Sighting;
import io.starvefree.lab.cli.Numbers;
import io.starvefree.lab.cli.Times;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A sentence on what one thread did at a place, and its stack at the time. */
record Evidence(String sentence, List<String> stack) {

  /**
   * Picks a holder and a waiter, and puts first the one that shows the cause.
   *
   * @param row the exact figures behind the worst loss, if it has any
   * @param all the place's losses in every JVM and round, since any may have the longest hold
   */
  static List<Evidence> of(Loss worst, Report.@Nullable Row row, List<Loss> all) {
    List<Evidence> evidence = new ArrayList<>();
    all.stream()
        .map(Loss::longestHold)
        .filter(Objects::nonNull)
        .filter(hold -> hold.unfinished() || !worst.cause().equals(Advice.DEADLOCK))
        .max(Comparator.comparingLong(Sighting::nanos))
        .ifPresent(hold -> evidence.add(ofHolder(hold)));
    boolean starved = worst.cause().equals(Advice.STARVATION);
    int waiterAt = starved || worst.cause().equals(Advice.SMALL_POOL) ? 0 : evidence.size();
    Report.Waiter overtaken = row == null ? null : row.waits().mostOvertaken();
    Sighting waiter = worst.waiter();
    if (overtaken != null && (starved || waiter == null)) {
      evidence.add(waiterAt, ofOvertaken(overtaken));
    } else if (waiter != null) {
      evidence.add(waiterAt, ofWaiter(waiter));
    }
    return evidence;
  }

  private static Evidence ofHolder(Sighting hold) {
    if (hold.stack().isEmpty()) {
      return new Evidence(
          "The thread \"%s\" ended without letting go.".formatted(hold.thread()), List.of());
    }
    return new Evidence(
        "The longest hold seen was by the thread \"%s\"%s%s:"
            .formatted(
                hold.thread(), atLeast(hold), hold.unfinished() ? ", and had not ended" : ""),
        hold.stack());
  }

  private static Evidence ofWaiter(Sighting wait) {
    return new Evidence(
        "The thread \"%s\" %s%s:"
            .formatted(
                wait.thread(), wait.unfinished() ? "was still waiting" : "waited", atLeast(wait)),
        wait.stack());
  }

  private static String atLeast(Sighting sighting) {
    return sighting.nanos() == 0 ? "" : ", for at least " + Times.format((double) sighting.nanos());
  }

  private static Evidence ofOvertaken(Report.Waiter waiter) {
    return new Evidence(
        "The thread \"%s\" %s %s%s, and was overtaken %s times:"
            .formatted(
                waiter.thread(),
                waiter.stillWaiting() ? "was still waiting after" : "waited",
                Times.format((double) waiter.waitNanos()),
                waiter.side() == null ? "" : " to " + waiter.side(),
                Numbers.count((double) waiter.overtakes())),
        waiter.stack());
  }
}
