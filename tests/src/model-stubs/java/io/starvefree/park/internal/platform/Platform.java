package io.starvefree.park.internal.platform;

import io.starvefree.model.Dice;
import io.starvefree.model.Model;

/** Stands in front of the library's class of this name, and sends its calls to the model. */
@SuppressWarnings("DoNotCallSuggester") // It has every method that the real one has.
public final class Platform {
  /** How long a pause or a yield seems to take, so that polling against the clock soon ends. */
  private static final long PAUSE_NANOS = 10_000;

  private static final long YIELD_NANOS = 500_000;

  private Platform() {}

  /** Changes from call to call, so that one schedule mixes waiters that poll and that park. */
  public static int processors() {
    return Dice.oneIn(4) ? 2 : 1;
  }

  public static long nanoTime() {
    return Model.nanoTime();
  }

  public static void park(Object blocker) {
    Model.park();
  }

  public static void parkNanos(Object blocker, long nanos) {
    Model.parkNanos(nanos);
  }

  public static void parkUntil(Object blocker, long epochMillis) {
    throw new UnsupportedOperationException("the model has no wall clock");
  }

  public static long currentTimeMillis() {
    throw new UnsupportedOperationException("the model has no wall clock");
  }

  /** So that the third overtake is one that skips the clock, on the fast path. */
  public static int overtakesPerClockCheck() {
    return 2;
  }

  /** Four threads seldom ask for more passes in a row than this. */
  public static int passesUntilTired() {
    return 1;
  }

  public static void unpark(Thread thread) {
    Model.unpark(thread);
  }

  public static void onSpinWait() {
    Model.advanceClock(PAUSE_NANOS);
  }

  public static void yieldProcessor() {
    Model.yieldToOthers();
    Model.advanceClock(YIELD_NANOS);
  }

  public static int nextLockNumber() {
    return (int) Model.nextId();
  }

  /** Now and then two readers get one row of slots. */
  public static long threadNumber() {
    return Dice.oneIn(3) ? 0 : Model.nextId();
  }

  public static void noteContention(long now) {
    Model.keep(Thread.currentThread());
  }

  /** So a thread is a guest at its first wait, and at random afterwards. */
  public static boolean hasContendedSince(long time) {
    return Model.keeps(Thread.currentThread()) && !Dice.oneIn(3);
  }

  /** Few, or a writer's scan would use up the steps of a schedule. */
  public static int readerRows() {
    return 4;
  }

  public static boolean isVirtual(Thread thread) {
    return false;
  }
}
