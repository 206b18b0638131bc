package io.starvefree.park.internal.events;

import jdk.jfr.Category;
import jdk.jfr.Description;
import jdk.jfr.Event;
import jdk.jfr.Label;
import jdk.jfr.Name;
import jdk.jfr.Threshold;
import org.jspecify.annotations.Nullable;

/** The flight recorder's event for a long wait. Reach it only through {@link WaitEvents}. */
@Name("io.starvefree.LockWait")
@Label("Lock Wait")
@Description("A thread waited in line for a starvefree lock or semaphore")
@Category("starvefree")
@Threshold("20 ms")
final class LockWaitEvent extends Event {
  private static final LockWaitEvent PROBE = new LockWaitEvent();

  @Label("Lock Name")
  @Nullable String lockName;

  @Label("Mode")
  @Nullable String mode;

  @Label("Holder")
  @Description("The name of a thread that held the lock when the wait began")
  @Nullable String holder;

  @Label("Acquired")
  @Description("False if the wait timed out, was interrupted or was cancelled")
  boolean acquired;

  static @Nullable Object beginIfEnabled() {
    if (!PROBE.isEnabled()) {
      return null;
    }
    LockWaitEvent event = new LockWaitEvent();
    event.begin();
    return event;
  }

  static void finish(
      Object begun,
      @Nullable String lockName,
      String mode,
      @Nullable String holder,
      boolean acquired) {
    LockWaitEvent event = (LockWaitEvent) begun;
    event.lockName = lockName;
    event.mode = mode;
    event.holder = holder;
    event.acquired = acquired;
    event.commit();
  }
}
