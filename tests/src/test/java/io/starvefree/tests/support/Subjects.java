package io.starvefree.tests.support;

import io.starvefree.core.CountingSemaphore;
import io.starvefree.lab.check.scenarios.Subject;
import io.starvefree.lab.check.threads.Await;
import io.starvefree.lab.simulate.SemaphoreAsLock;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReadWriteLock;

/** Presents any primitive of ours to the scenarios. */
public final class Subjects {
  private Subjects() {}

  /**
   * Takes a lock, a reader-writer lock or a semaphore of one permit. With its default wait every
   * one of them parks or naps in the end, so no thread is taken to be waiting until it is seen to.
   */
  public static Subject of(Object primitive) {
    if (primitive instanceof ReadWriteLock lock) {
      return new Subject(lock.readLock(), lock.writeLock(), () -> queueLength(lock), Await.LIMIT);
    }
    Lock lock =
        primitive instanceof CountingSemaphore semaphore
            ? new SemaphoreAsLock(semaphore)
            : (Lock) primitive;
    return new Subject(lock, lock, () -> queueLength(primitive), Await.LIMIT);
  }

  private static int queueLength(Object primitive) {
    try {
      return (int) primitive.getClass().getMethod("getQueueLength").invoke(primitive);
    } catch (NoSuchMethodException keepsNoLine) {
      return 0;
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("cannot call getQueueLength", e);
    }
  }
}
