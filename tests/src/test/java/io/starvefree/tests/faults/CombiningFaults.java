package io.starvefree.tests.faults;

import static io.starvefree.tests.faults.Checker.MODEL;
import static io.starvefree.tests.faults.Checker.STRESS;

import java.util.List;

/** The faults of {@code CombiningLock}: mostly, one debt of the table in its design left unpaid. */
final class CombiningFaults {
  static final List<Fault> ALL =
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
              "Awaited",
              "Platform.unpark(((Awaited) sleeper).thread);",
              "",
              "callers"),
          fault("called-not-woken", "Awaited", "Platform.unpark(thread);", "", "arrival-order"),
          fault(
              "only-the-head-is-called",
              "Combiner",
              "first == null ? null : line.firstAwaited();",
              "first instanceof Awaited head ? head : null;",
              "waiter-behind-submitted"),
          fault(
              "leaver-does-not-try",
              "Combiner",
              "withdraw(waiter) && tryTake()",
              "withdraw(waiter) && waiter == null",
              "interrupt-against-call"),
          fault(
              "withdrawal-not-counted",
              "Combiner",
              "WORD.getAndAdd(this, ONE_SECTION); return true;",
              "return true;",
              "interrupt-against-call"),
          fault(
              "withdrawn-and-run",
              "Awaited",
              "!timed || CLAIMED.compareAndSet(this, 0, 1)",
              "status != DONE",
              "timeout-against-run"),
          fault(
              "request-cleared-late",
              "Request",
              "outstanding = false; lock.helpAsAsked();",
              "lock.helpAsAsked(); outstanding = false;",
              "own-order$"),
          fault(
              "refusal-strands-the-line",
              "Request",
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
              "continuation-waits"),
          new Fault(
              "combining-on-hardware-looks-without-taking",
              "park.internal.combining.Combiner",
              "if (unwind || !WORD.compareAndSet(this, FREE, HELD)) {",
              "if (word == FREE) { Section.invoke(code, false); return; } if (unwind || !WORD.compareAndSet(this, FREE, HELD)) {",
              STRESS,
              "Combining.CallAgainstExecute"),
          new Fault(
              "combining-on-hardware-runs-the-withdrawn",
              "park.internal.combining.Combiner",
              "line.addAbandoned(-1); return false;",
              "line.addAbandoned(-1);",
              STRESS,
              "Combining.RunOrWithdraw"));

  private CombiningFaults() {}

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
