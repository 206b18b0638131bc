package io.starvefree.tests.faults;

import static io.starvefree.tests.faults.Checker.MODEL;
import static io.starvefree.tests.faults.Checker.STRESS;

import java.util.List;

/** The faults of the bounded semaphore, asynchronous permits and a patience that grows. */
final class PermitFaults {
  private static final String REQUEST = "park.internal.async.AsyncRequest";
  private static final String WORK = "park.internal.async.Work";
  private static final String STATE = "park.internal.state.SemaphoreState";

  static final List<Fault> ALL =
      List.of(
          fault(
              "cancelled-future-keeps-its-grant",
              "park.internal.async.Delivery",
              "if (!future.complete(guard)) { giveBack(); }",
              "future.complete(guard);",
              "async-against-cancel"),
          fault(
              "withdrawal-keeps-its-grant",
              REQUEST,
              "if (!line.cancel(this)) { semaphore.giveBack(amount); }",
              "line.cancel(this);",
              "async-against-cancel"),
          fault(
              "request-joins-without-a-pass",
              REQUEST,
              "line.serve();",
              "",
              "async-against-a-thread"),
          fault(
              "rejection-is-swallowed",
              REQUEST,
              "claim.fail(refused);",
              "",
              "async-against-rejection"),
          fault(
              "cancelled-work-keeps-its-permit",
              WORK,
              "if (future.isDone()) { accept(null, null);",
              "if (future.isDone()) {",
              "work-against-cancel"),
          fault(
              "cancel-frees-running-work",
              WORK,
              ".whenComplete(this);",
              ".whenComplete(this); future.whenComplete(this);",
              "work-against-cancel"),
          fault(
              "outcome-comes-before-the-permit",
              WORK,
              "semaphore.giveBack(permits);",
              "future.complete(value); semaphore.giveBack(permits);",
              "work-against-its-end"),
          fault(
              "capacity-is-checked-apart",
              STATE,
              "} while (!tryRelease(word, -change * PERMIT));",
              "} while (false); release(-change * PERMIT);",
              "two-releases"),
          fault(
              "work-overfills",
              STATE,
              "} while (wakes ? !tryRelease(word, -fit * PERMIT) : !casWord(word, word + fit * PERMIT));",
              "} while (false); release(-fit * PERMIT);",
              "work-against-a-stray"),
          fault(
              "returned-share-overfills",
              STATE,
              "addWhatFits(waiter.amount, false);",
              "super.returnShare(waiter);",
              "cancel-against-a-stray"),
          fault(
              "guard-closes-twice",
              "park.internal.async.Lease",
              "if (!ENDED.compareAndSet(this, 0, 1)) {",
              "if (ended != 0 || ENDED.getAndSet(this, 1) < 0) {",
              "two-closers"),
          fault(
              "try-refuses-what-is-left-over",
              STATE,
              "races != UNTIL_DECIDED || spare < Word.waiters(word) + excess",
              "spare >= 0",
              "try-takes"),
          fault(
              "try-robs-a-big-request",
              STATE,
              "Word.waiters(word) + excess",
              "Word.waiters(word)",
              "try-leaves"),
          fault(
              "overtake-field-is-never-emptied",
              STATE,
              "> OVERTAKE_FIELD / 2",
              "> OVERTAKE_FIELD",
              "field-is-emptied"),
          fault(
              "patience-does-not-grow",
              "park.internal.gate.Gate",
              "waited / Math.max(1, Word.waiters(word))",
              "waited",
              "growing/patience"),
          new Fault(
              "cancel-on-hardware-keeps-its-grant",
              REQUEST,
              "if (!line.cancel(this)) { semaphore.giveBack(amount); }",
              "line.cancel(this);",
              STRESS,
              "AsyncPermits.GrantAgainstCancel"),
          new Fault(
              "guard-on-hardware-closes-twice",
              "park.internal.async.Lease",
              "if (!ENDED.compareAndSet(this, 0, 1)) {",
              "if (ended != 0 || ENDED.getAndSet(this, 1) < 0) {",
              STRESS,
              "AsyncPermits.TwoClosers"));

  private PermitFaults() {}

  private static Fault fault(
      String name, String type, String original, String broken, String checks) {
    return new Fault(name, type, original, broken, MODEL, "^StarveFreeSemaphore/.*" + checks);
  }
}
