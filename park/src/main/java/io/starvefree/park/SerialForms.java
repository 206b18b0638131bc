package io.starvefree.park;

import io.starvefree.core.Fairness;
import java.io.InvalidObjectException;
import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/**
 * What is written in place of each primitive's internals, so that those are free to change. The
 * number in a name is the format's version: a form is never edited, and is read for good. None is a
 * record, since serialisers such as XStream cannot set a record's fields.
 */
final class SerialForms {
  private SerialForms() {}

  static final class ReadWriteLockV1 implements Serializable {
    private static final long serialVersionUID = 0L;

    private final Fairness fairness;
    private final @Nullable String name;

    ReadWriteLockV1(Fairness fairness, @Nullable String name) {
      this.fairness = fairness;
      this.name = name;
    }

    private Object readResolve() {
      return new StarveFreeReadWriteLock.Sync(fairness, name);
    }
  }

  static final class LockV1 implements Serializable {
    private static final long serialVersionUID = 0L;

    private final Fairness fairness;
    private final @Nullable String name;

    LockV1(Fairness fairness, @Nullable String name) {
      this.fairness = fairness;
      this.name = name;
    }

    private Object readResolve() {
      return new StarveFreeLock.Sync(fairness, name);
    }
  }

  static final class SemaphoreV1 implements Serializable {
    private static final long serialVersionUID = 0L;

    private final int permits;

    SemaphoreV1(int permits) {
      this.permits = permits;
    }

    private Object readResolve() {
      return new FifoSemaphore.Sync(permits);
    }
  }

  static final class BoundedSemaphoreV1 implements Serializable {
    private static final long serialVersionUID = 0L;

    private final int permits;
    private final Fairness fairness;
    private final @Nullable String name;

    BoundedSemaphoreV1(int permits, Fairness fairness, @Nullable String name) {
      this.permits = permits;
      this.fairness = fairness;
      this.name = name;
    }

    private Object readResolve() {
      return new StarveFreeSemaphore.Sync(permits, fairness, name);
    }
  }

  /** Only for a semaphore that has a capacity. */
  static final class BoundedSemaphoreV2 implements Serializable {
    private static final long serialVersionUID = 0L;

    private final int permits;
    private final Fairness fairness;
    private final @Nullable String name;
    private final int capacity;

    BoundedSemaphoreV2(int permits, Fairness fairness, @Nullable String name, int capacity) {
      this.permits = permits;
      this.fairness = fairness;
      this.name = name;
      this.capacity = capacity;
    }

    private Object readResolve() throws InvalidObjectException {
      if (capacity < 0 || permits > capacity) {
        throw new InvalidObjectException(
            "not a semaphore: " + permits + " free permits with a capacity of " + capacity);
      }
      return new StarveFreeSemaphore.Sync(permits, fairness, name, capacity);
    }
  }
}
