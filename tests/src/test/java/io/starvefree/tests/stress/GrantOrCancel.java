package io.starvefree.tests.stress;

import static org.openjdk.jcstress.annotations.Expect.ACCEPTABLE;
import static org.openjdk.jcstress.annotations.Expect.FORBIDDEN;

import io.starvefree.core.CountingSemaphore;
import io.starvefree.core.Fairness;
import io.starvefree.core.protocol.SplitCounterReadWriteLock;
import io.starvefree.park.FifoSemaphore;
import io.starvefree.park.StarveFreeLock;
import io.starvefree.park.StarveFreeReadWriteLock;
import io.starvefree.spin.FlagSemaphore;
import io.starvefree.spin.McsLock;
import io.starvefree.spin.PhaseFairReadWriteLock;
import io.starvefree.spin.TicketLock;
import io.starvefree.spin.TicketSemaphore;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReadWriteLock;
import org.openjdk.jcstress.annotations.Actor;
import org.openjdk.jcstress.annotations.Arbiter;
import org.openjdk.jcstress.annotations.JCStressTest;
import org.openjdk.jcstress.annotations.Outcome;
import org.openjdk.jcstress.annotations.State;
import org.openjdk.jcstress.infra.results.III_Result;
import org.openjdk.jcstress.infra.results.II_Result;

/** A release races with a timeout of one nanosecond, which is long enough to join the line. */
public final class GrantOrCancel {
  private GrantOrCancel() {}

  @Outcome(id = "42, 0", expect = ACCEPTABLE, desc = "the waiter got the permit, and the data")
  @Outcome(id = "-1, 1", expect = ACCEPTABLE, desc = "the waiter gave up, and the permit is free")
  @Outcome(expect = FORBIDDEN, desc = "the permit was lost or doubled, or came without the data")
  abstract static class Permit {
    private final CountingSemaphore semaphore;
    private final Meeting meeting = new Meeting();
    private int data;

    Permit(CountingSemaphore empty) {
      semaphore = empty;
    }

    final void release() {
      meeting.attend();
      data = 42;
      semaphore.release();
    }

    final int tryBriefly() {
      meeting.attend();
      try {
        return semaphore.tryAcquire(1, TimeUnit.NANOSECONDS) ? data : -1;
      } catch (InterruptedException e) {
        throw new AssertionError(e);
      }
    }

    /** Asks as the waiter did, so that a timed wait that always fails cannot pass. */
    final int permitsLeft() {
      return tryBriefly() < 0 ? 0 : 1 + semaphore.availablePermits();
    }
  }

  @Outcome(
      id = {"1, 2, 1", "2, 1, 1"},
      expect = ACCEPTABLE,
      desc = "one after the other")
  @Outcome(id = "1, -1, 1", expect = ACCEPTABLE, desc = "the waiter gave up")
  @Outcome(expect = FORBIDDEN, desc = "they overlapped, or the lock was left held")
  abstract static class Turn {
    private final Lock held;
    private final Lock wanted;
    private final Lock probed;
    private final Meeting meeting = new Meeting();
    private int count;

    Turn(Lock lock) {
      held = lock;
      wanted = lock;
      probed = lock;
    }

    /** A writer gives up behind a reader or a writer, and then a reader must be let in. */
    Turn(ReadWriteLock lock, boolean holderReads) {
      held = holderReads ? lock.readLock() : lock.writeLock();
      wanted = lock.writeLock();
      probed = lock.readLock();
    }

    final int hold() {
      meeting.attend();
      held.lock();
      try {
        Meeting.dawdle(32); // Or the release would nearly always beat the timeout.
        return ++count;
      } finally {
        held.unlock();
      }
    }

    final int tryBriefly() {
      meeting.attend();
      try {
        if (!wanted.tryLock(1, TimeUnit.NANOSECONDS)) {
          return -1;
        }
      } catch (InterruptedException e) {
        throw new AssertionError(e);
      }
      try {
        return ++count;
      } finally {
        wanted.unlock();
      }
    }

    /** Also asks as the waiter did, so that a timed wait that always fails cannot pass. */
    final int isFree() {
      return canTake(probed) && canTake(wanted) && tryBriefly() > 0 ? 1 : 0;
    }

