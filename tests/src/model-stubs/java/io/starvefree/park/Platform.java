package io.starvefree.park;

import io.starvefree.model.Dice;
import io.starvefree.model.Model;

/** Stands in front of the library's class of this name, and sends its calls to the model. */
final class Platform {
  /** How long a pause or a yield seems to take, so that polling against the clock soon ends. */
  private static final long PAUSE_NANOS = 10_000;

  private static final long YIELD_NANOS = 500_000;

  private Platform() {}

  /** Changes from call to call, so that one schedule mixes waiters that poll and that park. */
  static int processors() {
    return Dice.oneIn(4) ? 2 : 1;
  }

  static long nanoTime() {
    return Model.nanoTime();
  }

  static void park(Object blocker) {
    Model.park();
  }

  static void parkNanos(Object blocker, long nanos) {
    Model.parkNanos(nanos);
  }

  static void unpark(Thread thread) {
    Model.unpark(thread);
  }

  static void onSpinWait() {
    Model.advanceClock(PAUSE_NANOS);
  }

  static void yieldProcessor() {
    Model.yieldToOthers();
    Model.advanceClock(YIELD_NANOS);
  }

  static long nextLockId() {
    return Model.nextId();
  }

  /** Now and then two readers get one row of slots. */
  static long nextReaderId() {
    return Dice.oneIn(3) ? 0 : Model.nextId();
  }

  /** Few, or a writer's scan would use up the steps of a schedule. */
  static int readerRows() {
    return 4;
  }

  static boolean isVirtual(Thread thread) {
    return false;
  }
}
