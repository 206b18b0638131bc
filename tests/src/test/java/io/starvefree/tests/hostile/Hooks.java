package io.starvefree.tests.hostile;

import java.util.function.LongSupplier;

/** What the code in a rewriting {@link Sandbox} calls. Each thread sets hooks for itself. */
public final class Hooks {
  static final ThreadLocal<Runnable> YIELD = ThreadLocal.withInitial(() -> Thread::yield);
  static final ThreadLocal<LongSupplier> WALL_CLOCK =
      ThreadLocal.withInitial(() -> System::currentTimeMillis);
  static final ThreadLocal<LongSupplier> NANO_CLOCK =
      ThreadLocal.withInitial(() -> System::nanoTime);
  static final ThreadLocal<Runnable> BEFORE_CALL = ThreadLocal.withInitial(() -> () -> {});
  static final ThreadLocal<Runnable> BEFORE_JFR_CALL = ThreadLocal.withInitial(() -> () -> {});
  static final ThreadLocal<Runnable> BEFORE_INITIALISER = ThreadLocal.withInitial(() -> () -> {});

  private Hooks() {}

  public static void beforeInitialiser() {
    BEFORE_INITIALISER.get().run();
  }

  public static void yieldProcessor() {
    YIELD.get().run();
  }

  public static long currentTimeMillis() {
    return WALL_CLOCK.get().getAsLong();
  }

  public static long nanoTime() {
    return NANO_CLOCK.get().getAsLong();
  }

  public static void beforeCall() {
    BEFORE_CALL.get().run();
  }

  public static void beforeJfrCall() {
    BEFORE_JFR_CALL.get().run();
  }
}
