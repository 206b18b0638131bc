package io.starvefree.park.internal.threads;

import org.jspecify.annotations.Nullable;

/** The current thread's context class loader, as far as a security manager lets us at it. */
public final class ContextLoader {
  private ContextLoader() {}

  /** Returns null if there is none, or if it may not be read. */
  public static @Nullable ClassLoader get() {
    try {
      return Thread.currentThread().getContextClassLoader();
    } catch (SecurityException forbidden) {
      return null;
    }
  }

  /** Does nothing if it may not be changed. */
  public static void set(@Nullable ClassLoader loader) {
    try {
      Thread self = Thread.currentThread();
      if (self.getContextClassLoader() != loader) {
        self.setContextClassLoader(loader);
      }
    } catch (SecurityException forbidden) {
      // The thread keeps the one that it has.
    }
  }
}
