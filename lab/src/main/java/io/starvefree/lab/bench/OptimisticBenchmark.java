package io.starvefree.lab.bench;

import io.starvefree.lab.workload.Work;
import io.starvefree.park.StarveFreeReadWriteLock;
import java.util.concurrent.locks.StampedLock;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;

/** An optimistic read of two fields with no writer about, beside {@link StampedLock}'s. */
@State(Scope.Benchmark)
public class OptimisticBenchmark {
  private final StarveFreeReadWriteLock ours = new StarveFreeReadWriteLock();
  private final StampedLock jdk = new StampedLock();

  // Not final, so that the reads are real.
  long first = 1;
  long second = 2;

  @Benchmark
  public long starvefree() {
    long stamp = ours.tryOptimisticRead();
    long sum = first + second;
    return validated(ours.validate(stamp), sum);
  }

  @Benchmark
  public long stamped() {
    long stamp = jdk.tryOptimisticRead();
    long sum = first + second;
    return validated(jdk.validate(stamp), sum);
  }

  /** The read as one operation of the standard workload. */
  @Benchmark
  public long starvefreeAtWork(Worker worker) {
    long stamp = ours.tryOptimisticRead();
    long sum = first + worker.hold() + second;
    return worker.think(validated(ours.validate(stamp), sum));
  }

  @Benchmark
  public long stampedAtWork(Worker worker) {
    long stamp = jdk.tryOptimisticRead();
    long sum = first + worker.hold() + second;
    return worker.think(validated(jdk.validate(stamp), sum));
  }

  /** One thread's work inside and outside the read. */
  @State(Scope.Thread)
  public static class Worker {
    private long state = 1;

    long hold() {
      state = Work.spin(state, Work.STANDARD_HOLD);
      return state;
    }

    long think(long result) {
      state = Work.spin(state, Work.STANDARD_THINK);
      return result;
    }
  }

  private static long validated(boolean valid, long sum) {
    if (!valid) {
      throw new IllegalStateException("an optimistic read failed with no writer about");
    }
    return sum;
  }
}
