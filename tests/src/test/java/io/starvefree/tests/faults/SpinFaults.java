package io.starvefree.tests.faults;

import static io.starvefree.tests.faults.Checker.MODEL;
import static io.starvefree.tests.faults.Checker.STRESS;

import java.util.List;

/** The faults of the spinning primitives and the classic protocols. */
final class SpinFaults {
  static final List<Fault> ALL =
      List.of(
          new Fault(
              "check-then-set",
              "spin.FlagLock",
              "return flag.compareAndSet(false, true);",
              "if (flag.get()) { return false; } flag.set(true); return true;",
              MODEL,
              "^FlagLock/"),
          new Fault(
              "abandoned-ticket-not-skipped",
              "spin.TicketLine",
              "distance - abandoned.countBefore(ticket)",
              "distance",
              MODEL,
              "^TicketLock/"),
          new Fault(
              "mcs-leaver-sends-no-signal",
              "spin.McsNode",
              "SIGNAL.setRelease(follower, 1L);",
              "",
              MODEL,
              "^McsLock/"),
          new Fault(
              "quitting-reader-counts-as-gone",
              "spin.Phases",
              "isClaimed(arrival) && samePhase(word, arrival)",
              "!isClaimed(arrival) && isClaimed(arrival)",
              MODEL,
              "^PhaseFair/(reader-timeout|mixed)"),
          new Fault(
              "claim-left-for-a-quitter",
              "spin.Phases",
              "writerWaits && adoptOrphanedClaim()",
              "false",
              MODEL,
              "^PhaseFair/writer-timeout-against-unlock"),
          new Fault(
              "leftover-drained-permit",
              "core.protocol.SplitCounterReadWriteLock",
              "Attempt.takeToLeave(drained);",
              "",
              MODEL,
              "^SplitCounter/tickets/writer-timeout"),
          // The rest are right under sequential consistency, so they need a stale read.
          new Fault(
              "unlock-is-a-release-store",
              "spin.PaddedLong",
              "NUMBER.setVolatile(this, value);",
              "NUMBER.setRelease(this, value);",
              MODEL,
              "^(Backoff|Ticket|Mcs)Lock/unlock-then-look"),
          new Fault(
              "flag-on-hardware-cleared-by-a-release-store",
              "spin.FlagLock",
              "flag.set(false);",
              "flag.setRelease(false);",
              STRESS,
              "UnlockAgainstTry.Spinning"),
          new Fault(
              "claim-adopted-after-a-release-store",
              "spin.PaddedLong",
              "NUMBER.setVolatile(this, value);",
              "NUMBER.setRelease(this, value);",
              MODEL,
              "^PhaseFair/writer-timeout-against-unlock"));

  private SpinFaults() {}
}
