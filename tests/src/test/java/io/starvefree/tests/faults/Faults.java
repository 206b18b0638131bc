package io.starvefree.tests.faults;

import static io.starvefree.tests.faults.Checker.MODEL;
import static io.starvefree.tests.faults.Checker.STRESS;

import java.util.List;

/** The fault set. Each is a bug that a lock could plausibly have. */
final class Faults {
  static final List<Fault> ALL =
      CombiningFaults.after(
          new Fault(
              "dropped-unpark",
              "park.WaitQueue",
              "Platform.unpark(sleeper.thread);",
              "",
              MODEL,
              "^FifoSemaphore/"),
          new Fault(
              "no-recheck-after-offer",
              "park.Wait",
              "queue.serveOnArrival();",
              "",
              MODEL,
              "^FifoSemaphore/"),
          new Fault(
              "cancel-keeps-its-grant",
              "park.Wait",
              "return !queue.cancel(waiter);",
              "queue.cancel(waiter); return false;",
              MODEL,
              "^FifoSemaphore/.*-against-grant"),
          new Fault(
              "grant-to-the-cancelled-is-lost",
              "park.WaitQueue",
              "found == Waiter.CANCELLED",
              "false",
              MODEL,
              "^FifoSemaphore/.*-against-grant"),
          new Fault(
              "cancel-strands-the-next",
              "park.WaitQueue",
              "top, waiter)); serve();",
              "top, waiter));",
              MODEL,
              "fifo/writer-gives-up"),
          new Fault(
              "consumer-ignores-a-note",
              "park.ConsumerRole",
              "(seen & NOTE) != 0",
              "false",
              MODEL,
              "^FifoSemaphore/"),
          new Fault(
              "inbox-retired-under-a-joiner",
              "park.WaitQueue",
              "if (hasWaiters(state)) { inbox = open;",
              "if (false) { inbox = open;",
              MODEL,
              "^FifoSemaphore/(exclusion|two-permits)"),
          new Fault(
              "semaphore-barges",
              "park.FifoSemaphoreSync",
              "hasWaiters(word) || permits(word) < wanted",
              "permits(word) < wanted",
              MODEL,
              "^FifoSemaphore/big-request-is-not-robbed"),
          new Fault(
              "budget-not-debited",
              "park.OvertakingGate",
              "? casState(word, word + share + OVERTAKE)",
              "? casState(word, word + share)",
              MODEL,
              "bound-2/overtakes"),
          new Fault(
              "budget-refilled-for-each-head",
              "park.OvertakingGate",
              "forgive(olderThan(head), 0);",
              "forgive(overtakes(word), 0);",
              MODEL,
              "bound-2/overtakes-of-the-second"),
          new Fault(
              "upgrade-ignores-readers",
              "park.LockWord",
              "readers(word) == ownReads",
              "true",
              MODEL,
              "fifo/upgrade"),
          new Fault(
              "signal-spent-on-a-quitter",
              "park.LockCondition",
              "queueSignalled(waiter); signalled++; }",
              "queueSignalled(waiter); } signalled++;",
              MODEL,
              "fifo/signal-against"),
          new Fault(
              "slot-marked-without-recheck",
              "park.ReadSide",
              "else if (!mayUseSlots()) {",
              "else if (false) {",
              MODEL,
              "fifo/slots/(closing|mixed)"),
          new Fault(
              "slot-left-without-waking",
              "park.ReadSide",
              "setInSlot(id, 0); if (hasWaiters(state()))",
              "setInSlot(id, 0); if (false)",
              MODEL,
              "fifo/slots/"),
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
              "slot-marked-without-a-fence",
              "park.ReaderSlots",
              "return CELL.compareAndSet(TABLE, slot, 0L, lockId);",
              "if (TABLE[slot] != 0) { return false; } CELL.setRelease(TABLE, slot, lockId); return true;",
              STRESS,
              "SlotAgainstScan"),
          new Fault(
              "validate-without-a-fence",
              "park.LockSync",
              "VarHandle.acquireFence(); return stamp == (long) VERSION.getOpaque(this)",
              "return stamp == version",
              STRESS,
              "OptimisticRead"));

  private Faults() {}
}
