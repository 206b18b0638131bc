package io.starvefree.lab.check.scenarios;

import static java.util.concurrent.TimeUnit.DAYS;
import static java.util.concurrent.TimeUnit.MICROSECONDS;
import static java.util.concurrent.TimeUnit.MILLISECONDS;
import static java.util.concurrent.TimeUnit.NANOSECONDS;

import io.starvefree.lab.check.threads.Actor;
import io.starvefree.lab.check.threads.Await;
import io.starvefree.lab.check.threads.Pending;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.LockSupport;

/** A timed wait ends on time, and one that gives up takes nothing and strands nobody. */
public final class Timeouts {
  private static final int STORM_THREADS = 8;
  private static final int STORM_ATTEMPTS = 800;

  private Timeouts() {}

  /** Lists the cases. */
  public static List<Scenario> scenarios() {
    return List.of(
        Scenario.ofDuel("a timeout of zero or less tries once", Timeouts::triesOnce),
        Scenario.ofDuel("the longest timeouts wait", Timeouts::longestTimeoutsWait),
        Scenario.ofDuel("stray unparks do not change a timed wait", Timeouts::strayUnparks),
        Scenario.ofDuel("a storm of timeouts loses no release", Timeouts::storm),
        Scenario.ofDuel("a release may race with a timeout", Timeouts::releaseRacesTimeout),
        new Scenario("a writer that times out lets readers in", Timeouts::writerTimesOut));
  }

  private static void triesOnce(Duel duel) {
    Lock wanted = duel.wanted();
    long[] timeouts = {0, -1, Long.MIN_VALUE};
    for (long timeout : timeouts) {
      boolean taken = duel.waiter().call(() -> wanted.tryLock(timeout, NANOSECONDS));
      duel.expect(!taken, "got a held lock with a timeout of " + timeout);
    }
    duel.release();
    for (long timeout : timeouts) {
      boolean taken = duel.waiter().call(() -> wanted.tryLock(timeout, NANOSECONDS));
      duel.expect(taken, "was refused the lock once it was free, with a timeout of " + timeout);
      duel.leave();
    }
  }

  private static void longestTimeoutsWait(Duel duel) {
    for (TimeUnit unit : List.of(NANOSECONDS, DAYS)) {
      Pending<Boolean> entry =
          duel.stage().queueCall(duel.waiter(), () -> duel.wanted().tryLock(Long.MAX_VALUE, unit));
      duel.release();
      duel.expect(entry.get(), "gave up a wait of Long.MAX_VALUE " + unit);
      duel.leave();
      duel.hold();
    }
    duel.release();
  }

  /** A wait that restarts its timeout at each wake-up never ends here, and so is seen to hang. */
  private static void strayUnparks(Duel duel) {
    Pending<Duration> wait =
        duel.waiter()
            .startCall(
                () -> {
                  long start = System.nanoTime();
                  duel.expect(!duel.wanted().tryLock(100, MILLISECONDS), "entered a held lock");
                  return Duration.ofNanos(System.nanoTime() - start);
                });
    Await.until(
        "a 100 ms wait to end among stray unparks",
        () -> {
          LockSupport.unpark(wait.thread());
          return wait.endsWithin(Duration.ofMillis(10));
        });
    // A lock built on Object.wait counts in whole milliseconds, and may round down.
    long millis = wait.get().toMillis();
    duel.expect(millis >= 99, "gave up a 100 ms wait after " + millis + " ms");
    duel.release();
  }

  private static void storm(Duel duel) {
    Lock wanted = duel.wanted();
    AtomicInteger attempts = new AtomicInteger();
    AtomicInteger entries = new AtomicInteger();
    List<Pending<Boolean>> storm =
        duel.stage()
            .cast()
            .crowd(
                "impatient thread",
                STORM_THREADS,
                () -> {
                  while (entries.get() == 0) {
                    long micros = ThreadLocalRandom.current().nextLong(1, 51);
                    if (Stage.passed(wanted, wanted.tryLock(micros, MICROSECONDS))) {
                      entries.incrementAndGet();
                    }
                    attempts.incrementAndGet();
                  }
                });
    try {
      Await.until(
          "short timed waits to expire",
          () -> attempts.get() >= STORM_ATTEMPTS || storm.stream().anyMatch(Pending::isDone));
      duel.expect(entries.get() == 0, "entered a held lock");
      duel.release();
      storm.forEach(Pending::get);
    } finally {
      entries.incrementAndGet();
    }
  }

  private static void releaseRacesTimeout(Duel duel) {
    Race.run(
        duel,
        () -> duel.wanted().tryLock(ThreadLocalRandom.current().nextLong(1, 100), MICROSECONDS),
        () -> Race.pause(200));
  }

  private static void writerTimesOut(Stage stage) {
    // The timeout has to outlast the start of the second reader, however slow the machine is.
    for (long millis = 20; millis < Await.LIMIT.toMillis(); millis *= 4) {
      if (writerGivesUp(stage, millis)) {
        return;
      }
    }
    throw new AssertionError("a timed writer never stayed in line until a reader came");
  }

  private static boolean writerGivesUp(Stage stage, long millis) {
    Lock write = stage.subject().write();
    Actor writer = stage.cast().actor("the writer");
    return AbandonedWrite.play(
        stage,
        () -> writer.startCall(() -> write.tryLock(millis, MILLISECONDS)),
        attempt -> Stage.expect(!attempt.get(), "a writer entered while a reader was inside"));
  }
}
