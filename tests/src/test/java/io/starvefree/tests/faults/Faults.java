package io.starvefree.tests.faults;

import static io.starvefree.tests.faults.Checker.MODEL;
import static io.starvefree.tests.faults.Checker.STRESS;

import java.util.List;

/** The fault set. Each is a bug that a lock could plausibly have. */
final class Faults {
  static final List<Fault> ALL =
      List.of(
          new Fault(
              "dropped-unpark",
              "park.internal.line.Line",
              "Platform.unpark(sleeper.thread);",
              "",
              MODEL,
              "^FifoSemaphore/"),
          new Fault(
              "wait-throws-an-error",
              "park.internal.waiting.Wait",
              "try { line.serve();",
              "try { line.serve(); if (true) { throw new Error(\"planted\"); }",
              MODEL,
              "^FifoSemaphore/exclusion"),
          new Fault(
              "victim-never-enters",
              "park.internal.waiting.Wait",
              "return forGrant(handOff, waiter, blocker, interruptible, nanos, false); } catch",
              "forGrant(handOff, waiter, blocker, interruptible, nanos, false); throw new Error(\"planted\"); } catch",
              MODEL,
              "bound-1/overtakes-of-a-writer"),
          new Fault(
              "no-recheck-after-offer",
              "park.internal.waiting.Wait",
              "try { line.serve();",
              "try {",
              MODEL,
              "^FifoSemaphore/"),
          new Fault(
              "cancel-keeps-its-grant",
              "park.internal.waiting.Wait",
              "Polling.awaitRemoval(line, waiter, blocker); }",
              "Polling.awaitRemoval(line, waiter, blocker); } return false;",
              MODEL,
              "^FifoSemaphore/.*-against-grant"),
          new Fault(
              "grant-to-the-cancelled-is-lost",
              "park.internal.line.Pass",
              "resource.giveBack(waiter);",
              "",
              MODEL,
              "^FifoSemaphore/.*-against-grant"),
          new Fault(
              "cancel-strands-the-next",
              "park.internal.line.Pass",
              "unfinished |= removeCancelled();",
              "if (cancelled != null) { return removeCancelled(); }",
              MODEL,
              "fifo/writer-gives-up"),
          new Fault(
              "server-ignores-a-request",
              "park.internal.line.Line",
              "owed |= (REQUESTS.getAndSet(this, vacant) & ASKED) > 1;",
              "requests = vacant;",
              MODEL,
              "^FifoSemaphore/"),
          new Fault(
              "tired-server-tells-nobody",
              "park.internal.line.Line",
              "if (delegate())",
              "if (tired)",
              MODEL,
              "^FifoSemaphore/server-tires"),
          new Fault(
              "line-made-twice",
              "park.internal.state.LockState",
              "HAND_OFF.compareAndSet(this, null, new",
              "HAND_OFF.set(this, new",
              MODEL,
              "^FifoSemaphore/"),
          new Fault(
              "watcher-asks-for-no-pass",
              "park.internal.waiting.Wait",
              "Waiter.READY)) { woken = false; line.serve();",
              "Waiter.READY)) { woken = false;",
              MODEL,
              "^StarveFreeLock/bound"),
          new Fault(
              "semaphore-barges",
              "park.internal.state.SemaphoreState",
              "spare < Word.waiters(word) + excess",
              "false",
              MODEL,
              "^FifoSemaphore/big-request-is-not-robbed"),
          new Fault(
              "budget-not-debited",
              "park.internal.gate.Gate",
              "word + share + OVERTAKE + shuts",
              "word + share + shuts",
              MODEL,
              "bound-2/overtakes"),
          new Fault(
              "fast-overtake-not-counted",
              "park.internal.state.LockState",
              "seen + share + OVERTAKE",
              "seen + share",
              MODEL,
              "bound-40/"),
          new Fault(
              "budget-refilled-for-each-head",
              "park.internal.gate.Gate",
              "forgive(forgivable, 0);",
              "forgive(overtakes(word), 0);",
              MODEL,
              "bound-2/overtakes-of-the-second"),
          new Fault(
              "guest-waits-out-the-patience",
              "park.internal.gate.Gate",
              "waiter.owed || isGuest(waiter, Word.waiters(gated.word()))",
              "waiter.owed",
              MODEL,
              "standard/guest"),
          new Fault(
              "signals-are-in-vain-for-ever",
              "park.internal.condition.ConditionQueue",
              "awaits + 1",
              "0",
              MODEL,
              "loop/vain-signals"),
          new Fault(
              "timed-out-await-is-forgotten",
              "park.internal.condition.ConditionQueue",
              "if (timeIsUp)",
              "if (false)",
              MODEL,
              "loop/timed-await"),
          new Fault(
              "drain-ends-with-the-signalled-thread",
              "park.internal.gate.Gate",
              "draining && head.owed && head.isSignalled()",
              "false",
              MODEL,
              "loop/latecomer"),
          new Fault(
              "retry-renews-the-bound",
              "park.internal.state.LockState",
              "waiter.owed = timedOut > 0;",
              "",
              MODEL,
              "loop/retry"),
          new Fault(
              "fast-path-ignores-an-owed-turn",
              "park.internal.state.LockState",
              "&& !made.gate.owesATurn()",
              "",
              MODEL,
              "loop/fast-path"),
          new Fault(
              "nudge-changes-the-status-and-wakes-nobody",
              "park.internal.line.Line",
              "at.nudged = true; Platform.unpark(at.thread);",
              "at.move(Waiter.PARKED, Waiter.SPINNING);",
              MODEL,
              "^StarveFreeLock/(fifo|standard)/"),
          new Fault(
              "reader-adds-itself-without-a-second-look",
              "park.internal.state.ReadSide",
              "if (has(lock.addToWord(READER), BLOCKS_READ | WAITERS))",
              "if (has(lock.addToWord(READER), 0))",
              MODEL,
              "reads-between-writes"),
          new Fault(
              "upgrade-ignores-readers",
              "park.internal.state.ReadWriteWord",
              "readers(word) == ownReads",
              "true",
              MODEL,
              "fifo/upgrade"),
          new Fault(
              "signal-spent-on-a-quitter",
              "park.internal.condition.ConditionQueue",
              "unlink(waiter); return signalled;",
              "unlink(waiter); return true;",
              MODEL,
              "fifo/signal-against"),
          new Fault(
              "slot-marked-without-recheck",
              "park.internal.state.SlotPolicy",
              "else if (!areOpen(lock)) {",
              "else if (false) {",
              MODEL,
              "fifo/slots/(closing|mixed)"),
          new Fault(
              "scan-misreads-the-mark",
              "park.internal.readers.ReaderSlots",
              "reader.mark(column) == lock",
              "reader.inSlot(lock) > 0",
              MODEL,
              "fifo/slots/(closing|mixed)"),
          new Fault(
              "slot-left-without-waking",
              "park.internal.state.SlotPolicy",
              "if (has(lock.word(), WAITERS))",
              "if (false)",
              MODEL,
              "fifo/slots/"),
          // The rest are right under sequential consistency, so they need a stale read.
          new Fault(
              "slot-marked-by-a-release-store",
              "park.internal.readers.ReaderSlots",
              "return replace(row, column, null, reader);",
              "int at = slot(row, column); if (TABLE[at] != null) { return false; } CELL.setRelease(TABLE, at, reader); return true;",
              MODEL,
              "fifo/slots/(closing|mixed)"),
          new Fault(
              "validate-ignores-the-word",
              "park.internal.state.ReadWriteState",
              "return stamp == tryOptimisticRead()",
              "return stamp == version",
              MODEL,
              "validation-against-entry"),
          new Fault(
              "validate-on-hardware-ignores-the-word",
              "park.internal.state.ReadWriteState",
              "return stamp == tryOptimisticRead()",
              "return stamp == version",
              STRESS,
              "ValidationAgainstEntry"),
          new Fault(
              "validate-ignores-the-version",
              "park.internal.state.ReadWriteState",
              "return stamp == tryOptimisticRead()",
              "return tryOptimisticRead() != 0",
              MODEL,
              "optimistic-read"));

  private Faults() {}
}
