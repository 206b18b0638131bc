package io.starvefree.tests.stress;

import static org.openjdk.jcstress.annotations.Expect.ACCEPTABLE;
import static org.openjdk.jcstress.annotations.Expect.FORBIDDEN;

import io.starvefree.spin.PhaseFairReadWriteLock;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.ReadWriteLock;
import org.agrona.concurrent.IdleStrategy;
import org.agrona.concurrent.NoOpIdleStrategy;
import org.openjdk.jcstress.annotations.Actor;
import org.openjdk.jcstress.annotations.Arbiter;
import org.openjdk.jcstress.annotations.JCStressTest;
import org.openjdk.jcstress.annotations.Outcome;
import org.openjdk.jcstress.annotations.State;
import org.openjdk.jcstress.infra.results.II_Result;

/** The ordering that only the phase-fair lock has. */
public final class PhaseFair {
  private PhaseFair() {}

  /** A writer claims the lock for the next in line, just as that one gives up. */
  @JCStressTest
  @Outcome(id = "1, 1", expect = ACCEPTABLE, desc = "the next writer took its turn")
  @Outcome(id = "-1, 1", expect = ACCEPTABLE, desc = "it gave up, and the claim was ended")
  @Outcome(expect = FORBIDDEN, desc = "each missed the other, and the claim shuts readers out")
  @State
  public static class OrphanedClaim {
    private final Meeting meeting = new Meeting();
    private final ReadWriteLock lock = new PhaseFairReadWriteLock(this::meetInLine);

    @SuppressWarnings("LockNotBeforeTry") // The lock has no owner, and an actor unlocks it.
    public OrphanedClaim() {
      lock.writeLock().lock();
    }

    /** The lock asks for a strategy once the waiter has its ticket. */
    private IdleStrategy meetInLine() {
      meeting.attend();
      return NoOpIdleStrategy.INSTANCE;
    }

    @Actor
    public void holder() {
      meeting.attend();
      lock.writeLock().unlock();
    }

    @Actor
    public void impatient(II_Result r) {
      try {
        r.r1 = lock.writeLock().tryLock(1, TimeUnit.NANOSECONDS) ? 1 : -1;
      } catch (InterruptedException e) {
        throw new AssertionError(e);
      }
      if (r.r1 > 0) {
        lock.writeLock().unlock();
      }
    }

    @Arbiter
    public void afterwards(II_Result r) {
      r.r2 = lock.readLock().tryLock() ? 1 : -1;
    }
  }
}
