package io.starvefree.tests.stress;

import static org.openjdk.jcstress.annotations.Expect.ACCEPTABLE;
import static org.openjdk.jcstress.annotations.Expect.FORBIDDEN;

import io.starvefree.core.Fairness;
import io.starvefree.core.protocol.EntryGateReadWriteLock;
import io.starvefree.core.protocol.ReaderPreferenceReadWriteLock;
import io.starvefree.core.protocol.SplitCounterReadWriteLock;
import io.starvefree.core.protocol.TurnstileReadWriteLock;
import io.starvefree.core.protocol.WriterPreferenceReadWriteLock;
import io.starvefree.park.FifoSemaphore;
import io.starvefree.park.SlotSwitch;
import io.starvefree.park.StarveFreeReadWriteLock;
import io.starvefree.spin.FlagSemaphore;
import io.starvefree.spin.PhaseFairReadWriteLock;
import io.starvefree.spin.SpinServiceQueues;
import io.starvefree.spin.TicketSemaphore;
import java.util.concurrent.locks.ReadWriteLock;
import org.openjdk.jcstress.annotations.Actor;
import org.openjdk.jcstress.annotations.JCStressTest;
import org.openjdk.jcstress.annotations.Outcome;
import org.openjdk.jcstress.annotations.State;
import org.openjdk.jcstress.infra.results.II_Result;

/**
 * A reader and a writer, each of which writes a plain field and reads the other's. Whichever comes
 * second must see all that the first did, and the first none of the second's. Each reports one more
 * than it read.
 */
public final class Visibility {
  private Visibility() {}

  @Outcome(id = "1, 3", expect = ACCEPTABLE, desc = "the writer, then the reader")
  @Outcome(id = "2, 1", expect = ACCEPTABLE, desc = "the reader, then the writer")
  @Outcome(expect = FORBIDDEN, desc = "they overlapped, or the second missed the first's writes")
  abstract static class Pair {
    private final ReadWriteLock lock;
    private final Meeting meeting = new Meeting();
    private int left;
    private int right;

    /** Safe under the read lock, since there is one reader. */
    private int reads;

    Pair(ReadWriteLock lock) {
      this.lock = lock;
    }

    final int write() {
      meeting.attend();
      lock.writeLock().lock();
      try {
        left = 1;
        right = 1;
        return 1 + reads;
      } finally {
        lock.writeLock().unlock();
      }
    }

    final int read() {
      meeting.attend();
      lock.readLock().lock();
      try {
        reads = 1;
        return 1 + left + right;
      } finally {
        lock.readLock().unlock();
      }
    }
  }

  @JCStressTest
  @State
  public static class StarveFreeFifo extends Pair {
    public StarveFreeFifo() {
      super(new StarveFreeReadWriteLock(Fairness.fifo()));
    }

    @Actor
    public void writer(II_Result r) {
      r.r1 = write();
    }

    @Actor
    public void reader(II_Result r) {
      r.r2 = read();
    }
  }

  @JCStressTest
  @State
  public static class StarveFreeStandard extends Pair {
    public StarveFreeStandard() {
      super(new StarveFreeReadWriteLock());
    }

    @Actor
    public void writer(II_Result r) {
      r.r1 = write();
    }

    @Actor
    public void reader(II_Result r) {
      r.r2 = read();
    }
  }

  @JCStressTest
  @State
  public static class StarveFreeSlots extends Pair {
    public StarveFreeSlots() {
      super(SlotSwitch.opened(new StarveFreeReadWriteLock()));
    }

    @Actor
    public void writer(II_Result r) {
      r.r1 = write();
    }

    @Actor
    public void reader(II_Result r) {
      r.r2 = read();
    }
  }

  @JCStressTest
  @State
  public static class PhaseFair extends Pair {
    public PhaseFair() {
      super(new PhaseFairReadWriteLock());
    }

    @Actor
    public void writer(II_Result r) {
      r.r1 = write();
    }

    @Actor
    public void reader(II_Result r) {
      r.r2 = read();
    }
  }

  @JCStressTest
  @State
  public static class ReaderPreference extends Pair {
    public ReaderPreference() {
      super(new ReaderPreferenceReadWriteLock(FlagSemaphore::new));
    }

    @Actor
    public void writer(II_Result r) {
      r.r1 = write();
    }

    @Actor
    public void reader(II_Result r) {
      r.r2 = read();
    }
  }

  @JCStressTest
  @State
  public static class WriterPreference extends Pair {
    public WriterPreference() {
      super(new WriterPreferenceReadWriteLock(FifoSemaphore::new));
    }

    @Actor
    public void writer(II_Result r) {
      r.r1 = write();
    }

    @Actor
    public void reader(II_Result r) {
      r.r2 = read();
    }
  }

  @JCStressTest
  @State
  public static class Turnstile extends Pair {
    public Turnstile() {
      super(new TurnstileReadWriteLock(TicketSemaphore::new));
    }

    @Actor
    public void writer(II_Result r) {
      r.r1 = write();
    }

    @Actor
    public void reader(II_Result r) {
      r.r2 = read();
    }
  }

  @JCStressTest
  @State
  public static class EntryGate extends Pair {
    public EntryGate() {
      super(new EntryGateReadWriteLock(FifoSemaphore::new));
    }

    @Actor
    public void writer(II_Result r) {
      r.r1 = write();
    }

    @Actor
    public void reader(II_Result r) {
      r.r2 = read();
    }
  }

  @JCStressTest
  @State
  public static class SplitCounter extends Pair {
    public SplitCounter() {
      super(new SplitCounterReadWriteLock(TicketSemaphore::new));
    }

    @Actor
    public void writer(II_Result r) {
      r.r1 = write();
    }

    @Actor
    public void reader(II_Result r) {
      r.r2 = read();
    }
  }

  @JCStressTest
  @State
  public static class ServiceQueue extends Pair {
    public ServiceQueue() {
      super(SpinServiceQueues.ticketed());
    }

    @Actor
    public void writer(II_Result r) {
      r.r1 = write();
    }

    @Actor
    public void reader(II_Result r) {
      r.r2 = read();
    }
  }
}
