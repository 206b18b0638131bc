package io.starvefree.lab.workload;

import java.util.concurrent.locks.Condition;
import java.util.concurrent.locks.Lock;

/**
 * A pool of one item, made of a lock and a condition as connection pools are. A borrower keeps the
 * item outside the lock, so a signalled thread that is overtaken finds it gone, and waits again.
 */
final class ItemPool {
  /** Holding the item stands for holding a lock. */
  static final Access<ItemPool> ACCESS = new Borrowing();

  private final Lock lock;
  private final Condition returned;
  private boolean lent;

  ItemPool(Lock lock, Condition returned) {
    this.lock = lock;
    this.returned = returned;
  }

  private void borrow() {
    lock.lock();
    try {
      while (lent) {
        returned.await();
      }
      lent = true;
    } catch (InterruptedException e) {
      throw new IllegalStateException("await threw, though nobody interrupted the thread", e);
    } finally {
      lock.unlock();
    }
  }

  private void giveBack() {
    lock.lock();
    try {
      lent = false;
      returned.signal();
    } finally {
      lock.unlock();
    }
  }

  private static final class Borrowing implements Access<ItemPool> {
    @Override
    public long read(ItemPool pool, Section section, long state) {
      return write(pool, section, state);
    }

    @Override
    public long write(ItemPool pool, Section section, long state) {
      pool.borrow();
      try {
        return section.write(state);
      } finally {
        pool.giveBack();
      }
    }
  }
}
