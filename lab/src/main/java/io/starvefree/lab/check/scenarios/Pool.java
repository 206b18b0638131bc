package io.starvefree.lab.check.scenarios;

import io.starvefree.lab.check.threads.Actor;
import io.starvefree.lab.check.threads.Await;
import io.starvefree.lab.check.threads.Pending;
import java.time.Duration;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.Condition;
import java.util.concurrent.locks.Lock;

/**
 * A pool of one item, made of the write lock and a condition. A thread loops on {@code await} for
 * the item, while its borrower returns it, signals, and comes straight back for it.
 *
 * <p>The item is returned only once the waiter is seen to wait again, and only signals are counted,
 * so a slow machine fails no lock. The waiter can win the race for an unfair lock by luck, which is
 * why there are many rounds, each with new threads.
 */
public final class Pool {
  private static final int ROUNDS = 30;

  /**
   * The waiter works for this long before each wait. A scheduler lets a thread that has been idle
   * preempt the one that wakes it, and an idle waiter would then win nearly every race.
   */
  private static final long WORK_NANOS = 500_000;

  /** No round begins later than this after the first. Pure spinning makes them slow. */
  private static final Duration LAST_START = Duration.ofSeconds(1);

  private final Lock lock;
  private final Condition returned;
  private final AtomicInteger awaits = new AtomicInteger();

  /** Guarded by the lock. The waiter keeps the item once it has it. */
  private boolean lent = true;

  private Pool(Lock lock, Condition returned) {
    this.lock = lock;
    this.returned = returned;
  }

  /** Makes the case, for a waiter that may be signalled in vain so many times. */
  public static Scenario scenario(int allowed) {
    return new Scenario(
        "a waiter gets a pool's item from a borrower that comes straight back",
        stage -> {
          Lock lock = stage.subject().write();
          Condition returned;
          try {
            returned = lock.newCondition();
          } catch (UnsupportedOperationException none) {
            stage.skip("it has no conditions, so the pool was skipped");
            return;
          }

          long lastStart = System.nanoTime() + LAST_START.toNanos();
          for (int round = 0; round < ROUNDS && System.nanoTime() - lastStart < 0; round++) {
            new Pool(lock, returned).play(stage, allowed);
          }
          stage.expectFree();
        });
  }

  private void play(Stage stage, int allowed) {
    Actor borrower = stage.cast().actor("the borrower");
    Pending<?> waiter = stage.cast().actor("the waiter").start(this::borrow);
    int seen = 0;
    for (int vain = 0; ; vain++) {
      stage.noteOvertakes(vain);
      Stage.expect(vain <= allowed, "the waiter was signalled in vain " + vain + " times");
      int before = seen;
      Await.until("the waiter to await the item", () -> awaits.get() > before || waiter.isDone());
      if (!stage.waits(waiter)) {
        break;
      }
      seen = awaits.get();
      if (!borrower.ask(this::returnAndRetake)) {
        break;
      }
    }
    waiter.get();
  }

  private void borrow() throws InterruptedException {
    lock.lock();
    try {
      while (lent) {
        long start = System.nanoTime();
        while (System.nanoTime() - start < WORK_NANOS) {
          Thread.onSpinWait();
        }
        awaits.incrementAndGet();
        returned.await();
      }
      lent = true;
    } finally {
      lock.unlock();
    }
  }

  /** Tells whether the item was still there. */
  private boolean returnAndRetake() {
    lock.lock();
    try {
      lent = false;
      returned.signal();
    } finally {
      lock.unlock();
    }
    lock.lock();
    try {
      boolean free = !lent;
      lent = true;
      return free;
    } finally {
      lock.unlock();
    }
  }
}
