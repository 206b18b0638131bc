package io.starvefree.park;

import io.starvefree.core.Fairness;
import io.starvefree.park.internal.state.SlotAccess;
import java.util.concurrent.TimeUnit;

/**
 * The main lock with its reader slots switched on before every read, so that any test meets them.
 * Left alone, they would go off at a test's first write and stay off.
 */
@SuppressWarnings("serial")
public final class SlotsAlwaysOnLock extends StarveFreeReadWriteLock {
  private final ReadLock readLock =
      new ReadLock(this) {
        @Override
        public void lock() {
          SlotAccess.open(sync());
          super.lock();
        }

        @Override
        public void lockInterruptibly() throws InterruptedException {
          SlotAccess.open(sync());
          super.lockInterruptibly();
        }

        @Override
        public boolean tryLock() {
          SlotAccess.open(sync());
          return super.tryLock();
        }

        @Override
        public boolean tryLock(long timeout, TimeUnit unit) throws InterruptedException {
          SlotAccess.open(sync());
          return super.tryLock(timeout, unit);
        }
      };

  public SlotsAlwaysOnLock(Fairness fairness) {
    super(fairness);
  }

  @Override
  public ReadLock readLock() {
    return readLock;
  }
}
