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
              "addToCount(1); return tryTake();",
              "addToCount(1); return count(word) > 1 && tryTake();",
              "callers"),
          fault(
              "no-second-look",
              "Combiner",
              "if (tryGiveUp(seen,",
              "if (tryGiveUp(word,",
              "callers"),
          fault("sleeper-not-woken", "Awaited", "sleeper.wake();", "", "callers"),
          fault(
              "called-not-woken",
              "Awaited",
              "if (seen == ASLEEP) { wake(); }",
              "",
              "arrival-order"),
          fault(
              "only-the-head-is-called",
              "Combiner",
              "first == null ? null : line.firstAwaited(count(seen));",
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
              "addToCount(1); return true;",
              "return true;",
              "interrupt-against-call"),
          fault(
              "withdrawn-and-run",
              "Section",
              "return CLAIMED.compareAndSet(this, 0, 1);",
              "return claimed == 0 && CLAIMED.getAndSet(this, 1) >= 0;",
              "timeout-against-run"),
          fault(
              "request-cleared-late",
              "HelpRequest",
              "outstanding = false; lock.helpAsAsked();",
              "lock.helpAsAsked(); outstanding = false;",
              "own-order$"),
          fault(
              "refusal-strands-the-line",
              "HelpRequest",
              "return sent;",
              "return true;",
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
              "return owed; } /** * Runs the line",
              "Outcomes.deliverAsCaller(owed, null, helpers); return null; } /** * Runs the line",
              "continuation-waits"),
          fault(
              "sweeps-a-tended-line",
              "LockWord",
              "(seen & (TENDED | SWEEPING)) == 0",
              "(seen & SWEEPING) == 0",
              "sweep"),
          fault(
              "tends-a-swept-line",
              "Combiner",
              "isSweeping(seen) ? null : look();",
              "look();",
              "sweep"),
          fault(
              "room-freed-twice",
              "Backlog",
              "if (!section.keepsRoom()) {",
              "if (section != null) {",
              "room-against-cancel"),
          fault(
              "tired-asks-the-executor",
              "Combiner",
              "!request.sendToSpare()",
              "!request.send()",
              "tired$"),
          new Fault(
              "combining-on-hardware-looks-without-taking",
              "park.internal.combining.Combiner",
              "if (!tryTakeFree()) {",
              "if (word == 0) { return Section.invoke(code, supplies); } if (!tryTakeFree()) {",
              STRESS,
              "Combining.CallAgainstExecute"),
          new Fault(
              "combining-on-hardware-runs-the-withdrawn",
              "park.internal.combining.Backlog",
              "section.forget(); return true;",
              "section.runHere(); return true;",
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
