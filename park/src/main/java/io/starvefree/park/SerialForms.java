package io.starvefree.park;

import io.starvefree.core.Fairness;
import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/**
 * What is written in place of each primitive's internals, so that those are free to change. The
 * number in a name is the format's version: a form is never edited, and is read for good.
 */
final class SerialForms {
  private SerialForms() {}

  record ReadWriteLockV1(Fairness fairness, @Nullable String name) implements Serializable {
    private Object readResolve() {
      return new StarveFreeReadWriteLock.Sync(fairness, name);
    }
  }

  record LockV1(Fairness fairness, @Nullable String name) implements Serializable {
    private Object readResolve() {
      return new StarveFreeLock.Sync(fairness, name);
    }
  }

  record SemaphoreV1(int permits) implements Serializable {
    private Object readResolve() {
      return new FifoSemaphore.Sync(permits);
    }
  }

  record BoundedSemaphoreV1(int permits, Fairness fairness, @Nullable String name)
      implements Serializable {
    private Object readResolve() {
      return new StarveFreeSemaphore.Sync(permits, fairness, name);
    }
  }
}
