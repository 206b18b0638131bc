package io.starvefree.tests.sandbox;

import java.util.function.LongSupplier;

/** What the code in a rewriting {@link Sandbox} calls. Each thread sets hooks for itself. */
public final class Hooks {
  public static final ThreadLocal<Runnable> YIELD = ThreadLocal.withInitial(() -> Thread::yield);
  public static final ThreadLocal<LongSupplier> WALL_CLOCK =
      ThreadLocal.withInitial(() -> System::currentTimeMillis);
  public static final ThreadLocal<LongSupplier> NANO_CLOCK =
      ThreadLocal.withInitial(() -> System::nanoTime);
  public static final ThreadLocal<Runnable> BEFORE_CALL = ThreadLocal.withInitial(() -> () -> {});
  public static final ThreadLocal<Runnable> BEFORE_JFR_CALL =
      ThreadLocal.withInitial(() -> () -> {});
  public static final ThreadLocal<Runnable> BEFORE_INITIALISER =
      ThreadLocal.withInitial(() -> () -> {});

  /** Read once for each copy, by the thread that makes its first lock. */
  public static final ThreadLocal<Integer> PROCESSORS =
      ThreadLocal.withInitial(Runtime.getRuntime()::availableProcessors);

  private Hooks() {}

  public static int availableProcessors(Runtime unused) {
    return PROCESSORS.get();
  }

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
