package io.starvefree.tests.containers;

import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.starvefree.core.Fairness;
import io.starvefree.lab.check.threads.Cast;
import io.starvefree.park.StarveFreeReadWriteLock;
import java.time.Duration;
import java.util.concurrent.Callable;
import java.util.concurrent.FutureTask;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

/** A subclass of {@link Thread} may override {@code getId}, which the JDK's locks never call. */
class ForeignThreadTest {
  @AutoClose private final Cast cast = new Cast();

  @Test
  void aThreadWhoseIdThrowsCanOvertakeReadAndWait() throws Exception {
    StarveFreeReadWriteLock lock =
        new StarveFreeReadWriteLock(Fairness.bounded(9, Duration.ofHours(1)));
    assertTrue(lock.readLock().tryLock());
    cast.actor("writer").start(lock.writeLock()::lockInterruptibly).parked();
    assertTrue(onAThreadWithNoId(lock.upgradableReadLock()::tryLock));
    assertTrue(onAThreadWithNoId(lock.readLock()::tryLock));
    assertFalse(onAThreadWithNoId(() -> lock.writeLock().tryLock(Duration.ofMillis(1))));
  }

  private static boolean onAThreadWithNoId(Callable<Boolean> step) throws Exception {
    FutureTask<Boolean> outcome = new FutureTask<>(step);
    new Thread(outcome) {
      @Override
      @SuppressWarnings("deprecation") // From JDK 19.
      public long getId() {
        if (Thread.currentThread() == this) {
          throw new UnsupportedOperationException("no id");
        }
        return super.getId();
      }
    }.start();
    return outcome.get();
  }
}
