package io.starvefree.park.internal.events;

import jdk.jfr.FlightRecorder;
import org.jspecify.annotations.Nullable;

/**
 * Reports long waits to the flight recorder. Nothing that goes wrong in here reaches the caller: a
 * lock that fails for the sake of its diagnostics is worse than one that has none.
 *
 * <p>Events pass through as plain objects, so that the event's class is not loaded before JFR has
 * started.
 */
public final class WaitEvents {
  /**
   * Set once JFR's classes have proved to be out of reach. Racy: at worst it is found out twice.
   */
  private static boolean unavailable;

  private WaitEvents() {}

  /** Starts timing a wait. Returns null, having allocated nothing, if nobody is recording. */
  public static @Nullable Object begin() {
    try {
      return !unavailable && FlightRecorder.isInitialized() ? LockWaitEvent.beginIfEnabled() : null;
    } catch (Throwable failure) {
      // A full heap or stack will pass.
      unavailable = !(failure instanceof VirtualMachineError);
      return null;
    }
  }

  /** Ends the timing that {@link #begin} started, and records the wait if it was long enough. */
  public static void end(
      @Nullable Object event,
      @Nullable String name,
      String mode,
      @Nullable String holder,
      boolean won) {
    try {
      if (event != null) {
        LockWaitEvent.finish(event, name, mode, holder, won);
      }
    } catch (Throwable ignored) {
      // The event is lost.
    }
  }
}
