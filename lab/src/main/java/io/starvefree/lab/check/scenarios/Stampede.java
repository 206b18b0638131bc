package io.starvefree.lab.check.scenarios;

import io.starvefree.lab.check.scenarios.Starvation.Limit;
import io.starvefree.lab.check.threads.Actor;
import io.starvefree.lab.check.threads.Await;
import io.starvefree.lab.check.threads.Pending;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.Lock;

/**
 * A writer waits at the back of a line of writers, each of which relocks with no gap once it is in.
 *
 * <p>Against one rival, an unfair lock serves the waiter as soon as one wake-up wins its race. Here
 * every wake-up down the line would have to. The first rival to overtake keeps the lock for the
 * limit's whole time, so every other overtake comes after it. A lock that bounds the wait allows
 * next to none by then, however slow the machine is. A hold before the first overtake would not do:
 * a lock may start its clock only when it starts to let threads overtake.
 */
public final class Stampede {
  private static final int RIVALS = 12;

  /** Rounds with a short hold spare the long one for a lock that is not overtaken even then. */
  private static final Duration SHORT_HOLD = Duration.ofMillis(20);

  private static final int SHORT_ROUNDS = 10;
  private static final int LONG_ROUNDS = 4;

  /** No round begins later than this after the first of its kind. Pure spinning makes them slow. */
  private static final Duration LAST_START = Duration.ofSeconds(3);

  /** The rivals stop this long after the hold, once they are past the limit. */
  private static final Duration RUN = Duration.ofMillis(100);

  private final Stage stage;
  private final Lock lock;
  private final int mostAllowed;
  private final Duration hold;
  private final AtomicBoolean entered = new AtomicBoolean();
  private final AtomicLong overtakes = new AtomicLong();
  private volatile boolean stopped;

  private Stampede(Stage stage, int mostAllowed, Duration hold) {
    this.hold = hold;
    this.stage = stage;
    this.lock = stage.subject().write();
    this.mostAllowed = mostAllowed;
  }

  /** Makes the case. Only overtakes that come after the limit's time count against it. */
  public static Scenario scenario(Limit limit) {
    return new Scenario(
        "a writer gets past a crowd that relocks",
        stage -> {
          int allowed = limit.overtakes();
          if (worstRound(stage, allowed, SHORT_HOLD, SHORT_ROUNDS) > allowed) {
            long suffered = worstRound(stage, allowed, limit.time(), LONG_ROUNDS);
            Stage.expect(
                suffered <= allowed,
                "the waiter was overtaken %d more times after it had waited %d ms"
                    .formatted(suffered - 1, limit.time().toMillis()));
          }
          stage.expectFree();
        });
  }

  private static long worstRound(Stage stage, int allowed, Duration hold, int rounds) {
    long worst = 0;
    long start = System.nanoTime();
    for (int round = 0; round < rounds && worst <= allowed && !isPast(start, LAST_START); round++) {
      worst = Math.max(worst, new Stampede(stage, allowed, hold).play());
      stage.noteOvertakes(worst);
    }
    return worst;
  }

  private long play() {
    Actor holder = stage.cast().actor("the holder");
    holder.run(lock::lock);
    List<Pending<Boolean>> rivals = stage.cast().crowd("rival", RIVALS, this::keepRelocking);
    try {
      Await.within(
          stage.subject().grace(),
          () -> rivals.stream().allMatch(rival -> rival.isParked() || rival.isDone()));
      Pending<?> victim = Starvation.queueVictim(stage, lock, entered);
      holder.run(lock::unlock);
      long start = System.nanoTime();
      Await.until(
          "the waiter to enter or to be overtaken",
          () ->
              victim.isDone()
                  || rivals.stream().anyMatch(Pending::isDone)
                  || (overtakes.get() > mostAllowed && isPast(start, hold.plus(RUN))));
      stopped = true;
      rivals.forEach(Pending::get);
      victim.get();
      return overtakes.get();
    } finally {
      stopped = true;
    }
  }

  /** A rival's first turn is its due, since it was in line before the waiter. */
  private void keepRelocking() throws InterruptedException {
    Stage.pass(lock);
    while (!stopped && !entered.get()) {
      lock.lock();
      try {
        if (!entered.get() && overtakes.incrementAndGet() == 1) {
          Thread.sleep(hold.toMillis());
        }
      } finally {
        lock.unlock();
      }
    }
  }

  private static boolean isPast(long startNanos, Duration time) {
    return System.nanoTime() - startNanos > time.toNanos();
  }
}
