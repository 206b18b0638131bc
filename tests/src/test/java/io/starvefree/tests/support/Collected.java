package io.starvefree.tests.support;

import io.starvefree.lab.check.threads.Await;
import java.lang.ref.Reference;
import java.time.Duration;

/** Asks the collector whether an object is still reachable. */
public final class Collected {
  private static final Duration PAUSE = Duration.ofMillis(1);
  private static final int COLLECTIONS = 10;

  private Collected() {}

  /** Allows for threads that are ending, and for a compilation that holds a class for a while. */
  public static boolean soon(Reference<?> reference) {
    for (int i = 0; i < COLLECTIONS; i++) {
      System.gc();
      if (Await.within(PAUSE.multipliedBy(1L << i), () -> reference.refersTo(null))) {
        return true;
      }
    }
    return false;
  }
}
