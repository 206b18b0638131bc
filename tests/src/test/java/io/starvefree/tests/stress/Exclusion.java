package io.starvefree.tests.stress;

import static org.openjdk.jcstress.annotations.Expect.ACCEPTABLE;
import static org.openjdk.jcstress.annotations.Expect.FORBIDDEN;

import io.starvefree.core.CountingSemaphore;
import io.starvefree.core.Fairness;
import io.starvefree.park.FifoSemaphore;
import io.starvefree.park.StarveFreeLock;
import io.starvefree.spin.BackoffLock;
import io.starvefree.spin.FlagLock;
import io.starvefree.spin.FlagSemaphore;
import io.starvefree.spin.McsLock;
import io.starvefree.spin.TicketLock;
import io.starvefree.spin.TicketSemaphore;
import java.util.concurrent.locks.Lock;
import org.openjdk.jcstress.annotations.Actor;
import org.openjdk.jcstress.annotations.JCStressTest;
import org.openjdk.jcstress.annotations.Outcome;
import org.openjdk.jcstress.annotations.State;
import org.openjdk.jcstress.infra.results.II_Result;

/**
 * Two threads increment a plain field under a lock, or under a single permit. Each must see the
 * other's write or none of it. jcstress looks for actors only in the test class itself, so every
 * case repeats its two.
 */
public final class Exclusion {
  private Exclusion() {}

  @Outcome(
      id = {"1, 2", "2, 1"},
      expect = ACCEPTABLE,
      desc = "one after the other")
  @Outcome(expect = FORBIDDEN, desc = "both were inside, or the second missed the first's write")
  abstract static class Counter {
    private final Runnable enter;
    private final Runnable leave;
    private final Meeting meeting = new Meeting();
    private int count;

    Counter(Lock lock) {
      enter = lock::lock;
      leave = lock::unlock;
    }

    Counter(CountingSemaphore semaphore) {
      enter = semaphore::acquireUninterruptibly;
      leave = semaphore::release;
    }

    final int increment() {
      meeting.attend();
      enter.run();
      int value = ++count;
      leave.run();
      return value;
    }
  }

  @JCStressTest
  @State
  public static class Flag extends Counter {
    public Flag() {
      super(new FlagLock());
    }

    @Actor
    public void first(II_Result r) {
      r.r1 = increment();
    }

    @Actor
    public void second(II_Result r) {
      r.r2 = increment();
    }
  }

  @JCStressTest
  @State
  public static class Backoff extends Counter {
    public Backoff() {
      super(new BackoffLock());
    }

    @Actor
    public void first(II_Result r) {
      r.r1 = increment();
    }

    @Actor
    public void second(II_Result r) {
      r.r2 = increment();
    }
  }

  @JCStressTest
  @State
  public static class Ticket extends Counter {
    public Ticket() {
      super(new TicketLock());
    }

    @Actor
    public void first(II_Result r) {
      r.r1 = increment();
    }

    @Actor
    public void second(II_Result r) {
      r.r2 = increment();
    }
  }

  @JCStressTest
  @State
  public static class Mcs extends Counter {
    public Mcs() {
      super(new McsLock());
    }

    @Actor
    public void first(II_Result r) {
      r.r1 = increment();
    }

    @Actor
    public void second(II_Result r) {
      r.r2 = increment();
    }
  }

  @JCStressTest
  @State
  public static class StarveFreeFifo extends Counter {
    public StarveFreeFifo() {
      super(new StarveFreeLock(Fairness.fifo()));
    }

    @Actor
    public void first(II_Result r) {
      r.r1 = increment();
    }

    @Actor
    public void second(II_Result r) {
      r.r2 = increment();
    }
  }

  @JCStressTest
  @State
  public static class StarveFreeStandard extends Counter {
    public StarveFreeStandard() {
      super(new StarveFreeLock());
    }

    @Actor
    public void first(II_Result r) {
      r.r1 = increment();
    }

    @Actor
    public void second(II_Result r) {
      r.r2 = increment();
    }
  }

  @JCStressTest
  @State
  public static class FlagPermit extends Counter {
    public FlagPermit() {
      super(new FlagSemaphore(1));
    }

    @Actor
    public void first(II_Result r) {
      r.r1 = increment();
    }

    @Actor
    public void second(II_Result r) {
      r.r2 = increment();
    }
  }

  @JCStressTest
  @State
  public static class TicketPermit extends Counter {
    public TicketPermit() {
      super(new TicketSemaphore(1));
    }

    @Actor
    public void first(II_Result r) {
      r.r1 = increment();
    }

    @Actor
    public void second(II_Result r) {
      r.r2 = increment();
    }
  }

  @JCStressTest
  @State
  public static class FifoPermit extends Counter {
    public FifoPermit() {
      super(new FifoSemaphore(1));
    }

    @Actor
    public void first(II_Result r) {
      r.r1 = increment();
    }

    @Actor
    public void second(II_Result r) {
      r.r2 = increment();
    }
  }
}
