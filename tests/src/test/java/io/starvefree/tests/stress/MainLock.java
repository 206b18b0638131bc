package io.starvefree.tests.stress;

import static org.openjdk.jcstress.annotations.Expect.ACCEPTABLE;
import static org.openjdk.jcstress.annotations.Expect.ACCEPTABLE_INTERESTING;
import static org.openjdk.jcstress.annotations.Expect.FORBIDDEN;

import io.starvefree.park.SlotSwitch;
import io.starvefree.park.StarveFreeReadWriteLock;
import org.openjdk.jcstress.annotations.Actor;
import org.openjdk.jcstress.annotations.Arbiter;
import org.openjdk.jcstress.annotations.JCStressTest;
import org.openjdk.jcstress.annotations.Outcome;
import org.openjdk.jcstress.annotations.State;
import org.openjdk.jcstress.infra.results.II_Result;

/** The orderings that only the main lock has. */
public final class MainLock {
  private MainLock() {}

  /** A read that validates saw the whole write or none of it. */
  @JCStressTest
  @Outcome(id = "-1, 1", expect = ACCEPTABLE, desc = "validation failed")
  @Outcome(
      id = {"2, 1", "4, 1"},
      expect = ACCEPTABLE,
      desc = "a whole state, from the stamp's time")
  @Outcome(expect = FORBIDDEN, desc = "validated a torn or a newer read, or refused an idle one")
  @State
  public static class OptimisticRead {
    private final StarveFreeReadWriteLock lock = new StarveFreeReadWriteLock();
    private final long unwritten = lock.tryOptimisticRead();
    private final Meeting meeting = new Meeting();
    private int left = 1;
    private int right = 1;

    @Actor
    public void writer(II_Result r) {
      meeting.attend();
      lock.writeLock().lock();
      try {
        left = 2;
        right = 2;
      } finally {
        lock.writeLock().unlock();
      }
      r.r2 = 1;
    }

    @Actor
    public void reader(II_Result r) {
      meeting.attend();
      StarveFreeReadWriteLock local = lock;
      long stamp = local.tryOptimisticRead();
      int sum = left + right;
      r.r1 = !local.validate(stamp) ? -1 : sum == (stamp == unwritten ? 2 : 4) ? sum : 3;
    }

    /** A validation that always failed would otherwise pass. */
    @Arbiter
    public void afterwards(II_Result r) {
      if (!lock.validate(lock.tryOptimisticRead())) {
        r.r1 = -2;
      }
    }
  }

  /**
   * A reader validates after each step of a long read. If nothing in {@code validate} stops it, the
   * compiler reads the version once, before the loop.
   */
  @JCStressTest
  @Outcome(id = "-1, 1", expect = ACCEPTABLE, desc = "validation failed")
  @Outcome(id = "1, 1", expect = ACCEPTABLE, desc = "the whole read came before the write")
  @Outcome(expect = FORBIDDEN, desc = "validated a read that is newer than its stamp")
  @State
  public static class RepeatedValidation {
    private final StarveFreeReadWriteLock lock = new StarveFreeReadWriteLock();
    private final long stamp = lock.tryOptimisticRead();
    private final Meeting meeting = new Meeting();
    private final int[] cells = new int[256];

    @Actor
    public void writer(II_Result r) {
      meeting.attend();
      lock.writeLock().lock();
      try {
        cells[cells.length - 1] = 1;
      } finally {
        lock.writeLock().unlock();
      }
      r.r2 = 1;
    }

    @Actor
    public void reader(II_Result r) {
      meeting.attend();
      r.r1 = read();
    }

    private int read() {
      int hash = 0;
      for (int cell : cells) {
        hash = 31 * hash + cell; // A chain that the compiler cannot shorten.
        if (!lock.validate(stamp)) {
          return -1;
        }
      }
      return 1 + hash;
    }
  }

