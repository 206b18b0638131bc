package io.starvefree.tests.model;

import static io.starvefree.simulator.internal.inside.Stage.check;
import static io.starvefree.simulator.internal.inside.Stage.spawn;

import io.starvefree.park.CombiningLock;
import io.starvefree.park.internal.combining.Combiner;
import io.starvefree.park.internal.combining.Helpers;
import io.starvefree.park.internal.combining.Tuning;
import io.starvefree.park.internal.futures.Promise;
import io.starvefree.simulator.internal.inside.LockScenario;
import io.starvefree.simulator.internal.inside.Player;
import io.starvefree.simulator.internal.inside.Room;
import io.starvefree.simulator.internal.inside.Script;
import io.starvefree.simulator.internal.inside.Stage;
import java.util.concurrent.Executor;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Stream;

/**
 * Scenarios for the machinery of {@code CombiningLock}, with limits so low that a few sections
 * reach them. No request to the executor lapses, since that could mask a lost one.
 */
@SuppressWarnings("ReturnValueIgnored") // Calls are made for their waiting or their throw.
final class CombiningScenarios {
  private static final int MAX_PENDING = 8;
  private static final Executor THREADS = task -> spawn(task::run);
  private static final Executor DIRECT = Runnable::run;
  private static final Executor STUCK = task -> {};
  private static final Executor REJECTS =
      task -> {
        throw new RejectedExecutionException();
      };

  private final Room room = new Room();
  private final Combiner lock;

  private CombiningScenarios(Helpers helpers, int helpLimit, int idleLooks) {
    Tuning tuning = new Tuning(2, 1, helpLimit, idleLooks, 3, 0, 2, 0, Long.MAX_VALUE, 0);
    lock = new Combiner(null, MAX_PENDING, helpers, tuning);
  }

  static Stream<Check> checks() {
    return Stream.of(
        new Check(
            "CombiningLock/as-shipped",
            Subject.PARK_WEIGHT,
            () -> LockScenario.SECTIONS.play((Consumer<Runnable>) new CombiningLock()::run)),
        on("callers", STUCK, 2, CombiningScenarios::callers),
        on("own-order", THREADS, 1, CombiningScenarios::ownOrder),
        on("own-order/rejected", REJECTS, 1, CombiningScenarios::ownOrder),
        on("own-order/direct", DIRECT, 1, CombiningScenarios::ownOrder),
        on("arrival-order", STUCK, 1, CombiningScenarios::arrivalOrder),
        on("waiter-behind-submitted", STUCK, 1, CombiningScenarios::waiterBehindSubmitted),
        on("timeout-against-run", THREADS, 1, CombiningScenarios::timeoutAgainstRun),
        on("interrupt-against-call", STUCK, 1, CombiningScenarios::interruptAgainstCall),
        on("futures", THREADS, 1, CombiningScenarios::futures),
        new Check(
            "CombiningLock/continuation-waits",
            Subject.PARK_WEIGHT,
            () -> withOneStuckTask().continuationWaits()),
        on("sweep", THREADS, 1, CombiningScenarios::sweep),
        on("cancel-against-run", THREADS, 1, CombiningScenarios::cancelAgainstRun),
        on("room-against-cancel", THREADS, 1, CombiningScenarios::roomAgainstCancel),
        on("tired", new Helpers(STUCK, THREADS), 2, 1, CombiningScenarios::callers),
        on("tired/rejected", new Helpers(STUCK, REJECTS), 2, 1, CombiningScenarios::callers));
  }

  private static Check on(
      String name, Executor executor, int helpLimit, Consumer<CombiningScenarios> scenario) {
    return on(name, new Helpers(executor, REJECTS), helpLimit, Integer.MAX_VALUE, scenario);
  }

  private static Check on(
      String name,
      Helpers helpers,
      int helpLimit,
      int idleLooks,
      Consumer<CombiningScenarios> scenario) {
    return new Check(
        "CombiningLock/" + name,
        Subject.PARK_WEIGHT,
        () -> scenario.accept(new CombiningScenarios(helpers, helpLimit, idleLooks)));
  }

  /** The executor sits on its first task and rejects the rest, so callers must complete futures. */
  private static CombiningScenarios withOneStuckTask() {
    AtomicBoolean isFull = new AtomicBoolean();
    Executor executor = task -> (isFull.getAndSet(true) ? REJECTS : STUCK).execute(task);
    return new CombiningScenarios(new Helpers(executor, REJECTS), 1, Integer.MAX_VALUE);
  }

  private void callers() {
    Player heckled = spawn(() -> run("a"));
    spawn(() -> run("b"));
    spawn(() -> run("c"));
    LockSupport.unpark(heckled);
    run("d");
    finishWith(4);
  }

  /** Submitted sections alone: they reach the executor, and keep each thread's order. */
  private void ownOrder() {
    spawn(() -> execute("a"));
    spawn(() -> execute("b"));
    spawn(() -> execute("c"));
    execute("1");
    execute("2");
    execute("3");
    finishWith(6);
    check(room.log().replaceAll("[abc]", "").equals("123"), "a thread overtook itself");
  }

  private void arrivalOrder() {
    hold(
        () -> {
          queue(() -> run("a"));
          queue(() -> run("b"));
          queue(() -> run("c"));
        });
    run("d");
    finishWith(4);
    check(room.log().equals("abcd"), "a waiter was overtaken");
  }

