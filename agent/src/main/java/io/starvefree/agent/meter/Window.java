package io.starvefree.agent.meter;

import java.util.concurrent.atomic.AtomicLong;

/** The part of the run in which waiting counts: after the skipped start, and before shutdown. */
final class Window {
  private static final long NOT_YET = Long.MAX_VALUE;

  // The JVM sets this field to null before it starts the hooks. A hook of our own could be late.
  private static final Class<?> SHUTDOWN = shutdownClass();
  private static final Object HOOKS_BASE = Fields.staticBase(SHUTDOWN, "hooks");
  private static final long HOOKS = Fields.staticOffset(SHUTDOWN, "hooks");

  private final long opensAt;
  private final AtomicLong length = new AtomicLong(NOT_YET);

  Window(long skipNanos) {
    opensAt = System.nanoTime() + skipNanos;
  }

  /** Reads a clock that starts at 0, and runs only while the window is open. */
  long now() {
    long now = Math.max(0, System.nanoTime() - opensAt);
    if (Fields.reference(HOOKS_BASE, HOOKS) != null) {
      return now;
    }
    length.compareAndSet(NOT_YET, now);
    return length.get();
  }

  boolean isOpen() {
    return now() > 0 && length.get() == NOT_YET;
  }

  private static Class<?> shutdownClass() {
    try {
      return Class.forName("java.lang.ApplicationShutdownHooks");
    } catch (ClassNotFoundException unknownJdk) {
      throw new IllegalStateException("this JDK keeps its shutdown hooks elsewhere", unknownJdk);
    }
  }
}
