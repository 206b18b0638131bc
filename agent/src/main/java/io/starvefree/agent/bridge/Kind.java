package io.starvefree.agent.bridge;

import java.util.concurrent.Semaphore;
import java.util.concurrent.locks.ReentrantLock;
import java.util.concurrent.locks.ReentrantReadWriteLock;

/** The JDK's classes that the agent covers. */
public enum Kind {
  MUTEX(ReentrantLock.class),
  READ_WRITE(ReentrantReadWriteLock.class),
  SEMAPHORE(Semaphore.class);

  private final Class<?> type;

  Kind(Class<?> type) {
    this.type = type;
  }

  /** Gives the JDK's class. */
  public Class<?> type() {
    return type;
  }

  /** Finds the kind whose class has this one nested in it. */
  public static Kind around(Class<?> nested) {
    for (Kind kind : values()) {
      if (kind.type == nested.getNestHost()) {
        return kind;
      }
    }
    throw new IllegalArgumentException(nested.getName());
  }
}