    private static boolean canTake(Lock lock) {
      boolean taken = lock.tryLock();
      if (taken) {
        lock.unlock();
      }
      return taken;
    }
  }

  @JCStressTest
  @State
  public static class FlagPermit extends Permit {
    public FlagPermit() {
      super(new FlagSemaphore(0));
    }

    @Actor
    public void releaser() {
      release();
    }

    @Actor
    public void impatient(II_Result r) {
      r.r1 = tryBriefly();
    }

    @Arbiter
    public void afterwards(II_Result r) {
      r.r2 = permitsLeft();
    }
  }

  @JCStressTest
  @State
  public static class TicketPermit extends Permit {
    public TicketPermit() {
      super(new TicketSemaphore(0));
    }

    @Actor
    public void releaser() {
      release();
    }

    @Actor
    public void impatient(II_Result r) {
      r.r1 = tryBriefly();
    }

    @Arbiter
    public void afterwards(II_Result r) {
      r.r2 = permitsLeft();
    }
  }

  @JCStressTest
  @State
  public static class FifoPermit extends Permit {
    public FifoPermit() {
      super(new FifoSemaphore(0));
    }

    @Actor
    public void releaser() {
      release();
    }

    @Actor
    public void impatient(II_Result r) {
      r.r1 = tryBriefly();
    }

    @Arbiter
    public void afterwards(II_Result r) {
      r.r2 = permitsLeft();
    }
  }

  @JCStressTest
  @State
  public static class Ticket extends Turn {
    public Ticket() {
      super(new TicketLock());
    }

    @Actor
    public void holder(III_Result r) {
      r.r1 = hold();
    }

    @Actor
    public void impatient(III_Result r) {
      r.r2 = tryBriefly();
    }

    @Arbiter
    public void afterwards(III_Result r) {
      r.r3 = isFree();
    }
  }

  @JCStressTest
  @State
  public static class Mcs extends Turn {
    public Mcs() {
      super(new McsLock());
    }

    @Actor
    public void holder(III_Result r) {
      r.r1 = hold();
    }

    @Actor
    public void impatient(III_Result r) {
      r.r2 = tryBriefly();
    }

    @Arbiter
    public void afterwards(III_Result r) {
      r.r3 = isFree();
    }
  }

  @JCStressTest
  @State
  public static class StarveFreeFifo extends Turn {
    public StarveFreeFifo() {
      super(new StarveFreeLock(Fairness.fifo()));
    }

    @Actor
    public void holder(III_Result r) {
      r.r1 = hold();
    }

    @Actor
    public void impatient(III_Result r) {
      r.r2 = tryBriefly();
    }

    @Arbiter
    public void afterwards(III_Result r) {
      r.r3 = isFree();
    }
  }

  @JCStressTest
  @State
  public static class PhaseFair extends Turn {
    public PhaseFair() {
      super(new PhaseFairReadWriteLock(), false);
    }

    @Actor
    public void holder(III_Result r) {
      r.r1 = hold();
    }

    @Actor
    public void impatient(III_Result r) {
      r.r2 = tryBriefly();
    }

    @Arbiter
    public void afterwards(III_Result r) {
      r.r3 = isFree();
    }
  }

  @JCStressTest
  @State
  public static class StarveFreeStandard extends Turn {
    public StarveFreeStandard() {
      super(new StarveFreeReadWriteLock(), true);
    }

    @Actor
    public void holder(III_Result r) {
      r.r1 = hold();
    }

    @Actor
    public void impatient(III_Result r) {
      r.r2 = tryBriefly();
    }

    @Arbiter
    public void afterwards(III_Result r) {
      r.r3 = isFree();
    }
  }

  @JCStressTest
  @State
  public static class SplitCounter extends Turn {
    public SplitCounter() {
      super(new SplitCounterReadWriteLock(FifoSemaphore::new), true);
    }

    @Actor
    public void holder(III_Result r) {
      r.r1 = hold();
    }

    @Actor
    public void impatient(III_Result r) {
      r.r2 = tryBriefly();
    }

    @Arbiter
    public void afterwards(III_Result r) {
      r.r3 = isFree();
    }
  }
}