  /** The executor never gets round to it, as when the waiter is its only thread. */
  private void waiterBehindSubmitted() {
    hold(
        () -> {
          execute("a");
          execute("b");
          execute("c");
          spawn(() -> run("d"));
          Stage.yieldToOthers();
        });
    finishWith(4);
  }

  private void timeoutAgainstRun() {
    hold(
        () -> {
          spawn(() -> tryRun("a", Stage.BRIEFLY));
          spawn(() -> tryRun("b", 1));
          spawn(() -> run("c"));
          Stage.yieldToOthers();
        });
    Stage.joinAll();
    check(room.saw("a") == room.saw("A") && room.saw("b") == room.saw("B"), "a caller was misled");
    finishWith(room.writes());
  }

  /** The waiter that is called to take over may be leaving, with another asleep behind it. */
  private void interruptAgainstCall() {
    hold(
        () -> {
          execute("a");
          Player leaver = queue(() -> tryRun("b", Long.MAX_VALUE / 2));
          queue(() -> run("c"));
          spawn(() -> Stage.interrupt(leaver));
        });
    Stage.joinAll();
    check(room.saw("b") == room.saw("B"), "a caller was misled");
    finishWith(room.saw("b") ? 3 : 2);
  }

  /** Joiners sweep while the holder leaves, runs the line, and gives the lock up. */
  private void sweep() {
    hold(
        () -> {
          execute("c");
          for (int i = 0; i < 2; i++) {
            Promise<Object> withdrawn = new Promise<>();
            lock.submit(section("a"), withdrawn);
            withdrawn.complete("early");
          }
          spawn(() -> run("d"));
          spawn(() -> tryRun("b", 1));
          spawn(() -> execute("e"));
          Stage.yieldToOthers();
        });
    run("f");
    Stage.joinAll();
    check(!room.saw("a") && room.saw("b") == room.saw("B"), "a caller was misled");
    check(room.log().startsWith("c"), "a section was overtaken");
    finishWith(room.saw("b") ? 5 : 4);
  }

  /** Whichever wins, the section's place is counted out once. */
  private void cancelAgainstRun() {
    Promise<Object> future = new Promise<>();
    hold(
        () -> {
          lock.submit(section("a"), future);
          spawn(() -> future.complete("early"));
          spawn(() -> run("b"));
          Stage.yieldToOthers();
        });
    Stage.joinAll();
    execute("c");
    Stage.joinAll();
    finishWith(room.saw("a") ? 3 : 2);
  }

  /** Withdrawn, skipped or delivered, a section with a future frees its room once. */
  private void roomAgainstCancel() {
    Promise<Object> future = new Promise<>();
    hold(
        () -> {
          lock.submit(section("a"), future);
          spawn(() -> future.complete("early"));
        });
    Stage.joinAll();
    hold(() -> check(fill() == MAX_PENDING, "room was lost or doubled"));
  }

  private int fill() {
    int accepted = 0;
    try {
      while (true) {
        execute("b");
        accepted++;
      }
    } catch (RejectedExecutionException full) {
      return accepted;
    }
  }

  private void futures() {
    Script submitTwice =
        () -> {
          submit("a", () -> check(!lock.isHeldByCurrentThread(), "completed under the lock"));
          submit("b", () -> execute("c"));
        };
    spawn(submitTwice);
    spawn(submitTwice);
    finishWith(6);
    check(!room.saw("!"), "a continuation failed");
  }

  /** A combiner whose own section is out of reach must not be caught up in a continuation. */
  private void continuationWaits() {
    // The limit leaves d in line for one of the next two.
    hold(
        () -> {
          execute("c");
          submit("d", () -> run("e"));
        });
    spawn(() -> execute("a"));
    spawn(() -> run("b"));
    Stage.joinAll();
    run("f"); // In place of the executor.
    finishWith(6);
    check(!room.saw("!"), "a continuation failed");
  }

  private void hold(Runnable section) {
    lock.call(section, false);
  }

  private Player queue(Script step) {
    int before = lock.queueLength();
    Player player = spawn(step);
    Stage.until(() -> lock.queueLength() > before);
    return player;
  }

  private Supplier<String> section(String who) {
    return () -> {
      room.write(who);
      return who;
    };
  }

  private void run(String who) {
    check(who.equals(lock.call(section(who), true)), "a caller did not get its own result");
  }

  /** Logs the name in capitals if the caller is told that its section ran. */
  private void tryRun(String who, long nanos) {
    try {
      if (lock.tryCall(section(who), true, nanos) != Combiner.WITHDRAWN) {
        room.note(who.equals("a") ? "A" : "B");
      }
    } catch (InterruptedException expected) {
      room.note("-");
    }
  }

  private void execute(String who) {
    lock.submit((Runnable) section(who)::get, null);
  }

  private void submit(String who, Runnable continuation) {
    Promise<Object> future =
        new Promise<>() {
          @Override
          public boolean complete(Object value) {
            try {
              continuation.run();
            } catch (AssertionError e) {
              room.note("!");
            }
            return true;
          }
        };
    lock.submit(section(who), future);
  }

  private void finishWith(int sections) {
    Stage.joinAll();
    check(room.writes() == sections, "a section was stranded or ran twice");
    check(lock.queueLength() == 0, "a ghost is left in line");
    check(!lock.isLocked(), "the lock is left held");
  }
}
