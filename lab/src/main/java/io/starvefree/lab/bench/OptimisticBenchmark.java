package io.starvefree.lab.bench;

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

  private static long validated(boolean valid, long sum) {
    if (!valid) {
      throw new IllegalStateException("an optimistic read failed with no writer about");
    }
    return sum;
  }
}
