package io.starvefree.tests.stress;

import static org.openjdk.jcstress.annotations.Expect.ACCEPTABLE;
import static org.openjdk.jcstress.annotations.Expect.FORBIDDEN;

import io.starvefree.park.SlotSwitch;
import io.starvefree.park.StarveFreeReadWriteLock;
import org.openjdk.jcstress.annotations.Actor;
import org.openjdk.jcstress.annotations.JCStressTest;
import org.openjdk.jcstress.annotations.Outcome;
import org.openjdk.jcstress.annotations.State;
import org.openjdk.jcstress.infra.results.I_Result;
import org.openjdk.jcstress.infra.results.ZZ_Result;

/** The orderings that only the main lock has. */
public final class MainLock {
  private MainLock() {}

  /** A read that validates saw the whole write or none of it. */
  @JCStressTest
  @Outcome(id = "-1", expect = ACCEPTABLE, desc = "validation failed")
  @Outcome(
      id = {"0", "2"},
      expect = ACCEPTABLE,
      desc = "a whole state, from the stamp's time")
  @Outcome(expect = FORBIDDEN, desc = "validated a torn read, or one newer than its stamp")
  @State
  public static class OptimisticRead {
    private final StarveFreeReadWriteLock lock = new StarveFreeReadWriteLock();
    private final long unwritten = lock.tryOptimisticRead();
    private int left;
    private int right;

    @Actor
    public void writer() {
      lock.writeLock().lock();
      try {
        left = 1;
        right = 1;
      } finally {
        lock.writeLock().unlock();
      }
    }

    @Actor
    public void reader(I_Result r) {
      StarveFreeReadWriteLock local = lock;
      long stamp = local.tryOptimisticRead();
      int sum = left + right;
      r.r1 = !local.validate(stamp) ? -1 : sum == (stamp == unwritten ? 0 : 2) ? sum : 1;
    }
  }

  /** A reader marks its slot while a writer scans. Neither lets go until both have tried. */
  @JCStressTest
  @Outcome(
      id = {"true, false", "false, true"},
      expect = ACCEPTABLE,
      desc = "one of them entered")
  @Outcome(id = "false, false", expect = ACCEPTABLE, desc = "each saw the other")
  @Outcome(expect = FORBIDDEN, desc = "a writer entered beside a reader in a slot")
  @State
  public static class SlotAgainstScan {
    private final StarveFreeReadWriteLock lock = SlotSwitch.opened(new StarveFreeReadWriteLock());
    private volatile boolean writerTried;

    @Actor
    public void reader(ZZ_Result r) {
      r.r1 = lock.readLock().tryLock();
      if (r.r1) {
        while (!writerTried) {
          Thread.onSpinWait();
        }
        lock.readLock().unlock();
      }
    }

    @Actor
    public void writer(ZZ_Result r) {
      r.r2 = lock.writeLock().tryLock();
      writerTried = true;
    }
  }

  /** An upgrade and a downgrade, with a reader that must see the state before or after. */
  @JCStressTest
  @Outcome(
      id = {"0", "2"},
      expect = ACCEPTABLE,
      desc = "before the write, or after it")
  @Outcome(expect = FORBIDDEN, desc = "the reader saw half of the write")
  @State
  public static class UpgradeAndDowngrade {
    private final StarveFreeReadWriteLock lock = new StarveFreeReadWriteLock();
    private int left;
    private int right;

    @Actor
    @SuppressWarnings("LockNotBeforeTry") // Nothing in between can throw.
    public void upgrader() {
      lock.upgradableReadLock().lock();
      lock.writeLock().lock();
      left = 1;
      lock.upgradableReadLock().unlock();
      right = 1;
      lock.readLock().lock();
      lock.writeLock().unlock();
      lock.readLock().unlock();
    }

    @Actor
    public void reader(I_Result r) {
      lock.readLock().lock();
      try {
        r.r1 = left + right;
      } finally {
        lock.readLock().unlock();
      }
    }
  }
}
