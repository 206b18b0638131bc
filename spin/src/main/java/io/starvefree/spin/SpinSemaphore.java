package io.starvefree.spin;

import io.starvefree.core.CountingSemaphore;
import java.util.concurrent.TimeUnit;

/** The type that both polling semaphores have in common. Only this package extends it. */
public abstract class SpinSemaphore extends Acquirable implements CountingSemaphore {
  SpinSemaphore() {}

  @Override
  public void acquire() throws InterruptedException {
    acquireUnlessInterrupted();
  }

  @Override
  public void acquireUninterruptibly() {
    acquireWithin(Waiting.UNINTERRUPTIBLE);
  }

  @Override
  public boolean tryAcquire() {
    return acquireNow();
  }

  @Override
  public boolean tryAcquire(long timeout, TimeUnit unit) throws InterruptedException {
    return acquireTimed(unit.toNanos(timeout));
  }

  static int checkPermits(int permits) {
    if (permits < 0) {
      throw new IllegalArgumentException("permits must not be negative: " + permits);
    }
    return permits;
  }

  /** Releases that race past this check do no harm, since the counts are 64 bits wide. */
  final void checkRoomForPermit() {
    if (availablePermits() == Integer.MAX_VALUE) {
      throw new Error("Maximum permit count exceeded");
    }
  }
}
