package io.starvefree.agent.swap;

import io.starvefree.agent.bridge.Carrier;
import io.starvefree.agent.bridge.Probe;
import org.jspecify.annotations.Nullable;

/**
 * Times a stand-in's waits. A stand-in first tries, which our locks count against their bound, and
 * comes here only if that fails.
 */
final class Watcher {
  /** A call that may wait, and tells whether it was served. */
  interface Blocking<E extends Exception> {
    boolean call() throws E;
  }

  private Watcher() {}

  static <E extends Exception> boolean time(Carrier carrier, boolean shared, Blocking<E> blocking)
      throws E {
    Probe.Wait wait = begin(carrier, shared);
    boolean served = false;
    try {
      served = blocking.call();
      return served;
    } finally {
      try {
        if (wait != null) {
          wait.end(served);
        }
      } catch (Throwable noRoom) {
        // The thread may hold the lock by now, and has to learn that.
      }
    }
  }

  private static Probe.@Nullable Wait begin(Carrier carrier, boolean shared) {
    try {
      return carrier.tag().probe().waitBegins(carrier, shared);
    } catch (Throwable noRoom) {
      return null;
    }
  }

  /** An interruptible call throws even if the lock is free. */
  static void checkInterrupt() throws InterruptedException {
    if (Thread.interrupted()) {
      throw new InterruptedException();
    }
  }
}
