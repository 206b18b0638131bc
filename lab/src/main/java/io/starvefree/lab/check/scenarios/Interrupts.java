package io.starvefree.lab.check.scenarios;

import io.starvefree.lab.check.threads.Actor;
import io.starvefree.lab.check.threads.Pending;
import io.starvefree.lab.check.threads.Step;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.Lock;

/** An interrupt ends the waits that allow it, strands nobody, and is never lost. */
public final class Interrupts {
  private Interrupts() {}

  /** Lists the cases. */
  public static List<Scenario> scenarios() {
    return List.of(
        Scenario.ofDuel("lock() waits on and keeps the flag", Interrupts::lockKeepsTheFlag),
        Scenario.ofDuel(
            "an interrupt ends lockInterruptibly()",
            duel -> interruptEnds(duel, duel.wanted()::lockInterruptibly)),
        Scenario.ofDuel(
            "an interrupt ends a timed wait",
            duel -> interruptEnds(duel, () -> duel.wanted().tryLock(1, TimeUnit.HOURS))),
        Scenario.ofDuel("neighbours may be interrupted together", Interrupts::neighbours),
        Scenario.ofDuel("a release may race with an interrupt", Interrupts::releaseRacesInterrupt),
        new Scenario("an interrupted writer lets readers in", Interrupts::writerIsInterrupted));
  }

  private static void lockKeepsTheFlag(Duel duel) {
    for (boolean setBefore : List.of(true, false)) {
      Pending<Boolean> entry =
          duel.stage()
              .queue(
                  duel.waiter(),
                  () -> {
                    if (setBefore) {
                      Thread.currentThread().interrupt();
                    }
                    Stage.pass(duel.wanted());
                    duel.expect(Thread.interrupted(), "lost its interrupt flag in lock()");
                  });
      if (!setBefore) {
        duel.waiter().interrupt();
      }
      duel.expect(!entry.endsWithin(Duration.ofMillis(2)), "left lock() when it was interrupted");
      duel.release();
      entry.get();
      duel.hold();
    }
    duel.release();
  }

  private static void interruptEnds(Duel duel, Step acquisition) {
    Pending<?> wait = duel.stage().queue(duel.waiter(), () -> expectInterrupted(duel, acquisition));
    duel.waiter().interrupt();
    wait.get();
    duel.release();
    duel.waiter()
        .run(
            () -> {
              Thread.currentThread().interrupt();
              expectInterrupted(duel, acquisition);
            });
  }

  private static void neighbours(Duel duel) {
    Lock wanted = duel.wanted();
    Step attempt = () -> expectInterrupted(duel, wanted::lockInterruptibly);
    Actor neighbour = duel.stage().cast().actor("its neighbour");
    Pending<?> first = duel.stage().queue(duel.waiter(), attempt);
    Pending<?> second = duel.stage().queue(neighbour, attempt);
    duel.waiter().interrupt();
    neighbour.interrupt();
    first.get();
    second.get();
    duel.release();
    duel.expect(
        duel.waiter().call(() -> wanted.tryLock(0, TimeUnit.NANOSECONDS)),
        "was refused the free lock after two waiters had left the line");
    duel.leave();
  }

  private static void releaseRacesInterrupt(Duel duel) {
    Race.run(
        duel,
        () -> enterUnlessInterrupted(duel.wanted()),
        () -> {
          duel.waiter().interrupt();
          Race.pause(60);
        });
  }

  private static void writerIsInterrupted(Stage stage) {
    Actor writer = stage.cast().actor("the writer");
    boolean waited =
        AbandonedWrite.play(
            stage,
            () -> writer.startCall(() -> enterUnlessInterrupted(stage.subject().write())),
            attempt -> {
              writer.interrupt();
              Stage.expect(!attempt.get(), "a writer entered while a reader was inside");
            });
    Stage.expect(waited, "a writer threw InterruptedException before it was interrupted");
  }

  private static boolean enterUnlessInterrupted(Lock lock) {
    try {
      lock.lockInterruptibly();
      return true;
    } catch (InterruptedException expected) {
      return false;
    }
  }

  private static void expectInterrupted(Duel duel, Step acquisition) throws Exception {
    try {
      acquisition.run();
    } catch (InterruptedException expected) {
      duel.expect(!Thread.interrupted(), "threw InterruptedException with its flag still set");
      return;
    }
    duel.expect(false, "returned where it should have thrown InterruptedException");
  }
}
