package io.starvefree.simulator.internal.standins;

import java.lang.ref.Cleaner.Cleanable;
import java.util.concurrent.ThreadFactory;
import java.util.concurrent.atomic.AtomicBoolean;

/**
 * Takes the place of {@link java.lang.ref.Cleaner}, and of the factory of the JDK's own. An action
 * runs only if the program asks for it.
 */
public final class SimulatedCleaner {
  private SimulatedCleaner() {}

  public static SimulatedCleaner create() {
    return new SimulatedCleaner();
  }

  public static SimulatedCleaner create(ThreadFactory unused) {
    return create();
  }

  public static SimulatedCleaner cleaner() {
    return create();
  }

  public Cleanable register(Object unused, Runnable action) {
    AtomicBoolean cleaned = new AtomicBoolean();
    return () -> {
      if (!cleaned.getAndSet(true)) {
        action.run();
      }
    };
  }
}
