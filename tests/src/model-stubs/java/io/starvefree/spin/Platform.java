package io.starvefree.spin;

import io.starvefree.model.Model;
import java.util.concurrent.TimeUnit;

/** Stands in front of the library's class of this name, and sends its calls to the model. */
final class Platform {
  /** How long a wait between two polls seems to take, so that a timeout comes in a few polls. */
  private static final long PAUSE = TimeUnit.MILLISECONDS.toNanos(1);

  private Platform() {}

  /** One, so that nobody spins: a poll that finds nothing new adds no behaviour. */
  static int processors() {
    return 1;
  }

  static long nanoTime() {
    return Model.nanoTime();
  }

  /** Reached only just before a time limit, which must then pass. */
  static void spin() {
    yieldProcessor();
  }

  static void yieldProcessor() {
    Model.yieldToOthers();
    Model.advanceClock(PAUSE);
  }

  static void nap(Object blocker, long nanos) {
    yieldProcessor();
  }

  /** A nap is a yield here, and needs no ending. */
  static void wake(Thread napper) {}
}
