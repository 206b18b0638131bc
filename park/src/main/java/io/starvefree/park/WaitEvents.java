package io.starvefree.park;

import jdk.jfr.FlightRecorder;
import org.jspecify.annotations.Nullable;

/**
 * Reports long waits to the flight recorder. Events pass through as plain objects, so that nothing
 * loads a JFR class where {@code jdk.jfr} is absent, or the event's class before JFR has started.
 */
final class WaitEvents {
  private static final boolean PRESENT = isPresent();

  private WaitEvents() {}

  /** Starts timing a wait. Returns null, having allocated nothing, if nobody is recording. */
  static @Nullable Object begin() {
    return PRESENT && FlightRecorder.isInitialized() ? LockWaitEvent.beginIfEnabled() : null;
  }

  static void end(@Nullable Object event, WaitQueue queue, Waiter waiter, boolean acquired) {
    if (event != null) {
      String mode = waiter.request == Request.PERMITS ? "PERMITS" : waiter.request.mode().name();
      LockWaitEvent.finish(event, queue.name(), mode, acquired);
    }
  }

  private static boolean isPresent() {
    return ModuleLayer.boot()
        .findModule("jdk.jfr")
        .filter(WaitEvents.class.getModule()::canRead)
        .isPresent();
  }
}
