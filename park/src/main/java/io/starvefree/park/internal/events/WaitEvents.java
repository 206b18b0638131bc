package io.starvefree.park.internal.events;

import jdk.jfr.FlightRecorder;
import org.jspecify.annotations.Nullable;

/**
 * Reports long waits to the flight recorder. Events pass through as plain objects, so that nothing
 * loads a JFR class where {@code jdk.jfr} is absent, or the event's class before JFR has started.
 */
public final class WaitEvents {
  private static final boolean PRESENT = isPresent();

  private WaitEvents() {}

  /** Starts timing a wait. Returns null, having allocated nothing, if nobody is recording. */
  public static @Nullable Object begin() {
    return PRESENT && FlightRecorder.isInitialized() ? LockWaitEvent.beginIfEnabled() : null;
  }

  /** Ends the timing that {@link #begin} started, and records the wait if it was long enough. */
  public static void end(@Nullable Object event, @Nullable String name, String mode, boolean won) {
    if (event != null) {
      LockWaitEvent.finish(event, name, mode, won);
    }
  }

  private static boolean isPresent() {
    return ModuleLayer.boot()
        .findModule("jdk.jfr")
        .filter(WaitEvents.class.getModule()::canRead)
        .isPresent();
  }
}
