package io.starvefree.tests.faults;

import static io.starvefree.tests.faults.Checker.MODEL;

import java.util.List;
import java.util.stream.Stream;

/** The faults of {@code CombiningLock}: mostly, one debt of the table in its design left unpaid. */
final class CombiningFaults {
  private static final List<Fault> OWN =
      List.of(
          fault(
              "joiner-does-not-try",
              "Combiner",
              "ONE_SECTION); return tryTake();",
              "ONE_SECTION); return (word & UNSETTLED) != 0 && tryTake();",
              "callers"),
          fault(
              "no-second-look",
              "Combiner",
              "if (!tryGiveUp(seen))",
              "if (!tryGiveUp(word))",
              "callers"),
          fault(
              "sleeper-not-woken",
              "Combiner",
              "Platform.unpark(((Waiter) sleeper).thread);",
              "",
              "callers"),
          fault("called-not-woken", "Waiter", "Platform.unpark(thread);", "", "arrival-order"),
          fault(
              "only-the-head-is-called",
              "Combiner",
              "first == null ? null : line.firstWaiter();",
              "first instanceof Waiter head ? head : null;",
              "waiter-behind-submitted"),
          fault(
              "leaver-ignores-a-call",
              "Combiner",
              "withdraw(waiter) == Waiter.CALLED && tryTake()",
              "withdraw(waiter) < 0",
              "interrupt-against-call"),
          fault(
              "call-to-a-leaver-counts",
              "Combiner",
              "successor != null && successor.call();",
              "successor != null && (successor.call() || true);",
              "interrupt-against-call"),
          fault(
              "withdrawn-and-run",
              "Waiter",
              "!timed || CLAIMED.compareAndSet(this, 0, 1)",
              "status != DONE",
              "timeout-against-run"),
          fault(
              "request-cleared-late",
              "Combiner",
              "outstanding = false; if (tryTake()) { help(tuning.helpLimit()); }",
              "if (tryTake()) { help(tuning.helpLimit()); } outstanding = false;",
              "own-order$"),
          fault(
              "refusal-strands-the-line",
              "Combiner",
              "outstanding = false; return false;",
              "outstanding = false; return true;",
              "own-order/rejected"),
          fault(
              "direct-run-counts",
              "Helpers",
              "return !errand.bounced;",
              "return true;",
              "own-order/direct"),
          fault(
              "delivers-while-in-line",
              "Combiner",
              "return outcomes;",
              "deliver(outcomes); return null;",
              "continuation-waits"));

  private CombiningFaults() {}

  /** The given faults, and then these. */
  static List<Fault> after(Fault... others) {
    return Stream.concat(Stream.of(others), OWN.stream()).toList();
  }

  private static Fault fault(
      String name, String type, String original, String broken, String scenario) {
    return new Fault(
        "combining-" + name,
        "park.internal.combining." + type,
        original,
        broken,
        MODEL,
        "^CombiningLock/" + scenario);
  }
}