  /** A writer enters and then reads a flag, while a reader sets the flag and then validates. */
  @JCStressTest
  @Outcome(
      id = {"1, 1", "1, 2", "2, 2"},
      expect = ACCEPTABLE,
      desc = "at least one of them saw the other")
  @Outcome(expect = FORBIDDEN, desc = "the stamp was valid after the writer had entered")
  @State
  public static class ValidationAgainstEntry {
    private final StarveFreeReadWriteLock lock = new StarveFreeReadWriteLock();
    private final long stamp = lock.tryOptimisticRead();
    private final Meeting meeting = new Meeting();
    private volatile boolean flag;

    @Actor
    @SuppressWarnings("LockNotBeforeTry") // The lock is thrown away.
    public void writer(II_Result r) {
      meeting.attend();
      lock.writeLock().lock();
      r.r1 = flag ? 1 : 2;
    }

    @Actor
    public void reader(II_Result r) {
      meeting.attend();
      flag = true;
      r.r2 = lock.validate(stamp) ? 1 : 2;
    }
  }

  /** A reader marks its slot while a writer scans. Neither lets go until both have tried. */
  @JCStressTest
  @Outcome(
      id = {"1, -1", "-1, 1"},
      expect = ACCEPTABLE,
      desc = "one of them entered")
  @Outcome(id = "-1, -1", expect = ACCEPTABLE_INTERESTING, desc = "each saw the other")
  @Outcome(
      expect = FORBIDDEN,
      desc = "a writer entered beside a reader, or was refused the idle lock")
  @State
  public static class SlotAgainstScan {
    private final StarveFreeReadWriteLock lock = SlotSwitch.opened(new StarveFreeReadWriteLock());
    private final Meeting meeting = new Meeting();
    private final long[] ballast = new long[64];
    private volatile boolean writerTried;

    /** Stores that miss the cache. The mark queues behind them, unless a fence makes it wait. */
    private void writeBallast() {
      for (int index = 0; index < ballast.length; index += 8) {
        ballast[index] = 1;
      }
    }

    @Actor
    public void reader(II_Result r) {
      meeting.attend();
      writeBallast();
      r.r1 = lock.readLock().tryLock() ? 1 : -1;
      if (r.r1 > 0) {
        while (!writerTried) {
          Thread.onSpinWait();
        }
        lock.readLock().unlock();
      }
    }

    @Actor
    public void writer(II_Result r) {
      writeBallast();
      meeting.attend();
      try {
        r.r2 = lock.writeLock().tryLock() ? 1 : -1;
      } finally {
        writerTried = true;
      }
    }

    /** A lock that always refused both would otherwise pass. */
    @Arbiter
    public void afterwards(II_Result r) {
      if (r.r2 < 0 && !lock.writeLock().tryLock()) {
        r.r2 = -2;
      }
    }
  }

  /** An upgrade and a downgrade, with a reader that must see the state before or after. */
  @JCStressTest
  @Outcome(
      id = {"2, 1", "4, 1"},
      expect = ACCEPTABLE,
      desc = "before the write, or after it")
  @Outcome(expect = FORBIDDEN, desc = "the reader saw half of the write")
  @State
  public static class UpgradeAndDowngrade {
    private final StarveFreeReadWriteLock lock = new StarveFreeReadWriteLock();
    private final Meeting meeting = new Meeting();
    private int left = 1;
    private int right = 1;

    @Actor
    @SuppressWarnings("LockNotBeforeTry") // Nothing in between can throw.
    public void upgrader(II_Result r) {
      meeting.attend();
      lock.upgradableReadLock().lock();
      lock.writeLock().lock();
      left = 2;
      lock.upgradableReadLock().unlock();
      right = 2;
      lock.readLock().lock();
      lock.writeLock().unlock();
      lock.readLock().unlock();
      r.r2 = 1;
    }

    @Actor
    public void reader(II_Result r) {
      meeting.attend();
      lock.readLock().lock();
      try {
        r.r1 = left + right;
      } finally {
        lock.readLock().unlock();
      }
    }
  }
}
