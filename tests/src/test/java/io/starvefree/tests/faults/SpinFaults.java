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
              "return !flag.compareAndExchangeAcquire(false, true);",
              "if (flag.get()) { return false; } flag.set(true); return true;",
              MODEL,
              "^FlagLock/"),
          new Fault(
              "abandoned-ticket-not-skipped",
              "spin.TicketLine",
              "distance - abandoned().countBefore(ticket)",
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
              "drained.acquireUninterruptibly();",
              "",
              MODEL,
              "^SplitCounter/tickets/writer-timeout"),
          // The rest are right under sequential consistency, so only real hardware can expose them.
          new Fault(
              "claim-adopted-without-a-fence",
              "spin.Phases",
              "VarHandle.fullFence();",
              "",
              STRESS,
              "OrphanedClaim"));

  private SpinFaults() {}
}
