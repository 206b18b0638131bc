package io.starvefree.lab.bench;

import io.starvefree.park.LockGuard;
import io.starvefree.park.StarveFreeLock;
import io.starvefree.park.StarveFreeReadWriteLock;
import java.util.concurrent.locks.Lock;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;

/** A guard in try-with-resources beside plain lock and unlock. */
@State(Scope.Thread)
@SuppressWarnings("try") // A guard is there to be closed, not used.
public class GuardBenchmark {
  private final StarveFreeReadWriteLock lock = new StarveFreeReadWriteLock();
  private final StarveFreeLock mutex = new StarveFreeLock();
  private long value;

  @Benchmark
  public long readPlain() {
    return countUnder(lock.readLock());
  }

  @Benchmark
  public long readGuard() {
    try (LockGuard guard = lock.readLock().guard()) {
      return value++;
    }
  }

  @Benchmark
  public long writePlain() {
    return countUnder(lock.writeLock());
  }

  @Benchmark
  public long writeGuard() {
    try (LockGuard guard = lock.writeLock().guard()) {
      return value++;
    }
  }

  @Benchmark
  public long mutexPlain() {
    return countUnder(mutex);
  }

  @Benchmark
  public long mutexGuard() {
    try (LockGuard guard = mutex.guard()) {
      return value++;
    }
  }

  private long countUnder(Lock side) {
    side.lock();
    try {
      return value++;
    } finally {
      side.unlock();
    }
  }
}
