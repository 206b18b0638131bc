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
      return new StarveFreeReadWriteLock.Sync(fairness, name, 0);
    }
  }

  record LockV1(Fairness fairness, @Nullable String name) implements Serializable {
    private Object readResolve() {
      return new StarveFreeLock.Sync(fairness, name, 0);
    }
  }

  record SemaphoreV1(int permits) implements Serializable {
    private Object readResolve() {
      return new FifoSemaphoreSync(permits);
    }
  }
}
