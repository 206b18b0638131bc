package io.starvefree.lab.bench;

import io.starvefree.lab.workload.Work;
import io.starvefree.park.CombiningLock;
import java.util.concurrent.locks.ReentrantLock;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;

/**
 * One thread in the hot loop, with its section as a capturing lambda and as a locked block.
 *
 * <p>{@code compare} reuses one task object instead, so that the bytes that it reports are the
 * lock's. Its state then passes through memory, where the JDK's lock keeps it in a register.
 */
@State(Scope.Thread)
public class DelegationBenchmark {
  private final CombiningLock ours = new CombiningLock();
  private final ReentrantLock jdk = new ReentrantLock();
  private long own = 1;
  private long guarded;

  @Benchmark
  public void combining() {
    long input = think();
    ours.run(() -> update(input));
  }

  @Benchmark
  public void reentrant() {
    long input = think();
    jdk.lock();
    try {
      update(input);
    } finally {
      jdk.unlock();
    }
  }

  private long think() {
    own = Work.spin(own, Work.STANDARD_THINK);
    return own;
  }

  private void update(long input) {
    guarded = Work.spin(guarded ^ input, Work.STANDARD_HOLD);
  }
}
